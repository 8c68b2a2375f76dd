//! What grading finds out about one submission.

use crate::model::{Alphabet, Error, ErrorKind};

/// Whether a submission has the language of the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    Wrong,
    /// A limit has left it open.
    Undecided,
    /// It cannot be read, or is not the kind of thing that was asked for.
    Broken,
}

impl Verdict {
    /// As tables and JSON give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Undecided => "undecided",
            Self::Broken => "broken",
        }
    }
}

/// How a submission fails on a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    WronglyAccepted,
    WronglyRejected,
    WrongOutput,
    DoesNotHalt,
    ReferenceDoesNotHalt,
}

impl Way {
    /// As tables and JSON give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::WronglyAccepted => "wrongly accepted",
            Self::WronglyRejected => "wrongly rejected",
            Self::WrongOutput => "wrong output",
            Self::DoesNotHalt => "does not halt in time",
            Self::ReferenceDoesNotHalt => "the reference does not halt in time",
        }
    }

    pub fn verdict(self) -> Verdict {
        match self {
            Self::WronglyAccepted | Self::WronglyRejected | Self::WrongOutput => Verdict::Wrong,
            Self::DoesNotHalt | Self::ReferenceDoesNotHalt => Verdict::Undecided,
        }
    }
}

/// A word on which a submission fails.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub word: String,
    pub way: Way,
}

/// All the words on some letters, up to a length.
pub struct WordsTried {
    pub letters: Alphabet,
    pub length: usize,
}

/// A row of the table that `grade` prints.
pub struct Grade {
    pub verdict: Verdict,
    /// The first word on which it is wrong, or else undecided.
    pub failure: Option<Failure>,
    /// None if the comparison is exact.
    pub tried: Option<WordsTried>,
    /// The submission's states.
    pub size: Option<usize>,
    /// The states of the reference's minimal automaton.
    pub minimum: Option<usize>,
    pub note: String,
}

impl Grade {
    pub(super) fn of(failure: Option<Failure>) -> Self {
        let verdict = failure.as_ref().map_or(Verdict::Correct, |failure| failure.way.verdict());
        Self { verdict, failure, tried: None, size: None, minimum: None, note: String::new() }
    }

    /// For a submission that could not be compared.
    pub fn failed(error: &Error) -> Self {
        let verdict = if error.kind == ErrorKind::Limit { Verdict::Undecided } else { Verdict::Broken };
        Self { verdict, note: error.one_line(), ..Self::of(None) }
    }

    /// Whether the verdict holds for words of any length.
    pub fn is_exact(&self) -> bool {
        self.tried.is_none() && matches!(self.verdict, Verdict::Correct | Verdict::Wrong)
    }
}
