//! The words that show why a block was cut, found afterwards from the history of the cuts.

use std::collections::VecDeque;

use super::Hopcroft;
use super::partition::Block;
use crate::model::{Automaton, State, Symbol, Transitions};

/// The search for a word stops at this length.
pub const LONGEST_WORD: usize = 200;
/// So many states of a block are compared, to find its first.
const MOST_COMPARED: usize = 48;

impl Hopcroft<'_> {
    /// The block that it was cut from.
    pub(super) fn parent(&self, block: Block) -> Block {
        self.origins[block].parent as Block
    }

    pub(super) fn next(&self, q: State, a: Symbol) -> Option<State> {
        self.dfa.targets(q, a).next()
    }

    pub(super) fn accepts(&self, q: State, word: &[Symbol]) -> bool {
        word.iter().try_fold(q, |q, &a| self.next(q, a)).is_some_and(|q| self.dfa.is_final(q))
    }

    pub(super) fn representative(&self, block: Block) -> State {
        self.partition.members(block).take(MOST_COMPARED).min().unwrap_or(0)
    }

    /// A word that tells the representative of a block from that of its parent.
    pub(super) fn cut_word(&self, block: Block) -> Vec<Symbol> {
        self.separating_word(self.representative(block), self.representative(self.parent(block)))
    }

    /// A word accepted from just one of two states of different blocks. The letter of the cut that
    /// parted them leads to two states that were parted earlier, and so on back to the first cut.
    pub(super) fn separating_word(&self, mut p: State, mut q: State) -> Vec<Symbol> {
        let mut word = Vec::new();
        while self.dfa.is_final(p) == self.dfa.is_final(q) && word.len() < LONGEST_WORD {
            let letter = self.parting_letter(p, q);
            word.push(letter);
            match (self.next(p, letter), self.next(q, letter)) {
                (Some(next_p), Some(next_q)) => {
                    p = next_p;
                    q = next_q;
                }
                // One run has stopped, so any word that the other accepts will do.
                (Some(survivor), None) | (None, Some(survivor)) => {
                    word.extend(self.way_out(survivor));
                    break;
                }
                (None, None) => break,
            }
        }
        word
    }

    /// The letter of the cut that put two states in different blocks.
    fn parting_letter(&self, p: State, q: State) -> Symbol {
        let mut x = self.partition.block_of(p);
        let mut y = self.partition.block_of(q);
        let mut newer = 0;
        while x != y {
            newer = x.max(y);
            x = x.min(y);
            y = self.parent(newer);
        }
        self.origins[newer].letter as Symbol
    }

    /// A shortest word that is accepted from `q`.
    fn way_out(&self, mut q: State) -> impl Iterator<Item = Symbol> {
        let letters = self.ways_out.get_or_init(|| letters_towards_finals(self.dfa));
        let step = move || {
            let a = (!self.dfa.is_final(q)).then_some(letters[q] as Symbol)?;
            q = self.next(q, a)?;
            Some(a)
        };
        std::iter::from_fn(step).take(LONGEST_WORD)
    }
}

/// For each state, the first letter of a shortest word that is accepted from it.
fn letters_towards_finals(dfa: &Automaton) -> Vec<u32> {
    let reversed = dfa.reversed();
    let mut letters = vec![0; dfa.len()];
    let mut seen = dfa.finals.clone();
    let mut queue: VecDeque<State> = dfa.finals.ones().collect();
    while let Some(q) = queue.pop_front() {
        for (a, p) in reversed.edges(q) {
            if !seen.put(p) {
                letters[p] = a as u32;
                queue.push_back(p);
            }
        }
    }
    letters
}
