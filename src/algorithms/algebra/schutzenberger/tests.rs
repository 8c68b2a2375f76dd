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
        if let Some(Object::Regex(regex)) = outcome.object {
            assert!(!regex.text().contains(['*', '⁺']));
            assert_eq!(language(&apply_to_expression("derivatives", &regex)), language(&dfa));
        }
    });
}
