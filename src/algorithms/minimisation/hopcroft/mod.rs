//! Hopcroft's minimisation (Carton §1.7.3), in time O(|Σ| n log n).
//!
//! At a cut the larger half keeps the block's number. If the block was waiting, the larger half
//! therefore still is, so both of the book's cases come down to queueing the smaller half.
//!
//! A table with gaps need not be filled, if it is trim (Valmari and Lehtinen): both first blocks then wait, and a
//! block waits only with the letters that enter it.

mod partition;
mod predecessors;
mod view;

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::ops::Range;

use partition::{BATCH, Block, Partition, TINY};
use predecessors::Predecessors;

use super::quotient::Quotient;
use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::model::touch;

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
        Object::Automaton(input)
            if job.old_flag("partial")
                && input.is_deterministic()
                && !input.is_alternating()
                && Dfa::of(input).is_none() =>
        {
            if input.accessible().is_disjoint(&input.finals) {
                return super::minimise(job, hopcroft, trace);
            }
            let trim =
                prepare::trimmed(input.clone(), "A gap stands for the sink, so no state may be one.", trace)?;
            Ok(Outcome::automaton(merge(&trim, false, trace)?.dfa))
        }
        _ => super::minimise(job, hopcroft, trace),
    }
}

struct Hopcroft<'a> {
    dfa: &'a Automaton,
    has_gaps: bool,
    predecessors: Predecessors,
    /// For the words that explain cuts, where there are gaps: each state's first letter towards a final one.
    ways_out: OnceCell<Vec<u32>>,
    /// How many pairs the last step queued.
    queued: usize,
    /// For each letter, the last block queued with it; and room to sort a block's letters in.
    last_queued: Vec<u32>,
    letters: Vec<u32>,
    partition: Partition,
    /// The pairs (block, letter) of S.
    waiting: VecDeque<(u32, u32)>,
    splitter: Splitter,
    preimage: Vec<u32>,
    /// Room for the look ahead.
    ahead: [Vec<u32>; 2],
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
    merge(dfa, partial, trace).map(Quotient::complete)
}

fn merge(dfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<Quotient> {
    let mut state = refine(dfa, trace)?;
    (state.predecessors, state.waiting, state.preimage) = Default::default();
    let quotient = Quotient::new(dfa, state.partition.len(), |q| state.partition.block_of(q));
    trace.round();
    trace.conclude(Event::Done(&quotient, partial), &state).map(|()| quotient)
}

fn refine<'a>(dfa: &'a Automaton, trace: &mut Trace) -> Result<Hopcroft<'a>> {
    let (ways_out, queued, letters, waiting, splitter, preimage, states_read) = Default::default();
    let mut state = Hopcroft {
        dfa,
        has_gaps: dfa.transition_count() < dfa.len() * dfa.alphabet.len(),
        predecessors: Predecessors::of(dfa),
        partition: Partition::new(dfa.len()),
        origins: vec![(0, EPSILON as u32)],
        ways_out,
        queued,
        last_queued: vec![u32::MAX; dfa.alphabet.len()],
        letters,
        waiting,
        splitter,
        preimage,
        ahead: Default::default(),
        states_read,
    };
    dfa.finals.ones().for_each(|q| state.partition.mark(q));
    if let Some((_, smaller)) = state.partition.cut_next() {
        state.origins.push((0, EPSILON as u32));
        state.queue(smaller);
    }
    if state.has_gaps {
        state.queue(0);
    }
    state.queued = state.waiting.len();
    trace.step(Event::Start, &state)?;
    for turn in 0usize.. {
        if state.waiting.is_empty() {
            break;
        } else if turn % BATCH == 0 && state.waiting.len() > BATCH {
            state.look_ahead();
        }
        trace.round();
        let index = trace.choose(state.waiting.len(), Event::Take, &state)?;
        let taken = if index == 0 { state.waiting.pop_front() } else { state.waiting.remove(index) };
        let (block, letter) = taken.map_or((0, 0), |(block, letter)| (block as Block, letter as Symbol));
        state.splitter = Splitter { block, letter, places: state.partition.places(block) };

        state.predecessors.preimage(&state.partition, block, letter, &mut state.preimage);
        state.states_read += state.splitter.places.len();
        state.partition.mark_all(&state.preimage);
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
    /// Most splitters are tiny, and each would wait for memory six times in a row. This fetches what the next
    /// ones start with, a stage at a time. It changes nothing but the time.
    fn look_ahead(&mut self) {
        let Self { partition, predecessors, waiting, ahead: [states, sources], .. } = self;
        let blocks = waiting.iter().take(BATCH).map(|pair| pair.0 as Block);
        touch(blocks.clone().map(|block| partition.slice(block)[0]));
        let mut last = None;
        states.clear();
        for block in blocks.filter(|&block| last.replace(block) != Some(block)) {
            states.extend(partition.slice(block).iter().take(TINY));
        }
        sources.clear();
        predecessors.fetch(states);
        states.iter().for_each(|&q| sources.extend(predecessors.row(q).iter().take(TINY).map(|edge| edge.1)));
        sources.chunks(BATCH).for_each(|batch| partition.fetch(partition.in_company(batch, &mut [0; BATCH])));
    }

    #[inline]
    fn queue(&mut self, block: Block) {
        let known = self.waiting.len();
        if self.has_gaps {
            for q in self.predecessors.fetching(self.partition.slice(block)) {
                for &(a, _) in self.predecessors.row(q) {
                    if std::mem::replace(&mut self.last_queued[a as usize], block as u32) != block as u32 {
                        self.letters.push(a);
                    }
                }
            }
            self.letters.sort_unstable();
            self.waiting.extend(self.letters.drain(..).map(|a| (block as u32, a)));
        } else {
            self.dfa.alphabet.letters().for_each(|a| self.waiting.push_back((block as u32, a as u32)));
        }
        self.queued = self.waiting.len() - known;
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
        fn gaps_give_what_a_sink_does_and_true_words(dfa in dfas(), kept in prop::collection::vec(0..4u8, 40)) {
            let some = dfa.transitions().zip(kept).filter(|own| own.1 > 0).map(|own| own.0);
            let input = Automaton::new(dfa.alphabet.clone(), dfa.names.clone(), dfa.initial.clone(), dfa.finals.ones(), some);
            let minimal = |name| format!("{:?}", outcome_of(name, vec![Object::Automaton(input.clone())], &[("partial", "true")]).object);
            prop_assert_eq!(minimal("hopcroft"), minimal("moore"));
            let trim = prepare::trimmed(input.clone(), "", &mut unwatched()).unwrap();
            let state = refine(&trim, &mut unwatched()).unwrap();
            for (p, q) in trim.states().flat_map(|p| (0..p).map(move |q| (p, q))).filter(|&(p, q)| state.partition.block_of(p) != state.partition.block_of(q)) {
                let word = state.separating_word(p, q);
                prop_assert_ne!(state.accepts(p, &word), state.accepts(q, &word));
            }
        }

        #[test]
        fn many_letters_give_what_moore_does(cells in prop::collection::vec(0..9usize, 48), finals in prop::collection::vec(0..8usize, 1..4), partial in "true|false") {
            let transitions = cells.iter().enumerate().filter(|own| *own.1 < 8).map(|(cell, &q)| (cell / 6, cell % 6, if cell % 6 < 4 { q % 2 } else { q }));
            let input = Automaton::new(crate::model::Alphabet::parse("abcdef"), Names::numbered(8), [0], finals, transitions);
            let minimal = |name| format!("{:?}", outcome_of(name, vec![Object::Automaton(input.clone())], &[("partial", &partial)]).object);
            prop_assert_eq!(minimal("hopcroft"), minimal("moore"));
        }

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
