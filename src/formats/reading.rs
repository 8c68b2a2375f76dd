//! The settings that every reader follows. `input` has the methods that choose a reader.

use super::{Disk, Progress};
use crate::model::{Alphabet, Document, Limits, Object, Syntax};

/// The command line's say in how inputs are read.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// Letters to add to each input's own.
    pub alphabet: Alphabet,
    pub syntax: Option<Syntax>,
    pub limits: Limits,
    pub disk: Disk,
    /// Whether JFLAP's labels are read as JFLAP does, rather than as they were meant.
    pub literal_labels: bool,
    /// How a pushdown automaton from JFLAP accepts, which its file does not say.
    pub by_empty_stack: Option<bool>,
    /// The letters that a machine will be given: a wildcard on JFLAP's tapes stands for these too.
    pub expected: Alphabet,
    /// The other inputs of the same command.
    pub beside: Beside,
    pub progress: Progress,
}

impl Reading {
    /// For an input that goes with `others`: an expression may then use their long symbols, and its warnings
    /// take their letters into account.
    pub fn beside<'a>(&self, others: impl Iterator<Item = &'a Document>) -> Self {
        Self { beside: Beside::of(others), ..self.clone() }
    }
}

/// What the other inputs of a command tell an expression.
#[derive(Clone, Debug, Default)]
pub struct Beside {
    /// All their letters, which `Σ` and complement will range over too.
    pub(super) letters: Alphabet,
    /// Those of the inputs that are no expressions, and so are surely letters.
    pub(super) sure_letters: Alphabet,
}

impl Beside {
    fn of<'a>(others: impl Iterator<Item = &'a Document>) -> Self {
        let mut beside = Self::default();
        for other in others {
            beside.letters = beside.letters.union(other.object.alphabet());
            if !matches!(other.object, Object::Regex(_)) {
                beside.sure_letters = beside.sure_letters.union(other.object.alphabet());
            }
        }
        beside
    }
}
