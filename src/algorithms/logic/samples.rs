//! Words with tracks, for the picture and for questions. A seed always gives the same one.

use std::collections::VecDeque;

use fastrand::Rng;

use super::models::Models;
use super::tracks::{Column, Tracks};
use crate::model::{State, Symbol, Transitions};

/// The best first: long enough to show the tracks, and short enough to read.
const LENGTHS: [usize; 11] = [5, 6, 4, 7, 3, 8, 2, 9, 1, 10, 0];
const LONGEST: usize = 10;
/// An automaton with more transitions is not searched for a step's sake.
const MOST_SEARCHED: usize = 20_000;

impl Models {
    pub fn is_small(&self) -> bool {
        self.dfa.transition_count() <= MOST_SEARCHED
    }

    /// An accepted word, if the automaton is small and has a short one.
    pub fn sample(&self, seed: usize) -> Option<Vec<Symbol>> {
        if !self.is_small() {
            return None;
        }
        let dfa = &self.dfa;
        // For each length, the states that accept a word of that length.
        let mut live: Vec<Vec<bool>> = vec![dfa.states().map(|q| dfa.is_final(q)).collect()];
        for length in 0..LONGEST {
            live.push(dfa.states().map(|q| dfa.edges(q).any(|(_, next)| live[length][next])).collect());
        }
        let length = LENGTHS.into_iter().find(|&length| live[length][dfa.start()])?;
        let mut random = Rng::with_seed(seed as u64);
        let mut q = dfa.start();
        let mut word = Vec::new();
        for left in (0..length).rev() {
            let ways: Vec<(Symbol, State)> = dfa.edges(q).filter(|&(_, next)| live[left][next]).collect();
            let (symbol, next) = random.choice(ways)?;
            word.push(symbol);
            q = next;
        }
        Some(word)
    }

    /// The first accepted word, by length and then in alphabet order.
    pub fn shortest(&self) -> Option<Vec<Symbol>> {
        let dfa = &self.dfa;
        let mut came_by: Vec<Option<(State, Symbol)>> = vec![None; dfa.len()];
        let mut queue = VecDeque::from([dfa.start()]);
        while let Some(q) = queue.pop_front() {
            if dfa.is_final(q) {
                let way_back = std::iter::successors(came_by[q], |&(before, _)| came_by[before]);
                let mut word: Vec<Symbol> = way_back.map(|(_, symbol)| symbol).collect();
                word.reverse();
                return Some(word);
            }
            for (symbol, next) in dfa.edges(q) {
                if next != dfa.start() && came_by[next].is_none() {
                    came_by[next] = Some((q, symbol));
                    queue.push_back(next);
                }
            }
        }
        None
    }
}

impl Tracks {
    /// Any word in which each position is marked once.
    pub fn random_word(&self, random: &mut Rng) -> Vec<Symbol> {
        let count = self.variables.len();
        let mut column = |_| Column {
            letter: random.usize(..self.letters.len()),
            bits: random.usize(..1 << count) & !self.positions,
        };
        let mut columns: Vec<Column> = (0..LENGTHS[0]).map(&mut column).collect();
        for track in 0..count {
            columns[random.usize(..LENGTHS[0])].bits |= self.positions & (1 << track);
        }
        columns.into_iter().map(|column| self.symbol(column)).collect()
    }
}
