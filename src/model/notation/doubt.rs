//! The warning for input that has two sensible readings.

use std::fmt;

use crate::model::prose::clipped;

/// More would bury the answer.
const MOST_DOUBTS: usize = 8;
const LONGEST_QUOTE: usize = 40;

/// What was typed, how it was read, what else it may have meant, and how to settle it.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    typed: String,
    reading: String,
    line: Option<usize>,
    /// Each is a clause of the warning.
    ways_out: Vec<String>,
}

impl Doubt {
    /// `Doubt::new("U", "a letter")` says that "`U` is read as a letter".
    pub fn new(typed: &str, reading: impl Into<String>) -> Self {
        let typed = clipped(typed, LONGEST_QUOTE);
        Self { typed, reading: reading.into(), line: None, ways_out: Vec::new() }
    }

    /// `.or("a union", "write ∪")` adds "for a union, write ∪".
    pub fn or(mut self, other_reading: &str, how: &str) -> Self {
        self.ways_out.push(format!("for {other_reading}, {how}"));
        self
    }

    /// `.confirmed_by("put it in quotes")` adds "if that is meant, put it in quotes".
    pub fn confirmed_by(mut self, how: &str) -> Self {
        self.ways_out.push(format!("if that is meant, {how}"));
        self
    }

    /// Counted from 1.
    pub fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(out, "line {line}: ")?;
        }
        write!(out, "`{}` is read as {}", self.typed, self.reading)?;
        self.ways_out.iter().try_for_each(|clause| write!(out, "; {clause}"))
    }
}

/// The doubts about one input. The same sign, read the same way, is reported at its first place only.
#[derive(Clone, Debug, Default)]
pub struct Doubts(Vec<Doubt>);

impl Doubts {
    pub fn raise(&mut self, doubt: Doubt) {
        let is_known =
            self.0.iter().any(|known| known.typed == doubt.typed && known.reading == doubt.reading);
        if !is_known && self.0.len() < MOST_DOUBTS {
            self.0.push(doubt);
        }
    }

    /// One sentence for each doubt, for a document's warnings.
    pub fn into_warnings(self) -> Vec<String> {
        self.0.iter().map(Doubt::to_string).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_is_reported_once_with_both_ways_out() {
        let mut doubts = Doubts::default();
        for line in [2, 5] {
            let doubt = Doubt::new("U", "a letter").or("a union", "write ∪").confirmed_by("write \\U");
            doubts.raise(doubt.on_line(line));
        }
        assert_eq!(
            doubts.into_warnings(),
            ["line 2: `U` is read as a letter; for a union, write ∪; if that is meant, write \\U"]
        );
    }
}
