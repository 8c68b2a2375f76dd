//! The transitions read backwards, and the states that a letter sends into a block.

mod records;
mod rows;

use self::records::Records;
use self::rows::Rows;
use super::partition::{Block, Partition};
use crate::model::{Automaton, Symbol};

/// What enters each state, in the layout that suits the alphabet.
pub enum Predecessors {
    FewLetters(Records),
    ManyLetters(Rows),
}

impl Default for Predecessors {
    fn default() -> Self {
        Self::ManyLetters(Rows::default())
    }
}

impl Predecessors {
    pub fn of(dfa: &Automaton) -> Self {
        if Records::suit(dfa) { Self::FewLetters(Records::of(dfa)) } else { Self::ManyLetters(Rows::of(dfa)) }
    }

    /// Sets `sources` to the states that `a` sends into `block`.
    #[inline]
    pub fn preimage(&mut self, partition: &Partition, block: Block, a: Symbol, sources: &mut Vec<u32>) {
        sources.clear();
        match self {
            Self::FewLetters(records) => records.add_preimage(partition.slice(block), a as u32, sources),
            Self::ManyLetters(rows) => rows.add_preimage(partition, block, a as u32, sources),
        }
    }

    /// Calls `visit` at least once with each letter that enters one of these states.
    #[inline]
    pub fn visit_letters_into(&self, states: &[u32], visit: impl FnMut(u32)) {
        match self {
            Self::FewLetters(records) => records.letters_into(states).for_each(visit),
            Self::ManyLetters(rows) => rows.letters_into(states).for_each(visit),
        }
    }

    /// Brings what enters these states into the cache, and adds the first few sources of each.
    #[inline]
    pub fn look_ahead(&self, states: &[u32], sources: &mut Vec<u32>) {
        match self {
            Self::FewLetters(records) => records.look_ahead(states, sources),
            Self::ManyLetters(rows) => rows.look_ahead(states, sources),
        }
    }
}
