use crate::testing::*;

fn witness(expression: &str) -> Option<String> {
    decided(&outcome_from("ambiguity", &[expression], &[])).1
}

#[test]
fn begays_exercises_2_1_3_to_2_1_6() {
    assert_eq!(witness("(aa)*+(bb)*").as_deref(), Some(""));
    assert_eq!(witness("(aa+bb)*"), None);
    assert_eq!(witness("(a*b*)*").as_deref(), Some(""));
    assert_eq!(witness("(a+b)*"), None);
}

#[test]
fn glushkovs_automaton_may_hide_an_ambiguity_and_is_named() {
    assert_eq!(witness("(aa*)*").as_deref(), Some("aa"));
    assert_eq!(witness("(a*)*b").as_deref(), Some("b"));
    let outcome = outcome_from("unambiguous", &["(a*)*b"], &[]);
    assert_eq!(outcome.answer(), Some(true));
    assert!((outcome.text)().starts_with("Glushkov's automaton is unambiguous"));
}

#[test]
fn an_ambiguous_part_that_no_word_uses_does_no_harm() {
    assert_eq!(witness("(a+a)∅+b"), None);
}

#[test]
fn the_witness_is_the_first_word_with_several_derivations() {
    for_cases(60, expressions(false), |regex| {
        let input = Object::Regex(regex);
        let has_several = |word: &str| {
            let found = json_of("parse-expression", input.clone(), &[("word", word), ("trees", "0")]);
            found["trees"] != "0" && found["trees"] != "1"
        };
        let (holds, witness) = decided(&outcome_of("ambiguity", vec![input.clone()], &[]));
        assert_eq!(holds, witness.is_none());
        assert_first(witness, has_several);
    });
}

#[test]
fn the_witness_pane_says_so_while_there_is_none() {
    let panes = pane_contents("two-ways", "expression-ambiguity", &["(a+ab+ba)*"], &[]);
    assert_eq!(rows_of(&panes[0]), ["none"]);
}
