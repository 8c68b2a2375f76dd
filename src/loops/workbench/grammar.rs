//! A grammar on the workbench, whose rules are added and struck.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Piece;
use crate::engine::{Aside, Heading, Rank, Role, Scene, ToValue, Trace, Value, say};
use crate::model::grammar::Production;
use crate::model::{Grammar, Limits, Result};
use crate::views;

/// About what a rule and each of its symbols take, with the set that holds a copy.
const RULE_BYTES: usize = 400;
const SYMBOL_BYTES: usize = 64;
/// The characters that the new rules may take in a sentence.
const LONGEST_LIST: usize = 70;

/// The grammar that a piece is made from, and the title of its pane.
struct Source {
    title: &'static str,
    grammar: Grammar,
}

pub struct GrammarPiece {
    pub grammar: Grammar,
    source: Option<Source>,
    /// Whether its rules are the picture that leads.
    pub leads: bool,
    known: FxHashSet<Production>,
    struck: Vec<bool>,
    /// Those are still drawn, struck out.
    struck_in_this_step: Vec<usize>,
    /// The rules from here on are new in this step.
    first_new: usize,
    added_symbols: usize,
    /// The rules of the source that this step reads.
    pub used: Vec<usize>,
}

impl GrammarPiece {
    pub fn new(grammar: Grammar) -> Self {
        Self {
            source: None,
            leads: true,
            known: grammar.rules.iter().cloned().collect(),
            struck: vec![false; grammar.rules.len()],
            struck_in_this_step: Vec::new(),
            first_new: grammar.rules.len(),
            added_symbols: 0,
            used: Vec::new(),
            grammar,
        }
    }

    /// Drawn beside the grammar that it is made from.
    pub fn beside(self, title: &'static str, source: &Grammar) -> Self {
        Self { source: Some(Source { title, grammar: source.clone() }), ..self }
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
        self.struck_in_this_step.push(rule);
    }

    /// Its rules as they stand, with none lit and none struck.
    pub fn draw_plain(&self, scene: &mut Scene, heading: Heading) {
        views::some_rules(scene, heading, &self.grammar, |rule| !self.struck[rule], |_| Role::Plain);
    }

    /// Whether a rule has been added since the last step.
    pub fn has_new(&self) -> bool {
        self.first_new < self.grammar.rules.len()
    }

    /// Those added since the last step.
    pub fn new_rules(&self) -> Range<usize> {
        self.first_new..self.grammar.rules.len()
    }

    /// The rules added since the last step, or `nothing new`.
    pub fn say_new(&self) -> Value {
        if !self.has_new() {
            return say!("nothing new").to_value();
        }
        Value::short_list(self.new_rules().map(|rule| self.grammar.say_rule(rule)), LONGEST_LIST)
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
        let struck_now: FxHashSet<usize> = self.struck_in_this_step.iter().copied().collect();
        if let Some(Source { title, grammar }) = &self.source {
            let used: FxHashSet<usize> = self.used.iter().copied().collect();
            // The loudest colour goes to what is written, if anything is.
            let lit = if self.has_new() { Role::Used } else { Role::Current };
            views::rules(scene, Heading::new("before", title), grammar, |rule| {
                lit.when(used.contains(&rule))
            })
            .rank(Rank::Main);
        }
        let is_listed = |rule: usize| !self.struck[rule] || struck_now.contains(&rule);
        let role = |rule: usize| {
            Role::Rejected.when(struck_now.contains(&rule)).or(Role::New.when(rule >= self.first_new))
        };
        let pane = views::some_rules(scene, views::GRAMMAR, &self.grammar, is_listed, role).rank(Rank::Main);
        if self.leads {
            pane.lead();
        }
        aside(scene);
        scene.counter("rules", self.struck.iter().filter(|&&is_struck| !is_struck).count());
    }

    fn settle(&mut self) {
        self.first_new = self.grammar.rules.len();
        self.struck_in_this_step.clear();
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
