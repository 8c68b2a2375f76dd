//! Trimming: one search up from the leaves, and one down from the final states, in linear time.

mod questions;
mod view;

use std::collections::VecDeque;

use crate::algorithms::trees::{input, outcome};
use crate::engine::{Sentence, Trace};
use crate::job::{Entry, Job, Outcome};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Result, State, TreeAutomaton};

pub const TRIM: Entry = Entry {
    name: "tree-trim",
    title: "Trimming on trees",
    summary: "Remove the states that lie on no accepting run",
    keywords: "émonder états utiles accessibles automate d'arbres reduce",
    serves: &["trim"],
    examples: &["dead-wood"],
    run,
    ..super::ON_ONE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    trim(input(job, 0), trace).map(outcome)
}

struct Trimming<'a> {
    input: &'a TreeAutomaton,
    /// For each state, the rules by which some tree reaches it.
    reached_by: Vec<Vec<usize>>,
    /// Whether it also leads on to a final state.
    is_useful: Vec<bool>,
}

/// A state that is of use.
#[derive(Clone, Copy, PartialEq)]
struct Need {
    state: State,
    /// The rule that has it as a child. None if it is there for being final.
    rule: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// This rule is the first to reach its target.
    Reach(usize),
    Use(Need),
    Done,
}

/// Without the states that lie on no accepting run.
pub fn trim(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut state =
        Trimming { input, reached_by: vec![Vec::new(); input.len()], is_useful: vec![false; input.len()] };
    state.search_up(trace)?;
    trace.round();
    state.search_down(trace)?;
    trace.conclude(Event::Done, &state)?;
    Ok(state.useful_part())
}

/// The same as one step of another algorithm, if anything has to go. `why` says what it would spoil.
pub fn trimmed(input: &TreeAutomaton, why: Sentence, trace: &mut Trace) -> Result<TreeAutomaton> {
    let useful = trace.quietly(|trace| trim(input, trace))?;
    if useful.len() == input.len() {
        return Ok(useful);
    }
    trace.phase("trimming", why, |trace| trim(input, trace))
}

impl Trimming<'_> {
    fn is_reached(&self, q: State) -> bool {
        !self.reached_by[q].is_empty()
    }

    fn search_up(&mut self, trace: &mut Trace) -> Result<()> {
        let rules = &self.input.rules;
        let mut users = vec![Vec::new(); self.input.len()];
        for (index, rule) in rules.iter().enumerate() {
            for &q in &rule.children {
                users[q].push(index);
            }
        }
        // For each rule, how many of its children are not reached yet.
        let mut missing: Vec<usize> = rules.iter().map(|rule| rule.children.len()).collect();
        let mut ready: VecDeque<usize> = (0..rules.len()).filter(|&rule| missing[rule] == 0).collect();
        while let Some(rule) = ready.pop_front() {
            let q = rules[rule].to;
            let was_reached = self.is_reached(q);
            self.reached_by[q].push(rule);
            if was_reached {
                continue;
            }
            trace.step(Event::Reach(rule), self)?;
            for &user in &users[q] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push_back(user);
                }
            }
        }
        Ok(())
    }

    fn search_down(&mut self, trace: &mut Trace) -> Result<()> {
        let finals = self.input.finals.ones().filter(|&q| self.is_reached(q));
        let mut pending: Vec<Need> = finals.map(|state| Need { state, rule: None }).collect();
        while let Some(need) = pending.pop() {
            if self.is_useful[need.state] {
                continue;
            }
            self.is_useful[need.state] = true;
            trace.step(Event::Use(need), self)?;
            for &rule in &self.reached_by[need.state] {
                let children = &self.input.rules[rule].children;
                pending.extend(children.iter().map(|&state| Need { state, rule: Some(rule) }));
            }
        }
        Ok(())
    }

    /// The useful states, and the rules between them.
    fn useful_part(&self) -> TreeAutomaton {
        let input = self.input;
        let kept: Vec<State> = (0..input.len()).filter(|&q| self.is_useful[q]).collect();
        let new = |q: State| kept.binary_search(&q).ok();
        let rule = |rule: &TreeRule| {
            Some(TreeRule {
                label: rule.label,
                children: rule.children.iter().map(|&q| new(q)).collect::<Option<_>>()?,
                to: new(rule.to)?,
            })
        };
        input.with(
            kept.iter().map(|&q| input.names[q].clone()).collect(),
            input.finals.ones().filter_map(new),
            input.rules.iter().filter_map(rule).collect(),
        )
    }
}
