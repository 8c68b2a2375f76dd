use crate::testing::*;

#[test]
fn agrees_with_trying_each_place() {
    for_all(("[aab$]{0,4}", "[aaabb$]{0,25}"), |(pattern, text)| {
        let found = json_from("suffix-search", &[], &[("pattern", &pattern), ("text", &text)]);
        assert_eq!(&found["occurrences"], &json!(places(&pattern, &text)));
        let spelt = (0..=pattern.len()).rfind(|&length| text.contains(&pattern[..length])).unwrap();
        assert_eq!(found["comparisons"], pattern.len().min(spelt + 1));
    });
}
