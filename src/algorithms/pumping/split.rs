//! A word cut in three as xyz, and the hue that each part has in panes and sentences.

use std::ops::Range;

use crate::engine::cell;
use crate::views::Labelled;

/// One of the three factors of xyz.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    X,
    Y,
    Z,
}

impl Part {
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];

    pub fn name(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Z => "z",
        }
    }

    pub fn group(self) -> usize {
        match self {
            Self::X => 0,
            Self::Y => 1,
            Self::Z => 2,
        }
    }
}

/// How many letters come before y, and before z.
#[derive(Clone, Copy, PartialEq)]
pub struct Split {
    pub start: usize,
    pub end: usize,
}

impl Split {
    /// The length of y.
    pub fn period(self) -> usize {
        self.end - self.start
    }

    /// The indexes of a part, in a word of this length.
    pub fn range(self, part: Part, length: usize) -> Range<usize> {
        match part {
            Part::X => 0..self.start,
            Part::Y => self.start..self.end,
            Part::Z => self.end..length,
        }
    }

    /// The part that a letter is in.
    pub fn part_at(self, index: usize) -> Part {
        if index < self.start {
            Part::X
        } else if index < self.end {
            Part::Y
        } else {
            Part::Z
        }
    }

    /// The brace under a letter of xyⁱz, which has this `length`. Each copy of y has its own.
    pub fn brace_at(self, exponent: usize, length: usize, index: usize) -> Labelled {
        let pumped = self.pumped(exponent);
        let part = pumped.part_at(index);
        let letters = if part == Part::Y {
            let start = index - (index - self.start) % self.period();
            start..start + self.period()
        } else {
            pumped.range(part, length)
        };
        (letters, cell(part.name()).group(part.group()))
    }

    /// The split of xyⁱz whose middle part is all the copies of y.
    pub fn pumped(self, exponent: usize) -> Self {
        Self { end: self.start + self.period() * exponent, ..self }
    }
}
