//! The program's exit status.

use crate::job::{Outcome, Verdict};

/// How a command ends. Of several, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Done, or the answer is yes.
    Done = 0,
    No = 1,
    BadInput = 2,
    /// A limit was reached.
    Undecided = 3,
}

impl From<Outcome> for Status {
    fn from(outcome: Outcome) -> Self {
        match outcome.verdict {
            Some(Verdict::No(_)) => Self::No,
            Some(Verdict::Undecided(_)) => Self::Undecided,
            Some(Verdict::Yes(_)) | None => Self::Done,
        }
    }
}
