//! The languages that the game is played on. None of them is regular.

use crate::job::Choice;

const WORDS_OFFERED: usize = 24;
/// Of each greater length, only the word of a's alone is tried.
const LONGEST_ENUMERATED: usize = 12;

/// A language on the letters a and b.
#[derive(Clone, Copy, Debug)]
pub enum Language {
    AnBn,
    Palindromes,
    Ww,
    Squares,
}

impl Choice for Language {
    const NAMED: &[(&str, Self)] = &[
        ("anbn", Self::AnBn),
        ("palindromes", Self::Palindromes),
        ("ww", Self::Ww),
        ("squares", Self::Squares),
    ];
}

impl Language {
    /// What it is called on screen.
    pub fn definition(self) -> &'static str {
        match self {
            Self::AnBn => "aⁿbⁿ",
            Self::Palindromes => "the palindromes",
            Self::Ww => "the words ww",
            Self::Squares => "the words aⁿ with n a square",
        }
    }

    pub fn contains(self, word: &str) -> bool {
        let half = word.len() / 2;
        match self {
            Self::AnBn => word == "a".repeat(half) + &"b".repeat(half),
            Self::Palindromes => word.chars().eq(word.chars().rev()),
            Self::Ww => word[..half] == word[half..],
            Self::Squares => !word.contains('b') && word.len().isqrt().pow(2) == word.len(),
        }
    }

    /// A word with which the attacker wins against this bound.
    pub fn winning_word(self, bound: usize) -> String {
        let a_block = "a".repeat(bound);
        match self {
            Self::AnBn => a_block + &"b".repeat(bound),
            Self::Palindromes => format!("{a_block}b{a_block}"),
            Self::Ww => format!("{a_block}b{a_block}b"),
            Self::Squares => a_block.repeat(bound),
        }
    }

    /// Some of its words that are long enough, the winning one among them.
    pub fn words(self, bound: usize) -> Vec<String> {
        // Far enough for the squares to have a few.
        let longest = (bound + 2).pow(2);
        let candidates = (bound..=longest).flat_map(candidates_of_length);
        let mut words: Vec<String> =
            candidates.filter(|word| self.contains(word)).take(WORDS_OFFERED).collect();
        let winning = self.winning_word(bound);
        if !words.contains(&winning) {
            words.push(winning);
        }
        words
    }
}

/// In alphabetical order: a word is a number in binary, with a for 0.
fn candidates_of_length(length: usize) -> impl Iterator<Item = String> {
    let count: u64 = if length <= LONGEST_ENUMERATED { 1 << length } else { 1 };
    let letter = |number: u64, bit: usize| if number >> bit & 1 == 0 { 'a' } else { 'b' };
    (0..count).map(move |number| (0..length).rev().map(|bit| letter(number, bit)).collect())
}
