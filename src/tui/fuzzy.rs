//! The search that the gallery and the pickers share. It minds neither case nor accents.

use std::cmp::Reverse;

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// About what the matcher gives for one letter, so that a name beats an equal match among the other words.
const NAME_BONUS: u32 = 20;

/// Something that can be searched for.
pub struct Candidate<'a> {
    pub name: &'a str,
    /// Other words to find it by.
    pub words: String,
}

/// How well a candidate matches. The earlier fields count for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_exact: bool,
    /// Whether each word of the query occurs as it was typed.
    has_all_words: bool,
    score: u32,
}

struct Search {
    query: String,
    pattern: Pattern,
    matcher: Matcher,
}

fn unaccented(text: &str) -> String {
    text.nfd().filter(|&c| !is_combining_mark(c)).collect::<String>().to_lowercase()
}

impl Search {
    fn new(query: &str) -> Self {
        let query = unaccented(query);
        let pattern = Pattern::new(&query, CaseMatching::Ignore, Normalization::Never, AtomKind::Fuzzy);
        Self { query, pattern, matcher: Matcher::new(Config::DEFAULT) }
    }

    fn score(&mut self, text: &str) -> Option<u32> {
        self.pattern.score(Utf32Str::new(text, &mut Vec::new()), &mut self.matcher)
    }

    fn rank(&mut self, candidate: &Candidate) -> Option<Rank> {
        if self.query.is_empty() {
            return Some(Rank { is_exact: true, has_all_words: true, score: 0 });
        }
        let name = unaccented(candidate.name);
        let words = unaccented(&candidate.words);
        let has_all_words =
            self.query.split_whitespace().all(|part| words.contains(part) || name.contains(part));
        // A whole word beats letters scattered over a name.
        let name_bonus = if has_all_words && !name.contains(&self.query) { 0 } else { NAME_BONUS };
        let of_name = self.score(&name).map(|score| score + name_bonus);
        // Letters scattered over a whole sentence match nearly anything, so there words match one by one.
        let of_words = words.split(' ').filter_map(|word| self.score(word)).max();
        let score = of_name.max(of_words).max(has_all_words.then_some(1))?;
        Some(Rank { is_exact: name == self.query, has_all_words, score })
    }
}

/// The indexes of the candidates that match, best first, and in their order among equals.
pub fn matching<'a>(query: &str, candidates: impl Iterator<Item = Candidate<'a>>) -> Vec<usize> {
    let mut search = Search::new(query);
    let mut ranked: Vec<_> = candidates
        .enumerate()
        .filter_map(|(index, candidate)| Some((Reverse(search.rank(&candidate)?), index)))
        .collect();
    ranked.sort();
    ranked.into_iter().map(|(_, index)| index).collect()
}
