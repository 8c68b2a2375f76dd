//! The parser of Cocke, Younger and Kasami, on Chomsky normal form, in time O(n³ · |G|). The cuts of a
//! factor are tried 64 at a time, as bits.

#[cfg(test)]
mod tests;
mod triangle_view;
mod view;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::algorithms::grammars::normal_form::normalised;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, Result, Word};

/// What a set of bits takes besides its bits.
const SET_BYTES: usize = 40;
/// The cuts that one machine word holds, and how many such words are a unit of work.
const CUTS_AT_ONCE: usize = 64;
const WORDS_IN_A_STEP: usize = 16;

pub const ENTRY: Entry = Entry {
    name: "cyk",
    title: "CYK",
    summary: "Parse a word by finding which variables derive each of its factors",
    keywords: "Cocke Younger Kasami CKY analyse syntaxique programmation dynamique appartenance triangle",
    examples: &["in-normal-form", "brackets", "english"],
    run,
    ..super::PARSER
};

#[derive(Serialize)]
struct Fields {
    tree: Option<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let word = job.word(&grammar.alphabet, trace)?;
    let normal = normalised(&grammar, say!("CYK needs Chomsky normal form."), trace)?;
    let tree = cyk(&normal, &word, trace)?.map(|tree| tree.bracketed(&normal, 0));
    Ok(Outcome::of_run(&word, tree.is_some(), Fields { tree }))
}

/// The letters from `start` up to `end`, which is left out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Factor {
    start: usize,
    end: usize,
}

impl Factor {
    fn len(self) -> usize {
        self.end - self.start
    }

    fn split(self, cut: usize) -> [Self; 2] {
        [Self { end: cut, ..self }, Self { start: cut, ..self }]
    }
}

/// A rule that derives a factor, and where it cuts it.
#[derive(Clone, Copy)]
struct Reason {
    rule: usize,
    cut: usize,
}

struct Triangle<'a> {
    grammar: &'a Grammar,
    word: &'a Word,
    /// For each variable and each place, where the factors that it derives from there end; and the converse.
    ends: Vec<Vec<FixedBitSet>>,
    starts: Vec<Vec<FixedBitSet>>,
    tree: Option<ParseTree>,
    /// Those that the variables of the tree derive.
    tree_factors: FxHashSet<Factor>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Filled(Factor),
    Done,
}

fn cyk(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<ParseTree>> {
    let n = word.len();
    let mut triangle = Triangle::new(grammar, word, trace)?;
    for length in 1..=n {
        trace.round();
        trace.spend((n + 1 - length) * grammar.rules.len() * (n / CUTS_AT_ONCE + 1) / WORDS_IN_A_STEP)?;
        for start in 0..=n - length {
            let factor = Factor { start, end: start + length };
            for (rule, head) in grammar.rules.iter().map(|rule| rule.head()).enumerate() {
                if !triangle.derives(head, factor) && triangle.cut(rule, factor).is_some() {
                    triangle.insert(head, factor);
                }
            }
            trace.step(Event::Filled(factor), &triangle)?;
        }
    }
    triangle.tree = triangle.leftmost_derivation().map(|rules| ParseTree::of_leftmost(grammar, &rules));
    trace.round();
    trace.conclude(Event::Done, &triangle)?;
    Ok(triangle.tree)
}

impl<'a> Triangle<'a> {
    fn new(grammar: &'a Grammar, word: &'a Word, trace: &Trace) -> Result<Self> {
        let places = word.len() + 1;
        let sets = 2 * grammar.variables().len() * places;
        trace.limits().check_bytes(sets.saturating_mul(SET_BYTES + word.len() / 8), "the triangle")?;
        let blank = vec![vec![FixedBitSet::with_capacity(places); places]; grammar.variables().len()];
        Ok(Self {
            grammar,
            word,
            ends: blank.clone(),
            starts: blank,
            tree: None,
            tree_factors: FxHashSet::default(),
        })
    }

    #[inline]
    fn derives(&self, variable: Variable, factor: Factor) -> bool {
        self.ends[variable][factor.start][factor.end]
    }

    #[inline]
    fn insert(&mut self, variable: Variable, factor: Factor) {
        self.ends[variable][factor.start].insert(factor.end);
        self.starts[variable][factor.end].insert(factor.start);
    }

    /// Where a rule cuts a factor that it derives. A rule with no variable gives the factor's start.
    #[inline]
    fn cut(&self, rule: usize, Factor { start, end }: Factor) -> Option<usize> {
        match self.grammar.rules[rule].right[..] {
            [Sym::Variable(left), Sym::Variable(right)] => {
                let ends = &self.ends[left][start];
                let starts = &self.starts[right][end];
                // Most rules fail, and the test alone is faster than the search.
                if ends.is_disjoint(starts) { None } else { ends.intersection(starts).next() }
            }
            [Sym::Terminal(a)] => (end == start + 1 && self.word.letters[start] == a).then_some(start),
            _ => (start == end).then_some(start),
        }
    }

    fn reason(&self, rule: usize, factor: Factor) -> Option<Reason> {
        self.cut(rule, factor).map(|cut| Reason { rule, cut })
    }

    /// Notes the factors that it goes through.
    fn leftmost_derivation(&mut self) -> Option<Vec<usize>> {
        let by_head = self.grammar.rules_by_head();
        let mut rules = Vec::new();
        let mut pending = vec![(self.grammar.start, Factor { start: 0, end: self.word.len() })];
        while let Some((variable, factor)) = pending.pop() {
            let Reason { rule, cut } =
                by_head[variable].iter().find_map(|&rule| self.reason(rule, factor))?;
            if let [Sym::Variable(left), Sym::Variable(right)] = self.grammar.rules[rule].right[..] {
                let [prefix, suffix] = factor.split(cut);
                pending.extend([(right, suffix), (left, prefix)]);
            }
            rules.push(rule);
            self.tree_factors.insert(factor);
        }
        Some(rules)
    }
}
