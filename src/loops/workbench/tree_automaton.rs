//! A tree automaton on the workbench.

use super::Piece;
use crate::engine::{Aside, Heading, Rank, Role, Scene, Trace, Value, cell};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Limits, Result, State, Symbol, TreeAutomaton, prose};
use crate::views::RulePicture;
use crate::views::tree::STARS;

/// About what a rule and each of its children take.
const RULE_BYTES: usize = 160;
const CHILD_BYTES: usize = 16;
/// Only the first few states that a step is about can be in view.
const MOST_MARKED: usize = 100;
const LONGEST_NAME: usize = 24;

pub struct TreeAutomatonPiece {
    /// Its rules are in the order that they came, until it is finished.
    pub result: TreeAutomaton,
    /// The rules from here on are new in this step.
    first_new: usize,
    /// Its states that the step is about.
    pub lit: Vec<State>,
}

impl TreeAutomatonPiece {
    pub fn new(start: TreeAutomaton) -> Self {
        Self { first_new: start.rules.len(), result: start, lit: Vec::new() }
    }

    pub fn add_state(&mut self, name: String, is_final: bool) -> State {
        let q = self.result.len();
        self.result.names.push(name);
        self.result.finals.grow(q + 1);
        self.result.finals.set(q, is_final);
        self.lit.push(q);
        q
    }

    /// One step may add very many rules, so each checks the limit.
    pub fn add(&mut self, label: Symbol, children: &[State], to: State, trace: &Trace) -> Result<()> {
        self.result.rules.push(TreeRule { label, children: children.to_vec(), to });
        let bytes = self.result.rules.len() * (RULE_BYTES + CHILD_BYTES * children.len());
        trace.limits().check_bytes(bytes, "the automaton")
    }

    /// The rules added since the last step.
    pub fn say_new(&self) -> Value {
        super::say_rules((self.first_new..self.result.rules.len()).map(|rule| self.result.show_rule(rule)))
    }
}

impl Piece for TreeAutomatonPiece {
    type Finished = TreeAutomaton;

    fn check_size(&self, limits: &Limits) -> Result<()> {
        limits.check_bytes(self.result.rules.len() * RULE_BYTES, "the automaton")
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let result = &self.result;
        aside(scene);
        let newest = result.rules.len().checked_sub(1).filter(|&last| last >= self.first_new);
        let role = |rule| Role::New.when(rule >= self.first_new);
        let picture = RulePicture::of(result).groups(Some);
        picture.list(scene, Heading::new("result", "Result"), newest, role).note(STARS).rank(Rank::Main);
        let state = |q: State| {
            let is_lit = self.lit.iter().take(MOST_MARKED).any(|&lit| lit == q);
            let mark = if result.finals[q] { "* " } else { "  " };
            vec![
                cell(prose::clipped(&result.names[q], LONGEST_NAME))
                    .after(mark)
                    .group(q)
                    .role(Role::New.when(is_lit)),
            ]
        };
        let focus = self.lit.last().copied().unwrap_or(0);
        scene.list(Heading::new("states", "States"), result.len(), focus, state).rank(Rank::Extra);
        scene.counter("rules", result.rules.len());
    }

    fn settle(&mut self) {
        self.first_new = self.result.rules.len();
        self.lit.clear();
    }

    fn complete(&mut self) -> TreeAutomaton {
        let names = std::mem::take(&mut self.result.names);
        let rules = std::mem::take(&mut self.result.rules);
        self.result = self.result.with(names, self.result.finals.ones(), rules);
        self.settle();
        self.result.clone()
    }
}
