//! Machines with finitely many states whose transitions carry more than a letter.

use std::ops::Range;

use serde_json::{Value, json};

use super::{Alphabet, Automaton, Interned, State, Symbol};

/// What a transition says besides its two ends.
pub trait Label: Clone + Ord {
    /// With each letter `a` replaced by `new[a]`.
    fn renumbered(&self, new: &[Symbol]) -> Self;
    /// As a diagram shows it.
    fn text(&self, alphabet: &Alphabet) -> String;
    /// As a file lists it.
    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> Value;

    /// Whether two transitions from one state can both apply at once.
    fn overlaps(&self, other: &Self) -> bool;
}

pub(super) fn renumbered(letter: Symbol, new: &[Symbol]) -> Symbol {
    new.get(letter).copied().unwrap_or(letter)
}

/// As data gives it: ε is the empty string.
pub(super) fn letter_name(letter: Symbol, alphabet: &Alphabet) -> &str {
    if letter == super::EPSILON { "" } else { alphabet.name(letter) }
}

/// Any machine as far as it is drawn and written: its states, and its rules as text.
pub trait AnyMachine {
    fn states(&self) -> &Automaton;
    fn rule_count(&self) -> usize;
    /// A rule's source and target.
    fn ends(&self, rule: usize) -> (State, State);
    fn label(&self, rule: usize) -> String;
    fn rows(&self) -> Vec<Value>;
    fn overlap(&self, rule: usize, other: usize) -> bool;

    /// `p ─label→ q`.
    fn show_rule(&self, rule: usize) -> String {
        let (from, to) = self.ends(rule);
        format!("{} ─{}→ {}", self.states().name(from), self.label(rule), self.states().name(to))
    }
}

impl<L: Label> AnyMachine for Machine<L> {
    fn states(&self) -> &Automaton {
        &self.states
    }

    fn rule_count(&self) -> usize {
        self.rules.len()
    }

    fn ends(&self, rule: usize) -> (State, State) {
        (self.rules[rule].from, self.rules[rule].to)
    }

    fn label(&self, rule: usize) -> String {
        Machine::label(self, rule)
    }

    fn rows(&self) -> Vec<Value> {
        let names = self.states.names.distinct();
        let row = |rule: &Rule<L>| {
            rule.label.row(names[rule.from].clone(), names[rule.to].clone(), &self.states.alphabet)
        };
        self.rules.iter().map(row).collect()
    }

    fn overlap(&self, rule: usize, other: usize) -> bool {
        self.rules[rule].label.overlaps(&self.rules[other].label)
    }
}

/// A transition, whose label says what it reads and does.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule<L> {
    pub from: State,
    pub label: L,
    pub to: State,
}

/// For each of the distinct rules in sorted order, where it is first listed.
pub fn listed_places(rules: &[impl Ord]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..rules.len()).collect();
    places.sort_by_key(|&place| &rules[place]);
    places.dedup_by_key(|place| &rules[*place]);
    places
}

/// States, and the rules between them.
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
    pub fn initial(self) -> &'static str {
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
    fn renumbered(&self, new: &[Symbol]) -> Self {
        Self { letter: new[self.letter], ..*self }
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        format!("{}/{}", alphabet.name(self.letter), self.direction.initial())
    }

    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> Value {
        json!([from, alphabet.name(self.letter), to, self.direction.initial()])
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.letter == other.letter
    }
}

/// A transducer's label: the word read and the text written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rewrite {
    pub input: Vec<Symbol>,
    pub output: String,
}

impl Label for Rewrite {
    fn renumbered(&self, new: &[Symbol]) -> Self {
        Self { input: self.input.iter().map(|&a| new[a]).collect(), output: self.output.clone() }
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        format!("{}/{}", alphabet.show(&self.input), if self.output.is_empty() { "ε" } else { &self.output })
    }

    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> Value {
        json!([from, alphabet.spell(&self.input), self.output, to])
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.input.iter().zip(&other.input).all(|(a, b)| a == b)
    }
}
