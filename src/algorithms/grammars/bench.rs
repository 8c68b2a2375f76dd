//! For the constructions that add and strike rules. The bench notes what each step changes, so the
//! algorithm has only to say why.

use rustc_hash::FxHashSet;

use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::Production;
use crate::views;

pub struct Bench {
    code: &'static [&'static str],
    pub grammar: Grammar,
    known: FxHashSet<Production>,
    struck: Vec<bool>,
    /// The rules from here on are new in this step.
    first_new: usize,
    symbols: usize,
    /// The rules that this step reads.
    pub used: Vec<usize>,
}

impl Bench {
    pub fn new(code: &'static [&'static str], grammar: Grammar) -> Self {
        let (known, count) = (grammar.rules.iter().cloned().collect(), grammar.rules.len());
        Self {
            code,
            grammar,
            known,
            struck: vec![false; count],
            first_new: count,
            symbols: 0,
            used: Vec::new(),
        }
    }

    /// Unless the grammar has had that rule.
    pub fn add(&mut self, rule: Production, trace: &Trace) -> Result<()> {
        if self.known.insert(rule.clone()) {
            self.symbols += rule.right.len();
            self.grammar.rules.push(rule);
            self.struck.push(false);
        }
        trace.limits().check_bytes(400 * self.grammar.rules.len() + 64 * self.symbols, "the grammar")
    }

    pub fn strike(&mut self, rule: usize) {
        self.struck[rule] = true;
    }

    /// The rules added since the last step, or `nothing new`.
    pub fn show_new(&self) -> String {
        let mut new =
            (self.first_new..self.grammar.rules.len()).map(|rule| self.grammar.show_rule(rule)).peekable();
        if new.peek().is_none() { "nothing new".into() } else { prose::clipped(&prose::and(new), 70) }
    }

    pub fn step(
        &mut self,
        trace: &mut Trace,
        line: usize,
        aside: Aside,
        tell: &dyn Fn(&Self) -> String,
    ) -> Result<()> {
        trace.old_tell(self.code, line, &|| tell(self), &|scene| self.draw(scene, aside))?;
        self.first_new = self.grammar.rules.len();
        self.used.clear();
        Ok(())
    }

    /// Concludes on the last line of the code. `tell` is given the result.
    pub fn finish(
        mut self,
        trace: &mut Trace,
        aside: Aside,
        tell: &dyn Fn(&Grammar) -> String,
    ) -> Result<Grammar> {
        let mut struck = self.struck.iter();
        self.grammar.rules.retain(|_| struck.next() == Some(&false));
        let grammar = self.grammar.tidied();
        let count = grammar.rules.len();
        let bench = Self { grammar, struck: vec![false; count], first_new: count, used: Vec::new(), ..self };
        trace.round();
        trace.old_tell_last(bench.code, &|| tell(&bench.grammar), &|scene| bench.draw(scene, aside))?;
        Ok(bench.grammar)
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let role = |rule: usize| match self.struck[rule] {
            true => Role::Rejected,
            false if rule >= self.first_new => Role::New,
            false => Role::Current.when(self.used.iter().take(50).any(|&used| used == rule)),
        };
        views::rules(scene, "Grammar", &self.grammar, role).rank(Rank::Main);
        aside(scene);
        scene.counter("rules", self.struck.iter().filter(|&&is_struck| !is_struck).count());
    }
}

/// `3 variables and 5 rules`.
pub fn size(grammar: &Grammar) -> String {
    format!("{} and {}", counted(grammar.variables().len(), "variable"), counted(grammar.rules.len(), "rule"))
}
