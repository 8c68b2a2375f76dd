//! The sets of states that words reach in two automata, under one numbering.
//!
//! The states of B follow those of A. A set of one state has that state's number and the empty set the next,
//! so DFAs are walked with no hashing. Only the transitions that exist are read.

use crate::model::{Automaton, Interner, State, Symbol, Transitions};

/// The number of a set.
pub type Set = u32;
/// A set of A's states, and one of B's.
pub type Pair = [Set; 2];

pub struct Sets<'a> {
    pub sides: [&'a Automaton; 2],
    /// Every state, for the sets of one to be slices of.
    states: Vec<u32>,
    /// The sets of several states, sorted.
    larger: Interner<u32>,
    /// By letter and side, the targets of the pair that is being followed.
    targets: Vec<[Vec<u32>; 2]>,
}

impl<'a> Sets<'a> {
    pub fn new(a: &'a Automaton, b: &'a Automaton) -> Self {
        Self {
            sides: [a, b],
            states: (0..(a.len() + b.len()) as u32).collect(),
            larger: Interner::new(),
            targets: vec![Default::default(); a.alphabet.len()],
        }
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn bytes(&self) -> usize {
        self.larger.bytes()
    }

    fn empty(&self) -> Set {
        self.states.len() as Set
    }

    /// The number that the first state of a side has here.
    pub fn offset(&self, side: usize) -> usize {
        side * self.sides[0].len()
    }

    /// The side of a state, and its number there.
    #[inline]
    pub fn locate(&self, state: u32) -> (usize, State) {
        let side = usize::from(state as usize >= self.sides[0].len());
        (side, state as usize - self.offset(side))
    }

    /// In increasing order.
    #[inline]
    pub fn members(&self, set: Set) -> &[u32] {
        match set.checked_sub(self.empty()) {
            None => std::slice::from_ref(&self.states[set as usize]),
            Some(0) => &[],
            Some(beyond) => self.larger.get(beyond as usize - 1),
        }
    }

    #[inline]
    pub fn accepts(&self, set: Set) -> bool {
        let is_final = |state: u32| {
            let (side, q) = self.locate(state);
            self.sides[side].is_final(q)
        };
        if set < self.empty() { is_final(set) } else { self.members(set).iter().copied().any(is_final) }
    }

    /// The set of these states, which it takes out of the list.
    #[inline]
    fn number(larger: &mut Interner<u32>, empty: Set, states: &mut Vec<u32>) -> Set {
        if states.len() > 1 {
            states.sort_unstable();
            states.dedup();
        }
        let set = match states[..] {
            [] => empty,
            [only] => only,
            _ => empty + 1 + larger.intern(states).0 as Set,
        };
        states.clear();
        set
    }

    pub fn initial(&mut self) -> Pair {
        [0, 1].map(|side| {
            let empty = self.empty();
            let states = self.sides[side].initial.iter().map(|&q| (self.offset(side) + q) as u32);
            let mut states = states.collect();
            Self::number(&mut self.larger, empty, &mut states)
        })
    }

    /// Lists, in alphabet order, the letters that either side can read, each with the pair that it leads to.
    /// Returns how many transitions that took.
    pub fn follow(&mut self, pair: Pair, successors: &mut Vec<(Symbol, Pair)>) -> usize {
        let empty = self.empty();
        let mut targets = std::mem::take(&mut self.targets);
        let mut reads = 0;
        successors.clear();
        for (side, set) in pair.into_iter().enumerate() {
            let offset = self.offset(side);
            let alone = [set];
            for &state in if set < empty { &alone } else { self.members(set) } {
                for (letter, target) in self.sides[side].edges(state as usize - offset) {
                    if targets[letter].iter().all(Vec::is_empty) {
                        successors.push((letter, [empty; 2]));
                    }
                    targets[letter][side].push((offset + target) as u32);
                    reads += 1;
                }
            }
        }
        successors.sort_unstable_by_key(|&(letter, _)| letter);
        for (letter, next) in successors {
            *next = targets[*letter].each_mut().map(|states| Self::number(&mut self.larger, empty, states));
        }
        self.targets = targets;
        reads
    }
}
