use crate::testing::*;

#[test]
fn begay_examples_1_1_5_and_1_1_6_with_the_factor_that_he_omits() {
    let parts = json_from("word-parts", &["example:abba"], &[]);
    assert_eq!(parts["suffixes"], json!(["", "a", "ba", "bba", "abba"]));
    assert_eq!(parts["factors"], json!(["", "a", "b", "ab", "ba", "bb", "abb", "bba", "abba"]));
}

#[test]
fn agrees_with_trying_each_word() {
    for_all("[ab]{0,6}", |word| {
        let parts = json_from("word-parts", &[], &[("word", &word)]);
        assert_eq!(&parts["factors"], &json!(ab_words_where(|part| word.contains(part))));
        assert_eq!(&parts["prefixes"], &json!(ab_words_where(|part| word.starts_with(part))));
    });
}
