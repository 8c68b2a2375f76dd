use crate::model::Grammar;
use crate::model::grammar::Production;
use crate::testing::*;

fn text(name: &str, source: &str) -> String {
    grammar_in(outcome_from(name, &[source], &[])).text()
}

#[test]
fn begay_example_5_4_6_needs_the_unproductive_removed_first() {
    assert_eq!(
        text("remove-inaccessible", "example:useless-symbols"),
        "S -> A | B\nA -> CE\nB -> ε\nC -> a\nE -> abbA\n"
    );
    assert_eq!(
        text("remove-unproductive", "example:useless-symbols"),
        "S -> B\nB -> ε\nC -> a\nD -> Fa | ε\nF -> bD\n"
    );
    assert_eq!(text("clean", "example:useless-symbols"), "S -> ε\n");
}

#[test]
fn the_empty_word_and_the_empty_language_survive() {
    assert_eq!(text("remove-epsilon-rules", "S -> aSb | ε"), "S' -> S | ε\nS -> aSb | ab\n");
    assert_eq!(text("clean", "S -> aS | S"), "S -> ∅\n");
}

#[test]
fn each_stage_keeps_the_language_and_reads_back() {
    for_all(grammars(), |grammar| {
        let words = generated(&grammar);
        for name in [
            "remove-epsilon-rules",
            "remove-unit-rules",
            "remove-unproductive",
            "remove-inaccessible",
            "clean",
        ] {
            let result = grammar_in(outcome_of(name, vec![Object::Grammar(grammar.clone())], &[]));
            let read_back = Grammar::parse(&result.text(), Default::default()).unwrap().grammar;
            assert_eq!(generated(&read_back), words, "{name}");
            if ["remove-epsilon-rules", "clean"].contains(&name) {
                let may_vanish = |rule: &Production| rule.head() == result.start && !result.is_start_reused();
                assert!(result.rules.iter().filter(|rule| rule.right.is_empty()).all(may_vanish));
            }
            if ["remove-unit-rules", "clean"].contains(&name) {
                assert!(result.rules.iter().all(|rule| rule.unit().is_none()));
            }
        }
    });
}
