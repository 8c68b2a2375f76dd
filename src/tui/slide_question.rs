//! A slide's question while it is on screen, for a presenter or a student who has no audience.

use std::sync::Arc;

use super::poll::{Board, Stage};
use crate::model::prose::is_harmless;
use crate::teaching::grading::Effort;
use crate::teaching::poll::{Ballot, LONGEST_TEXT, Poll};

/// A question that is up, and what has become of it.
pub struct SlideQuestion {
    pub poll: Arc<Poll>,
    stage: Stage,
}

impl SlideQuestion {
    /// `takes_typing` if someone is there to answer it on this keyboard.
    pub fn new(poll: Arc<Poll>, takes_typing: bool) -> Self {
        let stage = if takes_typing && poll.written_answer().is_some() {
            Stage::Typing { typed: String::new(), complaint: None }
        } else {
            Stage::Open { count: None }
        };
        Self { poll, stage }
    }

    pub fn board(&self) -> Board {
        Board { poll: self.poll.clone(), stage: self.stage.clone() }
    }

    pub fn is_open(&self) -> bool {
        !matches!(self.stage, Stage::Answered { .. })
    }

    /// The answer so far. None if none can be typed.
    pub fn typed(&self) -> Option<&str> {
        if let Stage::Typing { typed, .. } = &self.stage { Some(typed) } else { None }
    }

    /// Whether a click would show something more. An exercise keeps its answer to itself.
    pub fn has_more(&self) -> bool {
        self.is_open() && (self.poll.written_answer().is_some() || !self.poll.reason.as_str().is_empty())
    }

    pub fn reveal(&mut self, given: Option<Ballot>) {
        self.stage = Stage::Answered { given };
    }

    fn retype(&mut self, change: impl FnOnce(&mut String)) {
        if let Stage::Typing { typed, complaint } = &mut self.stage {
            change(typed);
            *complaint = None;
        }
    }

    pub fn insert(&mut self, text: &str) {
        self.retype(|typed| {
            let room = LONGEST_TEXT.saturating_sub(typed.chars().count());
            typed.extend(text.chars().filter(|&c| is_harmless(c)).take(room));
        });
    }

    pub fn erase_last(&mut self) {
        self.retype(|typed| {
            typed.pop();
        });
    }

    pub fn erase_all(&mut self) {
        self.retype(String::clear);
    }

    /// Judges what is typed, or complains of it.
    pub fn submit(&mut self, effort: Effort) {
        let Stage::Typing { typed, complaint } = &mut self.stage else { return };
        match self.poll.read(typed, effort) {
            Ok(ballot) => self.reveal(Some(ballot)),
            Err(error) => *complaint = Some(error.one_line()),
        }
    }

    /// The words that have come with its present stage, to be read.
    pub fn word_count(&self) -> usize {
        let count = |text: &str| text.split_whitespace().count();
        if self.is_open() {
            count(self.poll.text.as_str()) + self.poll.choices().iter().map(|text| count(text)).sum::<usize>()
        } else {
            count(&self.poll.written_answer().unwrap_or_default()) + count(self.poll.reason.as_str())
        }
    }
}
