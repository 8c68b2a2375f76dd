//! The LL(1) table, and the top-down parser that follows it in linear time.

mod explain;
mod parser;
mod parser_view;
#[cfg(test)]
mod tests;
mod view;
mod witness;

use std::ops::Range;

use serde::Serialize;
use serde_json::{Map, Value as Json};

use self::witness::Dilemma;
use super::cases::{Case, MOST_EXPLAINED, Need};
use super::deterministic::{refusal, table_outcome, verdict};
use super::first_follow::{Sets, sets_as_phase};
use crate::engine::{Sentence, Spot, Trace, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::grammar::Variable;
use crate::model::{Grammar, Result, Symbol};

/// About what a cell takes for each rule in it.
const CELL_BYTES: usize = 32;

pub const TABLE: Entry = Entry {
    name: "ll1-table",
    random_input: RandomInput::LookaheadGrammar,
    title: "LL(1) table",
    summary: "Find which rule to use for each variable and next letter",
    keywords: "table d'analyse descendante prédictive conflits récursivité gauche top-down",
    examples: &["arithmetic-ll", "dangling-else", "arithmetic"],
    run: run_table,
    ..super::ON_A_GRAMMAR
};

pub const PARSER: Entry = Entry {
    name: "ll1",
    random_input: RandomInput::LookaheadGrammar,
    title: "LL(1) parser",
    summary: "Parse from the top down, choosing each rule by the next letter",
    keywords: "analyse descendante prédictive pile top-down predictive",
    examples: &["arithmetic-ll", "brackets"],
    run: run_parser,
    ..super::PARSER
};

fn run_table(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    Ok(table(&grammar, sets_as_phase(&grammar, trace)?, trace)?.outcome())
}

fn run_parser(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let word = job.word(&grammar.alphabet, trace)?;
    let sets = sets_as_phase(&grammar, trace)?;
    let table = trace
        .phase("the table", say!("The parser follows a table."), |trace| table(&grammar, sets, trace))?;
    if let Some(conflict) = table.conflicts().next() {
        return Err(refusal("LL(1)", &table.conflict_summary(conflict), TABLE.name));
    }
    parser::parse(&table, &word, trace)
}

/// Why a grammar is not LL(1).
pub struct Obstacle {
    /// As results list it.
    pub summary: String,
    pub sentence: Sentence,
    pub token: String,
    /// The first two that the token allows.
    pub rules: [usize; 2],
    pub dilemma: Option<Dilemma>,
}

/// The first conflict of the grammar's table, found with no step.
pub fn obstacle(grammar: &Grammar, trace: &mut Trace) -> Result<Option<Obstacle>> {
    let table = trace.quietly(|trace| table(grammar, sets_as_phase(grammar, trace)?, trace))?;
    let conflict = table.conflicts().next();
    Ok(conflict.map(|(variable, a)| Obstacle {
        summary: table.conflict_summary((variable, a)),
        sentence: table.tell_conflict((variable, a)),
        token: table.sets.token(a).into(),
        rules: [0, 1].map(|index| table.cells[variable][a][index]),
        dilemma: table.dilemma((variable, a)),
    }))
}

struct Table<'a> {
    grammar: &'a Grammar,
    sets: Sets<'a>,
    /// The rules for each variable and each terminal, then for the end of the input.
    cells: Vec<Vec<Vec<usize>>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Entered { rule: usize },
    Done,
}

#[derive(Serialize)]
struct Fields {
    /// For the first conflicts, in their order.
    examples: Vec<Option<[Need; 2]>>,
}

fn table<'a>(grammar: &'a Grammar, sets: Sets<'a>, trace: &mut Trace) -> Result<Table<'a>> {
    let variables = grammar.variables().len();
    let tokens = grammar.alphabet.len() + 1;
    trace.limits().check_bytes(CELL_BYTES * grammar.rules.len().max(variables) * tokens, "the table")?;
    let mut table = Table { grammar, sets, cells: vec![vec![Vec::new(); tokens]; variables] };
    for (index, rule) in grammar.rules.iter().enumerate() {
        for a in table.sets.lookahead(&rule.right, rule.head()).ones() {
            table.cells[rule.head()][a].push(index);
        }
        trace.step(Event::Entered { rule: index }, &table)?;
    }
    trace.conclude(Event::Done, &table)?;
    Ok(table)
}

impl Table<'_> {
    fn tokens(&self) -> Range<Symbol> {
        0..self.grammar.alphabet.len() + 1
    }

    /// The tokens that a variable has a rule for.
    fn expected(&self, variable: Variable) -> impl Iterator<Item = Symbol> {
        self.tokens().filter(move |&a| !self.cells[variable][a].is_empty())
    }

    /// The cells with several rules.
    fn conflicts(&self) -> impl Iterator<Item = Spot> {
        let all = self.grammar.variables().flat_map(|variable| self.tokens().map(move |a| (variable, a)));
        all.filter(|&(variable, a)| self.cells[variable][a].len() > 1)
    }

    /// The first cell that a rule has just had to share.
    fn conflict_of(&self, rule: usize) -> Option<Spot> {
        let head = self.grammar.rules[rule].head();
        let is_shared = |rules: &[usize]| rules.len() > 1 && rules.contains(&rule);
        self.tokens().find(|&a| is_shared(&self.cells[head][a])).map(|a| (head, a))
    }

    fn outcome(&self) -> Outcome {
        let grammar = self.grammar;
        let mut head = vec![String::new()];
        head.extend(self.tokens().map(|a| self.sets.token(a).into()));
        let mut rows = vec![head];
        let mut by_variable = Map::new();
        for variable in grammar.variables() {
            let mut row = vec![grammar.variable(variable).to_owned()];
            row.extend(self.tokens().map(|a| self.show(variable, a)));
            rows.push(row);
            let rules = |a: Symbol| -> Json {
                self.cells[variable][a].iter().map(|&rule| grammar.spell_rule(rule, None)).collect()
            };
            let by_token = self.expected(variable).map(|a| (self.sets.token(a), rules(a))).collect();
            by_variable.insert(grammar.variable(variable).into(), by_token);
        }
        let conflicts: Vec<String> =
            self.conflicts().map(|conflict| self.conflict_summary(conflict)).collect();
        let ending = verdict("LL(1)", &conflicts, &self.tell_result());
        let example = |conflict| Some(self.dilemma(conflict)?.cases(grammar).map(Case::into_need));
        let examples = self.conflicts().take(MOST_EXPLAINED).map(example).collect();
        table_outcome(&rows, by_variable, conflicts, &ending).and(Fields { examples })
    }
}
