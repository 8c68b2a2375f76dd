//! Automata whose transitions carry expressions. A system of equations is one too: each unknown is a state,
//! and its term KY is a transition to Y.

use super::expr::ExprKind;
use super::prose::counted;
use super::{Alphabet, Automaton, Expr, Interned, Names, Regex, State, Syntax};

/// A transition that reads any word of its label.
#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub from: State,
    pub label: Expr,
    pub to: State,
}

/// A generalised automaton, or a system of equations.
#[derive(Clone, Debug)]
pub struct GeneralisedAutomaton {
    pub alphabet: Alphabet,
    pub names: Names,
    /// Sorted. A system has its first unknown.
    pub initial: Vec<State>,
    /// Sorted by their sources.
    pub passages: Vec<Passage>,
    /// What a run may read as it stops in each state: the constant term of an equation, and else ε or ∅.
    pub exits: Vec<Expr>,
    pub is_system: bool,
}

impl GeneralisedAutomaton {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn passages_from(&self, p: State) -> &[Passage] {
        let start = |q: State| self.passages.partition_point(|passage| passage.from < q);
        &self.passages[start(p)..start(p + 1)]
    }

    /// The states where a run may stop with nothing more to read.
    pub fn finals(&self) -> impl Iterator<Item = State> {
        (0..self.len()).filter(|&q| self.exits[q].is_epsilon())
    }

    /// `expr` over its alphabet, in the courses' notation.
    pub fn regex(&self, expr: &Expr) -> Regex {
        Regex { expr: expr.clone(), alphabet: self.alphabet.clone(), syntax: Syntax::Course }
    }

    /// The same with exits of ε and ∅ only: the others become transitions to a new final state.
    pub fn with_plain_exits(&self) -> Self {
        let mut plain = Self { is_system: false, ..self.clone() };
        let end = self.len();
        for (from, exit) in plain.exits.iter_mut().enumerate() {
            if !exit.is_empty() && !exit.is_epsilon() {
                plain.passages.push(Passage { from, label: std::mem::replace(exit, Expr::empty()), to: end });
            }
        }
        if plain.passages.len() > self.passages.len() {
            plain.names = self.names.with_fresh("f");
            plain.exits.push(Expr::epsilon());
            plain.passages.sort_by_key(|passage| passage.from);
        }
        plain
    }

    /// As an automaton whose letters are its labels, which is how it is drawn.
    pub fn graph(&self) -> Automaton {
        let plain = self.with_plain_exits();
        let notation = self.regex(&Expr::empty());
        let mut labels = Interned::default();
        let numbers: Vec<usize> =
            plain.passages.iter().map(|passage| labels.intern(&notation.show(&passage.label))).collect();
        let (alphabet, sorted) = labels.into_alphabet();
        let transitions = plain
            .passages
            .iter()
            .zip(numbers)
            .map(|(passage, label)| (passage.from, sorted[label], passage.to));
        Automaton::new(alphabet, plain.names.clone(), plain.initial.clone(), plain.finals(), transitions)
    }

    /// The equation of `p`, as a file has it.
    pub fn equation(&self, p: State) -> String {
        format!("{} = {}", self.names.get(p), self.right_side(p))
    }

    /// Of the equation for `p`.
    pub fn right_side(&self, p: State) -> String {
        let gap = if self.alphabet.has_long_symbol() { " " } else { "" };
        let term = |Passage { label, to, .. }: &Passage| {
            let unknown = self.names.get(*to);
            let text = self.regex(label).text();
            match label.kind() {
                ExprKind::Epsilon => unknown,
                ExprKind::Union(_) | ExprKind::Intersection(_) => format!("({text}){unknown}"),
                _ => format!("{text}{gap}{unknown}"),
            }
        };
        let mut terms: Vec<String> = self.passages_from(p).iter().map(term).collect();
        if terms.is_empty() || !self.exits[p].is_empty() {
            terms.push(self.regex(&self.exits[p]).text());
        }
        terms.join(" + ")
    }

    /// `a system of 2 equations`.
    pub fn describe(&self) -> String {
        if self.is_system {
            format!("a system of {}", counted(self.len(), "equation"))
        } else {
            format!("a generalised automaton with {}", counted(self.len(), "state"))
        }
    }
}
