use std::collections::{BTreeMap, BTreeSet};

use crate::testing::*;

#[test]
fn a_failing_pair_is_named() {
    assert_eq!(
        json_from("piecewise-testable", &["(ab)*"], &[]),
        json!({"holds": false, "witness": ["a", "b"], "length": null})
    );
}

#[test]
fn the_length_is_that_of_the_subwords_that_decide() {
    for (source, length) in [("∅", 0), ("example:a-then-b", 2), ("a*b*", 2), ("aaa", 4), ("a*b*c*d*", 2)] {
        for options in [&[][..], &[("least", "true")]] {
            assert_eq!(json_from("piecewise-testable", &[source], options)["length"], length, "{source}");
        }
    }
}

#[test]
fn the_length_is_the_least_for_which_words_with_the_same_subwords_agree() {
    let subwords = |word: &str, n: usize| -> BTreeSet<String> {
        let is_subword = |short: &String| {
            let mut letters = word.chars();
            short.chars().all(|wanted| letters.any(|letter| letter == wanted))
        };
        ab_words(n).into_iter().filter(is_subword).collect()
    };
    for_all(small_dfas(), |dfa| {
        let found = json_of("piecewise-testable", Object::Automaton(Automaton::clone(&dfa)), &[]);
        let decides = |&n: &usize| {
            let mut verdicts = BTreeMap::new();
            ab_words(LENGTH + 1).iter().all(|word| {
                *verdicts.entry(subwords(word, n)).or_insert(accepts(&dfa, word)) == accepts(&dfa, word)
            })
        };
        if found["holds"] == true {
            assert_eq!(found["length"], json!((0..dfa.len()).find(decides)));
        }
    });
}
