//! Machines with finitely many states whose transitions carry more than a letter.

use std::ops::Range;

use super::{Alphabet, Automaton, Interned, State, Symbol};

/// What a transition says besides its two ends.
pub trait Label: Clone + Ord {
    /// The `kind` of the machine's files.
    const KIND: &str;

    /// With each letter `a` replaced by `new[a]`.
    fn renumbered(&self, new: &[Symbol]) -> Self;
    /// As a diagram shows it.
    fn text(&self, alphabet: &Alphabet) -> String;
    /// As a file lists it.
    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> [String; 4];
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule<L> {
    pub from: State,
    pub label: L,
    pub to: State,
}

#[derive(Clone, Debug)]
pub struct Machine<L> {
    /// The alphabet, and the states with their names and marks. It has no transitions.
    pub states: Automaton,
    /// Sorted.
    pub rules: Vec<Rule<L>>,
}

impl<L: Label> Machine<L> {
    pub fn new(states: Automaton, mut rules: Vec<Rule<L>>) -> Self {
        rules.sort();
        rules.dedup();
        Self { states, rules }
    }

    /// The indexes of the rules that leave `q`.
    pub fn leaving(&self, q: State) -> Range<usize> {
        self.rules.partition_point(|rule| rule.from < q)..self.rules.partition_point(|rule| rule.from <= q)
    }

    pub fn label(&self, rule: usize) -> String {
        self.rules[rule].label.text(&self.states.alphabet)
    }

    pub fn rows(&self) -> impl Iterator<Item = [String; 4]> {
        self.rules.iter().map(|rule| {
            rule.label.row(self.states.name(rule.from), self.states.name(rule.to), &self.states.alphabet)
        })
    }

    /// An automaton whose letters are the labels.
    pub fn graph(&self) -> Automaton {
        let mut labels = Interned::default();
        let numbers: Vec<usize> =
            (0..self.rules.len()).map(|rule| labels.intern(&self.label(rule))).collect();
        let (alphabet, sorted) = labels.into_alphabet();
        let transitions =
            self.rules.iter().zip(numbers).map(|(rule, label)| (rule.from, sorted[label], rule.to));
        Automaton::new(
            alphabet,
            self.states.names.clone(),
            self.states.initial.clone(),
            self.states.finals.ones(),
            transitions,
        )
    }

    pub fn widened(&self, more: &Alphabet) -> Self {
        let states = self.states.widened(more);
        let new: Vec<Symbol> =
            self.states.alphabet.names().iter().filter_map(|name| states.alphabet.find(name)).collect();
        Self::new(
            states,
            self.rules.iter().map(|rule| Rule { label: rule.label.renumbered(&new), ..*rule }).collect(),
        )
    }
}

/// In the order that a run tries them: towards the end first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    Right,
    Left,
    Stay,
}

impl Move {
    fn initial(self) -> &'static str {
        ["R", "L", "S"][self as usize]
    }
}

/// A two-way automaton's label: the letter under the head, and where the head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stride {
    pub letter: Symbol,
    pub direction: Move,
}

impl Label for Stride {
    const KIND: &str = "two-way";

    fn renumbered(&self, new: &[Symbol]) -> Self {
        Self { letter: new[self.letter], ..*self }
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        format!("{}/{}", alphabet.name(self.letter), self.direction.initial())
    }

    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> [String; 4] {
        [from, alphabet.name(self.letter).into(), to, self.direction.initial().into()]
    }
}

/// A transducer's label: the word read and the text written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rewrite {
    pub input: Vec<Symbol>,
    pub output: String,
}

impl Label for Rewrite {
    const KIND: &str = "transducer";

    fn renumbered(&self, new: &[Symbol]) -> Self {
        Self { input: self.input.iter().map(|&a| new[a]).collect(), output: self.output.clone() }
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        format!("{}/{}", alphabet.show(&self.input), if self.output.is_empty() { "ε" } else { &self.output })
    }

    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> [String; 4] {
        [from, alphabet.spell(&self.input), self.output.clone(), to]
    }
}
