//! Hopcroft's minimisation (Carton §1.7.3), in time O(|Σ| n log n).
//!
//! At a cut the larger half keeps the block's number. If the block was waiting, the larger half
//! therefore still is, so both of the book's cases come down to queueing the smaller half.
//!
//! A table with gaps need not be filled, if it is trim (Valmari and Lehtinen): both first blocks then wait,
//! and a block waits only with the letters that enter it.

mod history;
mod partition;
mod predecessors;
mod sentences;
mod separation;
#[cfg(test)]
mod tests;
mod view;
mod waiting;

use std::cell::OnceCell;
use std::ops::Range;

use self::partition::{Block, Cut, Partition};
use self::predecessors::Predecessors;
use self::waiting::{Splitter, WaitingList};
use super::Sink;
use super::quotient::Quotient;
use crate::algorithms::automata::prepare;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome, options};
use crate::model::{Automaton, Dfa, EPSILON, Object, Result, Transitions};

pub const ENTRY: Entry = Entry {
    name: "hopcroft",
    aliases: &["minimize", "minimise"],
    title: "Hopcroft",
    summary: "Minimise a DFA in time n log n, by cutting blocks of states",
    keywords: "minimisation minimiser automate minimal congruence de Nerode partition raffinement",
    examples: &["ends-with-abb", "twins", "two-words", "fibonacci-cycle-5"],
    run,
    ..super::MINIMISER
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    match job.object() {
        Object::Automaton(input) if job.get(options::PARTIAL) && can_keep_its_gaps(input) => {
            let why = say!("A gap stands for the sink, so no state may be one.");
            let trim = prepare::trimmed(input.folded(), why, trace)?;
            Ok(Outcome::automaton(merge(&trim, Sink::Kept, trace)?.dfa))
        }
        _ => super::minimise(job, hopcroft, trace),
    }
}

/// Whether it is a DFA with gaps, of which trimming leaves some state.
fn can_keep_its_gaps(input: &Automaton) -> bool {
    has_gaps(input)
        && input.is_deterministic()
        && !input.is_alternating()
        && !input.accessible().is_disjoint(&input.finals)
}

/// Of a deterministic automaton.
fn has_gaps(dfa: &Automaton) -> bool {
    dfa.transition_count() < dfa.len() * dfa.alphabet.len()
}

struct Hopcroft<'a> {
    dfa: &'a Automaton,
    has_gaps: bool,
    predecessors: Predecessors,
    /// The book's P.
    partition: Partition,
    /// The book's S.
    waiting: WaitingList,
    /// The pair (C, x) last taken out of S, and the states that x sends into C.
    splitter: Splitter,
    preimage: Vec<u32>,

    // The rest only serves to explain the steps.
    /// Where the states of C lie in the partition. Cutting C itself only moves them within this range.
    splitter_places: Range<usize>,
    /// For each block.
    origins: Vec<Origin>,
    /// Each state's first letter towards a final one, for the words that explain cuts where there are gaps.
    ways_out: OnceCell<Vec<u32>>,
    states_read: usize,
}

/// The block that a block was cut from, and the letter that did it.
#[derive(Clone, Copy)]
struct Origin {
    parent: u32,
    letter: u32,
}

impl Origin {
    /// Of the first two blocks, which the empty word tells apart.
    const START: Self = Self { parent: 0, letter: EPSILON as u32 };
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    /// The pair at this index of S.
    Take(usize),
    Preimage,
    /// The new block, which is the smaller half.
    Cut(Block),
    Queue(Block),
    Done(&'a Quotient, Sink),
}

/// Every state must be reachable.
pub(super) fn hopcroft(dfa: &Dfa, sink: Sink, trace: &mut Trace) -> Result<Dfa> {
    merge(dfa, sink, trace).map(Quotient::complete)
}

fn merge(dfa: &Automaton, sink: Sink, trace: &mut Trace) -> Result<Quotient> {
    let mut state = refine(dfa, trace)?;
    state.free_work_space();
    let quotient = Quotient::new(dfa, state.partition.len(), |q| state.partition.block_of(q));
    trace.round();
    trace.conclude(Event::Done(&quotient, sink), &state)?;
    Ok(quotient)
}

fn refine<'a>(dfa: &'a Automaton, trace: &mut Trace) -> Result<Hopcroft<'a>> {
    let mut state = Hopcroft::new(dfa);
    state.part_final_states();
    trace.step(Event::Start, &state)?;

    while !state.waiting.is_empty() {
        trace.round();
        let index = trace.choose(state.waiting.len(), Event::Take, &state)?;
        state.take_splitter(index);

        state.mark_preimage();
        trace.step(Event::Preimage, &state)?;

        while let Some(smaller) = state.cut_next_block() {
            trace.step(Event::Cut(smaller), &state)?;
            state.queue(smaller);
            trace.step(Event::Queue(smaller), &state)?;
        }
    }
    Ok(state)
}

impl<'a> Hopcroft<'a> {
    fn new(dfa: &'a Automaton) -> Self {
        Self {
            dfa,
            has_gaps: has_gaps(dfa),
            predecessors: Predecessors::of(dfa),
            partition: Partition::new(dfa.len()),
            waiting: WaitingList::new(dfa.alphabet.len()),
            splitter: Splitter::new(0, 0),
            preimage: Vec::new(),
            splitter_places: 0..0,
            origins: vec![Origin::START],
            ways_out: OnceCell::new(),
            states_read: 0,
        }
    }

    /// P ← {F, Q\F}. The smaller waits, and with gaps the other too.
    fn part_final_states(&mut self) {
        for q in self.dfa.finals.ones() {
            self.partition.mark(q);
        }
        if let Some(cut) = self.partition.cut_next() {
            self.origins.push(Origin::START);
            self.queue(cut.smaller);
        }
        if self.has_gaps {
            self.queue(0);
        }
    }

    #[inline]
    fn take_splitter(&mut self, index: usize) {
        self.splitter = self.waiting.take(index, &self.partition, &self.predecessors);
        self.splitter_places = self.partition.places(self.splitter.block());
        self.states_read += self.splitter_places.len();
    }

    #[inline]
    fn mark_preimage(&mut self) {
        let splitter = self.splitter;
        self.predecessors.preimage(&self.partition, splitter.block(), splitter.letter(), &mut self.preimage);
        self.partition.mark_all(&self.preimage);
    }

    /// Cuts a block that has both marked and unmarked states, if one is left, and returns its smaller half.
    #[inline]
    fn cut_next_block(&mut self) -> Option<Block> {
        let Cut { larger, smaller } = self.partition.cut_next()?;
        self.origins.push(Origin { parent: larger as u32, letter: self.splitter.letter() as u32 });
        Some(smaller)
    }

    #[inline]
    fn queue(&mut self, block: Block) {
        if self.has_gaps {
            self.waiting.add_with_entering_letters(block, &self.partition, &self.predecessors);
        } else {
            self.waiting.add_with_each_letter(block);
        }
    }

    /// So that building the quotient does not raise the peak of memory.
    fn free_work_space(&mut self) {
        self.predecessors = Predecessors::default();
        self.waiting = WaitingList::default();
        self.preimage = Vec::new();
    }
}
