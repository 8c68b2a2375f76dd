//! A pushdown automaton with one stack, on the workbench.

use super::Piece;
use crate::engine::{Aside, Rank, Role, Scene};
use crate::model::memory::{Pile, Pushdown, StackMove, show_pile};
use crate::model::{Alphabet, Automaton, Limits, Machine, Names, Result, Rule, State, Symbol};
use crate::views;

/// About what a rule takes, with its two piles.
const RULE_BYTES: usize = 400;

pub struct PushdownPiece {
    alphabet: Alphabet,
    pub names: Vec<String>,
    pub initial: Vec<State>,
    pub finals: Vec<State>,
    pub rules: Vec<Rule<StackMove>>,
    pub stack: Pile,
    pub by_empty_stack: bool,
    /// The state being worked on.
    pub current: Option<State>,
    /// The rules from here on are new in this step.
    first_new: usize,
}

impl PushdownPiece {
    pub fn blank(alphabet: &Alphabet, stack: Pile, by_empty_stack: bool) -> Self {
        Self {
            alphabet: alphabet.clone(),
            names: Vec::new(),
            initial: Vec::new(),
            finals: Vec::new(),
            rules: Vec::new(),
            stack,
            by_empty_stack,
            current: None,
            first_new: 0,
        }
    }

    /// With the states of `model`, and none of its rules.
    pub fn like(model: &Pushdown) -> Self {
        let states = &model.machine.states;
        Self {
            names: states.names.distinct(),
            initial: states.initial.clone(),
            finals: states.finals.ones().collect(),
            ..Self::blank(&states.alphabet, model.stacks[0].clone(), model.by_empty_stack)
        }
    }

    /// Adds rules that are not shown as new.
    pub fn keep(&mut self, rules: impl IntoIterator<Item = Rule<StackMove>>) {
        self.rules.extend(rules);
        self.settle();
    }

    /// A name that is taken gets a prime in the end.
    pub fn add_state(&mut self, name: String) -> State {
        self.names.push(name);
        self.names.len() - 1
    }

    pub fn add(&mut self, from: State, read: Symbol, pop: &[String], to: State, push: &[String]) {
        self.rules.push(Rule { from, label: StackMove::single(read, pop.into(), push.into()), to });
    }

    fn states(&self) -> Automaton {
        let names = Names::listed(Names::listed(self.names.clone()).distinct());
        Automaton::new(self.alphabet.clone(), names, self.initial.clone(), self.finals.clone(), [])
    }
}

impl Piece for PushdownPiece {
    type Finished = Pushdown;

    fn check_size(&self, limits: &Limits) -> Result<()> {
        limits.check_bytes(RULE_BYTES * self.rules.len(), "the automaton")
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let machine = Machine { states: self.states(), rules: self.rules.clone() };
        let newest = self.rules.len().checked_sub(1).filter(|&last| last >= self.first_new);
        aside(scene);
        let mode = if self.by_empty_stack { "empty stack" } else { "final state" };
        views::transitions(scene, &machine, newest, |rule| Role::New.when(rule >= self.first_new))
            .rank(Rank::Main)
            .note("read,pop/push")
            .note(format!("from {}, by {mode}", show_pile(&self.stack)));
        views::machine_diagram(scene, &machine, self.current, newest);
        scene.counter("transitions", self.rules.len());
    }

    fn settle(&mut self) {
        self.first_new = self.rules.len();
    }

    fn complete(&mut self) -> Pushdown {
        let machine = Machine::new(self.states(), std::mem::take(&mut self.rules));
        self.keep(machine.rules.clone());
        self.current = None;
        Pushdown { machine, stacks: vec![self.stack.clone()], by_empty_stack: self.by_empty_stack }
    }
}
