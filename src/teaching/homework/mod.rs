//! Exercises with a statement and a hidden reference: their files, the bank, and the check of an answer.
//! Only an exam's model answer lets a reference out of this module, so no screen can show one.

mod assignment;
mod astray;
pub mod bank;
mod check;
mod explain;
mod model_answer;
mod open;
mod read;
mod replay;
mod residuals;
mod sheet;
#[cfg(test)]
mod tests;
mod word_lists;

use std::sync::Arc;

pub use self::assignment::Assignment;
pub use self::astray::{Astray, Mistake};
pub use self::check::{Answer, Check, Fact};
pub use self::open::{is_exercise, open};
pub use self::replay::Replay;
pub use self::sheet::Sheet;
use super::grading::{MachineKind, Points};
use crate::formats::Reading;
use crate::model::{Alphabet, Object};

/// How far into a course an exercise comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    FirstWeek,
    Routine,
    Harder,
    Exam,
}

impl Level {
    pub const ALL: [Self; 4] = [Self::FirstWeek, Self::Routine, Self::Harder, Self::Exam];

    /// As files give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::FirstWeek => "first-week",
            Self::Routine => "routine",
            Self::Harder => "harder",
            Self::Exam => "exam",
        }
    }
}

/// What the student has to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// A machine of this kind for the language.
    Build(MachineKind),
    /// So many words of the language and so many others, none shorter than `min_length`.
    Words { inside: usize, outside: usize, min_length: usize },
    /// Whether two words have the same residual, and if not, a suffix that separates them.
    Residuals { first: String, second: String },
}

impl Task {
    /// The values of the key `task`.
    pub const NAMES: [&str; 3] = ["build", "words", "residuals"];

    /// One of [`Self::NAMES`].
    pub fn name(&self) -> &'static str {
        let [build, words, residuals] = Self::NAMES;
        match self {
            Self::Build(_) => build,
            Self::Words { .. } => words,
            Self::Residuals { .. } => residuals,
        }
    }

    /// What is to be built, if anything is.
    pub fn kind(&self) -> Option<MachineKind> {
        if let Self::Build(kind) = self { Some(*kind) } else { None }
    }
}

/// One exercise. Cloning shares its reference.
#[derive(Clone)]
pub struct Exercise {
    /// Unique in its sheet, and in the bank.
    pub name: String,
    pub title: String,
    /// Describes the language. [`Self::instruction`] says what to do with it.
    pub statement: String,
    pub hint: Option<String>,
    pub level: Option<Level>,
    pub course: Option<String>,
    /// A tree's labels come with their arities, as in `f/2`.
    pub alphabet: Alphabet,
    pub points: Points,
    pub max_states: Option<usize>,
    pub task: Task,
    /// Whether a Turing machine must also leave the right tape.
    pub compares_tapes: bool,
    reference: Arc<Object>,
}

impl Exercise {
    /// How to read an answer, so that `Σ` and a tape's wildcards range over the exercise's letters.
    pub fn reading(&self, usual: &Reading) -> Reading {
        Reading { alphabet: self.alphabet.clone(), expected: self.alphabet.clone(), ..usual.clone() }
    }

    /// What the student starts from: a machine on the right letters, with no rule yet. None if the task is
    /// not to build.
    pub fn blank(&self) -> Option<Object> {
        let mut blank = self.task.kind()?.template().blank(&self.alphabet).object;
        match (&mut blank, &*self.reference) {
            (Object::Counters(counters), Object::Counters(reference)) => {
                counters.start.resize(reference.start.len(), 0);
            }
            (Object::Pushdown(pushdown), Object::Pushdown(reference)) => {
                pushdown.stacks.resize(reference.stacks.len(), pushdown.stacks[0].clone());
            }
            _ => {}
        }
        Some(blank)
    }
}
