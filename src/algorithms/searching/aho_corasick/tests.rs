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

#[test]
fn its_automaton_accepts_the_words_that_end_with_a_pattern() {
    for_cases(40, prop::collection::vec("[ab]{0,3}", 1..5), |patterns| {
        let list = json!(patterns).to_string();
        let options = [("pattern", list.as_str()), ("text", "ab"), ("automaton", "true")];
        let automaton = reread(outcome_from("aho-corasick", &[], &options));
        let expected = ab_words_where(|word| patterns.iter().any(|pattern| word.ends_with(pattern.as_str())));
        assert_eq!(accepted_by("run", &automaton, 4), up_to(4, expected));
    });
}

#[test]
fn only_the_automaton_needs_no_text() {
    let built = json_from("aho-corasick", &[], &[("pattern", "he she"), ("automaton", "true")]);
    assert_eq!((&built["failure"], &built["alphabet"]), (&json!("fail"), &json!(["e", "h", "s"])));
    assert!(error_from("aho-corasick", &[], &[("pattern", "he she")]).contains("needs --text"));
}
