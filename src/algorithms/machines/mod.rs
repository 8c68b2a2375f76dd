//! Machines with a memory (Amarilli §5): running them, and the constructions on pushdown automata.

pub mod complement;
mod configurations;
pub mod constructions;
pub mod counters;
pub mod deterministic;
mod piles;
pub mod pushdown;
mod summaries;
pub mod triples;
pub mod turing;

use crate::engine::{Sentence, say};
use crate::job::{Chapter, Entry, options};
use crate::model::Transitions;
use crate::model::memory::Pushdown;
use crate::views;

const BASE: Entry = Entry { chapter: Chapter::Machines, ..Entry::ON_A_LANGUAGE };
const RUN: Entry = Entry { serves: &["run"], options: &[options::WORD.spec], ..BASE };

/// How a construction's last sentence ends.
fn tell_size(pushdown: &Pushdown) -> Sentence {
    let machine = &pushdown.machine;
    say!("The result has {size}.", size = views::say_size(machine.states.len(), machine.rules.len()))
}
