//! Earley's parser, for any context-free grammar: O(n³), and O(n²) if it is unambiguous. A nullable variable
//! is stepped over when it is predicted (Aycock and Horspool), so each item is dealt with once.

mod forest;
mod questions;
mod smallest;
#[cfg(test)]
mod tests;
mod view;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use serde::Serialize;

pub use self::forest::Forest;
use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, Result, Word};

/// About what an item takes, with its places in the three indexes.
const ITEM_BYTES: usize = 100;

const TREES: Opt<usize> = Opt::number("trees", "How many parse trees to draw, smallest first").or("12");

pub const ENTRY: Entry = Entry {
    name: "earley",
    title: "Earley",
    summary: "Parse a word with any grammar, then count and draw its trees",
    keywords: "analyse syntaxique items prédiction complétion arbres de dérivation chart parser forest",
    options: &[super::WORD.spec, TREES.spec],
    examples: &["sums", "english", "arithmetic", "endless-trees"],
    run,
    ..super::PARSER
};

#[derive(Serialize)]
struct Fields {
    /// How many there are, which may be more than a JSON number holds.
    trees: String,
    parses: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let word = job.word(&grammar.alphabet, trace)?;
    let chart = parse(&grammar, &word, job.get(TREES), trace)?;
    let parses: Vec<String> = chart.trees.iter().map(|tree| tree.bracketed(&grammar, 0)).collect();
    let trees = chart.count.as_ref().map_or("infinite".into(), BigUint::to_string);
    let outcome = Outcome::of_run(&word, chart.is_accepted(), Fields { trees, parses: parses.clone() });
    Ok(super::with_report(outcome, &chart.tell_result(), &parses).size("items", chart.items.len()))
}

/// Fills the chart, then shows the smallest trees one by one.
fn parse<'a>(grammar: &'a Grammar, word: &'a Word, wanted: usize, trace: &mut Trace) -> Result<Chart<'a>> {
    let mut chart = Chart::of(grammar, word, trace)?;
    if let Some(forest) = Forest::of(&chart, trace)? {
        chart.count = forest.count();
        trace.round();
        for rules in forest.derivations(wanted, trace)? {
            chart.trees.push(ParseTree::of_leftmost(grammar, &rules));
            trace.step(Event::Tree, &chart)?;
        }
    }
    trace.conclude(Event::Done, &chart)?;
    Ok(chart)
}

/// The rules of a leftmost derivation of the word, if it has one.
pub fn leftmost_derivation(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<Vec<usize>>> {
    let mut chart = Chart::of(grammar, word, trace)?;
    let mut derivation = None;
    if let Some(forest) = Forest::of(&chart, trace)? {
        let rules = forest.smallest(trace)?;
        chart.count = forest.count();
        chart.trees.push(ParseTree::of_leftmost(grammar, &rules));
        derivation = Some(rules);
    }
    trace.conclude(Event::Done, &chart)?;
    Ok(derivation)
}

/// A rule of which the part before the dot derives the word from `origin` to the item's set.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    rule: u32,
    dot: u32,
    origin: u32,
}

/// The sets of items: one at the start of the word, and one after each letter that can be read.
pub struct Chart<'a> {
    grammar: &'a Grammar,
    word: &'a Word,
    /// The sets end to end, and where each starts. An item's id is its index here.
    items: Vec<Item>,
    set_starts: Vec<usize>,
    /// For a set and an item of it, the id.
    ids: FxHashMap<(u32, Item), u32>,
    /// For a set and a variable, the items there whose dot stands before it.
    waiting: FxHashMap<(u32, u32), Vec<u32>>,
    /// For a set and a variable, its complete items there.
    complete: FxHashMap<(u32, u32), Vec<u32>>,
    /// The items that the next letter will move on.
    scanned: Vec<usize>,
    /// None if the trees are infinitely many.
    count: Option<BigUint>,
    trees: Vec<ParseTree>,
}

/// A step. It has dealt with the item `id`, and added those from `first_new` on.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    Scan { first_new: usize },
    Predict { id: usize, variable: Variable, first_new: usize },
    Complete { id: usize, first_new: usize },
    Tree,
    Done,
}

impl<'a> Chart<'a> {
    /// Reads as much of the word as some item expects. The caller concludes.
    pub fn of(grammar: &'a Grammar, word: &'a Word, trace: &mut Trace) -> Result<Self> {
        let nullable = trace.quietly(|trace| mark(grammar, Property::Nullable, trace))?;
        let by_head = grammar.rules_by_head();
        let mut chart = Self::new(grammar, word);
        chart.predict(&by_head[grammar.start]);
        trace.step(Event::Start, &chart)?;
        let mut next = 0;
        loop {
            while next < chart.items.len() {
                chart.process(next, &nullable, &by_head, trace)?;
                next += 1;
            }
            if chart.scanned.is_empty() {
                return Ok(chart);
            }
            chart.set_starts.push(next);
            for id in std::mem::take(&mut chart.scanned) {
                chart.advance(id);
            }
            trace.round();
            trace.step(Event::Scan { first_new: next }, &chart)?;
        }
    }

    fn process(
        &mut self,
        id: usize,
        nullable: &Marks,
        by_head: &[Vec<usize>],
        trace: &mut Trace,
    ) -> Result<()> {
        let set = self.set();
        let first_new = self.items.len();
        let event = match self.after_dot(id) {
            Some(Sym::Terminal(a)) => {
                if self.word.letters.get(set as usize) == Some(&a) {
                    self.scanned.push(id);
                }
                return Ok(());
            }
            Some(Sym::Variable(variable)) => {
                let waiting = self.waiting.entry((set, variable as u32)).or_default();
                waiting.push(id as u32);
                if waiting.len() == 1 {
                    self.predict(&by_head[variable]);
                }
                if nullable.has(variable) {
                    self.advance(id);
                }
                Event::Predict { id, variable, first_new }
            }
            None => {
                let head = self.head(id) as u32;
                let origin = self.items[id].origin;
                self.complete.entry((set, head)).or_default().push(id as u32);
                // The list is taken out while the chart changes, which saves a copy.
                let waiting = self.waiting.remove(&(origin, head)).unwrap_or_default();
                for &waiter in &waiting {
                    self.advance(waiter as usize);
                }
                trace.spend(waiting.len())?;
                self.waiting.insert((origin, head), waiting);
                Event::Complete { id, first_new }
            }
        };
        trace.limits().check_bytes(ITEM_BYTES * self.items.len(), "the chart")?;
        if self.items.len() > first_new { trace.step(event, self) } else { Ok(()) }
    }

    fn new(grammar: &'a Grammar, word: &'a Word) -> Self {
        Self {
            grammar,
            word,
            items: Vec::new(),
            set_starts: vec![0],
            ids: FxHashMap::default(),
            waiting: FxHashMap::default(),
            complete: FxHashMap::default(),
            scanned: Vec::new(),
            count: Some(BigUint::ZERO),
            trees: Vec::new(),
        }
    }

    /// The number of the set being filled, which is how many letters are read.
    fn set(&self) -> u32 {
        self.set_starts.len() as u32 - 1
    }

    fn add(&mut self, item: Item) {
        self.ids.entry((self.set(), item)).or_insert_with(|| {
            self.items.push(item);
            self.items.len() as u32 - 1
        });
    }

    fn predict(&mut self, rules: &[usize]) {
        for &rule in rules {
            self.add(Item { rule: rule as u32, dot: 0, origin: self.set() });
        }
    }

    fn advance(&mut self, id: usize) {
        self.add(Item { dot: self.items[id].dot + 1, ..self.items[id] });
    }

    fn head(&self, id: usize) -> Variable {
        self.grammar.rules[self.items[id].rule as usize].head()
    }

    fn after_dot(&self, id: usize) -> Option<Sym> {
        self.grammar.rules[self.items[id].rule as usize].right.get(self.items[id].dot as usize).copied()
    }

    /// The complete items of a variable in a set.
    fn completed(&self, set: u32, variable: Variable) -> &[u32] {
        self.complete.get(&(set, variable as u32)).map_or(&[], Vec::as_slice)
    }

    /// Whether an item shows that the start derives the whole word.
    fn is_final(&self, id: usize) -> bool {
        self.set_starts.get(self.word.len()).is_some_and(|&first| id >= first)
            && self.after_dot(id).is_none()
            && self.head(id) == self.grammar.start
            && self.items[id].origin == 0
    }

    pub fn is_accepted(&self) -> bool {
        self.completed(self.set(), self.grammar.start).iter().any(|&id| self.is_final(id as usize))
    }
}
