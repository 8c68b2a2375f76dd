//! A question, and what counts as its answer.

use crate::engine::ValueKind;

/// In characters.
pub const LONGEST_ANSWER: usize = 28;

/// What practice asks about one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: String,
    pub answer: String,
    pub(super) kind: Kind,
    /// If the answer is a name that the step makes up, those in use: any other will do.
    pub(super) taken: Option<Vec<String>>,
    /// Other answers that are as right.
    pub(super) others: Vec<String>,
    /// What stands before the answer, as the `A` of `A → α`, and may be typed with it.
    pub(super) lead: String,
    pub(super) form: Form,
}

/// What is asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// The index is in the order of [`sited_cells`](super::cells::sited_cells).
    Cell {
        pane: usize,
        index: usize,
    },
    /// A value that the step before does not show.
    Value,
    Verdict,
    Line,
}

/// Which other spellings mean the same answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Text,
    /// In a table, blanks may part the members of a set.
    Entry,
    Expression,
}

impl Form {
    pub fn of(kind: ValueKind) -> Self {
        if kind == ValueKind::Expression { Self::Expression } else { Self::Text }
    }
}

impl Question {
    pub(super) fn new(text: impl Into<String>, answer: impl Into<String>, kind: Kind) -> Self {
        Self {
            text: text.into(),
            answer: answer.into(),
            kind,
            taken: None,
            others: Vec::new(),
            lead: String::new(),
            form: Form::Text,
        }
    }

    pub(super) fn yes_or_no(text: &str, holds: bool) -> Self {
        Self::new(text, if holds { "yes" } else { "no" }, Kind::Verdict)
    }

    /// All that a learner can notice of it.
    #[cfg(test)]
    pub fn transcript(&self) -> String {
        let Self { text, answer, others, form, taken, .. } = self;
        format!("{text} => {answer} {others:?} {form:?} {taken:?}")
    }
}

/// Whether it is short, and has not been cut short.
pub fn is_typable(answer: &str) -> bool {
    answer.chars().count() <= LONGEST_ANSWER && !answer.contains('…')
}
