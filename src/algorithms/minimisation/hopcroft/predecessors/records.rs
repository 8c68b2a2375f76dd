//! The inverse of a table with few letters. Few transitions then enter most states, so they are kept in a
//! record of fixed size, which takes one read from memory where an offset and its row take two.

use std::num::NonZeroU32;
use std::ops::Range;

use crate::algorithms::minimisation::hopcroft::partition::{BATCH, TINY};
use crate::model::{Automaton, State, Transitions, touch};

const SLOTS: usize = 4;
const MOST_LETTERS: usize = 4;
const NO_LETTER: u32 = MOST_LETTERS as u32;
const LETTER_BITS: u32 = 3;
const MOST_STATES: usize = 1 << (u32::BITS - LETTER_BITS);

/// A transition as its target sees it: the source, and in the lowest bits the letter plus one. As it is never
/// 0, a record needs no tag of its own.
#[derive(Clone, Copy, PartialEq)]
struct Incoming(NonZeroU32);

impl Incoming {
    const NONE: Self = Self::new(0, NO_LETTER);

    const fn new(source: State, letter: u32) -> Self {
        Self(NonZeroU32::MIN.saturating_add((source as u32) << LETTER_BITS | letter))
    }

    #[inline]
    fn letter(self) -> u32 {
        self.0.get() % (1 << LETTER_BITS) - 1
    }

    #[inline]
    fn source(self) -> u32 {
        self.0.get() >> LETTER_BITS
    }
}

/// What enters a state, in the order of the sources.
enum Record {
    /// Filled up with `Incoming::NONE`.
    Few([Incoming; SLOTS]),
    /// Their places in the overflow.
    Many(Range<u32>),
}

const _: () = assert!(size_of::<Record>() == SLOTS * size_of::<Incoming>());

/// A record for each state.
pub struct Records {
    records: Vec<Record>,
    overflow: Vec<Incoming>,
}

impl Records {
    /// Whether its transitions fit.
    pub fn suit(dfa: &Automaton) -> bool {
        dfa.alphabet.len() <= MOST_LETTERS && dfa.len() <= MOST_STATES
    }

    pub fn of(dfa: &Automaton) -> Self {
        let mut inverse = Self::with_room_for(dfa);
        for first in dfa.states().step_by(BATCH) {
            let batch = first..dfa.len().min(first + BATCH);
            inverse.fetch_records(batch.clone().flat_map(|p| dfa.edges(p)).map(|(_, q)| q));
            for p in batch {
                for (a, q) in dfa.edges(p) {
                    inverse.add(q, Incoming::new(p, a as u32));
                }
            }
        }
        inverse
    }

    fn with_room_for(dfa: &Automaton) -> Self {
        let mut counts = vec![0u32; dfa.len()];
        dfa.transitions().for_each(|(_, _, q)| counts[q] += 1);
        let mut end = 0;
        let empty_record = |count: u32| {
            if count as usize <= SLOTS {
                return Record::Few([Incoming::NONE; SLOTS]);
            }
            let start = end;
            end += count;
            Record::Many(start..start)
        };
        let records = counts.into_iter().map(empty_record).collect();
        Self { records, overflow: vec![Incoming::NONE; end as usize] }
    }

    #[inline]
    fn add(&mut self, q: State, edge: Incoming) {
        match &mut self.records[q] {
            Record::Few(slots) => slots[slots.iter().filter(|&&slot| slot != Incoming::NONE).count()] = edge,
            Record::Many(places) => {
                self.overflow[places.end as usize] = edge;
                places.end += 1;
            }
        }
    }

    /// At least `SLOTS` of them, of which some may be `Incoming::NONE`.
    #[inline]
    fn entering(&self, q: u32) -> &[Incoming] {
        match &self.records[q as State] {
            Record::Few(slots) => slots,
            Record::Many(places) => &self.overflow[places.start as usize..places.end as usize],
        }
    }

    #[inline]
    fn fetch_records(&self, states: impl Iterator<Item = State>) {
        touch(states.map(|q| matches!(self.records[q], Record::Many(_)).into()));
    }

    /// Brings what enters these states into the cache.
    #[inline]
    fn fetch(&self, states: &[u32]) {
        self.fetch_records(states.iter().map(|&q| q as State));
        touch(states.iter().map(|&q| self.entering(q)[0].source()));
    }

    #[inline]
    pub fn add_preimage(&self, targets: &[u32], a: u32, sources: &mut Vec<u32>) {
        for batch in targets.chunks(BATCH) {
            if batch.len() > TINY {
                self.fetch(batch);
            }
            for &q in batch {
                add_sources(self.entering(q), |letter| letter == a, sources);
            }
        }
    }

    #[inline]
    pub fn letters_into(&self, states: &[u32]) -> impl Iterator<Item = u32> {
        let edges = states.iter().flat_map(|&q| self.entering(q));
        edges.map(|edge| edge.letter()).filter(|&letter| letter != NO_LETTER)
    }

    #[inline]
    pub fn look_ahead(&self, states: &[u32], sources: &mut Vec<u32>) {
        self.fetch(states);
        for &q in states {
            add_sources(&self.entering(q)[..SLOTS], |letter| letter != NO_LETTER, sources);
        }
    }
}

/// No branch could predict whether an edge is wanted, so each is written, and then maybe written over.
#[inline]
fn add_sources(edges: &[Incoming], is_wanted: impl Fn(u32) -> bool, sources: &mut Vec<u32>) {
    let Ok(edges) = <&[Incoming; SLOTS]>::try_from(edges) else {
        return sources
            .extend(edges.iter().filter(|edge| is_wanted(edge.letter())).map(|edge| edge.source()));
    };
    let mut length = sources.len();
    sources.extend_from_slice(&[0; SLOTS]);
    for edge in edges {
        sources[length] = edge.source();
        length += usize::from(is_wanted(edge.letter()));
    }
    sources.truncate(length);
}
