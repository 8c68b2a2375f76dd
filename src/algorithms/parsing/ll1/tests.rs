use crate::algorithms::parsing::deterministic::assert_agrees_with_earley;
use crate::model::Object;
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
            "Two rules are in conflict: A → a can begin with a, and A → ε can vanish where a follows A. The \
             input •aa goes on by A → a, and •a by A → ε.",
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

#[test]
fn the_dangling_else_is_shown_on_a_word_with_two_trees() {
    let grammar = "S -> iSX | a\nX -> eS | ε";
    let case = |action| json!({ "action": action, "read": "iia", "ahead": "ea" });
    assert_eq!(json_from("ll1-table", &[grammar], &[])["examples"], json!([[case("X → eS"), case("X → ε")]]));
    let last = sentences("ll1-table", &[grammar], &[]).pop().unwrap();
    assert!(last.ends_with("At iia•ea, each leads to a tree: the grammar is ambiguous."));
}

#[test]
fn a_conflicts_inputs_are_words_that_agree_up_to_the_next_letter() {
    for_all(grammars(), |grammar| {
        let input = Object::Grammar(grammar);
        let table = json_of("ll1-table", input.clone(), &[]);
        for pair in table["examples"].as_array().unwrap().iter().filter(|pair| !pair.is_null()) {
            let part = |case: usize, key: &str| pair[case][key].as_str().unwrap().to_owned();
            assert_eq!(part(0, "read"), part(1, "read"));
            assert_eq!(part(0, "ahead").chars().next(), part(1, "ahead").chars().next());
            for case in [0, 1] {
                let word = part(case, "read") + &part(case, "ahead");
                assert_eq!(json_of("earley", input.clone(), &[("word", &word)])["accepted"], true);
            }
        }
    });
}
