//! Machines with a memory: stacks, counters or tapes (Amarilli §5).

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::machine::{letter_name, renumbered};
use super::{Alphabet, AnyMachine, Automaton, EPSILON, Label, Machine, Move, State, Symbol, graphemes};

/// A word of stack symbols, top first.
pub type Pile = Vec<String>;

/// The symbols side by side, spaced if any is longer than a character.
pub fn show_pile(pile: &[String]) -> String {
    let is_packed = pile.iter().all(|symbol| graphemes::is_one(symbol));
    if pile.is_empty() { "ε".into() } else { pile.join(if is_packed { "" } else { " " }) }
}

/// Whether some input allows both a rule that reads `a` and one that reads `b`.
pub fn may_read_alike(a: Symbol, b: Symbol) -> bool {
    a == b || a == EPSILON || b == EPSILON
}

/// One value for one stack or tape, and a list for several.
fn one_or_list<T>(items: &[T], value: impl Fn(&T) -> Value) -> Value {
    match items {
        [only] => value(only),
        _ => items.iter().map(value).collect(),
    }
}

fn joined<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(";")
}

/// What a transition does to one stack.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackChange {
    pub pop: Pile,
    pub push: Pile,
}

impl StackChange {
    fn text(&self) -> String {
        format!("{}/{}", show_pile(&self.pop), show_pile(&self.push))
    }

    /// Whether some stack allows both.
    fn overlaps(&self, other: &Self) -> bool {
        self.pop.starts_with(&other.pop) || other.pop.starts_with(&self.pop)
    }
}

/// The label of a pushdown automaton's transition.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackMove {
    pub read: Symbol,
    /// One for each stack.
    pub changes: Vec<StackChange>,
}

impl StackMove {
    /// A move of a machine with one stack.
    pub fn single(read: Symbol, pop: Pile, push: Pile) -> Self {
        Self { read, changes: vec![StackChange { pop, push }] }
    }

    /// What it pops from the first stack, which is mostly the only one.
    pub fn popped(&self) -> &Pile {
        &self.changes[0].pop
    }

    /// What it pushes on the first stack.
    pub fn pushed(&self) -> &Pile {
        &self.changes[0].push
    }
}

/// A word as files give it: as text if that cannot be misread, and else as a list.
fn pile_value(pile: &[String]) -> Value {
    let is_plain = |symbol: &String| {
        symbol.len() == 1 && symbol.starts_with(|c: char| c.is_ascii_graphic() && !",'".contains(c))
    };
    if pile.iter().all(is_plain) { pile.join(" ").into() } else { json!(pile) }
}

impl Label for StackMove {
    fn renumbered(&self, new: &[Symbol]) -> Self {
        Self { read: renumbered(self.read, new), ..self.clone() }
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        format!("{},{}", alphabet.sign(self.read), joined(&self.changes, StackChange::text))
    }

    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> Value {
        let pops = one_or_list(&self.changes, |change| pile_value(&change.pop));
        let pushes = one_or_list(&self.changes, |change| pile_value(&change.push));
        json!([from, letter_name(self.read, alphabet), pops, to, pushes])
    }

    fn overlaps(&self, other: &Self) -> bool {
        may_read_alike(self.read, other.read)
            && self.changes.iter().zip(&other.changes).all(|(a, b)| a.overlaps(b))
    }
}

/// An automaton with one stack or several.
#[derive(Clone, Debug)]
pub struct Pushdown {
    pub machine: Machine<StackMove>,
    /// What each stack holds at the start.
    pub stacks: Vec<Pile>,
    /// Whether it accepts when its stacks are empty, rather than in a final state.
    pub by_empty_stack: bool,
}

impl Pushdown {
    /// The values of the key `accept`.
    pub const MODES: [&str; 2] = ["final-state", "empty-stack"];

    /// Every stack symbol, sorted.
    pub fn symbols(&self) -> Alphabet {
        let changes = self.machine.rules.iter().flat_map(|rule| &rule.label.changes);
        let piles = changes.flat_map(|change| [&change.pop, &change.push]);
        Alphabet::new(piles.chain(&self.stacks).flatten())
    }

    /// The keys that its file has beside the states and the transitions.
    pub fn settings(&self) -> Vec<(&'static str, Value)> {
        // A lone text is one symbol here, as in `stack: Z0`.
        let start = |pile: &Pile| {
            if pile.len() == 1 && pile_value(pile).is_string() { pile_value(pile) } else { json!(pile) }
        };
        let mut settings = Vec::new();
        if self.stacks.len() > 1 {
            settings.push(("stacks", self.stacks.len().into()));
        }
        settings.push(("stack", one_or_list(&self.stacks, start)));
        settings.push(("accept", Self::MODES[usize::from(self.by_empty_stack)].into()));
        settings
    }
}

/// What a transition asks of a counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    Any,
    Zero,
    Positive,
}

impl Test {
    pub const NAMES: [&str; 3] = ["any", "zero", "positive"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// What a transition does to one counter, which may never fall below zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CounterChange {
    pub test: Test,
    pub add: i32,
}

impl CounterChange {
    /// The values of the counter that allow it.
    pub fn range(self) -> RangeInclusive<u64> {
        let taken = u64::from(self.add.min(0).unsigned_abs());
        match self.test {
            Test::Any => taken..=u64::MAX,
            Test::Zero => taken..=0,
            Test::Positive => taken.max(1)..=u64::MAX,
        }
    }

    fn text(&self) -> String {
        match (self.test, self.add) {
            (Test::Any, 0) => "·".into(),
            (Test::Zero, 0) => "=0".into(),
            (Test::Positive, 0) => ">0".into(),
            (Test::Any, add) => format!("{add:+}"),
            (Test::Zero, add) => format!("=0/{add:+}"),
            (Test::Positive, add) => format!(">0/{add:+}"),
        }
    }

    /// What it tests and what it adds, as in `c₁>0` and `c₁-1`.
    fn terms(self, counter: usize) -> impl Iterator<Item = String> {
        let name = Counters::name(counter);
        let test = match self.test {
            Test::Any => None,
            Test::Zero => Some(format!("{name}=0")),
            Test::Positive => Some(format!("{name}>0")),
        };
        test.into_iter().chain((self.add != 0).then(|| format!("{name}{:+}", self.add)))
    }

    /// Whether some value allows both.
    fn overlaps(&self, other: &Self) -> bool {
        let least = *self.range().start().max(other.range().start());
        self.range().contains(&least) && other.range().contains(&least)
    }
}

/// The label of a counter machine's transition.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CounterMove {
    pub read: Symbol,
    /// One for each counter.
    pub changes: Vec<CounterChange>,
}

impl Label for CounterMove {
    fn renumbered(&self, new: &[Symbol]) -> Self {
        Self { read: renumbered(self.read, new), ..self.clone() }
    }

    fn text(&self, alphabet: &Alphabet) -> String {
        format!("{},{}", alphabet.sign(self.read), joined(&self.changes, CounterChange::text))
    }

    fn row(&self, from: String, to: String, alphabet: &Alphabet) -> Value {
        let tests = one_or_list(&self.changes, |change| change.test.name().into());
        let additions = one_or_list(&self.changes, |change| change.add.into());
        json!([from, letter_name(self.read, alphabet), tests, to, additions])
    }

    fn overlaps(&self, other: &Self) -> bool {
        may_read_alike(self.read, other.read)
            && self.changes.iter().zip(&other.changes).all(|(a, b)| a.overlaps(b))
    }
}

/// An automaton with counters. With no test, it is a vector addition system.
#[derive(Clone, Debug)]
pub struct Counters {
    pub machine: Machine<CounterMove>,
    pub start: Vec<u32>,
    /// Whether a final state accepts only with every counter at zero.
    pub needs_zero: bool,
}

/// As the screen has it: a label names the counters that it touches, and leaves out the others.
impl AnyMachine for Counters {
    fn states(&self) -> &Automaton {
        &self.machine.states
    }

    fn rule_count(&self) -> usize {
        self.machine.rule_count()
    }

    fn ends(&self, rule: usize) -> (State, State) {
        self.machine.ends(rule)
    }

    fn label(&self, rule: usize) -> String {
        let CounterMove { read, changes } = &self.machine.rules[rule].label;
        let terms = changes.iter().enumerate().flat_map(|(counter, change)| change.terms(counter));
        terms.fold(self.machine.states.alphabet.sign(*read).to_owned(), |label, term| label + "," + &term)
    }

    fn rows(&self) -> Vec<Value> {
        self.machine.rows()
    }

    fn overlap(&self, rule: usize, other: usize) -> bool {
        self.machine.overlap(rule, other)
    }
}

impl Counters {
    /// `c₁` for the first.
    pub fn name(counter: usize) -> String {
        format!("c{}", super::prose::subscript(counter + 1))
    }
}

impl Counters {
    /// The values of the key `accept`.
    pub const MODES: [&str; 2] = ["final-state", "zero"];

    pub fn has_tests(&self) -> bool {
        self.machine.rules.iter().flat_map(|rule| &rule.label.changes).any(|change| change.test != Test::Any)
    }

    /// The keys that its file has beside the states and the transitions.
    pub fn settings(&self) -> Vec<(&'static str, Value)> {
        vec![("counters", json!(self.start)), ("accept", Self::MODES[usize::from(self.needs_zero)].into())]
    }
}

/// What a transition does on one tape.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TapeChange {
    pub read: String,
    pub write: String,
    pub direction: Move,
}

impl TapeChange {
    fn text(&self) -> String {
        format!("{}/{},{}", self.read, self.write, self.direction.initial()).replace(' ', "␣")
    }
}

/// The label of a Turing machine's transition.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TapeMove {
    /// One for each tape.
    pub changes: Vec<TapeChange>,
}

impl TapeMove {
    /// A move of a machine with one tape.
    pub fn single(read: String, write: String, direction: Move) -> Self {
        Self { changes: vec![TapeChange { read, write, direction }] }
    }
}

impl Label for TapeMove {
    fn renumbered(&self, _: &[Symbol]) -> Self {
        self.clone()
    }

    fn text(&self, _: &Alphabet) -> String {
        joined(&self.changes, TapeChange::text)
    }

    fn row(&self, from: String, to: String, _: &Alphabet) -> Value {
        let reads = one_or_list(&self.changes, |change| change.read.as_str().into());
        let writes = one_or_list(&self.changes, |change| change.write.as_str().into());
        let directions = one_or_list(&self.changes, |change| change.direction.initial().into());
        json!([from, reads, to, writes, directions])
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.changes.iter().zip(&other.changes).all(|(a, b)| a.read == b.read)
    }
}

/// How far a tape reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TapeKind {
    TwoWay,
    /// Infinite to the right only.
    OneWay,
    /// The word's cells, and one blank on each side to mark its ends.
    Bounded,
}

impl TapeKind {
    pub const ALL: [Self; 3] = [Self::TwoWay, Self::OneWay, Self::Bounded];
    pub const NAMES: [&str; 3] = ["two-way", "one-way", "bounded"];
}

/// A Turing machine with one tape or several.
#[derive(Clone, Debug)]
pub struct Turing {
    /// Its alphabet is that of the input.
    pub machine: Machine<TapeMove>,
    pub blank: String,
    pub tape: TapeKind,
}

/// The machine as the screen shows it, with `□` for its blank. Files and results use [`Turing::machine`].
impl AnyMachine for Turing {
    fn states(&self) -> &Automaton {
        &self.machine.states
    }

    fn rule_count(&self) -> usize {
        self.machine.rule_count()
    }

    fn ends(&self, rule: usize) -> (State, State) {
        self.machine.ends(rule)
    }

    fn label(&self, rule: usize) -> String {
        joined(&self.machine.rules[rule].label.changes, |change| {
            let [read, write] = [&change.read, &change.write].map(|symbol| self.sign(symbol).to_owned());
            TapeChange { read, write, direction: change.direction }.text()
        })
    }

    fn rows(&self) -> Vec<Value> {
        self.machine.rows()
    }

    fn overlap(&self, rule: usize, other: usize) -> bool {
        self.machine.overlap(rule, other)
    }
}

impl Turing {
    /// A symbol on screen. The blank is `□`; another symbol of that name is quoted.
    pub fn sign<'a>(&self, symbol: &'a str) -> &'a str {
        match symbol {
            _ if symbol == self.blank => "□",
            "□" => "'□'",
            _ => symbol,
        }
    }

    pub fn tapes(&self) -> usize {
        self.machine.rules.first().map_or(1, |rule| rule.label.changes.len())
    }

    /// All that a cell can hold.
    pub fn symbols(&self) -> Alphabet {
        let changes = self.machine.rules.iter().flat_map(|rule| &rule.label.changes);
        let written = changes.flat_map(|change| [&change.read, &change.write]);
        Alphabet::new(written.chain([&self.blank])).union(&self.machine.states.alphabet)
    }

    /// The keys that its file has beside the states and the transitions.
    pub fn settings(&self) -> Vec<(&'static str, Value)> {
        vec![("blank", self.blank.as_str().into()), ("tape", TapeKind::NAMES[self.tape as usize].into())]
    }
}
