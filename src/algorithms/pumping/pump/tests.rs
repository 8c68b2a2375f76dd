use crate::testing::*;

#[test]
fn a_cycle_of_blocks_respects_the_cuts() {
    let split = json_from("pump-blocks", &["example:even-a"], &[("blocks", "b|ab|ba|b"), ("exponent", "0")]);
    assert_eq!(["x", "y", "z", "pumped"].map(|key| split[key].clone()), ["b", "abba", "b", "bb"]);
}

#[test]
fn a_short_word_may_have_no_cycle() {
    assert_eq!(json_from("pump", &["example:even-a"], &[("word", "a")])["y"], json!(null));
}

#[test]
fn the_split_satisfies_the_lemma() {
    for_all((dfas(), "[ab]{9,12}", 0..5usize), |(dfa, word, exponent)| {
        let split = (outcome_of(
            "pump",
            vec![Object::Automaton((*dfa).clone())],
            &[("word", &word), ("exponent", &exponent.to_string())],
        )
        .fields)();
        let [x, y, z, pumped] = ["x", "y", "z", "pumped"].map(|key| split[key].as_str().unwrap());
        assert!(!y.is_empty() && x.len() + y.len() <= dfa.len());
        assert_eq!([x, y, z].concat(), word);
        assert_eq!([x, &y.repeat(exponent), z].concat(), pumped);
        assert_eq!(accepts(&dfa, pumped), accepts(&dfa, &word));
    });
}

#[test]
fn the_run_is_revealed_until_a_state_repeats() {
    let rows = |pane, step: usize| {
        rows_of(&pane_contents(pane, "pump", &["example:multiples-of-3"], &[("word", "1001")])[step])
    };
    assert_eq!(rows("run", 2), ["1 0 0 1", "r0 → r1 → ? → ? → ?", "", "|xy| ≤ 3"]);
    assert_eq!(rows("run", 4)[2], "x y z");
    assert_eq!(rows("pigeonholes", 4), ["ε ·", "1 100", "10 ·"]);
}

#[test]
fn a_word_with_no_cycle_is_told_the_length_that_has_one() {
    let said = sentences("pump", &["example:even-a"], &[("word", "")]);
    assert!(said[2].contains("With 2 letters, one would have to"), "{said:?}");
}

#[test]
fn a_long_word_has_each_state_under_its_letter() {
    let runs = pane_contents("run", "pump", &["example:multiples-of-3"], &[("word", "10010000000")]);
    assert_eq!(rows_of(&runs[2])[1], "r0 r1 ? ? ? ? ? ? ? ? ? ?");
}
