use crate::testing::*;

#[test]
fn begays_examples_2_3_2_to_2_3_4() {
    assert_eq!(json_from("meaning", &["a(b+c)"], &[]), json!({"words": ["ab", "ac"], "complete": true}));
    assert_eq!(json_from("meaning", &["example:two-choices"], &[])["words"], json!(["aa", "ab", "ba", "bb"]));
    assert_eq!(
        json_from("meaning", &["example:pairs-between-as"], &[("first", "7")]),
        json!({"words": ["aa", "aaaa", "abba", "aaaaaa", "aaabba", "abbaaa", "abbbba"], "complete": false})
    );
}

#[test]
fn a_star_of_no_letter_is_finite_and_a_product_with_no_word_is_empty() {
    assert_eq!(json_from("meaning", &["(ε+∅)*"], &[]), json!({"words": [""], "complete": true}));
    assert_eq!(json_from("meaning", &["a*∅b"], &[]), json!({"words": [], "complete": true}));
    assert!(error_from("meaning", &["~a"], &[]).contains("use `words`"));
}

#[test]
fn the_words_are_the_first_of_the_language() {
    for_all((expressions(false), 1..9usize), |(regex, first)| {
        let found = json_of("meaning", Object::Regex(regex.clone()), &[("first", &first.to_string())]);
        let words: Vec<String> = serde_json::from_value(found["words"].clone()).unwrap();
        let expected = denoted(&regex);
        assert_eq!(up_to(LENGTH, words.clone()), expected[..expected.len().min(first)]);
        if found["complete"] == true {
            assert!(expected.len() <= words.len());
        } else {
            assert_eq!(words.len(), first);
        }
    });
}
