//! A pushdown automaton with one stack, under construction. The bench notes what each step adds.

use crate::legacy::old_prelude::*;
use crate::model::memory::{Pile, Pushdown, StackMove};
use crate::model::{Alphabet, Machine, Rule};
use crate::views;

pub struct Bench {
    code: &'static [&'static str],
    alphabet: Alphabet,
    pub names: Vec<String>,
    pub initial: Vec<State>,
    pub finals: Vec<State>,
    pub rules: Vec<Rule<StackMove>>,
    pub stack: Pile,
    pub by_empty_stack: bool,
    /// The state being worked on.
    pub current: Option<State>,
    first_new: usize,
}

impl Bench {
    pub fn blank(
        code: &'static [&'static str],
        alphabet: &Alphabet,
        stack: Pile,
        by_empty_stack: bool,
    ) -> Self {
        let (names, initial, finals, rules) = Default::default();
        Self {
            code,
            alphabet: alphabet.clone(),
            names,
            initial,
            finals,
            rules,
            stack,
            by_empty_stack,
            current: None,
            first_new: 0,
        }
    }

    /// With the states of `model`, and none of its rules.
    pub fn like(code: &'static [&'static str], model: &Pushdown) -> Self {
        let states = &model.machine.states;
        let blank = Self::blank(code, &states.alphabet, model.stacks[0].clone(), model.by_empty_stack);
        Self {
            names: states.names.distinct(),
            initial: states.initial.clone(),
            finals: states.finals.ones().collect(),
            ..blank
        }
    }

    pub fn keep(&mut self, rules: impl IntoIterator<Item = Rule<StackMove>>) {
        self.rules.extend(rules);
        self.first_new = self.rules.len();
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

    pub fn step(
        &mut self,
        trace: &mut Trace,
        line: usize,
        aside: Aside,
        tell: &dyn Fn() -> String,
    ) -> Result<()> {
        trace.limits().check_bytes(400 * self.rules.len(), "the automaton")?;
        trace.old_tell(self.code, line, tell, &|scene| self.draw(scene, aside))?;
        self.first_new = self.rules.len();
        Ok(())
    }

    /// Concludes on the last line of the code. `claim` is what holds of the result.
    pub fn finish(mut self, trace: &mut Trace, aside: Aside, claim: &str) -> Result<Pushdown> {
        let machine = Machine::new(self.states(), std::mem::take(&mut self.rules));
        self.keep(machine.rules.clone());
        self.current = None;
        let tell = || {
            format!(
                "{claim} It has {} and {}.",
                counted(self.names.len(), "state"),
                counted(self.rules.len(), "transition")
            )
        };
        trace.round();
        trace.old_tell_last(self.code, &tell, &|scene| self.draw(scene, aside))?;
        Ok(Pushdown { machine, stacks: vec![self.stack], by_empty_stack: self.by_empty_stack })
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let machine = Machine { states: self.states(), rules: self.rules.clone() };
        let newest = self.rules.len().checked_sub(1).filter(|&last| last >= self.first_new);
        aside(scene);
        let mode = if self.by_empty_stack { "empty stack" } else { "final state" };
        views::transitions(scene, &machine, newest, |rule| Role::New.when(rule >= self.first_new))
            .rank(Rank::Main)
            .note(format!(
                "read,pop/push   from {}, by {mode}",
                crate::model::memory::show_pile(&self.stack)
            ));
        views::machine_diagram(scene, &machine, self.current, newest);
        scene.counter("transitions", self.rules.len());
    }
}
