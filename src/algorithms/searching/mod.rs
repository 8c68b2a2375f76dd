//! Finding a pattern x of m letters in a text t of n.

pub mod aho_corasick;
pub mod automaton;
pub mod borders;
pub mod failures;
pub mod morris_pratt;
mod moves;
pub mod naive;
pub mod simon;
mod sweep;

use crate::legacy::old_prelude::*;
use crate::model::Text;

const SEARCH: Entry = Entry {
    chapter: Chapter::Searching,
    options: &[Opt::PATTERN, Opt::TEXT],
    examples: &["self-overlap", "fibonacci-word-6", "almost-there"],
    ..Entry::ON_OPTIONS
};

fn pattern_and_text(job: &Job, trace: &mut Trace) -> Result<(Text, Text)> {
    job.question_pattern(job.old_text("pattern")?, trace)?;
    Ok((Text::new(job.old_text("pattern")?), Text::new(job.literal_text(trace)?)))
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    const SEARCHES: [&str; 5] = ["naive-search", "morris-pratt", "kmp", "simon", "automaton-search"];

    fn search(name: &str, pattern: &str, text: &str) -> (serde_json::Value, usize, usize) {
        let outcome = outcome_from(name, &[], &[("pattern", pattern), ("text", text)]);
        let figure =
            |key| outcome.sizes.iter().find(|size| size.name == key).map_or(0, |size| size.value as usize);
        ((outcome.fields)()["occurrences"].clone(), figure("comparisons"), figure("delay"))
    }

    #[test]
    fn the_fibonacci_word_reaches_the_delay_of_kmp() {
        let delay = |name| json_summary(name, "example:fibonacci-word-8")["delay"].clone();
        assert_eq!(delay("kmp"), 7);
        assert_eq!(delay("simon"), 2);
    }

    #[test]
    fn the_worst_cases_meet_their_bounds() {
        assert_eq!(search("naive-search", "aaab", "aaaaaaaa").1, 4 * 5);
        assert_eq!(search("morris-pratt", "ab", "aaaaaaaa").1, 2 * 8 - 1);
        assert_eq!((search("morris-pratt", "aaaa", "aaab").2, search("kmp", "aaaa", "aaab").2), (4, 1));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn all_agree_with_trying_each_place_and_keep_their_bounds(pattern in "[aaabbé]{0,6}", text in "[aaaabbbé ]{0,40}") {
            let (m, n) = (pattern.chars().count(), text.chars().count());
            let found = SEARCHES.map(|name| search(name, &pattern, &text));
            for (own, ..) in &found {
                prop_assert_eq!(own, &json!(places(&pattern, &text)));
            }
            let [naive, mp, kmp, simon, automaton] = found.map(|(_, comparisons, delay)| (comparisons, delay));
            prop_assert!(naive.0 <= m * (n + 1).saturating_sub(m) && automaton.0 == n);
            prop_assert!(simon.0 <= kmp.0 && kmp.0 <= mp.0 && mp.0 <= (2 * n).saturating_sub(1));
            prop_assert!(mp.1 <= m && 1.618_033_f64.powi(kmp.1 as i32) <= (m + 1) as f64 && 1 << simon.1 <= 2 * m.max(1));
        }
    }
}
