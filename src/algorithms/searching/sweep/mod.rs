//! What all the searches for one pattern share: the pattern sliding under the text.

mod view;

pub use view::{Bound, Room};

use crate::job::Outcome;
use crate::model::Text;

const ATTEMPTS_KEPT: usize = 8;

/// The pattern at one place under the text.
#[derive(Clone, Copy, Default)]
struct Attempt {
    start: usize,
    /// The letters that agree.
    matched: usize,
    /// How many of those were known to without a comparison.
    inherited: usize,
    has_failed: bool,
}

/// The comparisons in a row on one letter of the text.
#[derive(Default)]
struct Streak {
    index: usize,
    comparisons: usize,
}

/// A move of the pattern.
pub struct Shift {
    /// The letters that agreed before it.
    pub matched: usize,
    pub distance: usize,
}

/// The pattern x on its way along the text t, with what it has found and cost.
pub struct Sweep<'a> {
    pub x: &'a Text,
    pub t: &'a Text,
    now: Attempt,
    /// The latest attempts, in a ring.
    past: [Attempt; ATTEMPTS_KEPT],
    shifts: usize,
    found: Vec<u32>,
    pub comparisons: usize,
    /// The most comparisons that one letter of the text has had in a row.
    pub delay: usize,
    streak: Streak,
}

/// A step of any search for one pattern.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    Compare,
    Found,
    Shift,
    Done,
}

impl<'a> Sweep<'a> {
    /// With the pattern under the start of the text.
    pub fn new(x: &'a Text, t: &'a Text) -> Self {
        Self {
            x,
            t,
            now: Attempt::default(),
            past: [Attempt::default(); ATTEMPTS_KEPT],
            shifts: 0,
            found: Vec::new(),
            comparisons: 0,
            delay: 0,
            streak: Streak::default(),
        }
    }

    /// How many letters of the pattern agree with the text.
    #[inline]
    pub fn k(&self) -> usize {
        self.now.matched
    }

    /// How many letters of the text lie before the next one to compare.
    #[inline]
    pub fn j(&self) -> usize {
        self.now.start + self.now.matched
    }

    /// Compares the next letters, and moves past them if they agree.
    #[inline]
    pub fn compare(&mut self) -> bool {
        let j = self.j();
        let earlier = if self.streak.index == j { self.streak.comparisons } else { 0 };
        self.streak = Streak { index: j, comparisons: earlier + 1 };
        self.delay = self.delay.max(self.streak.comparisons);
        self.comparisons += 1;
        self.now.has_failed = self.x[self.k()] != self.t[j];
        self.now.matched += usize::from(!self.now.has_failed);
        !self.now.has_failed
    }

    /// Puts the pattern so that its first `k` letters, known to agree, end after `j` letters of text.
    #[inline]
    pub fn align(&mut self, k: usize, j: usize) {
        if j - k == self.now.start {
            self.now.matched = k;
            return;
        }
        self.past[self.shifts % ATTEMPTS_KEPT] = self.now;
        self.shifts += 1;
        self.now = Attempt { start: j - k, matched: k, inherited: k, has_failed: false };
    }

    /// Keeps `border` letters, or with none starts afresh past the next letter.
    #[inline]
    pub fn fall_back(&mut self, border: Option<usize>) {
        self.align(border.unwrap_or(0), self.j() + usize::from(border.is_none()));
    }

    /// Notes an occurrence where the pattern stands.
    pub fn record(&mut self) {
        self.found.push(self.now.start as u32);
    }

    /// The occurrences, and the number of comparisons.
    pub fn outcome(self) -> Outcome {
        Outcome::occurrences(self.found, self.comparisons)
    }

    /// The pattern's latest move.
    pub fn last_shift(&self) -> Shift {
        let before = self.past[(self.shifts + ATTEMPTS_KEPT - 1) % ATTEMPTS_KEPT];
        Shift { matched: before.matched, distance: self.now.start - before.start }
    }

    /// The index in the pattern of the letter just compared.
    pub fn compared(&self) -> usize {
        self.k() - usize::from(!self.now.has_failed)
    }
}
