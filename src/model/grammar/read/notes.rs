//! What the stages of reading have to tell the user.

use super::Parsed;
use crate::model::Grammar;
use crate::model::notation::{Doubt, Doubts};

const MOST_WARNINGS: usize = 5;

/// The way out of most doubts.
pub const QUOTE_IT: &str = "put it in quotes";

/// Warnings, each with its line, and the parts of "Read as …".
#[derive(Default)]
pub struct Notes {
    line_ends: Vec<usize>,
    doubts: Doubts,
    warnings: Vec<String>,
    notation: Option<&'static str>,
    changes: Vec<&'static str>,
}

impl Notes {
    /// For places in `text`.
    pub fn new(text: &str) -> Self {
        let mut notes = Self::default();
        notes.follow(text);
        notes
    }

    /// From now on, places are in `text`.
    pub fn follow(&mut self, text: &str) {
        self.line_ends = text.match_indices('\n').map(|(at, _)| at).collect();
    }

    fn line(&self, at: usize) -> usize {
        self.line_ends.partition_point(|&end| end < at) + 1
    }

    /// Raises a doubt about the byte `at`.
    pub fn doubt(&mut self, at: usize, doubt: Doubt) {
        self.doubts.raise(doubt.on_line(self.line(at)));
    }

    /// Warns of what is at the byte `at`.
    pub fn warn(&mut self, at: usize, warning: &str) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(format!("line {}: {warning}", self.line(at)));
        }
    }

    /// Names the notation, unless an earlier stage has.
    pub fn read_as(&mut self, notation: &'static str) {
        self.notation.get_or_insert(notation);
    }

    /// Records how the rules differ from those typed, as in "without its probabilities".
    pub fn change(&mut self, change: &'static str) {
        if !self.changes.contains(&change) {
            self.changes.push(change);
        }
    }

    /// Hands the notes over with their grammar.
    pub fn with(self, grammar: Grammar) -> Parsed {
        let notation = self.notation.unwrap_or("a grammar");
        let read_as = (!self.changes.is_empty()).then(|| format!("{notation}, {}", self.changes.join(", ")));
        let mut warnings = self.doubts.into_warnings();
        warnings.extend(self.warnings);
        Parsed { grammar, warnings, read_as }
    }
}
