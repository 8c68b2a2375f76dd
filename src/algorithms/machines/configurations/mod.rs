//! Runs any nondeterministic machine by a breadth-first search of its configurations, each met once, and
//! then follows a shortest accepting run.

mod view;

use super::summaries::{Decision, Summaries};
use crate::legacy::old_prelude::*;
use crate::model::{AnyMachine, Interner, Word};
use crate::views::{self, Outline};

/// Where summaries can decide, the search gives up after so many configurations, and so many more a letter.
const BUDGET: (usize, usize) = (300, 8);
const ANCESTORS_COMPARED: usize = 40;

/// A state, how far the machine is in its input or on its tape, and then its memory.
pub type Configuration = Vec<u64>;

pub trait System {
    fn machine(&self) -> &dyn AnyMachine;
    fn word(&self) -> &Word;
    fn start(&mut self, q: State) -> Configuration;
    fn leaving(&self, q: State) -> std::ops::Range<usize>;
    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration>;
    fn accepts(&self, configuration: &[u64]) -> bool;
    /// Of what the configurations share.
    fn bytes(&self) -> usize;

    /// The memory, in brief.
    fn show(&self, configuration: &[u64]) -> String;
    /// What a rule does, as in `reads a and pushes A`.
    fn deed(&self, rule: usize) -> String;
    /// What is written on a rule's link in the tree.
    fn link(&self, rule: usize) -> String;
    /// Why a configuration accepts.
    fn acceptance(&self) -> &'static str;
    /// The memory and the input, after a rule if there is one.
    fn draw(&self, scene: &mut Scene, configuration: &[u64], rule: Option<usize>);

    /// Whether the word is read apart from the memory.
    fn has_input(&self) -> bool {
        true
    }

    /// Whether the moves between two configurations in one state can be repeated, and grow the memory.
    fn grows(&self, _earlier: &[u64], _later: &[u64]) -> bool {
        false
    }

    /// The machine as one with a single stack, if it is one: membership is then decidable.
    fn summaries(&self) -> Option<Summaries> {
        None
    }
}

pub struct Ending {
    pub accepted: Option<bool>,
    /// An accepting run, unless it is too long to hold.
    pub run: Option<Vec<Configuration>>,
    /// Whether a rejected word has a run that repeats a configuration.
    pub loops: bool,
    pub configurations: usize,
    pub sentence: String,
}

impl Ending {
    pub fn outcome(self, system: &dyn System) -> Outcome {
        let path = self.run.as_ref().map(|run| {
            run.iter().map(|own| system.machine().states().name(own[0] as State)).collect::<Vec<_>>()
        });
        let fields = serde_json::json!({ "moves": path.as_ref().map(|path| path.len() - 1), "path": path.filter(|path| path.len() <= 1000) });
        Outcome::stating(self.sentence, fields)
            .old_verdict("accepted", self.accepted)
            .size("configurations", self.configurations)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Waiting,
    Expanded,
    Stuck,
    /// All its moves lead to configurations met before.
    Joins,
    /// It would go on growing by ε-moves.
    Cut,
}

struct Search<'a> {
    system: &'a mut dyn System,
    nodes: Interner<u64>,
    /// For each node, its parent and the rule from there. A node's children are numbered in a row.
    origins: Vec<Option<(u32, u32)>>,
    fates: Vec<Fate>,
    /// The moves to nodes met before.
    joins: Vec<(u32, u32)>,
    goal: Option<usize>,
    /// The run being followed, and the rule that led to each configuration.
    run: Vec<(Configuration, Option<usize>)>,
    summarised: Option<usize>,
    accepted: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Expand(usize),
    Summarise,
    Follow,
    Done,
}

pub fn run(system: &mut dyn System, trace: &mut Trace) -> Result<Ending> {
    let summaries = system.summaries();
    let (origins, fates, joins, run) = Default::default();
    let mut search = Search {
        system,
        nodes: Interner::new(),
        origins,
        fates,
        joins,
        goal: None,
        run,
        summarised: None,
        accepted: None,
    };
    let budget = summaries.as_ref().map(|_| BUDGET.0 + BUDGET.1 * search.system.word().len());
    let decided = trace.within_limits(|trace| {
        let is_whole = search.explore(budget, trace)?;
        let decision = match (search.goal, &summaries) {
            (Some(goal), _) => Decision::Accepted(Some(search.way_to(goal))),
            (None, Some(summaries)) if !is_whole => {
                let (decision, facts) = summaries.decide(&search.system.word().letters, trace)?;
                (search.summarised, search.accepted) = (Some(facts), Some(decision != Decision::Rejected));
                trace.round();
                trace.step(Event::Summarise, &search)?;
                decision
            }
            (None, _) => Decision::Rejected,
        };
        search.accepted = Some(decision != Decision::Rejected);
        if let Decision::Accepted(Some((q, rules))) = decision {
            search.follow(q, &rules, trace)?;
        }
        Ok(())
    })?;
    if decided.is_none() {
        search.run.clear();
    }
    trace.round();
    trace.conclude(Event::Done, &search)?;
    let (sentence, loops) =
        (search.tell(Event::Done).1, search.accepted == Some(false) && search.has_cycle());
    let run = (!search.run.is_empty()).then(|| search.run.into_iter().map(|own| own.0).collect());
    Ok(Ending { accepted: search.accepted, run, loops, configurations: search.nodes.len(), sentence })
}

impl Search<'_> {
    fn add(&mut self, configuration: &[u64], origin: Option<(u32, u32)>) {
        match self.nodes.intern(configuration) {
            (node, true) => {
                self.origins.push(origin);
                self.fates.push(Fate::Waiting);
                self.goal = self.goal.or(self.system.accepts(configuration).then_some(node));
            }
            (node, false) => self.joins.extend(origin.map(|(parent, _)| (parent, node as u32))),
        }
    }

    fn parent(&self, node: usize) -> Option<usize> {
        self.origins[node].map(|origin| origin.0 as usize)
    }

    fn children(&self, node: usize) -> std::ops::Range<usize> {
        let after = |parent: usize| {
            self.origins.partition_point(|origin| origin.is_none_or(|own| (own.0 as usize) < parent))
        };
        after(node)..after(node + 1)
    }

    /// Whether it has grown twice in the same way since it last read a letter.
    fn is_runaway(&self, node: usize) -> bool {
        let own = self.nodes.get(node);
        let ancestors = std::iter::successors(self.parent(node), |&node| self.parent(node))
            .take(ANCESTORS_COMPARED)
            .map(|node| self.nodes.get(node));
        ancestors
            .take_while(|earlier| earlier[1] == own[1])
            .filter(|earlier| earlier[0] == own[0] && self.system.grows(earlier, own))
            .nth(1)
            .is_some()
    }

    /// Returns whether every configuration was dealt with.
    fn explore(&mut self, budget: Option<usize>, trace: &mut Trace) -> Result<bool> {
        for q in self.system.machine().states().initial.clone() {
            let start = self.system.start(q);
            self.add(&start, None);
        }
        trace.step(Event::Start, self)?;
        let (mut node, mut level_end, mut is_whole) = (0, 0, self.system.word().complaint().is_none());
        if !is_whole {
            self.goal = None;
            return Ok(true);
        }
        while node < self.nodes.len()
            && self.goal.is_none()
            && budget.is_none_or(|budget| self.nodes.len() < budget)
        {
            if node == level_end {
                level_end = self.nodes.len();
                trace.round();
            }
            let (own, known) = (self.nodes.get(node).to_vec(), (self.nodes.len(), self.joins.len()));
            self.fates[node] = if budget.is_some() && self.is_runaway(node) {
                is_whole = false;
                Fate::Cut
            } else {
                for rule in self.system.leaving(own[0] as State) {
                    self.system
                        .apply(&own, rule)
                        .into_iter()
                        .for_each(|next| self.add(&next, Some((node as u32, rule as u32))));
                }
                if self.nodes.len() > known.0 {
                    Fate::Expanded
                } else if self.joins.len() > known.1 {
                    Fate::Joins
                } else {
                    Fate::Stuck
                }
            };
            trace.limits().check_count(self.nodes.len(), "configurations")?;
            trace.limits().check_bytes(
                2 * self.nodes.bytes() + 16 * self.joins.len() + self.system.bytes(),
                "the configurations",
            )?;
            trace.step(Event::Expand(node), self)?;
            node += 1;
        }
        Ok(is_whole && node == self.nodes.len())
    }

    /// The first state, and the rules.
    fn way_to(&self, node: usize) -> (State, Vec<usize>) {
        let path: Vec<usize> = std::iter::successors(Some(node), |&node| self.parent(node)).collect();
        (
            self.nodes.get(path[path.len() - 1])[0] as State,
            path.iter().rev().filter_map(|&node| Some(self.origins[node]?.1 as usize)).collect(),
        )
    }

    /// If the search met nothing but this run, it has been shown already.
    fn follow(&mut self, q: State, rules: &[usize], trace: &mut Trace) -> Result<()> {
        let is_news = self.nodes.len() != rules.len() + 1 || self.summarised.is_some();
        self.run.push((self.system.start(q), None));
        trace.round();
        for &rule in rules {
            let next =
                self.system.apply(&self.run[self.run.len() - 1].0, rule).expect("each rule of a run applies");
            self.run.push((next, Some(rule)));
            if is_news {
                trace.step(Event::Follow, self)?;
            }
        }
        Ok(())
    }

    /// By removing the nodes that no move leads to, as long as there are any.
    fn has_cycle(&self) -> bool {
        let mut entering: Vec<u32> = self.origins.iter().map(|origin| origin.is_some().into()).collect();
        self.joins.iter().for_each(|join| entering[join.1 as usize] += 1);
        let mut free: Vec<usize> = (0..entering.len()).filter(|&node| entering[node] == 0).collect();
        while let Some(node) = free.pop() {
            let joins = self.joins[self.joins.partition_point(|join| (join.0 as usize) < node)..]
                .iter()
                .take_while(|join| join.0 as usize == node);
            for next in self.children(node).chain(joins.map(|join| join.1 as usize)) {
                entering[next] -= 1;
                free.extend((entering[next] == 0).then_some(next));
            }
        }
        entering.iter().any(|&count| count > 0)
    }
}
