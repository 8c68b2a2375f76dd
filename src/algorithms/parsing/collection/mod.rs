//! The automata whose states are the sets of items that a stack can be in the middle of: LR(0), LR(1), whose
//! items also know which tokens may come after their rule, and LALR(1). Each can be exponentially large.
//!
//! An item's core is the item without its lookaheads, and a state's core is that of its items.

mod boxes;
mod build;
mod merge;
mod merge_view;
#[cfg(test)]
mod tests;
mod view;

use std::collections::BTreeMap;

use serde::Serialize;

pub use self::build::{lr0, lr1};
pub use self::merge::merge_cores;
use super::first_follow::first_follow;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::grammar::{Production, Sym};
use crate::model::{Grammar, Interner, Result, State, Symbol, prose};

/// The rule that [`augmented`] adds.
pub const START_RULE: usize = 0;
/// The number of the empty set, which every LR(0) item has.
const NO_LOOKAHEADS: usize = 0;

pub const LR0: Entry = Entry {
    name: "lr0",
    title: "LR(0) automaton",
    summary: "Build the sets of items that a bottom-up parser moves between",
    keywords: "automate des items collection canonique fermeture préfixes viables closure goto",
    examples: &["anbn", "arithmetic", "brackets"],
    run: run_lr0,
    ..super::ON_A_GRAMMAR
};

pub const LR1: Entry = Entry {
    name: "lr1-automaton",
    title: "LR(1) automaton",
    summary: "Build the sets of items, each with the letters that may follow its rule",
    keywords: "automate des items collection canonique symboles de prévision fermeture lookahead Knuth CLR",
    examples: &["two-runs", "anbn", "assignments", "crossed-endings"],
    run: run_lr1,
    ..super::ON_A_GRAMMAR
};

pub const LALR: Entry = Entry {
    name: "lalr-automaton",
    title: "LALR(1) automaton",
    summary: "Merge the LR(1) states that differ only in their lookaheads",
    keywords: "automate des items fusion des états cœur noyau prévision core merge lookahead",
    examples: &["anbn", "two-runs", "crossed-endings", "assignments"],
    run: run_lalr,
    ..super::ON_A_GRAMMAR
};

fn run_lr0(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    Ok(lr0(&grammar, trace)?.outcome())
}

fn run_lr1(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let why = say!("Lookaheads are worked out from FIRST.");
    let sets = trace.phase("FIRST and FOLLOW", why, |trace| first_follow(&grammar, trace))?;
    Ok(lr1(&grammar, &sets, trace)?.outcome())
}

fn run_lalr(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let sets = trace.quietly(|trace| first_follow(&grammar, trace))?;
    let why = say!("The states to merge are those of LR(1).");
    let canonical = trace.phase("LR(1)", why, |trace| lr1(&grammar, &sets, trace))?;
    Ok(merge_cores(&canonical, trace)?.outcome())
}

/// With a new start, whose one rule comes first and gives the old one.
pub fn augmented(grammar: &Grammar) -> Grammar {
    let old_name = grammar.variable(grammar.start);
    let mut new = grammar.clone();
    new.start = new.add_fresh(prose::primed(old_name).take(2).chain([format!("{old_name}₀")]));
    new.rules.insert(START_RULE, Production::new(new.start, [Sym::Variable(grammar.start)]));
    new
}

/// A rule, of which the part before the dot is on the stack. One stands for all the textbook's LR(1) items
/// with its core.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: usize,
    pub dot: usize,
    /// The number of a set of tokens.
    lookaheads: usize,
}

impl Item {
    pub fn core(self) -> Self {
        Self { lookaheads: NO_LOOKAHEADS, ..self }
    }

    fn is_in_kernel(self) -> bool {
        self.dot > 0 || self.rule == START_RULE
    }
}

/// The automaton of an augmented grammar. State 0 is initial.
pub struct Collection<'a> {
    pub grammar: &'a Grammar,
    /// How the end of the input is written. None if the items have no lookaheads.
    end: Option<String>,
    token_sets: Interner<Symbol>,
    kernels: Interner<Item>,
    /// For each state, its kernel and then the rest of its closure.
    pub items: Vec<Vec<Item>>,
    pub moves: Vec<BTreeMap<Sym, State>>,
    /// For each LALR(1) state, the LR(1) states that it is made of. Empty in the other automata.
    pub origins: Vec<Vec<State>>,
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

#[derive(Default, Serialize)]
struct Fields {
    items: Vec<Vec<String>>,
    /// Each is an array in JSON: the source, the symbol and the target.
    transitions: Vec<(State, String, State)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lookaheads: Vec<Vec<Vec<String>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    merged: Vec<Vec<State>>,
}

impl<'a> Collection<'a> {
    fn empty(grammar: &'a Grammar, end: Option<String>) -> Self {
        let mut token_sets = Interner::new();
        token_sets.intern(&[]);
        Self {
            grammar,
            end,
            token_sets,
            kernels: Interner::new(),
            items: Vec::new(),
            moves: Vec::new(),
            origins: Vec::new(),
        }
    }

    fn has_lookaheads(&self) -> bool {
        self.end.is_some()
    }

    /// In order. The end of the input is one past the terminals.
    pub fn lookaheads(&self, item: Item) -> &[Symbol] {
        self.token_sets.get(item.lookaheads)
    }

    fn token(&self, a: Symbol) -> &str {
        match &self.end {
            Some(end) if a == self.grammar.alphabet.len() => end,
            _ => self.grammar.alphabet.sign(a),
        }
    }

    /// The symbols from the dot on.
    pub fn rest(&self, item: Item) -> &'a [Sym] {
        &self.grammar.rules[item.rule].right[item.dot..]
    }

    /// None if the item is complete.
    pub fn after_dot(&self, item: Item) -> Option<Sym> {
        self.rest(item).first().copied()
    }

    pub fn complete_items(&self, q: State) -> impl Iterator<Item = Item> {
        self.items[q].iter().copied().filter(|&item| self.after_dot(item).is_none())
    }

    /// That of its kernel, which decides the rest.
    fn core(&self, q: State) -> impl Iterator<Item = Item> {
        self.kernels.get(q).iter().map(|item| item.core())
    }

    fn outcome(&self) -> Outcome {
        let mut text = String::new();
        let mut fields = Fields { merged: self.origins.clone(), ..Fields::default() };
        let spell = |item: &Item| self.grammar.spell_rule(item.rule, Some(item.dot));
        let tokens = |item: &Item| -> Vec<String> {
            self.lookaheads(*item).iter().map(|&a| self.token(a).to_owned()).collect()
        };
        for (q, items) in self.items.iter().enumerate() {
            text += &match self.origins.get(q) {
                Some(origins) => format!("state {q}, from LR(1) {}\n", prose::joined(origins, "+")),
                None => format!("state {q}\n"),
            };
            for item in items {
                text += &match &tokens(item)[..] {
                    [] => format!("  {}\n", spell(item)),
                    tokens => format!("  {}  {{{}}}\n", spell(item), tokens.join(" ")),
                };
            }
            fields.items.push(items.iter().map(spell).collect());
            if self.has_lookaheads() {
                fields.lookaheads.push(items.iter().map(tokens).collect());
            }
            for (&sym, &next) in &self.moves[q] {
                text += &format!("  on {} go to {next}\n", self.grammar.name(sym));
                fields.transitions.push((q, self.grammar.name(sym).into(), next));
            }
        }
        Outcome::stating(text, fields).size("states", self.items.len())
    }
}
