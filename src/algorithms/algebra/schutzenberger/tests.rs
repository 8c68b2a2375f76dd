use crate::engine::{Content, Spanning};
use crate::testing::*;

#[test]
fn carton_examples_1_154_and_1_155() {
    assert_eq!(json_from("star-free-expression", &["(ab)*"], &[])["regex"], "ε+a~∅&~∅b&~(~∅(aa+bb)~∅)");
    let text = json_from("star-free-expression", &["(ab+ba)*"], &[]).to_string();
    assert!(decided(&outcome_from("equivalent", &[&text, "(ab+ba)*"], &[])).0);
}

#[test]
fn has_no_star_and_the_same_language() {
    for_all(small_dfas(), |dfa| {
        let input = || vec![Object::Automaton((*dfa).clone())];
        let outcome = outcome_of("star-free-expression", input(), &[]);
        assert_eq!(outcome.object.is_some(), decided(&outcome_of("star-free", input(), &[])).0);
        if let Some(Object::Regex(regex)) = outcome.object() {
            assert!(!regex.text().contains(['*', '⁺']));
            assert_eq!(language(&apply_to_expression("derivatives", &regex)), language(&dfa));
        }
    });
}

#[test]
fn each_condition_of_the_lemma_spans_its_part_of_a_piece() {
    let rows = |content: &Content| -> Vec<String> {
        let Content::Strips(grid) = content else { panic!("the lemma is strips") };
        let text = |span: &Spanning| &grid.cells[span.row][span.columns.start].text;
        let conditions = grid.spans.iter().filter(|span| span.row > 0);
        conditions
            .map(|span| format!("{}: {} {:?}", grid.stub[span.row].text, text(span), span.columns))
            .collect()
    };
    let steps: Vec<_> =
        pane_contents("lemma", "star-free-expression", &["(ab)*"], &[]).iter().map(rows).collect();
    assert_eq!(steps[3], ["n ∉ mM: ε 0..2", "nxM = mM: a 0..3"]);
    assert_eq!(steps[5], ["n ∉ Mm: ε 1..3", "Mxn = Mm: b 0..3"]);
    assert_eq!(steps[7], ["m ∈ MxnM: a 0..2", "m ∈ MnyM: a 1..3", "m ∉ MxnyM: aa 0..3"]);
}

#[test]
fn the_empty_language_needs_no_element() {
    let said = sentences("star-free-expression", &["∅"], &[]);
    assert!(
        said.iter().any(|sentence| sentence
            == "No element is accepting, so the language is empty and nothing needs to be built."),
        "{said:?}"
    );
}
