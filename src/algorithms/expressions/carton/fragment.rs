//! A normalised automaton, and the ways to combine two.

use crate::model::{State, Symbol};

// Inner states are numbered after these two, once for all fragments.
pub const I: State = 0;
pub const F: State = 1;

/// `i`, `f`, and then the inner states from 1.
pub fn state_name(q: State) -> String {
    match q {
        I => "i".into(),
        F => "f".into(),
        inner => (inner - F).to_string(),
    }
}

/// The transitions of a normalised automaton, sorted by which ends they touch.
#[derive(Clone, Default)]
pub struct Fragment {
    /// From i to f.
    across: Vec<Symbol>,
    /// From i to an inner state.
    first: Vec<(Symbol, State)>,
    /// From an inner state to f.
    last: Vec<(State, Symbol)>,
    inner: Vec<(State, Symbol, State)>,
}

/// Which sides of a product can be empty.
#[derive(Clone, Copy)]
pub struct Nullable {
    pub left: bool,
    pub right: bool,
}

impl Fragment {
    /// For the words that are one of these letters.
    pub fn of_letters(across: Vec<Symbol>) -> Self {
        Self { across, ..Self::default() }
    }

    /// Merges the two i, and the two f.
    pub fn merge(&mut self, other: Self) {
        self.across.extend(other.across);
        self.first.extend(other.first);
        self.last.extend(other.last);
        self.inner.extend(other.inner);
    }

    /// Merges this fragment's f with the i of `next`, as the state `joint`.
    pub fn append(&mut self, next: Self, joint: State, nullable: Nullable) {
        let across = std::mem::take(&mut self.across);
        let last = std::mem::take(&mut self.last);
        self.first.extend(across.iter().map(|&a| (a, joint)));
        self.inner.extend(last.iter().map(|&(p, a)| (p, a, joint)));
        self.inner.extend(next.first.iter().map(|&(a, q)| (joint, a, q)));
        self.last.extend(next.across.iter().map(|&a| (joint, a)));
        if nullable.right {
            self.merge(Self { across, last, ..Self::default() });
        }
        self.merge(if nullable.left { next } else { Self { across: Vec::new(), first: Vec::new(), ..next } });
    }

    /// Adds `joint`, a copy of f merged with a copy of i.
    pub fn repeat(&mut self, joint: State) {
        self.inner.extend(self.first.iter().map(|&(a, q)| (joint, a, q)));
        self.inner.extend(self.last.iter().map(|&(p, a)| (p, a, joint)));
        self.inner.extend(self.across.iter().map(|&a| (joint, a, joint)));
        self.first.extend(self.across.iter().map(|&a| (a, joint)));
        self.last.extend(self.across.iter().map(|&a| (joint, a)));
    }

    pub fn transition_count(&self) -> usize {
        self.across.len() + self.first.len() + self.last.len() + self.inner.len()
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Symbol, State)> {
        let across = self.across.iter().map(|&a| (I, a, F));
        let first = self.first.iter().map(|&(a, q)| (I, a, q));
        let last = self.last.iter().map(|&(p, a)| (p, a, F));
        across.chain(first).chain(last).chain(self.inner.iter().copied())
    }
}
