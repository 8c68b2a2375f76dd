//! Machines with a memory (Amarilli §5): running them, and the constructions on pushdown automata.

mod bench;
mod configurations;
pub mod constructions;
pub mod counters;
pub mod deterministic;
mod piles;
pub mod pushdown;
mod summaries;
pub mod triples;
pub mod turing;

use crate::legacy::old_prelude::*;

const BASE: Entry = Entry { chapter: Chapter::Machines, ..Entry::ON_A_LANGUAGE };
const RUN: Entry = Entry { serves: &["run"], options: &[Opt::WORD], ..BASE };
