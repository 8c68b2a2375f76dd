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
