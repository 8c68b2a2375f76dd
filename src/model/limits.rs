//! The bounds that turn a blow-up into an ordinary error.

use super::prose::grouped;
use super::weight::note_table;
use super::{Error, Result};

/// How much a run or a reader may use before it gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub steps: u64,
    /// States of an automaton, elements of a monoid, symbols of an expression.
    pub states: usize,
    pub input_bytes: usize,
    /// Nesting of brackets and operators.
    pub depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: 100_000_000, states: 5_000_000, input_bytes: 256 << 20, depth: 500 }
    }
}

impl Limits {
    /// Ids are stored in 32 bits, and recursion has to fit the stack of a worker thread.
    pub const MOST_STATES: usize = 2_000_000_000;
    pub const MOST_DEPTH: usize = 20_000;
    /// Few states can still be huge ones, so a table may take this much for each state allowed.
    const BYTES_PER_STATE: usize = 128;

    #[inline]
    pub fn check_count(&self, count: usize, what: &str) -> Result<()> {
        if count > self.states {
            return Err(self.too_many(what));
        }
        note_table(count.saturating_mul(Self::BYTES_PER_STATE));
        Ok(())
    }

    #[inline]
    pub fn check_bytes(&self, bytes: usize, what: &str) -> Result<()> {
        if bytes > self.most_bytes() {
            return Err(self.too_heavy(what));
        }
        note_table(bytes);
        Ok(())
    }

    pub fn check_result_depth(&self, depth: usize) -> Result<()> {
        if depth <= self.depth {
            Ok(())
        } else {
            Err(Error::limit(
                format!("the expression would be nested more than {} deep", self.depth),
                "--max-depth",
            ))
        }
    }

    /// For a search that recurses once for each of so many things.
    pub fn check_nesting(&self, count: usize, subject: &str, things: &str) -> Result<()> {
        let refusal = || Error::limit(format!("{subject} more than {} {things}", self.depth), "--max-depth");
        if count <= self.depth { Ok(()) } else { Err(refusal()) }
    }

    /// How many frames of this size may be kept in one place, up to `most`.
    pub fn frames_kept(&self, bytes: usize, most: u64) -> u64 {
        ((self.most_bytes() / 4 / bytes) as u64).clamp(1, most)
    }

    pub fn most_bytes(&self) -> usize {
        self.states.max(100_000).saturating_mul(Self::BYTES_PER_STATE)
    }

    #[cold]
    fn too_many(&self, what: &str) -> Error {
        Error::limit(format!("stopped at more than {} {what}", grouped(self.states)), "--max-states")
    }

    #[cold]
    fn too_heavy(&self, what: &str) -> Error {
        Error::limit(format!("{what} would take more than {} MB", self.most_bytes() >> 20), "--max-states")
    }
}
