use crate::testing::*;

#[test]
fn is_the_minimal_dfa_of_the_words_that_end_so() {
    for_all("[ab]{0,5}", |pattern| {
        let dfa =
            automaton_from("pattern-automaton", &["kind: options\nalphabet: ab"], &[("pattern", &pattern)]);
        assert_eq!(language(&dfa), ab_words_where(|word| word.ends_with(&pattern)));
        assert_eq!(dfa.len(), residual_count(&dfa));
    });
}
