//! A piecewise testable language as a Boolean combination of the languages Σ*a₁Σ*…aₖΣ* (the slides). It is a
//! union of classes of Simon's congruence, and a class is known by the subwords that it has and lacks.
//!
//! To name them all would give a huge expression. So a *term* names only enough of them to keep out the
//! classes outside the language, chosen greedily, and covers many classes at once. The result is short, but
//! not always the shortest.

#[cfg(test)]
mod tests;
mod view;

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;

use super::monoid::Monoid;
use super::piecewise;
use super::subword_classes::{Classes, Letters};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Expr, Object, Regex, Result, Syntax};

pub const ENTRY: Entry = Entry {
    name: "piecewise-expression",
    title: "Expression by subwords",
    chapter: Chapter::Varieties,
    summary: "Write a piecewise testable language by the subwords to have and to lack",
    keywords: "testable par morceaux théorème de Simon congruence classes sous-mots combinaison booléenne \
               Boolean combination",
    examples: &["ab-without-ba", "a-then-b", "ab-star"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// Going over so many classes in a row of bits takes about as long as a step.
const CLASSES_PER_STEP: usize = 256;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::syntactic(job, trace)?;
    if let Some(refusal) = piecewise::refute(&monoid, trace)? {
        return Ok(refusal);
    }
    let letters = Letters::to_show(&monoid);
    let classes = Classes::least(&monoid, &letters, trace)?;
    Ok(Outcome::of(Object::Regex(combine(&classes, trace)?)))
}

/// That a word has a subword, or lacks it.
#[derive(Clone, Copy)]
struct Condition {
    subword: usize,
    is_had: bool,
}

struct Term {
    /// The class that it was made for.
    seed: usize,
    conditions: Vec<Condition>,
    /// Those that meet all the conditions.
    classes: FixedBitSet,
}

struct Cover<'a> {
    classes: &'a Classes<'a>,
    /// For each subword, the classes that have it.
    having: Vec<FixedBitSet>,
    rejected: FixedBitSet,
    /// The classes of the language that no term has yet.
    uncovered: FixedBitSet,
    terms: Vec<Term>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Term,
    Done,
}

fn combine(classes: &Classes, trace: &mut Trace) -> Result<Regex> {
    let mut cover = Cover::new(classes);
    while let Some(seed) = cover.uncovered.minimum() {
        let term = cover.term_for(seed, trace)?;
        cover.uncovered.difference_with(&term.classes);
        cover.terms.push(term);
        trace.step(Event::Term, &cover)?;
    }
    let regex = cover.regex();
    trace.limits().check_expression(&regex.expr)?;
    trace.conclude(Event::Done, &cover)?;
    Ok(regex)
}

impl<'a> Cover<'a> {
    fn new(classes: &'a Classes<'a>) -> Self {
        let none = FixedBitSet::with_capacity(classes.found.len());
        let mut having = vec![none.clone(); classes.subwords.len()];
        let mut rejected = none.clone();
        let mut uncovered = none;
        for (number, class) in classes.found.iter().enumerate() {
            class.subwords.ones().for_each(|subword| having[subword].insert(number));
            rejected.set(number, !classes.is_accepted(number));
            uncovered.set(number, classes.is_accepted(number));
        }
        Self { classes, having, rejected, uncovered, terms: Vec::new() }
    }

    /// How many of some classes meet a condition.
    fn count(&self, among: &FixedBitSet, Condition { subword, is_had }: Condition) -> usize {
        let having = &self.having[subword];
        if is_had { among.intersection_count(having) } else { among.difference_count(having) }
    }

    fn meeting(&self, conditions: &[Condition]) -> FixedBitSet {
        let mut classes = FixedBitSet::with_capacity(self.rejected.len());
        classes.insert_range(..);
        for &Condition { subword, is_had } in conditions {
            if is_had {
                classes.intersect_with(&self.having[subword]);
            } else {
                classes.difference_with(&self.having[subword]);
            }
        }
        classes
    }

    /// Conditions that `seed` meets, and no rejected class does.
    fn term_for(&self, seed: usize, trace: &mut Trace) -> Result<Term> {
        let mut conditions = Vec::new();
        while let Some(condition) = self.next_condition(seed, &conditions) {
            trace.spend(self.having.len() * self.rejected.len().div_ceil(CLASSES_PER_STEP))?;
            conditions.push(condition);
        }
        // A later condition may have made an earlier one needless.
        for index in (0..conditions.len()).rev() {
            let condition = conditions.remove(index);
            if !self.meeting(&conditions).is_disjoint(&self.rejected) {
                conditions.insert(index, condition);
            }
        }
        conditions.sort_by_key(|condition| (!condition.is_had, condition.subword));
        Ok(Term { seed, classes: self.meeting(&conditions), conditions })
    }

    /// Of those that keep out a rejected class, the one that loses the fewest wanted classes, and then keeps
    /// out the most. None once all are kept out, which happens since no two classes have the same subwords.
    fn next_condition(&self, seed: usize, conditions: &[Condition]) -> Option<Condition> {
        let met = self.meeting(conditions);
        let intruders = &met & &self.rejected;
        let wanted = &met & &self.uncovered;
        let intruder_count = intruders.count_ones(..);
        (0..self.having.len())
            .map(|subword| Condition { subword, is_had: self.having[subword][seed] })
            .filter(|&condition| self.count(&intruders, condition) < intruder_count)
            .min_by_key(|&condition| {
                (Reverse(self.count(&wanted, condition)), self.count(&intruders, condition))
            })
    }

    /// Σ*a₁Σ*…aₖΣ*, or its complement.
    fn language(&self, Condition { subword, is_had }: Condition) -> Expr {
        let subwords = &self.classes.subwords;
        let anything = Expr::new(ExprKind::Class { listed: Vec::new(), negated: true }).star();
        let leaf = |&a| Expr::new(ExprKind::Letter(self.classes.dfa.alphabet.name(a).into()));
        let piece =
            |letter| [Expr::union(subwords.letters.members(letter).iter().map(leaf)), anything.clone()];
        let pieces = subwords.letters_of(subword).into_iter().flat_map(piece);
        let having = Expr::concat([anything.clone()].into_iter().chain(pieces));
        if is_had { having } else { having.complement() }
    }

    fn regex(&self) -> Regex {
        let term =
            |term: &Term| Expr::intersection(term.conditions.iter().map(|&asked| self.language(asked)));
        Regex {
            expr: Expr::union(self.terms.iter().map(term)),
            alphabet: self.classes.dfa.alphabet.clone(),
            syntax: Syntax::Course,
        }
    }
}
