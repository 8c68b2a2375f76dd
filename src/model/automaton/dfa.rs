//! Deterministic and complete automata, whose transitions are a dense table.

use fixedbitset::FixedBitSet;

use super::{Automaton, Transitions};
use crate::model::{Alphabet, Names, State, Symbol};

/// An automaton known to be deterministic and complete.
#[derive(Clone, Debug)]
pub struct Dfa(Automaton);

impl Dfa {
    pub fn of(automaton: &Automaton) -> Option<Self> {
        let is_full = automaton.transition_count() == automaton.len() * automaton.alphabet.len();
        (is_full && automaton.is_deterministic()).then(|| Self(automaton.clone()))
    }

    pub fn from_fn(
        alphabet: Alphabet,
        names: Names,
        start: State,
        is_final: impl Fn(State) -> bool,
        next: impl Fn(State, Symbol) -> State,
    ) -> Self {
        let n = names.len();
        let k = alphabet.len();
        let mut labels = Vec::with_capacity(n * k);
        let mut targets = Vec::with_capacity(n * k);
        for q in 0..n {
            labels.extend(0..k as u32);
            targets.extend((0..k).map(|a| next(q, a) as u32));
        }
        let offsets = (0..=n).map(|q| (q * k) as u32).collect();
        let table = Automaton::from_rows(alphabet, names, [offsets, labels, targets]);
        Self(table.with_ends([start], (0..n).filter(|&q| is_final(q))))
    }

    pub fn start(&self) -> State {
        self.initial[0]
    }

    #[inline]
    pub fn next(&self, q: State, a: Symbol) -> State {
        self.0.targets[q * self.alphabet.len() + a] as State
    }

    pub fn read(&self, q: State, word: &[Symbol]) -> State {
        word.iter().fold(q, |q, &a| self.next(q, a))
    }

    /// Without the states that no word reaches.
    pub fn accessible_part(&self, accessible: &FixedBitSet) -> Self {
        Self(self.restricted(accessible))
    }

    /// The automaton itself, or with `partial` the automaton less its sinks. The initial state stays.
    pub fn into_automaton(self, partial: bool) -> Automaton {
        if !partial {
            return self.0;
        }
        let mut kept = FixedBitSet::with_capacity(self.len());
        kept.extend(self.states().filter(|&q| !self.is_sink(q)));
        if !kept[self.start()] {
            return Automaton::new(
                self.alphabet.clone(),
                Names::listed(vec![self.name(self.start())]),
                [0],
                [],
                [],
            );
        }
        self.restricted(&kept)
    }
}

impl std::ops::Deref for Dfa {
    type Target = Automaton;

    fn deref(&self) -> &Automaton {
        &self.0
    }
}
