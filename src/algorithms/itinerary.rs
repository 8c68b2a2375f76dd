//! What becomes of a machine on a word, with the steps of its run that show it.

use crate::model::State;

/// A configuration, and the step that shows it.
#[derive(Clone)]
pub struct Waypoint {
    pub step: u64,
    pub state: State,
    /// How many letters lie to the left of the head. A Turing machine has 0.
    pub read: usize,
    /// The stacks, the counters, the symbols under the heads, or what a transducer has written.
    pub memory: String,
}

/// Why a run does not accept.
#[derive(Clone, Copy, PartialEq)]
pub enum Setback {
    /// No transition applies.
    Stuck,
    /// The head would leave the tape, or the left end of the word.
    FallsOff,
    /// Every move from here leads to a configuration that was met before.
    Circles,
    /// It is back in a configuration that it has been in.
    Repeats,
    /// It goes on over blank cells in one direction, for ever.
    RunsAway,
}

/// How the runs on one word turn out.
pub enum Itinerary {
    /// An accepting run, from its start.
    Accepts(Vec<Waypoint>),
    /// The same for a deterministic Turing machine, whose run is too long to keep.
    Halts {
        end: Waypoint,
        /// The last step that changes the first tape.
        last_write: Option<u64>,
        /// How many letters at the end of the word no move has read.
        unread: usize,
    },
    /// No run accepts. This one fails last; on a one-way machine, last of those that read the most.
    Fails { at: Waypoint, setback: Setback, has_others: bool },
    /// No run accepts, but there may be no end of them. The search has looked at these configurations.
    Endless(Vec<Waypoint>),
    /// A limit hides it, or there is no run.
    Unknown,
}
