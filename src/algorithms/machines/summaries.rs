//! Decides whether a machine with one stack accepts a word, even if its ε-moves push for ever, in cubic time.
//!
//! A fact says that from just after some push, the machine can get to some point and position with that
//! symbol on top again. There are finitely many, and a pop joins a fact to each that made its push.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::Trace;
use crate::model::{EPSILON, Result, State, Symbol};

/// About what a fact or a level takes, with its place in a hash table.
const ENTRY_BYTES: usize = 160;

/// A rule of a machine with one stack. Both words are top first.
pub struct Transition {
    pub from: State,
    pub read: Symbol,
    pub pop: Vec<Symbol>,
    pub push: Vec<Symbol>,
    pub to: State,
}

/// A machine with one stack, in the form that the decision needs.
pub struct Summaries {
    /// Sorted by source.
    pub transitions: Vec<Transition>,
    pub initial: Vec<State>,
    pub stack: Vec<Symbol>,
    /// Given the state, and the top of the stack unless that is empty.
    pub accepts: Box<dyn Fn(State, Option<Symbol>) -> bool>,
}

/// A run, as its first state and its rules.
#[derive(PartialEq)]
pub struct Route {
    pub start: State,
    pub rules: Vec<usize>,
}

/// Whether a word is accepted.
#[derive(PartialEq)]
pub enum Decision {
    Rejected,
    /// With a run, unless that is too long to hold.
    Accepted(Option<Route>),
}

/// A decision, and how many facts it took.
pub struct Finding {
    pub decision: Decision,
    pub facts: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Point {
    At(State),
    /// So many pops and pushes into a transition.
    Within {
        rule: usize,
        done: usize,
    },
    /// So many pushes into the first stack, on the way to an initial state.
    Before {
        start: State,
        done: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    point: Point,
    letters_read: usize,
}

impl Place {
    fn moved_to(self, point: Point) -> Self {
        Self { point, ..self }
    }
}

#[derive(Clone, Copy)]
enum Origin {
    /// It is the first of its level.
    Entry,
    /// From an earlier fact, by the start of a rule or else by the end of one.
    Step { earlier: usize, rule: Option<usize> },
    /// From the fact that pushed, and the one that pops.
    Return { pusher: usize, popper: usize },
}

#[derive(Clone, Copy)]
struct Fact {
    level: usize,
    place: Place,
    origin: Origin,
}

/// A fact that pops its level's symbol, and where it goes on.
#[derive(Clone, Copy)]
struct Popper {
    fact: usize,
    next: Place,
}

/// The place after a push. Level 0 is the empty stack.
#[derive(Default)]
struct Level {
    top: Option<Symbol>,
    pushers: Vec<usize>,
    poppers: Vec<Popper>,
}

#[derive(Default)]
struct Table {
    levels: Vec<Level>,
    level_ids: FxHashMap<(Place, Symbol), usize>,
    facts: Vec<Fact>,
    known: FxHashSet<(usize, Place)>,
}

impl Summaries {
    pub fn decide(&self, word: &[Symbol], trace: &mut Trace) -> Result<Finding> {
        let mut table = Table { levels: vec![Level::default()], ..Table::default() };
        for &start in &self.initial {
            table.add(0, Place { point: Point::Before { start, done: 0 }, letters_read: 0 }, Origin::Entry);
        }
        let mut fact = 0;
        while let Some(&Fact { level, place, .. }) = table.facts.get(fact) {
            if let Point::At(q) = place.point
                && place.letters_read == word.len()
                && (self.accepts)(q, table.levels[level].top)
            {
                let route = table.route_to(fact, trace.limits().states / 2);
                return Ok(Finding { decision: Decision::Accepted(route), facts: table.facts.len() });
            }
            let joined = self.extend(&mut table, fact, word);
            trace.spend(1 + joined)?;
            trace
                .limits()
                .check_bytes(ENTRY_BYTES * (table.facts.len() + table.levels.len()), "the summaries")?;
            fact += 1;
        }
        Ok(Finding { decision: Decision::Rejected, facts: table.facts.len() })
    }

    /// Adds the facts that follow from one. Returns how many others it was joined to.
    fn extend(&self, table: &mut Table, fact: usize, word: &[Symbol]) -> usize {
        let Fact { level, place, .. } = table.facts[fact];
        let arrival = Origin::Step { earlier: fact, rule: None };
        match place.point {
            Point::At(q) => self.start_rules(table, fact, q, word),
            Point::Within { rule, done } => {
                let Transition { pop, push, to, .. } = &self.transitions[rule];
                let next = place.moved_to(Point::Within { rule, done: done + 1 });
                if let Some(&top) = pop.get(done) {
                    return table.pop(fact, top, next);
                }
                if let Some(&top) = push.iter().rev().nth(done - pop.len()) {
                    return table.push(fact, top, next);
                }
                table.add(level, place.moved_to(Point::At(*to)), arrival);
            }
            Point::Before { start, done } => {
                if let Some(&top) = self.stack.iter().rev().nth(done) {
                    return table.push(fact, top, place.moved_to(Point::Before { start, done: done + 1 }));
                }
                table.add(level, place.moved_to(Point::At(start)), arrival);
            }
        }
        0
    }

    /// Those of `q` that fit the next letter and the top of the stack.
    fn start_rules(&self, table: &mut Table, fact: usize, q: State, word: &[Symbol]) {
        let Fact { level, place, .. } = table.facts[fact];
        let first = self.transitions.partition_point(|transition| transition.from < q);
        for (rule, transition) in
            (first..).zip(self.transitions[first..].iter().take_while(|next| next.from == q))
        {
            let reads = transition.read != EPSILON;
            let fits = transition.pop.first().is_none_or(|&top| table.levels[level].top == Some(top));
            if fits && (!reads || word.get(place.letters_read) == Some(&transition.read)) {
                let letters_read = place.letters_read + usize::from(reads);
                let next = Place { point: Point::Within { rule, done: 0 }, letters_read };
                table.add(level, next, Origin::Step { earlier: fact, rule: Some(rule) });
            }
        }
    }
}

impl Table {
    fn add(&mut self, level: usize, place: Place, origin: Origin) {
        if self.known.insert((level, place)) {
            self.facts.push(Fact { level, place, origin });
        }
    }

    /// Returns the number of facts that it joined.
    fn push(&mut self, pusher: usize, top: Symbol, next: Place) -> usize {
        let level = *self.level_ids.entry((next, top)).or_insert(self.levels.len());
        if level == self.levels.len() {
            self.levels.push(Level { top: Some(top), ..Level::default() });
            self.add(level, next, Origin::Entry);
        }
        self.levels[level].pushers.push(pusher);
        for popper in self.levels[level].poppers.clone() {
            self.add(self.facts[pusher].level, popper.next, Origin::Return { pusher, popper: popper.fact });
        }
        self.levels[level].poppers.len()
    }

    /// Returns the number of facts that it joined.
    fn pop(&mut self, popper: usize, top: Symbol, next: Place) -> usize {
        let level = &mut self.levels[self.facts[popper].level];
        if level.top != Some(top) {
            return 0;
        }
        level.poppers.push(Popper { fact: popper, next });
        let pushers = level.pushers.clone();
        for &pusher in &pushers {
            self.add(self.facts[pusher].level, next, Origin::Return { pusher, popper });
        }
        pushers.len()
    }

    /// Reads the origins backwards.
    fn route_to(&self, fact: usize, most_rules: usize) -> Option<Route> {
        let first_pusher = |&fact: &usize| self.levels[self.facts[fact].level].pushers.first().copied();
        let mut pending: Vec<usize> = std::iter::successors(Some(fact), first_pusher).collect();
        pending.reverse();
        let mut route = Route { start: 0, rules: Vec::new() };
        while let Some(fact) = pending.pop() {
            match (self.facts[fact].place.point, self.facts[fact].origin) {
                (Point::Before { start, done: 0 }, _) => route.start = start,
                (_, Origin::Entry) => {}
                (_, Origin::Step { earlier, rule }) => {
                    route.rules.extend(rule);
                    pending.push(earlier);
                }
                (_, Origin::Return { pusher, popper }) => pending.extend([pusher, popper]),
            }
            if route.rules.len() > most_rules {
                return None;
            }
        }
        route.rules.reverse();
        Some(route)
    }
}
