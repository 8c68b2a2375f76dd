use std::collections::BTreeSet;

use crate::testing::*;

fn verdict(source: &str) -> (bool, Option<String>) {
    decided(&outcome_from("counter-free", &[source], &[]))
}

#[test]
fn amarilli_7_6() {
    assert_eq!(verdict("example:counter-free"), (true, None));
    assert_eq!(verdict("example:counts-to-three"), (false, Some("a".into())));
    assert_eq!(verdict("example:hidden-counter"), (false, Some("ab".into())));
}

#[test]
fn the_automaton_is_not_minimised() {
    let found = json_from("counter-free", &["example:needless-counter"], &[]);
    assert_eq!(found, json!({"holds": false, "witness": "a", "counter": ["0", "1"]}));
    assert_eq!(outcome_from("star-free", &["example:needless-counter"], &[]).answer(), Some(true));
}

#[test]
fn an_nfa_may_count_although_its_monoid_is_aperiodic() {
    assert!(!verdict("initial: 0\nfinal: 0\ntransitions: [[0, a, 1], [1, a, 0], [1, a, 1]]").0);
    assert!(verdict("initial: 0\nfinal: 0\ntransitions: [[0, ε, 1], [1, ε, 0], [0, a, 1]]").0);
}

#[test]
fn the_witness_is_the_first_word_that_breaks_the_definition() {
    for_all(nfas(), |input| {
        let is_cycle = |q, word: &str| accepts(&input.clone().with_ends([q], [q]), word);
        let counts = |word: &str| {
            let returns = |q| (2..=input.len()).any(|m| is_cycle(q, &word.repeat(m)));
            input.states().any(|q| !is_cycle(q, word) && returns(q))
        };
        let (_, witness) = decided(&outcome_of("counter-free", vec![Object::Automaton(input.clone())], &[]));
        let short: BTreeSet<String> = ab_words(3).into_iter().filter(|word| counts(word)).collect();
        match short.iter().min_by_key(|word| word.len()) {
            Some(first) => assert_eq!(witness.as_ref(), Some(first)),
            None => assert!(witness.is_none_or(|word| counts(&word))),
        }
    });
}
