//! Finiteness on trees. A trim automaton accepts infinitely many trees exactly if some state can occur below
//! itself. States whose rules all stand on bounded states are bounded too, and are found in linear time;
//! whatever is left lies on a cycle or above one.

mod repeat;
#[cfg(test)]
mod tests;
mod view;

use std::collections::VecDeque;

use self::repeat::{Repeat, smallest_repeat};
use super::input;
use super::tidy::trimmed;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "tree-finite",
    title: "Finiteness on trees",
    summary: "Does a tree automaton accept finitely many trees? If not, find one that can be pumped",
    keywords: "finitude fini infini cycle hauteur automate d'arbres",
    serves: &["finite"],
    examples: &["round-and-round", "two-trees", "dead-wood"],
    least_exercise_steps: 3,
    run,
    ..super::ON_ONE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let why = say!("A cycle counts only if it lies on an accepting run.");
    let automaton = trimmed(input(job, 0), why, trace)?;
    let mut bounds = Bounds::new(&automaton);
    bounds.raise(trace)?;
    bounds.cycle = bounds.find_cycle();
    if let Some(&q) = bounds.cycle.first() {
        trace.round();
        trace.step(Event::Cycle, &bounds)?;
        // The answer stands even if no witness is small enough to write.
        bounds.repeat = trace.within_limits(|trace| smallest_repeat(&automaton, q, trace))?.flatten();
    }
    trace.round();
    trace.conclude(Event::Done, &bounds)?;
    let witness = bounds.repeat.as_ref().map(|repeat| repeat.tree.text());
    Ok(Outcome::decision(bounds.cycle.is_empty(), witness, bounds.tell_answer()))
}

struct Bounds<'a> {
    automaton: &'a TreeAutomaton,
    /// For each state, the rules that lead to it, and those that have it as a child.
    into: Vec<Vec<usize>>,
    users: Vec<Vec<usize>>,
    /// For each bounded state, the height of its highest tree. A leaf has height 0.
    heights: Vec<Option<usize>>,
    /// Each state is a child in a rule for the one before it, and the first for the last.
    cycle: Vec<State>,
    repeat: Option<Repeat>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Bound(State),
    Cycle,
    Done,
}

impl<'a> Bounds<'a> {
    fn new(automaton: &'a TreeAutomaton) -> Self {
        let mut into = vec![Vec::new(); automaton.len()];
        let mut users = into.clone();
        for (index, rule) in automaton.rules.iter().enumerate() {
            into[rule.to].push(index);
            for &child in &rule.children {
                users[child].push(index);
            }
        }
        Self { automaton, into, users, heights: vec![None; automaton.len()], cycle: Vec::new(), repeat: None }
    }

    /// The children in the rules that lead to a state.
    fn below(&self, q: State) -> impl Iterator<Item = State> {
        self.into[q].iter().flat_map(|&rule| self.automaton.rules[rule].children.iter().copied())
    }

    fn raise(&mut self, trace: &mut Trace) -> Result<()> {
        let states = 0..self.automaton.len();
        let mut unbounded_below: Vec<usize> = states.clone().map(|q| self.below(q).count()).collect();
        let mut ready: VecDeque<State> = states.filter(|&q| unbounded_below[q] == 0).collect();
        trace.step(Event::Start, self)?;
        while let Some(q) = ready.pop_front() {
            let highest_child = self.below(q).filter_map(|child| self.heights[child]).max();
            self.heights[q] = Some(highest_child.map_or(0, |height| height + 1));
            trace.step(Event::Bound(q), self)?;
            for &rule in &self.users[q] {
                let above = self.automaton.rules[rule].to;
                unbounded_below[above] -= 1;
                if unbounded_below[above] == 0 {
                    ready.push_back(above);
                }
            }
        }
        Ok(())
    }

    /// Each state that is left has one below it that is left too, so going down must come round.
    fn find_cycle(&self) -> Vec<State> {
        let is_left = |&q: &State| self.heights[q].is_none();
        let mut place_in_path = vec![None; self.automaton.len()];
        let mut path = Vec::new();
        let mut next = (0..self.automaton.len()).find(is_left);
        while let Some(q) = next {
            if let Some(place) = place_in_path[q] {
                return path.split_off(place);
            }
            place_in_path[q] = Some(path.len());
            path.push(q);
            next = self.below(q).find(is_left);
        }
        Vec::new()
    }
}
