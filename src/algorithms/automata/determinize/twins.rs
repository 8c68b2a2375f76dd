//! The classes of letters that one subset does not tell apart.
//!
//! An NFA for many patterns has dozens of classes, but the few states of a subset single out only a few of
//! them, and treat all the others as they treat the largest. So these have one successor, which is formed
//! once. On Snort's rule sets that spares two unions in three.

use crate::model::{Automaton, EPSILON, State, Symbol, Transitions};

/// A bit for each letter.
type Letters = u128;

pub struct Twins {
    /// For each state, the letters on which it goes where it does on the largest class. Empty unless the
    /// alphabet is folded, and fits the bits.
    usual: Vec<Letters>,
}

/// Letters that have the same transitions from each state of a subset.
#[derive(Clone, Copy)]
pub struct Alike(Letters);

impl Twins {
    pub fn of(nfa: &Automaton) -> Self {
        let alphabet = &nfa.alphabet;
        let is_fit = alphabet.classes().is_some() && alphabet.len() <= Letters::BITS as usize;
        let largest = alphabet.letters().max_by_key(|&a| alphabet.weight(a)).filter(|_| is_fit);
        let usual = largest.into_iter().flat_map(|largest| nfa.states().map(move |q| alike(nfa, q, largest)));
        Self { usual: usual.collect() }
    }

    #[inline]
    pub fn within(&self, subset: impl Iterator<Item = State>) -> Alike {
        if self.usual.is_empty() {
            return Alike(0);
        }
        Alike(subset.fold(Letters::MAX, |letters, q| letters & self.usual[q]))
    }
}

/// The letters that lead from `q` where `model` does.
fn alike(nfa: &Automaton, q: State, model: Symbol) -> Letters {
    let read = nfa.edges(q).map(|(a, _)| a).filter(|&a| a != EPSILON);
    let add = |letters: Letters, a: Symbol| letters | 1 << a;
    let targets = nfa.targets(q, model);
    if targets.len() == 0 {
        !read.fold(0, add)
    } else {
        read.filter(|&a| nfa.targets(q, a).eq(targets.clone())).fold(0, add)
    }
}

impl Alike {
    /// The first of them, if `a` is a later one.
    #[inline]
    pub fn before(self, a: Symbol) -> Option<Symbol> {
        let first = self.0.trailing_zeros() as Symbol;
        (self.0 != 0 && first < a && self.0 >> a & 1 == 1).then_some(first)
    }
}
