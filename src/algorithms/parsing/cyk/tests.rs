use super::{Event, Factor, Triangle};
use crate::engine::{Content, Frame, Scene, Show, Viewport};
use crate::model::Grammar;
use crate::testing::*;

#[test]
fn a_grammar_in_normal_form_keeps_its_own_tree() {
    let parsed = json_from("cyk", &["S -> AB\nA -> a\nB -> SB | b"], &[("word", "aabb")]);
    assert_eq!(parsed, json!({ "accepted": true, "tree": "S[A[a] B[S[A[a] B[b]] B[b]]]" }));
}

#[test]
fn accepts_what_the_grammar_generates() {
    for_all(grammars(), |grammar| {
        assert_eq!(accepted_by("cyk", &Object::Grammar(grammar.clone()), 4), up_to(4, generated(&grammar)));
    });
}

#[test]
fn each_cut_is_two_bars_under_the_word() {
    let grammar = Grammar::parse("S -> SS | a", Default::default()).unwrap().grammar;
    let word = grammar.alphabet.word(vec![0; 3]);
    let triangle = Triangle::new(&grammar, &word, &unwatched()).unwrap();
    let mut frame = Frame::default();
    triangle
        .draw(Event::Filled(Factor { start: 0, end: 3 }), &mut Scene::new(&mut frame, &Viewport::default()));
    let Content::Strips(cuts) = &frame.panes[1].content else { panic!("the cuts are strips") };
    let bars: Vec<_> = cuts.spans.iter().map(|bar| (bar.row, bar.columns.clone())).collect();
    assert_eq!(bars, [(1, 0..1), (1, 1..3), (2, 0..2), (2, 2..3)]);
}

#[test]
fn each_cell_is_centred_over_its_factor() {
    let triangles = pane_contents("triangle", "cyk", &["S -> SS | a"], &[("word", "aaa")]);
    let Content::Strips(triangle) = &triangles[0] else { panic!("a small triangle is strips") };
    let starts = |row| {
        triangle.spans.iter().filter(|bar| bar.row == row).map(|bar| bar.columns.start).collect::<Vec<_>>()
    };
    assert_eq!([0, 1, 2, 3].map(starts), [vec![2], vec![1, 3], vec![0, 2, 4], vec![0, 2, 4]]);
}

#[test]
fn a_factor_whose_cell_is_on_screen_is_not_asked_for_again() {
    let asked = questions("cyk", &["S -> AB\nA -> a\nB -> SB | b"], &[("word", "aabb")]);
    let answers: Vec<String> = asked.iter().map(|question| question.written_answer()).collect();
    assert_eq!(answers, ["{B}", "∅", "{S}", "∅", "∅", "{B}", "{S}", "yes"]);
}
