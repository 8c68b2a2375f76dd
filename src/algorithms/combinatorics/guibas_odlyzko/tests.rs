use crate::testing::*;

#[test]
fn every_short_ternary_word_gets_a_binary_one_with_its_periods() {
    assert_eq!(json_from("guibas-odlyzko", &[], &[("word", "012")])["word"], "011");
    for word in words(&["a".into(), "b".into(), "c".into()], 7).into_iter().chain(ab_words(12)) {
        let found = json_from("guibas-odlyzko", &[], &[("word", &word)]);
        let binary = found["word"].as_str().unwrap();
        assert!(
            binary.chars().all(|bit| "01".contains(bit)) && periods(binary) == periods(&word),
            "{word}: {binary}"
        );
    }
}
