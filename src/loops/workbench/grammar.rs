//! A grammar on the workbench, whose rules are added and struck.

use rustc_hash::FxHashSet;

use super::Piece;
use crate::engine::{Aside, Role, Scene, ToValue, Trace, Value, say};
use crate::model::grammar::Production;
use crate::model::{Grammar, Limits, Result};
use crate::views;

/// About what a rule and each of its symbols take, with the set that holds a copy.
const RULE_BYTES: usize = 400;
const SYMBOL_BYTES: usize = 64;
/// Only the first few rules that a step reads can be in view.
const MOST_MARKED: usize = 50;

pub struct GrammarPiece {
    pub grammar: Grammar,
    known: FxHashSet<Production>,
    struck: Vec<bool>,
    /// The rules from here on are new in this step.
    first_new: usize,
    added_symbols: usize,
    /// The rules that this step reads.
    pub used: Vec<usize>,
}

impl GrammarPiece {
    pub fn new(grammar: Grammar) -> Self {
        Self {
            known: grammar.rules.iter().cloned().collect(),
            struck: vec![false; grammar.rules.len()],
            first_new: grammar.rules.len(),
            added_symbols: 0,
            used: Vec::new(),
            grammar,
        }
    }

    /// Unless the grammar has had that rule. One step may add very many, so each checks the limit.
    pub fn add(&mut self, rule: Production, trace: &Trace) -> Result<()> {
        if self.known.insert(rule.clone()) {
            self.added_symbols += rule.right.len();
            self.grammar.rules.push(rule);
            self.struck.push(false);
        }
        self.check_size(trace.limits())
    }

    pub fn strike(&mut self, rule: usize) {
        self.struck[rule] = true;
    }

    /// The rules added since the last step, or `nothing new`.
    pub fn say_new(&self) -> Value {
        let new = self.first_new..self.grammar.rules.len();
        if new.is_empty() {
            return say!("nothing new").to_value();
        }
        super::say_rules(new.map(|rule| self.grammar.show_rule(rule)))
    }
}

impl Piece for GrammarPiece {
    type Finished = Grammar;

    fn check_size(&self, limits: &Limits) -> Result<()> {
        limits.check_bytes(
            RULE_BYTES * self.grammar.rules.len() + SYMBOL_BYTES * self.added_symbols,
            "the grammar",
        )
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let role = |rule: usize| {
            let is_used = self.used.iter().take(MOST_MARKED).any(|&used| used == rule);
            Role::Rejected
                .when(self.struck[rule])
                .or(Role::New.when(rule >= self.first_new))
                .or(Role::Current.when(is_used))
        };
        views::rules(scene, views::GRAMMAR, &self.grammar, role).lead();
        aside(scene);
        scene.counter("rules", self.struck.iter().filter(|&&is_struck| !is_struck).count());
    }

    fn settle(&mut self) {
        self.first_new = self.grammar.rules.len();
        self.used.clear();
    }

    fn complete(&mut self) -> Grammar {
        let mut struck = self.struck.iter();
        self.grammar.rules.retain(|_| struck.next() == Some(&false));
        self.known = FxHashSet::default();
        self.grammar = self.grammar.clone().tidied();
        self.struck = vec![false; self.grammar.rules.len()];
        self.settle();
        self.grammar.clone()
    }
}
