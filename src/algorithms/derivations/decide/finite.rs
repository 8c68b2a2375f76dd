//! Finiteness. A variable is marked once all that it uses are; if the start never is, the unmarked variables
//! lead from it into a cycle, which can be pumped.

use std::collections::VecDeque;

use serde::Serialize;

use crate::algorithms::grammars::clean::clean;
use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::engine::{Trace, say};
use crate::job::{Job, Outcome};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result, Symbol};

#[derive(Serialize)]
struct Fields {
    /// The x, u, w, v and y of the words xuⁿwvⁿy.
    parts: Option<[String; 5]>,
}

pub(super) fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let why = say!("Cleaning makes sure that every cycle of variables adds letters.");
    let grammar = trace.phase("cleaning", why, |trace| clean(&grammar, trace))?;
    let state = decide(&grammar, trace)?;
    let spell = |word: &Vec<Symbol>| grammar.alphabet.spell(word);
    let witness = state.pumpable.as_ref().map(|parts| spell(&parts.concat()));
    let parts = state.pumpable.as_ref().map(|parts| parts.each_ref().map(spell));
    Ok(Outcome::decision(state.is_finite(), witness, state.tell_result()).and(Fields { parts }))
}

pub(super) struct Finiteness<'a> {
    pub grammar: &'a Grammar,
    pub by_head: Vec<Vec<usize>>,
    /// For each marked variable, the length of its longest word. It saturates.
    pub longest: Vec<Option<usize>>,
    /// From the start, through unmarked variables, to one that was met before.
    pub path: Vec<Occurrence>,
    /// The x, u, w, v and y of the words xuⁿwvⁿy.
    pub pumpable: Option<[Vec<Symbol>; 5]>,
}

/// A variable at a place of a rule's right side.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Occurrence {
    pub rule: usize,
    at: usize,
    pub variable: Variable,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Event {
    Marked(Variable),
    Followed(Occurrence),
    Done,
}

/// The grammar is clean.
fn decide<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Finiteness<'a>> {
    let longest = vec![None; grammar.variables().len()];
    let mut state =
        Finiteness { grammar, by_head: grammar.rules_by_head(), longest, path: Vec::new(), pumpable: None };
    state.mark_finite(trace)?;
    if !state.is_finite() {
        let cycle_start = state.follow_unmarked(trace)?;
        let productive = trace.quietly(|trace| mark(grammar, Property::Productive, trace))?;
        state.pumpable =
            trace.within_limits(|trace| state.pumpable_parts(cycle_start, &productive, trace))?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

impl Finiteness<'_> {
    fn is_finite(&self) -> bool {
        self.longest[self.grammar.start].is_some()
    }

    /// The length of the longest word that a rule gives, if its variables are marked.
    fn longest_by(&self, rule: usize) -> Option<usize> {
        let length = |sym: &Sym| sym.variable().map_or(Some(1), |variable| self.longest[variable]);
        self.grammar.rules[rule]
            .right
            .iter()
            .try_fold(0usize, |sum, sym| Some(sum.saturating_add(length(sym)?)))
    }

    fn mark_finite(&mut self, trace: &mut Trace) -> Result<()> {
        let mut users = vec![Vec::new(); self.longest.len()];
        let mut missing = vec![0; self.longest.len()];
        for rule in &self.grammar.rules {
            for variable in rule.variables() {
                users[variable].push(rule.head());
                missing[rule.head()] += 1;
            }
        }
        let mut ready: VecDeque<Variable> =
            self.grammar.variables().filter(|&variable| missing[variable] == 0).collect();
        while let Some(variable) = ready.pop_front() {
            let lengths = self.by_head[variable].iter().filter_map(|&rule| self.longest_by(rule));
            self.longest[variable] = Some(lengths.max().unwrap_or(0));
            trace.step(Event::Marked(variable), self)?;
            for &user in &users[variable] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push_back(user);
                }
            }
        }
        Ok(())
    }

    fn first_unmarked(&self, rule: usize) -> Option<Occurrence> {
        self.grammar.rules[rule].right.iter().enumerate().find_map(|(at, sym)| {
            let variable = sym.variable().filter(|&variable| self.longest[variable].is_none())?;
            Some(Occurrence { rule, at, variable })
        })
    }

    /// Returns where in the path its cycle starts.
    fn follow_unmarked(&mut self, trace: &mut Trace) -> Result<usize> {
        let mut met_at = vec![None; self.longest.len()];
        let mut variable = self.grammar.start;
        trace.round();
        loop {
            if let Some(cycle_start) = met_at[variable].replace(self.path.len()) {
                return Ok(cycle_start);
            }
            let next = self.by_head[variable]
                .iter()
                .find_map(|&rule| self.first_unmarked(rule))
                .expect("a variable stays unmarked only if it uses an unmarked one");
            self.path.push(next);
            variable = next.variable;
            trace.step(Event::Followed(next), self)?;
        }
    }

    /// What the rules of a path write before and after the variable that it ends at.
    fn context(&self, path: &[Occurrence]) -> [Vec<Sym>; 2] {
        let rules = &self.grammar.rules;
        let before = path.iter().flat_map(|step| &rules[step.rule].right[..step.at]);
        let after = path.iter().rev().flat_map(|step| &rules[step.rule].right[step.at + 1..]);
        [before.copied().collect(), after.copied().collect()]
    }

    fn pumpable_parts(
        &self,
        cycle_start: usize,
        productive: &Marks,
        trace: &mut Trace,
    ) -> Result<[Vec<Symbol>; 5]> {
        let [x, y] = self.context(&self.path[..cycle_start]);
        let [u, v] = self.context(&self.path[cycle_start..]);
        let w = self.grammar.rules[self.path[cycle_start].rule].left.clone();
        let mut word = |form| self.some_word(form, productive, trace);
        Ok([word(x)?, word(u)?, word(w)?, word(v)?, word(y)?])
    }

    /// What a form derives by the rules that showed its variables to be productive.
    fn some_word(&self, mut form: Vec<Sym>, productive: &Marks, trace: &mut Trace) -> Result<Vec<Symbol>> {
        let mut word = Vec::new();
        form.reverse();
        while let Some(sym) = form.pop() {
            match sym {
                Sym::Terminal(a) => word.push(a),
                Sym::Variable(variable) => {
                    let rule =
                        productive.reason(variable).expect("a clean grammar's variables are productive");
                    form.extend(self.grammar.rules[rule].right.iter().rev());
                }
            }
            trace.limits().check_count(word.len(), "letters in the witness")?;
            trace.spend(1)?;
        }
        Ok(word)
    }
}
