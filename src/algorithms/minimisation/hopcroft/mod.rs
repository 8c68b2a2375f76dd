//! Hopcroft's minimisation (Carton §1.7.3), in time O(|Σ| n log n).
//!
//! At a cut the larger half keeps the block's number. If the block was waiting, the larger half
//! therefore still is, so both of the book's cases come down to queueing the smaller half.

mod partition;
mod view;

use std::collections::VecDeque;
use std::ops::Range;

use super::quotient::Quotient;
use crate::algorithms::prelude::*;
use partition::{Block, Partition};

pub const ENTRY: Entry = Entry {
    name: "hopcroft",
    aliases: &["minimize", "minimise"],
    title: "Hopcroft",
    summary: "Minimise a DFA in time n log n, by cutting blocks of states",
    keywords: "minimisation minimiser automate minimal congruence de Nerode partition raffinement",
    examples: &["ends-with-abb", "twins", "two-words", "fibonacci-cycle-5"],
    run: |job, trace| super::minimise(job, hopcroft, trace),
    ..super::MINIMISER
};

struct Hopcroft<'a> {
    dfa: &'a Dfa,
    partition: Partition,
    /// The pairs (block, letter) of S.
    waiting: VecDeque<(u32, u32)>,
    splitter: Splitter,
    preimage: Vec<u32>,
    /// For each block, the block that it was cut from and the letter that did it.
    origins: Vec<(u32, u32)>,
    states_read: usize,
}

#[derive(Default)]
struct Splitter {
    block: Block,
    letter: Symbol,
    /// Where its states lie. Cutting the block itself only moves them within this range.
    places: Range<usize>,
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
    Done(&'a Quotient, bool),
}

/// Every state must be reachable. `partial` only tells the reader that the sink will be dropped.
pub fn hopcroft(dfa: &Dfa, partial: bool, trace: &mut Trace) -> Result<Dfa> {
    let state = refine(dfa, trace)?;
    let quotient = Quotient::new(dfa, state.partition.len(), |q| state.partition.block_of(q));
    trace.round();
    trace.conclude(Event::Done(&quotient, partial), &state)?;
    Ok(quotient.dfa)
}

fn refine<'a>(dfa: &'a Dfa, trace: &mut Trace) -> Result<Hopcroft<'a>> {
    let predecessors = Predecessors::of(dfa);
    let (waiting, splitter, preimage) = Default::default();
    let origins = vec![(0, EPSILON as u32)];
    let mut state = Hopcroft {
        dfa,
        partition: Partition::new(dfa.len()),
        waiting,
        splitter,
        preimage,
        origins,
        states_read: 0,
    };
    dfa.finals.ones().for_each(|q| state.partition.mark(q));
    if let Some((_, smaller)) = state.partition.cut_next() {
        state.origins.push((0, EPSILON as u32));
        state.queue(smaller);
    }
    trace.step(Event::Start, &state)?;
    while !state.waiting.is_empty() {
        trace.round();
        let index = trace.choose(state.waiting.len(), Event::Take, &state)?;
        let taken = if index == 0 { state.waiting.pop_front() } else { state.waiting.remove(index) };
        let (block, letter) = taken.map_or((0, 0), |(block, letter)| (block as Block, letter as Symbol));
        state.splitter = Splitter { block, letter, places: state.partition.places(block) };

        state.preimage.clear();
        for q in state.partition.members(block) {
            state.preimage.extend_from_slice(predecessors.get(q, letter));
        }
        state.states_read += state.splitter.places.len();
        state.preimage.iter().for_each(|&p| state.partition.mark(p as State));
        trace.step(Event::Preimage, &state)?;

        while let Some((larger, smaller)) = state.partition.cut_next() {
            state.origins.push((larger as u32, letter as u32));
            trace.step(Event::Cut(smaller), &state)?;
            state.queue(smaller);
            trace.step(Event::Queue(smaller), &state)?;
        }
    }
    Ok(state)
}

impl Hopcroft<'_> {
    fn queue(&mut self, block: Block) {
        self.waiting.extend(self.dfa.alphabet.letters().map(|a| (block as u32, a as u32)));
    }
}

/// The transitions read backwards, grouped by target and letter.
struct Predecessors {
    letters: usize,
    offsets: Vec<u32>,
    sources: Vec<u32>,
}

impl Predecessors {
    fn of(dfa: &Dfa) -> Self {
        let letters = dfa.alphabet.len();
        let cells =
            || dfa.states().rev().flat_map(|p| (0..letters).map(move |a| (p, dfa.next(p, a) * letters + a)));
        let (mut offsets, mut sources) = (vec![0; dfa.len() * letters + 1], vec![0; dfa.len() * letters]);
        cells().for_each(|(_, cell)| offsets[cell] += 1);
        (1..offsets.len()).for_each(|cell| offsets[cell] += offsets[cell - 1]);
        cells().for_each(|(p, cell)| {
            offsets[cell] -= 1u32;
            sources[offsets[cell] as usize] = p as u32;
        });
        Self { letters, offsets, sources }
    }

    #[inline]
    fn get(&self, q: State, a: Symbol) -> &[u32] {
        let cell = q * self.letters + a;
        &self.sources[self.offsets[cell] as usize..self.offsets[cell + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;
    use crate::engine::Plan;

    #[test]
    fn the_two_twins_are_merged() {
        assert_eq!(
            automaton_from("hopcroft", &["example:ends-with-abb"], &[]).names.distinct(),
            ["{A,C}", "B", "D", "E"]
        );
        assert_eq!(
            automaton_from("hopcroft", &["example:twins"], &[]).names.distinct(),
            ["0", "{1,2}", "3", "4"]
        );
    }

    #[test]
    fn the_worst_case_stays_within_n_log_n() {
        let dfa = Dfa::of(&automaton_from("complete", &["example:fibonacci-cycle-16"], &[])).unwrap();
        let state = refine(&dfa, &mut unwatched()).unwrap();
        assert_eq!(state.partition.len(), dfa.len());
        assert!(state.states_read <= dfa.len() * dfa.len().ilog2() as usize);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn any_order_of_splitters_gives_the_same_blocks_and_true_words(dfa in dfas(), picks in prop::collection::vec(0..4usize, 200)) {
            let mut trace = Trace::new(Plan { choices: (0..).zip(picks).collect(), ..Plan::default() }, None);
            let (chosen, default) = (refine(&dfa, &mut trace).unwrap(), refine(&dfa, &mut unwatched()).unwrap());
            for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
                let together = |state: &Hopcroft| state.partition.block_of(p) == state.partition.block_of(q);
                prop_assert_eq!(together(&chosen), together(&default));
                if !together(&chosen) {
                    let word = chosen.separating_word(p, q);
                    prop_assert_ne!(dfa.is_final(dfa.read(p, &word)), dfa.is_final(dfa.read(q, &word)));
                }
            }
        }
    }
}
