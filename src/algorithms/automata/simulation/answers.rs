//! Which states have a move on a letter into a row.
//!
//! A row that has lost little since it was last taken is handled by its losses: only a state with a move
//! into those can have run out of answers. Any other is read afresh. So a row never costs more than what it
//! has lost, and each pair is lost once.

use fixedbitset::FixedBitSet;

use super::BITS_IN_A_STEP;
use crate::model::{Automaton, State, Symbol, Transitions};

/// So many transitions are a unit of work.
const TRANSITIONS_IN_A_STEP: usize = 64;
/// A lost state costs about so many times as much as one that stays, since its sources are searched.
const COST_OF_A_LOSS: usize = 3;

pub struct Answers<'a> {
    automaton: &'a Automaton,
    mirror: Automaton,
    /// By letter, the states that it leads to.
    entered: Vec<FixedBitSet>,
    lost: FixedBitSet,
    has_lost_little: bool,
    /// The states whose sources are being read.
    followed: FixedBitSet,
    found: FixedBitSet,
}

impl<'a> Answers<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let none = FixedBitSet::with_capacity(automaton.len());
        let mut entered = vec![none.clone(); automaton.alphabet.len()];
        for (_, letter, target) in automaton.transitions() {
            entered[letter].insert(target);
        }
        Self {
            automaton,
            mirror: automaton.reversed(),
            entered,
            lost: none.clone(),
            has_lost_little: false,
            followed: none.clone(),
            found: none,
        }
    }

    /// The states that have any move on `letter`.
    pub fn readers(&self, letter: Symbol) -> FixedBitSet {
        let mut readers = FixedBitSet::with_capacity(self.automaton.len());
        readers.extend(self.entered[letter].ones().flat_map(|target| self.sources(letter, target)));
        readers
    }

    pub fn letters_into(&self, target: State) -> Vec<Symbol> {
        let mut letters: Vec<Symbol> = self.mirror.edges(target).map(|(letter, _)| letter).collect();
        letters.dedup();
        letters
    }

    #[inline]
    pub fn sources(&self, letter: Symbol, target: State) -> impl ExactSizeIterator<Item = State> {
        self.mirror.targets(target, letter)
    }

    /// Turns to a row, which was `before` when it was last taken.
    pub fn aim_at(&mut self, row: &FixedBitSet, before: &FixedBitSet) {
        self.lost.clone_from(before);
        self.lost.difference_with(row);
        self.has_lost_little = COST_OF_A_LOSS * self.lost.count_ones(..) < row.count_ones(..);
    }

    /// Of the states that had a move on `letter` into the row before, finds those that still have one.
    /// Returns the work done.
    pub fn find(&mut self, letter: Symbol, row: &FixedBitSet) -> usize {
        self.followed.clone_from(if self.has_lost_little { &self.lost } else { row });
        self.followed.intersect_with(&self.entered[letter]);
        self.found.set_range(.., self.has_lost_little);
        let mut read = 0;
        for target in self.followed.ones() {
            let sources = self.mirror.targets(target, letter);
            read += sources.len();
            if self.has_lost_little {
                for q in sources {
                    let mut moves = self.automaton.targets(q, letter);
                    read += moves.len();
                    self.found.set(q, moves.any(|next| row.contains(next)));
                }
            } else {
                sources.for_each(|q| self.found.insert(q));
            }
        }
        read / TRANSITIONS_IN_A_STEP + row.len() / BITS_IN_A_STEP
    }

    pub fn found(&self) -> &FixedBitSet {
        &self.found
    }
}
