//! An automaton that is changed in place, for constructions that add to or take from their input.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Alphabet, Automaton, EPSILON, LetterClasses, Names, State, Symbol, Transitions};

/// An automaton to which states and transitions can be added in any order.
#[derive(Clone)]
pub struct Editable {
    alphabet: Alphabet,
    pub names: Names,
    pub initial: FixedBitSet,
    pub finals: FixedBitSet,
    rows: Vec<Vec<(u32, u32)>>,
    transition_count: usize,
    /// Stays set once an ε-transition has existed, so that a table keeps its columns.
    had_epsilon: bool,
    /// Those of the automaton that it started from, for the same reason.
    first_classes: Option<Arc<LetterClasses>>,
}

impl Editable {
    /// So many states, and nothing else.
    pub fn blank(alphabet: Alphabet, names: Names) -> Self {
        let none = FixedBitSet::with_capacity(names.len());
        let rows = vec![Vec::new(); names.len()];
        Self {
            alphabet,
            names,
            initial: none.clone(),
            finals: none,
            rows,
            transition_count: 0,
            had_epsilon: false,
            first_classes: None,
        }
    }

    /// The states of `automaton` with their marks, over `alphabet`, and no transition.
    pub fn states_of(automaton: &Automaton, alphabet: &Alphabet) -> Self {
        let mut copy = Self::blank(alphabet.clone(), automaton.names.clone());
        if *alphabet == automaton.alphabet {
            copy.first_classes = automaton.classes();
        }
        copy.initial.extend(automaton.initial.iter().copied());
        copy.finals.extend(automaton.finals.ones());
        copy
    }

    pub fn of(automaton: &Automaton) -> Self {
        let mut copy = Self::states_of(automaton, &automaton.alphabet);
        for (p, a, q) in automaton.transitions() {
            copy.add(p, a, q);
        }
        copy
    }

    pub fn name(&self, q: State) -> String {
        self.names.get(q)
    }

    /// The new state is called `wanted`, primed if that name is taken.
    pub fn add_state(&mut self, wanted: &str) -> State {
        self.grow(self.names.with_fresh(wanted));
        self.len() - 1
    }

    /// Adds states until there is one for each of `names`.
    pub fn grow(&mut self, names: Names) {
        self.rows.resize(names.len(), Vec::new());
        self.initial.grow(names.len());
        self.finals.grow(names.len());
        self.names = names;
    }

    pub fn add(&mut self, p: State, a: Symbol, q: State) {
        self.rows[p].push((a as u32, q as u32));
        self.transition_count += self.alphabet.weight(a);
        self.had_epsilon |= a == EPSILON;
    }

    /// One on a class counts for each of its letters.
    pub fn transition_count(&self) -> usize {
        self.transition_count
    }

    /// About what the finished automaton will need.
    pub fn bytes(&self) -> usize {
        32 * self.transition_count
    }

    pub fn finish(&self) -> Automaton {
        let transitions = (0..self.len()).flat_map(|p| self.edges(p).map(move |(a, q)| (p, a, q)));
        Automaton::new(
            self.alphabet.clone(),
            self.names.clone(),
            self.initial.ones(),
            self.finals.ones(),
            transitions,
        )
    }
}

impl Transitions for Editable {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    fn is_initial(&self, q: State) -> bool {
        self.initial[q]
    }

    fn is_final(&self, q: State) -> bool {
        self.finals[q]
    }

    fn edges(&self, q: State) -> impl Iterator<Item = (Symbol, State)> {
        self.rows[q].iter().map(|&(a, target)| (a as Symbol, target as State))
    }

    fn has_epsilon(&self) -> bool {
        self.had_epsilon
    }

    fn classes(&self) -> Option<Arc<LetterClasses>> {
        match &self.first_classes {
            _ if !self.is_quickly_compared() => None,
            Some(classes) => classes.refined(self),
            None => LetterClasses::of(&[self]),
        }
    }
}
