//! The LR(0) automaton: its states are the sets of items that a stack can be in the middle of.

mod boxes;
#[cfg(test)]
mod tests;
mod view;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::grammar::{Production, Sym};
use crate::model::{Grammar, Interner, Result, State, prose};

/// About what an item takes, with its share of the moves, and what a state takes besides its items.
const ITEM_BYTES: usize = 64;
const STATE_BYTES: usize = 256;
/// Looking through so many kernels is a unit of work.
const KERNELS_IN_A_STEP: usize = 16;

/// The rule that [`augmented`] adds.
pub const START_RULE: usize = 0;

pub const ENTRY: Entry = Entry {
    name: "lr0",
    title: "LR(0) automaton",
    summary: "Build the sets of items that a bottom-up parser moves between",
    keywords: "automate des items collection canonique fermeture préfixes viables closure goto",
    examples: &["anbn", "arithmetic", "brackets"],
    run,
    ..super::ON_A_GRAMMAR
};

#[derive(Default, Serialize)]
struct Fields {
    items: Vec<Vec<String>>,
    /// Each is an array in JSON: the source, the symbol and the target.
    transitions: Vec<(State, String, State)>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let automaton = lr0(&grammar, trace)?;
    let mut text = String::new();
    let mut fields = Fields::default();
    for (q, items) in automaton.items.iter().enumerate() {
        let items: Vec<String> =
            items.iter().map(|item| grammar.spell_rule(item.rule, Some(item.dot))).collect();
        text += &format!("state {q}\n");
        for item in &items {
            text += &format!("  {item}\n");
        }
        fields.items.push(items);
        for (&sym, &next) in &automaton.moves[q] {
            text += &format!("  on {} go to {next}\n", grammar.name(sym));
            fields.transitions.push((q, grammar.name(sym).into(), next));
        }
    }
    Ok(Outcome::stating(text, fields).size("states", automaton.items.len()))
}

/// With a new start, whose one rule comes first and gives the old one.
pub fn augmented(grammar: &Grammar) -> Grammar {
    let old_name = grammar.variable(grammar.start);
    let mut new = grammar.clone();
    new.start = new.add_fresh(prose::primed(old_name).take(2).chain([format!("{old_name}₀")]));
    new.rules.insert(START_RULE, Production::new(new.start, [Sym::Variable(grammar.start)]));
    new
}

/// A rule, of which the part before the dot is on the stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: usize,
    pub dot: usize,
}

const START_ITEM: Item = Item { rule: START_RULE, dot: 0 };

/// The automaton of an augmented grammar. State 0 is initial.
pub struct Lr0<'a> {
    pub grammar: &'a Grammar,
    by_head: Vec<Vec<usize>>,
    kernels: Interner<Item>,
    /// For each state, its kernel and then the rest of its closure.
    pub items: Vec<Vec<Item>>,
    pub moves: Vec<BTreeMap<Sym, State>>,
    bytes: usize,
}

/// A transition that a step adds.
#[derive(Clone, Copy, PartialEq)]
pub struct Move {
    from: State,
    sym: Sym,
    to: State,
    is_target_new: bool,
}

/// A step of the construction.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    Move(Move),
    Done,
}

/// What moving the dot past a symbol makes of a state's items.
struct Successor {
    sym: Sym,
    kernel: Vec<Item>,
}

/// Builds the automaton. The grammar is augmented.
pub fn lr0<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Lr0<'a>> {
    let mut automaton = Lr0 {
        grammar,
        by_head: grammar.rules_by_head(),
        kernels: Interner::new(),
        items: Vec::new(),
        moves: Vec::new(),
        bytes: 0,
    };
    automaton.state(&[START_ITEM], trace)?;
    trace.step(Event::Start, &automaton)?;
    let mut from = 0;
    while from < automaton.items.len() {
        let successors = automaton.successors(from);
        trace.spend(automaton.items[from].len() * (1 + successors.len() / KERNELS_IN_A_STEP))?;
        trace.round();
        for Successor { sym, mut kernel } in successors {
            kernel.sort_unstable();
            let known = automaton.items.len();
            let to = automaton.state(&kernel, trace)?;
            automaton.moves[from].insert(sym, to);
            trace.step(Event::Move(Move { from, sym, to, is_target_new: to == known }), &automaton)?;
        }
        from += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &automaton)?;
    Ok(automaton)
}

impl Lr0<'_> {
    /// None if the item is complete.
    pub fn after_dot(&self, item: Item) -> Option<Sym> {
        self.grammar.rules[item.rule].right.get(item.dot).copied()
    }

    /// In the order that the symbols come in the state.
    fn successors(&self, q: State) -> Vec<Successor> {
        let mut successors: Vec<Successor> = Vec::new();
        for &item in &self.items[q] {
            let Some(sym) = self.after_dot(item) else { continue };
            let moved = Item { dot: item.dot + 1, ..item };
            match successors.iter_mut().find(|successor| successor.sym == sym) {
                Some(successor) => successor.kernel.push(moved),
                None => successors.push(Successor { sym, kernel: vec![moved] }),
            }
        }
        successors
    }

    fn closure(&self, kernel: &[Item]) -> Vec<Item> {
        let mut items = kernel.to_vec();
        let mut expanded = FxHashSet::default();
        let mut next = 0;
        while let Some(&item) = items.get(next) {
            if let Some(Sym::Variable(variable)) = self.after_dot(item)
                && expanded.insert(variable)
            {
                items.extend(self.by_head[variable].iter().map(|&rule| Item { rule, dot: 0 }));
            }
            next += 1;
        }
        items
    }

    /// The state with that kernel, which is added if it is new.
    fn state(&mut self, kernel: &[Item], trace: &Trace) -> Result<State> {
        let (q, is_new) = self.kernels.intern(kernel);
        if is_new {
            let items = self.closure(kernel);
            self.bytes += STATE_BYTES + ITEM_BYTES * items.len();
            trace.limits().check_bytes(self.bytes, "the item sets")?;
            self.items.push(items);
            self.moves.push(BTreeMap::new());
        }
        Ok(q)
    }
}
