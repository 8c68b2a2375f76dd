//! Decides whether a machine with one stack accepts a word, even if its ε-moves push for ever, in cubic time.
//!
//! A fact says that from just after some push, the machine can get to some point and position with that
//! symbol on top again. There are finitely many, and a pop joins a fact to each that made its push.

use rustc_hash::FxHashMap;

use crate::legacy::old_prelude::*;

/// Both words are top first.
pub struct Transition {
    pub from: State,
    pub read: Symbol,
    pub pop: Vec<Symbol>,
    pub push: Vec<Symbol>,
    pub to: State,
}

pub struct Summaries {
    /// Sorted by source.
    pub transitions: Vec<Transition>,
    pub initial: Vec<State>,
    pub stack: Vec<Symbol>,
    /// Given the state, and the top of the stack unless that is empty.
    pub accepts: Box<dyn Fn(State, Option<Symbol>) -> bool>,
}

#[derive(PartialEq)]
pub enum Decision {
    Rejected,
    /// With the first state and the rules of a run, unless that is too long to hold.
    Accepted(Option<(State, Vec<usize>)>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Point {
    At(State),
    /// So many pops and pushes into a transition.
    Within(usize, usize),
    /// So many pushes into the first stack, on the way to a state.
    Before(State, usize),
}

type Place = (Point, usize);

#[derive(Clone, Copy)]
enum Origin {
    Entry,
    /// From a fact, by a rule or by the end of one.
    Step(usize, Option<usize>),
    /// From the fact that pushed, and the one that pops.
    Return(usize, usize),
}

/// The place after a push.
#[derive(Default)]
struct Level {
    top: Option<Symbol>,
    pushers: Vec<usize>,
    /// The facts that pop it, each with where it goes on.
    poppers: Vec<(usize, Place)>,
}

#[derive(Default)]
struct Table {
    levels: Vec<Level>,
    level_ids: FxHashMap<(Place, Symbol), usize>,
    facts: Vec<(usize, Place, Origin)>,
    known: rustc_hash::FxHashSet<(usize, Place)>,
}

impl Table {
    fn add(&mut self, level: usize, place: Place, origin: Origin) {
        self.facts.extend(self.known.insert((level, place)).then_some((level, place, origin)));
    }

    /// Each returns the number of facts that it joined.
    fn push(&mut self, fact: usize, top: Symbol, next: Place) -> usize {
        let level = *self.level_ids.entry((next, top)).or_insert(self.levels.len());
        if level == self.levels.len() {
            self.levels.push(Level { top: Some(top), ..Level::default() });
            self.add(level, next, Origin::Entry);
        }
        self.levels[level].pushers.push(fact);
        for (popper, place) in self.levels[level].poppers.clone() {
            self.add(self.facts[fact].0, place, Origin::Return(fact, popper));
        }
        self.levels[level].poppers.len()
    }

    fn pop(&mut self, fact: usize, top: Symbol, next: Place) -> usize {
        let level = &mut self.levels[self.facts[fact].0];
        if level.top != Some(top) {
            return 0;
        }
        level.poppers.push((fact, next));
        let pushers = level.pushers.clone();
        pushers.iter().for_each(|&pusher| self.add(self.facts[pusher].0, next, Origin::Return(pusher, fact)));
        pushers.len()
    }

    /// Reads the origins backwards.
    fn run_to(&self, fact: usize, most: usize) -> Option<(State, Vec<usize>)> {
        let mut pending: Vec<usize> = std::iter::successors(Some(fact), |&fact| {
            self.levels[self.facts[fact].0].pushers.first().copied()
        })
        .collect();
        pending.reverse();
        let (mut rules, mut first) = (Vec::new(), 0);
        while let Some(fact) = pending.pop() {
            match self.facts[fact] {
                (_, (Point::Before(q, 0), _), _) => first = q,
                (.., Origin::Entry) => {}
                (.., Origin::Step(earlier, rule)) => {
                    rules.extend(rule);
                    pending.push(earlier);
                }
                (.., Origin::Return(pusher, popper)) => pending.extend([pusher, popper]),
            }
            if rules.len() > most {
                return None;
            }
        }
        rules.reverse();
        Some((first, rules))
    }
}

impl Summaries {
    /// Returns the number of facts too.
    pub fn decide(&self, word: &[Symbol], trace: &mut Trace) -> Result<(Decision, usize)> {
        let (mut table, mut fact) = (Table { levels: vec![Level::default()], ..Table::default() }, 0);
        self.initial.iter().for_each(|&q| table.add(0, (Point::Before(q, 0), 0), Origin::Entry));
        while let Some(&(level, (point, at), _)) = table.facts.get(fact) {
            let mut work = 1;
            match point {
                Point::At(q) if at == word.len() && (self.accepts)(q, table.levels[level].top) => {
                    return Ok((
                        Decision::Accepted(table.run_to(fact, trace.limits().states / 2)),
                        table.facts.len(),
                    ));
                }
                Point::At(q) => {
                    let first = self.transitions.partition_point(|own| own.from < q);
                    for (rule, own) in
                        self.transitions.iter().enumerate().skip(first).take_while(|(_, own)| own.from == q)
                    {
                        let fits = own.pop.first().is_none_or(|&top| table.levels[level].top == Some(top));
                        if fits && (own.read == EPSILON || word.get(at) == Some(&own.read)) {
                            table.add(
                                level,
                                (Point::Within(rule, 0), at + usize::from(own.read != EPSILON)),
                                Origin::Step(fact, Some(rule)),
                            );
                        }
                    }
                }
                Point::Within(rule, done) => {
                    let (own, next) = (&self.transitions[rule], (Point::Within(rule, done + 1), at));
                    match (own.pop.get(done), own.push.iter().rev().nth(done.saturating_sub(own.pop.len()))) {
                        (Some(&top), _) => work += table.pop(fact, top, next),
                        (None, Some(&top)) => work += table.push(fact, top, next),
                        (None, None) => table.add(level, (Point::At(own.to), at), Origin::Step(fact, None)),
                    }
                }
                Point::Before(q, done) => match self.stack.iter().rev().nth(done) {
                    Some(&top) => work += table.push(fact, top, (Point::Before(q, done + 1), at)),
                    None => table.add(level, (Point::At(q), at), Origin::Step(fact, None)),
                },
            }
            trace.spend(work)?;
            trace
                .limits()
                .check_bytes(160 * table.facts.len() + 160 * table.levels.len(), "the summaries")?;
            fact += 1;
        }
        Ok((Decision::Rejected, table.facts.len()))
    }
}
