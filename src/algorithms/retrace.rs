//! Runs a machine unseen, to learn which steps of its run are worth opening.

use super::itinerary::Itinerary;
use super::machines::{counters, pushdown, turing};
use super::variants::{transducer, two_way};
use crate::engine::Trace;
use crate::model::{Limits, Object, Result, Word};

/// The steps are those of `run`. The word is on the machine's alphabet, and has no foreign letter.
pub fn retrace(machine: &Object, word: &Word, limits: Limits) -> Result<Itinerary> {
    let trace = &mut Trace::unwatched(limits);
    match machine {
        Object::Pushdown(machine) => pushdown::retrace(machine, word, trace),
        Object::Counters(machine) => counters::retrace(machine, word, trace),
        Object::Turing(machine) => turing::retrace(machine, word, trace),
        Object::TwoWay(machine) => two_way::retrace(machine, word, trace),
        Object::Transducer(machine) => transducer::retrace(machine, word, trace),
        _ => Ok(Itinerary::Unknown),
    }
}
