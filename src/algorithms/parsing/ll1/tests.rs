use crate::algorithms::parsing::deterministic::assert_agrees_with_earley;
use crate::testing::*;

#[test]
fn conflicts_are_explained() {
    let first = |source| {
        json_from("ll1-table", &[source], &[])["conflicts"][0].as_str().unwrap_or_default().to_owned()
    };
    assert_eq!(first("example:arithmetic-ll"), "");
    assert!(first("example:arithmetic").ends_with("E is left-recursive"));
    assert!(first("S -> ab | ac").ends_with("both can begin with a"));
    assert!(first("S -> Aa\nA -> a | ε").contains("vanish where a follows A"));
    assert!(error_from("ll1", &["example:arithmetic"], &[]).contains("not LL(1)"));
}

#[test]
fn a_rejected_word_gets_its_position() {
    assert_eq!(json_from("ll1", &["example:arithmetic-ll"], &[("word", "n+×n")])["position"], 3);
}

#[test]
fn with_no_conflict_it_finds_earleys_one_tree() {
    assert_agrees_with_earley(&super::TABLE, &super::PARSER);
}

#[test]
fn each_rule_is_told_by_what_it_can_do() {
    let steps = sentences("ll1-table", &["S -> Aa | B\nA -> a | ε\nB -> B"], &[]);
    assert_eq!(
        steps[2..5],
        [
            "B derives no word, so S → B goes in no cell.",
            "A → a begins with a, so it goes under that letter.",
            "Two rules are in conflict: A → a can begin with a, and A → ε can vanish where a follows A.",
        ]
    );
}

#[test]
fn a_word_that_stops_short_is_rejected_at_its_end() {
    for parser in ["ll1", "slr"] {
        let verdict = |word| sentences(parser, &["example:anbn"], &[("word", word)]).pop().unwrap();
        assert!(verdict("a").starts_with("a is rejected at its end:"));
        assert!(verdict("abb").starts_with("abb is rejected at position 3:"));
    }
}
