//! Knuth and Bendix's completion. Where two left sides overlap, a word can be rewritten in two ways. Once
//! both ways always end alike, the order of rewriting never matters.

use std::collections::VecDeque;

use super::rules::{LETTERS_PER_STEP, Rules};
use crate::engine::Trace;
use crate::model::presentation::{Presentation, Product};
use crate::model::{Result, Symbol};

/// The left side of the `first` rule ends with the `shared` letters that begin that of the `second`.
#[derive(Clone, Copy)]
pub struct Overlap {
    pub first: usize,
    pub second: usize,
    pub shared: usize,
}

/// Why two products are equal in the monoid.
#[derive(Clone, Copy)]
pub enum Source {
    Relation(usize),
    /// They are the sides of this rule, which has been withdrawn.
    Withdrawn(usize),
    Overlap(Overlap),
}

/// Two equal products, and what the rules make of them.
pub struct Equation {
    pub source: Source,
    pub sides: [Product; 2],
    pub reduced: [Product; 2],
    /// How many rules had been made.
    pub known: usize,
}

impl Equation {
    pub fn is_settled(&self) -> bool {
        self.reduced[0] == self.reduced[1]
    }
}

pub struct Completion<'a> {
    pub presentation: &'a Presentation,
    pub rules: Rules,
    /// The one in hand.
    pub equation: Option<Equation>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Compare,
    Rule,
    Done,
}

/// Rules that define the same monoid, and rewrite equal words to the same one.
pub fn complete(presentation: &Presentation, trace: &mut Trace) -> Result<Rules> {
    let mut completion = Completion { presentation, rules: Rules::new(), equation: None };
    for index in 0..presentation.relations.len() {
        completion.settle(Source::Relation(index), trace)?;
    }
    let mut newer = 0;
    while newer < completion.rules.all.len() {
        trace.round();
        for older in 0..=newer {
            completion.settle_overlaps(older, newer, trace)?;
            if older < newer {
                completion.settle_overlaps(newer, older, trace)?;
            }
        }
        newer += 1;
    }
    for rule in Vec::from_iter(completion.rules.live()) {
        let reduced = completion.rules.reduce(&completion.rules.all[rule].right, trace)?;
        completion.rules.all[rule].right = reduced;
    }
    completion.equation = None;
    trace.conclude(Event::Done, &completion)?;
    Ok(completion.rules)
}

fn has_factor(word: &[Symbol], factor: &[Symbol]) -> bool {
    factor.is_empty() || word.windows(factor.len()).any(|window| window == factor)
}

impl Completion<'_> {
    pub fn left(&self, rule: usize) -> &[Symbol] {
        &self.rules.all[rule].left
    }

    fn settle_overlaps(&mut self, first: usize, second: usize, trace: &mut Trace) -> Result<()> {
        let shortest = self.left(first).len().min(self.left(second).len());
        trace.spend(1)?;
        for shared in (1..shortest).rev() {
            if !(self.rules.all[first].is_live && self.rules.all[second].is_live) {
                break;
            }
            trace.spend(1)?;
            if self.left(first).ends_with(&self.left(second)[..shared]) {
                self.settle(Source::Overlap(Overlap { first, second, shared }), trace)?;
            }
        }
        Ok(())
    }

    fn sides(&self, source: Source) -> [Product; 2] {
        let right = |rule: usize| &self.rules.all[rule].right;
        match source {
            Source::Relation(index) => self.presentation.relations[index].clone(),
            Source::Withdrawn(rule) => [Product::Word(self.left(rule).to_vec()), right(rule).clone()],
            Source::Overlap(Overlap { first, second, shared }) => [
                right(first).between(&[], &self.left(second)[shared..]),
                right(second).between(&self.left(first)[..self.left(first).len() - shared], &[]),
            ],
        }
    }

    /// Adds rules until the two sides are rewritten alike, as are those of every rule withdrawn on the way.
    fn settle(&mut self, source: Source, trace: &mut Trace) -> Result<()> {
        let mut waiting = VecDeque::from([source]);
        while let Some(source) = waiting.pop_front() {
            let sides = self.sides(source);
            let reduced = [self.rules.reduce(&sides[0], trace)?, self.rules.reduce(&sides[1], trace)?];
            let greater = reduced[0].clone().max(reduced[1].clone());
            let smaller = reduced[0].clone().min(reduced[1].clone());
            let is_plain = matches!(source, Source::Relation(_)) && sides == reduced && greater != smaller;
            self.equation = Some(Equation { source, sides, reduced, known: self.rules.all.len() });
            if !is_plain {
                trace.step(Event::Compare, self)?;
            }
            if greater != smaller
                && let Product::Word(left) = greater
            {
                self.rules.add(left, smaller);
                trace.limits().check_bytes(self.rules.bytes(), "the rules")?;
                trace.step(Event::Rule, self)?;
                waiting.extend(self.withdraw_outdated(trace)?.into_iter().map(Source::Withdrawn));
            }
        }
        Ok(())
    }

    /// Withdraws the rules whose left sides the newest one rewrites.
    fn withdraw_outdated(&mut self, trace: &mut Trace) -> Result<Vec<usize>> {
        let newest = self.rules.all.len() - 1;
        let mut outdated = Vec::new();
        for rule in self.rules.live().filter(|&rule| rule != newest) {
            trace.spend(self.left(rule).len().div_ceil(LETTERS_PER_STEP))?;
            if has_factor(self.left(rule), self.left(newest)) {
                outdated.push(rule);
            }
        }
        for &rule in &outdated {
            self.rules.withdraw(rule);
        }
        Ok(outdated)
    }
}
