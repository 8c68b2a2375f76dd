//! What every reader is given, and how it says whether a text is in its format.

use super::Reading;
use crate::model::Error;

/// A text to be read.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    /// Of its file, in lower case. It only settles what the content leaves open.
    pub extension: &'a str,
    pub reading: &'a Reading,
}

impl Source<'_> {
    /// Whether some line looks like a key of YAML or JSON.
    pub fn has_key(&self) -> bool {
        self.text
            .lines()
            .any(|line| line.contains(": ") || line.trim_end().ends_with(':') || line.contains("\":"))
    }

    /// Blank lines at the ends do not count.
    pub fn has_several_lines(&self) -> bool {
        self.text.trim().contains('\n')
    }

    /// Points `error` at `part`, which is a slice of the text.
    pub fn place(&self, error: Error, part: &str) -> Error {
        let start = (part.as_ptr() as usize).saturating_sub(self.text.as_ptr() as usize);
        error.at(self.text, start..start + part.len())
    }
}

/// How sure a format is that a text is its own, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    None,
    /// For want of anything better.
    Fallback,
    /// Only the file's name says so.
    Named,
    /// Its lines would do for this format, as they would for others.
    Possible,
    Likely,
    /// No format further down the table is asked.
    Certain,
}

impl Claim {
    /// This claim if `condition` holds, and else none.
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::None }
    }
}
