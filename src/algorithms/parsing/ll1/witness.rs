//! Inputs that show a conflict: for each of two rules, a word that goes on by it from one and the same stack.
//!
//! A context of A is a leftmost derivation of some uAγ. Any will do for rules that begin with the token. One
//! that vanishes needs a γ that begins with it, so the shortest context of each kind is found.

use super::Table;
use crate::algorithms::parsing::cases::{Case, Situation};
use crate::algorithms::parsing::yields::{Letters, TOO_LONG, Yields, joined};
use crate::engine::{Sentence, Spot, Trace, say};
use crate::model::grammar::Sym;
use crate::model::{Grammar, Limits, Result};

/// The search runs for a frame, so it has a limit of its own.
const MOST_STEPS: u64 = 300_000;

/// The first two rules of a cell, and for each the rest of a word that goes on by it.
pub struct Dilemma {
    rules: [usize; 2],
    read: Letters,
    /// From the top, where the rules' variable is.
    pub stack: Vec<Sym>,
    pub aheads: [Letters; 2],
    end: String,
}

impl Dilemma {
    fn is_ambiguity(&self) -> bool {
        self.aheads[0] == self.aheads[1]
    }

    fn situation<'a>(&'a self, grammar: &'a Grammar, index: usize) -> Situation<'a> {
        let stack = self.stack.clone();
        Situation { grammar, end: &self.end, stack, read: &self.read, ahead: &self.aheads[index] }
    }

    pub fn cases<'a>(&'a self, grammar: &'a Grammar) -> [Case<'a>; 2] {
        [0, 1].map(|index| Case {
            action: grammar.show_rule(self.rules[index]),
            situation: Some(self.situation(grammar, index)),
        })
    }

    pub fn tell(&self, grammar: &Grammar) -> Sentence {
        let [one, other] = [0, 1].map(|index| self.situation(grammar, index).say());
        if self.is_ambiguity() {
            return say!("At {one}, each leads to a tree: the grammar is ambiguous.", one);
        }
        let [first, second] = self.rules.map(|rule| grammar.say_rule(rule));
        say!("The input {one} goes on by {first}, and {other} by {second}.", one, first, other, second)
    }
}

/// The u and the γ of uAγ.
#[derive(Clone, Default)]
struct Context {
    read: Letters,
    under: Vec<Sym>,
    /// Of u with the word that γ gives.
    length: usize,
}

/// A variable's shortest contexts.
#[derive(Clone, Default)]
struct Contexts {
    any: Option<Context>,
    before_token: Option<Context>,
}

/// Keeps `candidate` with `ending` for its γ, if that is shorter. Returns whether it is.
fn improve(best: &mut Option<Context>, candidate: &Context, ending: Option<Letters>) -> bool {
    let length = ending.map(|ending| candidate.read.len() + ending.len());
    let shorter = length.filter(|&length| best.as_ref().is_none_or(|best| length < best.length));
    shorter.map(|length| *best = Some(Context { length, ..candidate.clone() })).is_some()
}

struct Search<'a> {
    grammar: &'a Grammar,
    yields: Yields,
}

impl Search<'_> {
    /// The shortest word of a form that shows the token next. The end mark shows only where it vanishes.
    fn showing_token(&self, form: &[Sym]) -> Option<Letters> {
        if self.yields.token == self.grammar.alphabet.len() {
            self.yields.shortest(form).filter(Vec::is_empty)
        } else {
            self.yields.shortest_beginning(form)
        }
    }

    fn offer(&self, contexts: &mut Contexts, candidate: &Context) -> bool {
        let is_shorter = improve(&mut contexts.any, candidate, self.yields.shortest(&candidate.under));
        improve(&mut contexts.before_token, candidate, self.showing_token(&candidate.under)) || is_shorter
    }

    /// The context of the symbol at `at` in a right side, whose rule is used in `outer`.
    fn within(&self, outer: &Context, right: &[Sym], at: usize) -> Option<Context> {
        Some(Context {
            read: joined(&outer.read, &self.yields.shortest(&right[..at])?),
            under: [&right[at + 1..], &outer.under].concat(),
            length: 0,
        })
    }

    /// By variable.
    fn contexts(&self, trace: &mut Trace) -> Result<Vec<Contexts>> {
        let mut all = vec![Contexts::default(); self.grammar.variables().len()];
        let mut has_improved = self.offer(&mut all[self.grammar.start], &Context::default());
        while has_improved {
            has_improved = false;
            for rule in &self.grammar.rules {
                trace.spend(1)?;
                let Contexts { any, before_token } = all[rule.head()].clone();
                for outer in any.iter().chain(&before_token) {
                    for (at, sym) in rule.right.iter().enumerate() {
                        let Some(variable) = sym.variable() else { continue };
                        trace.spend(rule.right.len() + outer.under.len())?;
                        let inner = self.within(outer, &rule.right, at);
                        has_improved |= inner.is_some_and(|inner| self.offer(&mut all[variable], &inner));
                    }
                }
            }
        }
        Ok(all)
    }
}

impl Table<'_> {
    /// For a cell with several rules. None if useless rules cause it, or if its words cost too much to find.
    pub(super) fn dilemma(&self, (head, token): Spot) -> Option<Dilemma> {
        let grammar = self.grammar;
        let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() });
        let search = Search { grammar, yields: Yields::new(grammar, token, &mut trace).ok()? };
        let Contexts { any, before_token } = search.contexts(&mut trace).ok()?.swap_remove(head);
        let rules = [0, 1].map(|index| self.cells[head][token][index]);
        let dilemma_in = |Context { read, under, .. }| {
            let ahead = |rule: usize| {
                let ahead = search.showing_token(&[&grammar.rules[rule].right[..], &under].concat());
                ahead.filter(|ahead| read.len() + ahead.len() < TOO_LONG)
            };
            let aheads = [ahead(rules[0])?, ahead(rules[1])?];
            let stack = [&[Sym::Variable(head)], &under[..]].concat();
            Some(Dilemma { rules, read, stack, aheads, end: self.sets.end.clone() })
        };
        let dilemmas = any.into_iter().chain(before_token).filter_map(dilemma_in);
        dilemmas.min_by_key(|dilemma| !dilemma.is_ambiguity())
    }
}
