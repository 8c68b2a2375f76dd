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

/// Patterns and a text of several pages, over these letters. The last letter is in no pattern.
fn long_search(letters: &[char], pattern_count: usize, longest: usize) -> (Vec<String>, String) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut word = |letters: &[char], length: usize| -> String {
        (0..length).map(|_| letters[random.usize(..letters.len())]).collect()
    };
    let pattern = |index: usize| word(&letters[..letters.len() - 1], longest - index % (longest / 2 + 1));
    let patterns: Vec<String> = (0..pattern_count).map(pattern).collect();
    let mut text = String::new();
    for (index, pattern) in patterns.iter().cycle().take(400).enumerate() {
        text += &word(letters, index % 200);
        text += pattern;
    }
    (patterns, text)
}

#[test]
fn long_texts_have_the_same_occurrences_and_frames_however_they_are_read() {
    let many_wide_letters: Vec<char> = ('一'..).take(200).collect();
    let searches = [
        long_search(&['a', 'b', 'c', 'd'], 10, 8),
        // Too many nodes for the table.
        long_search(&['a', 'b', 'c'], 150, 16),
        long_search(&['a', 'é', '语', 'ü'], 10, 8),
        long_search(&many_wide_letters, 150, 3),
        // Long chains of failures, and a lane that never falls in.
        (
            vec!["a".repeat(100), "a".repeat(2500) + "b"],
            ("a".repeat(90) + "c").repeat(90) + &"a".repeat(4500) + "b",
        ),
    ];
    for (patterns, text) in searches {
        let mut expected = std::collections::BTreeSet::new();
        for (start, (offset, _)) in text.char_indices().enumerate() {
            let starting = patterns.iter().filter(|pattern| text[offset..].starts_with(pattern.as_str()));
            expected.extend(starting.map(|pattern| (start + 1, pattern)));
        }
        let list = json!(patterns).to_string();
        let options = [("pattern", list.as_str()), ("text", &text)];
        assert_eq!(json_from("aho-corasick", &[], &options)["occurrences"], json!(expected));
        let search = job("aho-corasick", documents(&["kind: options"]), &options);
        assert_skipping_keeps_the_frames(&search, 7001, u64::MAX);
        assert_skipping_keeps_the_frames(&search, 7001, 9000);
    }
}
