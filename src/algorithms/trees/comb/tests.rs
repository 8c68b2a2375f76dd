use crate::testing::*;

fn comb(word: &str) -> String {
    word.chars().fold("⊥".to_owned(), |below, letter| format!("{letter}(⊥, {below})"))
}

#[test]
fn a_word_and_its_comb_fare_alike_both_ways() {
    for_all(nfas(), |input| {
        let combs = trees_in(outcome_of("to-comb", vec![Object::Automaton(input.clone())], &[]));
        assert_eq!(ab_words_where(|word| tree_runs(&combs, &comb(word)) > 0), language(&input));
        assert_eq!(tree_runs(&combs, "a(a(⊥, ⊥), ⊥)"), 0);
        let back = automaton_in(outcome_of("to-nfa", vec![Object::Trees(combs)], &[]));
        assert_eq!(language(&back), language(&input));
    });
}
