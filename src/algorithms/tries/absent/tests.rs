use crate::testing::*;

#[test]
fn agrees_with_trying_each_word() {
    for_all("[ab]{0,30}", |text| {
        let mut absent = ab_words_where(|word| !text.contains(word));
        let shortest = absent[0].len();
        absent.retain(|word| word.len() == shortest);
        assert_eq!(
            &json_from("absent-words", &["kind: options\nalphabet: ab"], &[("text", &text)])["words"],
            &json!(absent)
        );
    });
}
