//! Between an automaton and the one that keeps a letter of each class. See [`LetterClasses`].

use std::sync::Arc;

use super::{Automaton, Transitions};
use crate::model::{Alphabet, EPSILON, LetterClasses, State, Symbol};

impl Automaton {
    /// Over its classes of letters, or as it is if it has none.
    pub fn folded(&self) -> Self {
        self.classes().map_or_else(|| self.clone(), |classes| self.folded_on(&classes))
    }

    /// It must treat the letters of each class alike.
    pub fn folded_on(&self, classes: &Arc<LetterClasses>) -> Self {
        self.with_rows(Alphabet::of_classes(classes.clone()), 0, |p, row| {
            for (a, q) in self.edges(p) {
                if a == EPSILON {
                    row.push(a, q);
                } else if classes.first(classes.class_of(a)) == a {
                    row.push(classes.class_of(a), q);
                }
            }
        })
    }

    /// Over all the letters that its own stand for.
    pub fn unfolded(&self) -> Self {
        let Some(classes) = self.alphabet.classes() else { return self.clone() };
        let mut sparse = Vec::new();
        self.with_rows(classes.letters().clone(), self.unfolded_transition_count(), |p, row| {
            let places = self.row(p);
            if self.labels[places.clone()].iter().copied().eq(0..classes.len() as u32) {
                // A row of a complete DFA needs no sorting.
                let targets = &self.targets[places];
                let letters = classes.letters().letters();
                row.labels.extend(letters.clone().map(|a| a as u32));
                row.targets.extend(letters.map(|a| targets[classes.class_of(a)]));
                return;
            }
            for (class, q) in self.edges(p) {
                let letters = if class == EPSILON { &[EPSILON] } else { classes.members(class) };
                sparse.extend(letters.iter().map(|&a| (a, q)));
            }
            sparse.sort();
            sparse.drain(..).for_each(|(a, q)| row.push(a, q));
        })
    }

    /// Over the `alphabet` that was folded to build it. One that was folded already stays so.
    pub fn unfolded_to(self, alphabet: &Alphabet) -> Self {
        if alphabet.classes().is_some() { self } else { self.unfolded() }
    }

    /// A transition on a class counts once for each of its letters.
    pub fn unfolded_transition_count(&self) -> usize {
        if self.alphabet.classes().is_none() {
            return self.transition_count();
        }
        self.labels.iter().map(|&a| self.alphabet.weight(a as Symbol)).sum()
    }

    /// The same states, each with the transitions that `fill` adds for it, in order.
    fn with_rows(&self, alphabet: Alphabet, capacity: usize, mut fill: impl FnMut(State, &mut Rows)) -> Self {
        let mut rows = Rows { labels: Vec::with_capacity(capacity), targets: Vec::with_capacity(capacity) };
        let mut offsets = vec![0];
        for p in self.states() {
            fill(p, &mut rows);
            offsets.push(rows.labels.len() as u32);
        }
        Self {
            initial: self.initial.clone(),
            finals: self.finals.clone(),
            universal: self.universal.clone(),
            ..Self::from_rows(alphabet, self.names.clone(), [offsets, rows.labels, rows.targets])
        }
    }
}

struct Rows {
    labels: Vec<u32>,
    targets: Vec<u32>,
}

impl Rows {
    fn push(&mut self, a: Symbol, q: State) {
        self.labels.push(a as u32);
        self.targets.push(q as u32);
    }
}
