//! The SLR(1) table, which reduces a complete item on the letters that can follow its variable, and the
//! bottom-up parser that follows it in linear time.

mod explain;
mod parser;
mod parser_view;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;
use serde_json::Value as Json;

use super::deterministic::{refusal, table_outcome, verdict};
use super::first_follow::{Sets, sets_as_phase};
use super::lr0::{Lr0, START_RULE, augmented, lr0};
use crate::engine::{Spot, Trace, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::{Grammar, Result, State};

/// About what a cell takes, with its action.
const CELL_BYTES: usize = 64;

pub const TABLE: Entry = Entry {
    name: "slr-table",
    random_input: RandomInput::LookaheadGrammar,
    title: "SLR(1) table",
    summary: "Find when to shift and when to reduce, and explain each conflict",
    keywords: "table d'analyse ascendante décalage réduction conflits shift reduce action goto LR",
    examples: &["arithmetic", "sums", "dangling-else"],
    run: run_table,
    ..super::ON_A_GRAMMAR
};

pub const PARSER: Entry = Entry {
    name: "slr",
    random_input: RandomInput::LookaheadGrammar,
    title: "SLR(1) parser",
    summary: "Parse from the bottom up, by shifting letters and reducing rules",
    keywords: "analyse ascendante décalage réduction pile shift reduce bottom-up LR",
    examples: &["arithmetic", "anbn"],
    run: run_parser,
    ..super::PARSER
};

fn run_table(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let mut table = Table::blank(&grammar, trace)?;
    table.fill(trace)?;
    Ok(table.outcome())
}

fn run_parser(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let word = job.word(&grammar.alphabet, trace)?;
    let mut table = Table::blank(&grammar, trace)?;
    trace.phase("the table", say!("The parser follows a table."), |trace| table.fill(trace))?;
    if let Some(conflict) = table.conflicts().next() {
        return Err(refusal("SLR(1)", &table.conflict_summary(conflict), TABLE.name));
    }
    parser::parse(&table, &word, trace)
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Shift(State),
    Reduce {
        rule: usize,
    },
    Accept,
    /// What the parser does at an empty cell. It is never in the table.
    Fail,
}

struct Table<'a> {
    /// Augmented.
    grammar: &'a Grammar,
    automaton: Lr0<'a>,
    sets: Sets<'a>,
    /// For each state and each terminal, then the end of the input.
    actions: Vec<Vec<Vec<Action>>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    RowFilled(State),
    Done,
}

#[derive(Serialize)]
struct NumberedRules {
    rules: Vec<String>,
}

impl<'a> Table<'a> {
    /// With no row yet, but with all that the rows are made from.
    fn blank(grammar: &'a Grammar, trace: &mut Trace) -> Result<Self> {
        let why = say!("The table has a row for each set of items.");
        let automaton = trace.phase("LR(0)", why, |trace| lr0(grammar, trace))?;
        Ok(Self { grammar, automaton, sets: sets_as_phase(grammar, trace)?, actions: Vec::new() })
    }

    fn fill(&mut self, trace: &mut Trace) -> Result<()> {
        trace.limits().check_bytes(CELL_BYTES * self.automaton.items.len() * self.columns(), "the table")?;
        for q in 0..self.automaton.items.len() {
            let mut row = vec![Vec::new(); self.tokens()];
            for (sym, &next) in &self.automaton.moves[q] {
                if let Some(a) = sym.terminal() {
                    row[a].push(Action::Shift(next));
                }
            }
            for rule in self.complete_rules(q) {
                let action = if rule == START_RULE { Action::Accept } else { Action::Reduce { rule } };
                for a in self.sets.follow[self.grammar.rules[rule].head()].ones() {
                    row[a].push(action);
                }
            }
            self.actions.push(row);
            trace.step(Event::RowFilled(q), self)?;
        }
        trace.conclude(Event::Done, self)
    }

    fn complete_rules(&self, q: State) -> impl Iterator<Item = usize> {
        self.automaton.items[q]
            .iter()
            .filter(|&&item| self.automaton.after_dot(item).is_none())
            .map(|item| item.rule)
    }

    /// The cells with several actions.
    fn conflicts(&self) -> impl Iterator<Item = Spot> {
        let rows = self.actions.iter().enumerate();
        rows.flat_map(|(q, row)| (0..row.len()).filter(|&a| row[a].len() > 1).map(move |a| (q, a)))
    }

    fn tokens(&self) -> usize {
        self.grammar.alphabet.len() + 1
    }

    /// The tokens, then the variables but the new start, which is the last.
    fn columns(&self) -> usize {
        self.tokens() + self.grammar.variables().len() - 1
    }

    fn outcome(&self) -> Outcome {
        let mut head = vec![String::new()];
        head.extend((0..self.columns()).map(|column| self.column_name(column).into()));
        let mut rows = vec![head];
        let mut by_state: Vec<Json> = Vec::new();
        for q in 0..self.actions.len() {
            let entries =
                || (0..self.columns()).map(|column| (self.column_name(column), self.show(q, column)));
            by_state.push(entries().filter_map(|(name, entry)| Some((name, entry?))).collect());
            let mut row = vec![q.to_string()];
            row.extend(entries().map(|(_, entry)| entry.unwrap_or_default()));
            rows.push(row);
        }
        let rules: Vec<String> =
            (0..self.grammar.rules.len()).map(|rule| self.grammar.spell_rule(rule, None)).collect();
        let reducible = rules.iter().enumerate().skip(START_RULE + 1);
        let legend: String = reducible.map(|(number, rule)| format!("r{number}: {rule}\n")).collect();
        let conflicts: Vec<String> =
            self.conflicts().map(|conflict| self.conflict_summary(conflict)).collect();
        let ending = legend + &verdict("SLR(1)", &conflicts, &self.tell_result());
        table_outcome(&rows, by_state, conflicts, &ending).and(NumberedRules { rules })
    }
}
