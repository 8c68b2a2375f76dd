//! Runs any nondeterministic machine by a breadth-first search of its configurations, each met once, and
//! then follows a shortest accepting run.

mod accepting_run;
mod questions;
mod retrace;
mod system;
mod view;

use std::ops::Range;

pub use retrace::retrace;
use serde::Serialize;
pub use system::{Acceptance, Configuration, Parts, ShowSystem, System, after_reading, configuration};
pub use view::{draw_input, say_reading};

use super::summaries::{Decision, Route, Summaries};
use crate::engine::{Sentence, Trace};
use crate::job::Outcome;
use crate::model::{Interner, Result};

/// Where summaries can decide, the search gives up after so many configurations, and so many more a letter.
const BUDGET: usize = 300;
const BUDGET_PER_LETTER: usize = 8;
const ANCESTORS_COMPARED: usize = 40;
/// The result lists the states of a run up to this length.
const LONGEST_PATH: usize = 1000;
/// A join, with the room that its list keeps spare.
const JOIN_BYTES: usize = 2 * size_of::<Join>();

/// What a search has found.
pub struct Ending {
    /// None if a limit has left it open.
    pub accepted: Option<bool>,
    /// An accepting run, unless it is too long to hold.
    pub run: Option<Vec<Configuration>>,
    /// Whether a rejected word has a run that repeats a configuration.
    pub loops: bool,
    configurations: usize,
    sentence: Sentence,
}

#[derive(Serialize)]
struct Fields {
    moves: Option<usize>,
    path: Option<Vec<String>>,
}

impl Ending {
    /// The configuration that accepts.
    pub fn last(&self) -> Option<&Configuration> {
        self.run.as_ref()?.last()
    }

    pub fn outcome(&self, system: &dyn System) -> Outcome {
        let states = system.machine().states();
        let short_run = self.run.as_ref().filter(|run| run.len() <= LONGEST_PATH);
        let fields = Fields {
            moves: self.run.as_ref().map(|run| run.len() - 1),
            path: short_run.map(|run| run.iter().map(|reached| states.name(reached.state())).collect()),
        };
        Outcome::stating(&self.sentence, fields)
            .accepted(self.accepted)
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

/// The move by which a node was first met.
#[derive(Clone, Copy)]
struct Origin {
    parent: u32,
    rule: u32,
}

/// A move to a node met before.
struct Join {
    from: u32,
    to: u32,
}

/// A configuration of the accepting run, and the rule that led to it.
struct Visit {
    configuration: Configuration,
    rule: Option<usize>,
}

struct Search<'a> {
    system: &'a mut dyn System,
    /// The configurations met. A node's children are numbered in a row.
    nodes: Interner<u64>,
    origins: Vec<Option<Origin>>,
    fates: Vec<Fate>,
    /// Sorted by source.
    joins: Vec<Join>,
    /// The nodes that are as deep as the one being expanded.
    level: Range<usize>,
    goal: Option<usize>,
    /// The run being followed.
    run: Vec<Visit>,
    /// If the memory is one stack or one counter, its greatest height in the whole of that run.
    peak: Option<usize>,
    /// How many facts the summaries took, if they were needed.
    facts: Option<usize>,
    accepted: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Expand(usize),
    Summarise,
    /// The run has one more move, by this rule.
    Follow(usize),
    Done,
}

/// Decides whether the system accepts its word, as far as the limits allow.
pub fn search(system: &mut dyn System, trace: &mut Trace) -> Result<Ending> {
    let mut search = Search::new(system);
    if trace.within_limits(|trace| search.decide(trace))?.is_none() {
        search.run.clear();
    }
    trace.round();
    trace.conclude(Event::Done, &search)?;
    Ok(search.into_ending())
}

impl<'a> Search<'a> {
    fn new(system: &'a mut dyn System) -> Self {
        Self {
            system,
            nodes: Interner::new(),
            origins: Vec::new(),
            fates: Vec::new(),
            joins: Vec::new(),
            level: 0..0,

            goal: None,
            run: Vec::new(),
            peak: None,
            facts: None,
            accepted: None,
        }
    }

    fn decide(&mut self, trace: &mut Trace) -> Result<()> {
        let summaries = self.system.summaries();
        let budget = summaries.as_ref().map(|_| BUDGET + BUDGET_PER_LETTER * self.system.word().len());
        let is_whole = self.explore(budget, trace)?;
        let decision = match (self.goal, &summaries) {
            (Some(goal), _) => Decision::Accepted(Some(self.route_to(goal))),
            (None, Some(summaries)) if !is_whole => self.summarise(summaries, trace)?,
            (None, _) => Decision::Rejected,
        };
        self.accepted = Some(decision != Decision::Rejected);
        if let Decision::Accepted(Some(route)) = decision {
            self.follow(&route, trace)?;
        }
        Ok(())
    }

    /// Returns whether every configuration was dealt with.
    fn explore(&mut self, budget: Option<usize>, trace: &mut Trace) -> Result<bool> {
        for q in self.system.machine().states().initial.clone() {
            let start = self.system.start(q);
            self.add(&start, None);
        }
        trace.step(Event::Start, self)?;
        if self.has_foreign_letter() {
            self.goal = None;
            return Ok(true);
        }
        let mut node = 0;

        while node < self.nodes.len()
            && self.goal.is_none()
            && budget.is_none_or(|budget| self.nodes.len() < budget)
        {
            if node == self.level.end {
                self.level = node..self.nodes.len();
                trace.round();
            }
            self.fates[node] =
                if budget.is_some() && self.is_runaway(node) { Fate::Cut } else { self.expand(node) };
            self.check_size(trace)?;
            trace.step(Event::Expand(node), self)?;
            node += 1;
        }
        Ok(node == self.nodes.len() && !self.fates.contains(&Fate::Cut))
    }

    /// Makes each move that applies.
    fn expand(&mut self, node: usize) -> Fate {
        let from = self.nodes.get(node).to_vec();
        let nodes_before = self.nodes.len();
        let joins_before = self.joins.len();
        for rule in self.system.leaving(from.state()) {
            if let Some(next) = self.system.apply(&from, rule) {
                self.add(&next, Some(Origin { parent: node as u32, rule: rule as u32 }));
            }
        }
        if self.nodes.len() > nodes_before {
            Fate::Expanded
        } else if self.joins.len() > joins_before {
            Fate::Joins
        } else {
            Fate::Stuck
        }
    }

    fn add(&mut self, configuration: &[u64], origin: Option<Origin>) {
        let (node, is_new) = self.nodes.intern(configuration);
        if is_new {
            self.origins.push(origin);
            self.fates.push(Fate::Waiting);
            if self.goal.is_none() && self.system.accepts(configuration) {
                self.goal = Some(node);
            }
        } else if let Some(origin) = origin {
            self.joins.push(Join { from: origin.parent, to: node as u32 });
        }
    }

    fn summarise(&mut self, summaries: &Summaries, trace: &mut Trace) -> Result<Decision> {
        let finding = summaries.decide(&self.system.word().letters, trace)?;
        self.facts = Some(finding.facts);
        self.accepted = Some(finding.decision != Decision::Rejected);
        trace.round();
        trace.step(Event::Summarise, self)?;
        Ok(finding.decision)
    }

    fn follow(&mut self, route: &Route, trace: &mut Trace) -> Result<()> {
        // If the search met nothing but this run, it has been shown already.
        let is_news = self.nodes.len() != route.rules.len() + 1 || self.facts.is_some();
        let mut visits = vec![Visit { configuration: self.system.start(route.start), rule: None }];
        for &rule in &route.rules {
            let last = &visits[visits.len() - 1].configuration;
            let configuration = self.system.apply(last, rule).expect("each rule of a run applies");
            visits.push(Visit { configuration, rule: Some(rule) });
        }
        self.peak = visits.iter().filter_map(|visit| self.system.stack_height(&visit.configuration)).max();
        trace.round();
        if !is_news {
            self.run = visits;
            return Ok(());
        }
        for visit in visits {
            let rule = visit.rule;
            self.run.push(visit);
            if let Some(rule) = rule {
                trace.step(Event::Follow(rule), self)?;
            }
        }
        Ok(())
    }

    fn into_ending(self) -> Ending {
        Ending {
            accepted: self.accepted,
            loops: self.accepted == Some(false) && self.has_cycle(),
            configurations: self.nodes.len(),
            sentence: self.tell_verdict(),
            run: (!self.run.is_empty())
                .then(|| self.run.into_iter().map(|visit| visit.configuration).collect()),
        }
    }

    fn has_foreign_letter(&self) -> bool {
        self.system.word().complaint().is_some()
    }

    fn check_size(&self, trace: &Trace) -> Result<()> {
        trace.limits().check_count(self.nodes.len(), "configurations")?;
        // The interner's tables take about as much as its items.
        let bytes = 2 * self.nodes.bytes() + JOIN_BYTES * self.joins.len() + self.system.bytes();
        trace.limits().check_bytes(bytes, "the configurations")
    }

    fn parent(&self, node: usize) -> Option<usize> {
        self.origins[node].map(|origin| origin.parent as usize)
    }

    /// The rule from its parent.
    fn rule_to(&self, node: usize) -> Option<usize> {
        self.origins[node].map(|origin| origin.rule as usize)
    }

    fn children(&self, node: usize) -> Range<usize> {
        let first_child = |parent: usize| {
            self.origins
                .partition_point(|origin| origin.is_none_or(|origin| (origin.parent as usize) < parent))
        };
        first_child(node)..first_child(node + 1)
    }

    /// Whether it has grown twice in the same way since it last read a letter.
    fn is_runaway(&self, node: usize) -> bool {
        let later = self.nodes.get(node);
        std::iter::successors(self.parent(node), |&node| self.parent(node))
            .take(ANCESTORS_COMPARED)
            .map(|node| self.nodes.get(node))
            .take_while(|earlier| earlier.letters_read() == later.letters_read())
            .filter(|earlier| earlier.state() == later.state() && self.system.grows(earlier, later))
            .nth(1)
            .is_some()
    }

    fn route_to(&self, node: usize) -> Route {
        let mut path: Vec<usize> = std::iter::successors(Some(node), |&node| self.parent(node)).collect();
        path.reverse();
        Route {
            start: self.nodes.get(path[0]).state(),
            rules: path.iter().filter_map(|&node| self.rule_to(node)).collect(),
        }
    }

    /// By removing the nodes that no move leads to, as long as there are any.
    fn has_cycle(&self) -> bool {
        let mut entering: Vec<u32> = self.origins.iter().map(|origin| origin.is_some().into()).collect();
        for join in &self.joins {
            entering[join.to as usize] += 1;
        }
        let mut free: Vec<usize> = (0..entering.len()).filter(|&node| entering[node] == 0).collect();
        while let Some(node) = free.pop() {
            let first = self.joins.partition_point(|join| (join.from as usize) < node);
            let joins = self.joins[first..].iter().take_while(|join| join.from as usize == node);
            for next in self.children(node).chain(joins.map(|join| join.to as usize)) {
                entering[next] -= 1;
                if entering[next] == 0 {
                    free.push(next);
                }
            }
        }
        entering.iter().any(|&count| count > 0)
    }
}
