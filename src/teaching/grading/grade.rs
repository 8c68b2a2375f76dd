//! What grading finds out about one submission.

use super::points::Points;
use crate::model::prose::{MOST_ITEMS, agree, and, clipped, counted, joined, set};
use crate::model::{Alphabet, Error, ErrorKind};

/// A note lists so many characters of an alphabet.
const LONGEST_ALPHABET: usize = 40;

/// Whether a submission has the language of the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    Wrong,
    /// It is not the kind of machine that was asked for, whatever its language.
    WrongKind,
    /// Its language is right, but it has too many states.
    TooLarge,
    /// A limit has left it open.
    Undecided,
    /// It cannot be read, or cannot be compared with the reference.
    Broken,
}

impl Verdict {
    /// As tables and JSON give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::WrongKind => "wrong-kind",
            Self::TooLarge => "too-large",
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
    /// The word is a suffix that was said to tell two residuals apart.
    DoesNotSeparate,
    DoesNotHalt,
    ReferenceDoesNotHalt,
}

impl Way {
    /// For a word that one side accepts and the other rejects.
    pub fn against(reference_accepts: bool) -> Self {
        if reference_accepts { Self::WronglyRejected } else { Self::WronglyAccepted }
    }

    /// As tables and JSON give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::WronglyAccepted => "wrongly accepted",
            Self::WronglyRejected => "wrongly rejected",
            Self::WrongOutput => "wrong output",
            Self::DoesNotSeparate => "does not separate",
            Self::DoesNotHalt => "does not halt in time",
            Self::ReferenceDoesNotHalt => "the reference does not halt in time",
        }
    }

    pub fn verdict(self) -> Verdict {
        match self {
            Self::WronglyAccepted | Self::WronglyRejected | Self::WrongOutput | Self::DoesNotSeparate => {
                Verdict::Wrong
            }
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

/// The words that were tried, where no exact comparison is known.
#[derive(Clone, Debug, PartialEq)]
pub struct WordsTried {
    pub letters: Alphabet,
    /// All the words up to this length.
    pub length: usize,
    /// How many longer ones were drawn.
    pub long_words: usize,
}

impl WordsTried {
    /// As in "checked on …".
    pub fn describe(&self) -> String {
        let letters = joined(self.letters.names(), ",");
        match self.long_words {
            0 => format!("words on {{{letters}}} up to length {}", self.length),
            more => {
                format!(
                    "words on {{{letters}}} up to length {}, and {}",
                    self.length,
                    counted(more, "longer one")
                )
            }
        }
    }
}

/// How a submission's alphabet differs from the reference's.
#[derive(Clone, Debug, PartialEq)]
pub struct AlphabetMismatch {
    pub expected: Alphabet,
    /// The submission's letters that are not expected.
    pub extra: Alphabet,
    pub missing: Alphabet,
}

impl AlphabetMismatch {
    /// None if they are the same.
    pub(super) fn between(expected: &Alphabet, found: &Alphabet) -> Option<Self> {
        let without = |all: &Alphabet, taken: &Alphabet| {
            Alphabet::new(all.names().iter().filter(|letter| taken.find(letter).is_none()))
        };
        (expected != found).then(|| Self {
            expected: expected.clone(),
            extra: without(found, expected),
            missing: without(expected, found),
        })
    }

    /// For the `note` of a row.
    pub fn describe(&self) -> String {
        let listed = |letters: &Alphabet| {
            let noun = agree(letters.len(), "letter", "letters");
            format!("the {noun} {}", clipped(&and(letters.names()), LONGEST_ALPHABET))
        };
        let is_long = self.expected.len() > MOST_ITEMS;
        let whole = if is_long { self.expected.show_whole() } else { set(self.expected.names()) };
        let expected = clipped(&whole, LONGEST_ALPHABET);
        let [extra, missing] = [&self.extra, &self.missing].map(listed);
        match (self.extra.is_empty(), self.missing.is_empty()) {
            (true, _) => format!("the alphabet should be {expected}, but it lacks {missing}"),
            (_, true) => format!("the alphabet should be {expected}, but it has {extra}"),
            _ => format!("the alphabet should be {expected}, but it has {extra} and lacks {missing}"),
        }
    }
}

/// A row of the table that `grade` prints.
#[derive(Clone, Debug)]
pub struct Grade {
    pub verdict: Verdict,
    /// The first word on which it is wrong, or else undecided.
    pub failure: Option<Failure>,
    /// None if the comparison is exact.
    pub tried: Option<WordsTried>,
    /// Whether the exact comparison was past classroom size, and so left to antichains.
    pub is_by_antichains: bool,
    /// The submission's states.
    pub size: Option<usize>,
    /// The states of the reference's minimal automaton.
    pub minimum: Option<usize>,
    /// None if it is undecided.
    pub points: Option<Points>,
    /// Only for one that is wrong.
    pub mismatch: Option<AlphabetMismatch>,
    /// Why it is broken, of the wrong kind or too large.
    pub objection: Option<String>,
}

impl Grade {
    /// With nothing more to say, and no points yet.
    pub fn bare(verdict: Verdict) -> Self {
        Self {
            verdict,
            failure: None,
            tried: None,
            is_by_antichains: false,
            size: None,
            minimum: None,
            points: None,
            mismatch: None,
            objection: None,
        }
    }

    /// Correct, unless there is a failure.
    pub fn of(failure: Option<Failure>) -> Self {
        let verdict = failure.as_ref().map_or(Verdict::Correct, |failure| failure.way.verdict());
        Self { failure, ..Self::bare(verdict) }
    }

    /// For a submission that could not be compared.
    pub fn failed(error: &Error) -> Self {
        let is_open = error.kind == ErrorKind::Limit;
        Self {
            objection: Some(error.one_line()),
            points: (!is_open).then_some(Points::NONE),
            ..Self::bare(if is_open { Verdict::Undecided } else { Verdict::Broken })
        }
    }

    /// Whether the verdict holds for words of any length.
    pub fn is_exact(&self) -> bool {
        self.tried.is_none() && matches!(self.verdict, Verdict::Correct | Verdict::Wrong | Verdict::TooLarge)
    }

    /// What there is to say beside the verdict and the word.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.objection.clone().into_iter().chain(self.mismatch.as_ref().map(AlphabetMismatch::describe))
    }
}
