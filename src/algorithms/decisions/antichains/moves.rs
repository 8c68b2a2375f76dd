//! Where the letters lead from some states of A and a set of B. Each state's row is read once and dealt out
//! by letter, so a letter that A cannot read costs nothing.

use super::inclusion::Inclusion;
use crate::model::{State, Symbol, Transitions};

#[derive(Default)]
pub struct Moves {
    /// Those that A can read, in order.
    pub letters: Vec<Symbol>,
    /// By letter, sorted and each once.
    pub in_a: Vec<Vec<State>>,
    /// By letter, in any order and with repeats.
    pub in_b: Vec<Vec<State>>,
}

impl Moves {
    pub fn new(letters: usize) -> Self {
        Self { letters: Vec::new(), in_a: vec![Vec::new(); letters], in_b: vec![Vec::new(); letters] }
    }

    /// Returns how many transitions it has read.
    pub fn gather(
        &mut self,
        Inclusion { a, b, .. }: &Inclusion,
        states: impl Iterator<Item = State>,
        set: impl Iterator<Item = State>,
    ) -> usize {
        for letter in self.letters.drain(..) {
            self.in_a[letter].clear();
            self.in_b[letter].clear();
        }
        let mut read = 0;
        for p in states {
            for (letter, target) in a.edges(p) {
                if self.in_a[letter].is_empty() {
                    self.letters.push(letter);
                }
                self.in_a[letter].push(target);
                read += 1;
            }
        }
        if self.letters.is_empty() {
            return read;
        }
        self.letters.sort_unstable();
        for &letter in &self.letters {
            self.in_a[letter].sort_unstable();
            self.in_a[letter].dedup();
        }
        for q in set {
            for (letter, target) in b.edges(q) {
                if !self.in_a[letter].is_empty() {
                    self.in_b[letter].push(target);
                }
                read += 1;
            }
        }
        read
    }
}
