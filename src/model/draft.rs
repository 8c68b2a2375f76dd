//! An automaton under construction, whose rows are filled one after the other.

use fixedbitset::FixedBitSet;

use super::{Alphabet, Automaton, EPSILON, Names, State, Symbol, Transitions};

/// An automaton that grows a state and a row at a time, in the storage that it will keep.
pub struct Draft {
    alphabet: Alphabet,
    pub initial: Vec<State>,
    finals: FixedBitSet,
    states: usize,
    /// Where each row begun so far starts.
    offsets: Vec<u32>,
    labels: Vec<u32>,
    targets: Vec<u32>,
    transition_count: usize,
    has_epsilon: bool,
}

impl Draft {
    pub fn new(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            initial: Vec::new(),
            finals: FixedBitSet::new(),
            states: 0,
            offsets: Vec::new(),
            labels: Vec::new(),
            targets: Vec::new(),
            transition_count: 0,
            has_epsilon: false,
        }
    }

    #[inline]
    pub fn add_state(&mut self, is_final: bool) -> State {
        if self.states == self.finals.len() {
            self.finals.grow(2 * self.states + 64);
        }
        self.finals.set(self.states, is_final);
        self.states += 1;
        self.states - 1
    }

    /// No transition may have been added from a later state.
    #[inline]
    pub fn add_transition(&mut self, p: State, a: Symbol, q: State) {
        #[cfg(test)]
        assert!(p + 1 >= self.offsets.len());
        while self.offsets.len() <= p {
            self.offsets.push(self.labels.len() as u32);
        }
        self.labels.push(a as u32);
        self.targets.push(q as u32);
        self.transition_count += self.alphabet.weight(a);
        self.has_epsilon |= a == EPSILON;
    }

    /// One on a class counts for each of its letters.
    pub fn transition_count(&self) -> usize {
        self.transition_count
    }

    /// What the finished automaton will need, once it is unfolded.
    pub fn bytes(&self) -> usize {
        8 * self.transition_count
    }

    pub fn finish(mut self, names: Names) -> Automaton {
        let is_sorted = |p| self.edges(p).is_sorted_by(|x, y| x < y);
        if !(0..self.states).all(is_sorted) {
            let transitions = (0..self.states).flat_map(|p| self.edges(p).map(move |(a, q)| (p, a, q)));
            return Automaton::new(
                self.alphabet.clone(),
                names,
                self.initial.clone(),
                self.finals.ones(),
                transitions,
            );
        }
        self.offsets.resize(self.states + 1, self.labels.len() as u32);
        Automaton::from_rows(self.alphabet, names, [self.offsets, self.labels, self.targets])
            .with_ends(self.initial, self.finals.ones())
    }
}

impl Transitions for Draft {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn len(&self) -> usize {
        self.states
    }

    fn is_initial(&self, q: State) -> bool {
        self.initial.contains(&q)
    }

    fn is_final(&self, q: State) -> bool {
        self.finals[q]
    }

    fn edges(&self, q: State) -> impl Iterator<Item = (Symbol, State)> {
        let start = |q: State| self.offsets.get(q).map_or(self.labels.len(), |&offset| offset as usize);
        (start(q)..start(q + 1)).map(|edge| (self.labels[edge] as Symbol, self.targets[edge] as State))
    }

    fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }
}
