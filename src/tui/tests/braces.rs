//! The braces and bars that name the parts of a word.

use ratatui::layout::Size;

use super::Session;
use crate::engine::Content;

/// Each brace and bar of a pane at the end of an example, as its label and its columns.
fn last_spans(algorithm: &str, example: &str, pane: &str) -> String {
    let mut session = Session::open(algorithm, &[&format!("example:{example}")]);
    session.press("End");
    let frame = session.app.stepper().unwrap().frame().unwrap();
    let pane = frame.panes.iter().find(|shown| shown.id.name == pane).unwrap();
    let Content::Strips(grid) = &pane.content else { panic!("{} is no strips", pane.title) };
    let spans = grid.spans.iter();
    let described =
        spans.map(|span| format!("{} {:?}", grid.cells[span.row][span.columns.start].text, span.columns));
    described.collect::<Vec<_>>().join(", ")
}

#[test]
fn each_copy_of_y_has_its_brace() {
    assert_eq!(last_spans("pump", "multiples-of-3", "run"), "x 1..2, y 3..6, z 7..10, |xy| ≤ 3 0..7");
    assert_eq!(last_spans("pump", "multiples-of-3", "pumped"), "x 1..2, y 3..6, y 7..10, z 11..14");
}

#[test]
fn a_token_is_named_by_its_rule() {
    assert_eq!(
        last_spans("naive-lex", "c-lexer", "text"),
        "int 0..3, space 3..4, id 4..6, equals 6..7, number 7..9, end 9..10"
    );
}

#[test]
fn occurrences_that_overlap_take_further_rows() {
    assert_eq!(
        last_spans("aho-corasick", "bananas", "text"),
        "ban 2..5, ana 5..8, ana 3..6, nas 6..9, banana 2..8"
    );
}

#[test]
fn a_letter_spans_what_it_becomes() {
    assert!(last_spans("iterate", "thue-morse", "image").starts_with("0 0..32, 0 0..16, 1 16..32, 0 0..8,"));
    assert!(last_spans("zimin", "order-four", "word").ends_with("z₂ 12..15, z₃ 0..7, z₃ 8..15, z₄ 0..15"));
}

#[test]
fn letters_that_act_alike_share_a_column_of_a_finished_table() {
    let mut session = Session::open("naive-lex", &["example:c-lexer"]);
    session.size = Size::new(200, 50);
    session.shows("0-9 ; = a-h,j-m,… i n t");
}

#[test]
fn both_factorisations_have_a_brace_for_each_word() {
    assert_eq!(
        last_spans("code", "two-readings", "factorisations"),
        "x₂ 0..3, x₁ 3..4, x₁ 4..5, x₁ 0..1, x₅ 1..5"
    );
}

#[test]
fn each_prefix_is_cut_under_the_one_before_and_the_binary_word_like_the_whole() {
    assert_eq!(
        last_spans("guibas-odlyzko", "abracadabra", "word"),
        "u 0..4, v 4..7, u 7..11, u 0..1, v 1..3, u 3..4, v 0..1, u' 0..4, v' 4..7, u' 7..11"
    );
}
