use crate::testing::*;

const SEARCHES: [&str; 5] = ["naive-search", "morris-pratt", "kmp", "simon", "automaton-search"];

struct Found {
    occurrences: serde_json::Value,
    comparisons: usize,
    delay: usize,
}

fn search(name: &str, pattern: &str, text: &str) -> Found {
    let outcome = outcome_from(name, &[], &[("pattern", pattern), ("text", text)]);
    let figure =
        |key| outcome.sizes.iter().find(|size| size.name == key).map_or(0, |size| size.value as usize);
    Found {
        occurrences: (outcome.fields)()["occurrences"].clone(),
        comparisons: figure("comparisons"),
        delay: figure("delay"),
    }
}

#[test]
fn the_fibonacci_word_reaches_the_delay_of_kmp() {
    let delay = |name| json_summary(name, "example:fibonacci-word-8")["delay"].clone();
    assert_eq!(delay("kmp"), 7);
    assert_eq!(delay("simon"), 2);
}

#[test]
fn the_worst_cases_meet_their_bounds() {
    assert_eq!(search("naive-search", "aaab", "aaaaaaaa").comparisons, 4 * 5);
    assert_eq!(search("morris-pratt", "ab", "aaaaaaaa").comparisons, 2 * 8 - 1);
    assert_eq!(search("morris-pratt", "aaaa", "aaab").delay, 4);
    assert_eq!(search("kmp", "aaaa", "aaab").delay, 1);
}

#[test]
fn all_agree_with_trying_each_place_and_keep_their_bounds() {
    for_all(("[aaabbé]{0,6}", "[aaaabbbé ]{0,40}"), |(pattern, text)| {
        let m = pattern.chars().count();
        let n = text.chars().count();
        let all = SEARCHES.map(|name| search(name, &pattern, &text));
        for found in &all {
            assert_eq!(found.occurrences, json!(places(&pattern, &text)));
        }
        let [naive, morris_pratt, kmp, simon, automaton] = all;
        assert!(naive.comparisons <= m * (n + 1).saturating_sub(m));
        assert_eq!(automaton.comparisons, n);
        assert!(simon.comparisons <= kmp.comparisons && kmp.comparisons <= morris_pratt.comparisons);
        assert!(morris_pratt.comparisons <= (2 * n).saturating_sub(1));
        assert!(morris_pratt.delay <= m);
        assert!(1.618_033_f64.powi(kmp.delay as i32) <= (m + 1) as f64);
        assert!(1 << simon.delay <= 2 * m.max(1));
    });
}
