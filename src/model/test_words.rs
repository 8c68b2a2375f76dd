//! The words that a file says its machine, grammar or expression should accept and reject.

use super::{Kind, Object};

/// What a word's verdict should be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expected {
    #[default]
    Accept,
    Reject,
}

impl Expected {
    pub const BOTH: [Self; 2] = [Self::Accept, Self::Reject];

    /// Its key under `tests`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Accept => Self::Reject,
            Self::Reject => Self::Accept,
        }
    }

    pub fn is_met_by(self, is_accepted: bool) -> bool {
        is_accepted == (self == Self::Accept)
    }
}

/// A word, or for a tree automaton a tree, with the verdict that it should get.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestWord {
    /// As it was typed. The empty word is empty, however it was spelt.
    pub word: String,
    pub expected: Expected,
}

impl TestWord {
    pub fn new(typed: &str, expected: Expected, subject: &Object) -> Self {
        let word = typed.trim();
        let is_empty = super::is_epsilon(word) && subject.alphabet().find(word).is_none();
        Self { word: if is_empty { String::new() } else { word.into() }, expected }
    }
}

/// The words of one list of a file, in their order.
pub fn words_to(expected: Expected, tests: &[TestWord]) -> impl Iterator<Item = &str> {
    tests.iter().filter(move |test| test.expected == expected).map(|test| test.word.as_str())
}

/// Whether a file would hold the two alike. It keeps no order between its two lists.
pub fn are_alike(some: &[TestWord], others: &[TestWord]) -> bool {
    Expected::BOTH.into_iter().all(|expected| words_to(expected, some).eq(words_to(expected, others)))
}

impl Object {
    /// Whether it accepts or rejects words, or trees.
    pub fn can_be_tested(&self) -> bool {
        [Kind::Runnable, Kind::Machine, Kind::Grammar, Kind::Trees].iter().any(|kind| kind.admits(self))
    }
}
