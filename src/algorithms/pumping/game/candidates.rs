//! Words that may be in the language, and long enough to play.

use std::ops::Range;

use super::oracle::Language;
use crate::algorithms::grammars::words::long_words;
use crate::engine::Trace;
use crate::model::{Result, Symbol};

pub const LONGEST_WORD: usize = 200;
const WORDS_OFFERED: usize = 24;
/// Of a length that has more words, only the first is tried.
const MOST_OF_A_LENGTH: usize = 4096;
/// For a machine, whose words cost a run each.
const MOST_RUN: usize = 400;
const MOST_RUNS_IN_A_WORD: usize = 4;
const MOST_OF_A_PATTERN: usize = 800;

type Words = Vec<Vec<Symbol>>;

/// In alphabetical order: a word is a number, whose digits are its letters.
fn of_length(letters: usize, length: usize) -> impl Iterator<Item = Vec<Symbol>> {
    let count = letters.checked_pow(length as u32).filter(|&count| count <= MOST_OF_A_LENGTH).unwrap_or(1);
    (0..count).map(move |mut number| {
        let mut word = vec![0; length];
        for letter in word.iter_mut().rev() {
            *letter = number % letters;
            number /= letters;
        }
        word
    })
}

/// Words of a few runs, each of one letter and one of these lengths. Those of the fewest runs come first.
fn of_runs(letters: Range<Symbol>, lengths: &[usize]) -> Words {
    let mut all = Words::new();
    let mut shorter = vec![Vec::new()];
    for _ in 0..MOST_RUNS_IN_A_WORD {
        let extended = shorter.iter().flat_map(|word: &Vec<Symbol>| {
            let others = letters.clone().filter(move |letter| word.last() != Some(letter));
            others.flat_map(move |letter| {
                lengths.iter().map(move |&n| [word.clone(), vec![letter; n]].concat())
            })
        });
        shorter = extended.take(MOST_OF_A_PATTERN - all.len()).collect();
        all.extend(shorter.iter().cloned());
    }
    all
}

impl Language<'_> {
    /// The word that comes with a shipped language.
    pub fn best_word(&self, bound: usize) -> Option<Vec<Symbol>> {
        let word = self.alphabet.read(&(self.as_shipped()?.best_word)(bound)).letters;
        (bound..=LONGEST_WORD).contains(&word.len()).then_some(word)
    }

    /// The first words of L with `bound` letters or more. For a grammar, none means that there is none.
    /// Testing words stops when the work reaches `budget`.
    pub fn first_words(&mut self, bound: usize, budget: u64, trace: &mut Trace) -> Result<Words> {
        if let Some(grammar) = self.context_free_grammar() {
            return trace.again_unseen(|trace| long_words(grammar, bound, WORDS_OFFERED, trace));
        }
        // Far enough for the squares to have a few.
        let longest = (bound + 2).pow(2);
        let letters = self.alphabet.len();
        let most = if self.as_shipped().is_some() { usize::MAX } else { MOST_RUN };
        let mut words = Words::new();
        for word in (bound..=longest).flat_map(|length| of_length(letters, length)).take(most) {
            if words.len() == WORDS_OFFERED || self.work > budget {
                break;
            }
            if self.contains(&word, trace)? == Some(true) {
                words.push(word);
            }
        }
        Ok(words)
    }

    /// Words such as aᴺbᴺ and aᴺbaᴺ, which proofs use. Most are not in L.
    pub fn likely_words(&self, bound: usize) -> impl Iterator<Item = Vec<Symbol>> + use<> {
        let patterns = [vec![bound], vec![bound, 1], vec![bound, 1, bound + 1, 2 * bound]];
        let letters = self.alphabet.letters();
        let words = patterns.into_iter().flat_map(move |lengths| of_runs(letters.clone(), &lengths));
        words.filter(move |word| word.len() >= bound)
    }
}
