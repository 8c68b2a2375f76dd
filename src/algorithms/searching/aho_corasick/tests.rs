use crate::testing::*;

#[test]
fn agrees_with_searching_for_each() {
    for_all((prop::collection::vec("[aab,é d]{0,4}", 0..9), "[aaab,é d]{0,30}"), |(patterns, text)| {
        let expected: std::collections::BTreeSet<_> = patterns
            .iter()
            .flat_map(|pattern| places(pattern, &text).into_iter().map(move |start| (start, pattern)))
            .collect();
        let found =
            json_from("aho-corasick", &[], &[("pattern", &json!(patterns).to_string()), ("text", &text)]);
        assert_eq!(&found["occurrences"], &json!(expected));
    });
}
