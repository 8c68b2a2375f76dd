//! The bottom-up tables, and the one parser that follows any of them in linear time. They differ only in
//! their automaton, and in the tokens on which a complete item is reduced: see [`Method`].

mod conflict_view;
mod explain;
mod parser;
mod parser_view;
#[cfg(test)]
mod tests;
mod view;
mod witness;

use serde::Serialize;
use serde_json::Value as Json;

use self::conflict_view::Conflict;
use super::cases::{Case, MOST_EXPLAINED, Need};
use super::collection::{Collection, Item, START_RULE, augmented, lr0, lr1, merge_cores};
use super::deterministic::{refusal, table_outcome, verdict};
use super::first_follow::{Sets, sets_as_phase};
use crate::engine::{Spot, Trace, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::grammar::Sym;
use crate::model::{Grammar, Result, State, Symbol};

/// About what a cell takes, with its action.
const CELL_BYTES: usize = 64;

pub const SLR_TABLE: Entry = Entry {
    name: "slr-table",
    random_input: RandomInput::LookaheadGrammar,
    title: "SLR(1) table",
    summary: "Find when to shift and when to reduce, and explain each conflict",
    keywords: "table d'analyse ascendante décalage réduction conflits shift reduce action goto LR",
    examples: &["arithmetic", "sums", "dangling-else"],
    run: |job, trace| run_table(job, Method::Slr, trace),
    ..super::ON_A_GRAMMAR
};

pub const SLR: Entry = Entry {
    name: "slr",
    random_input: RandomInput::LookaheadGrammar,
    title: "SLR(1) parser",
    summary: "Parse from the bottom up, by shifting letters and reducing rules",
    keywords: "analyse ascendante décalage réduction pile shift reduce bottom-up LR",
    examples: &["arithmetic", "anbn"],
    run: |job, trace| run_parser(job, Method::Slr, &SLR_TABLE, trace),
    ..super::PARSER
};

pub const LR1_TABLE: Entry = Entry {
    name: "lr1-table",
    title: "LR(1) table",
    summary: "Reduce only on an item's own lookaheads, and show each conflict on an input",
    keywords: "table d'analyse ascendante canonique prévision conflits shift reduce lookahead Knuth CLR",
    examples: &["two-runs", "assignments", "dangling-else", "two-ahead", "crossed-endings"],
    run: |job, trace| run_table(job, Method::Lr1, trace),
    ..SLR_TABLE
};

pub const LR1: Entry = Entry {
    name: "lr1",
    title: "LR(1) parser",
    summary: "Parse from the bottom up, with the canonical LR(1) table",
    keywords: "analyse ascendante canonique décalage réduction pile shift reduce bottom-up Knuth CLR",
    examples: &["two-runs", "crossed-endings", "assignments"],
    run: |job, trace| run_parser(job, Method::Lr1, &LR1_TABLE, trace),
    ..SLR
};

pub const LALR_TABLE: Entry = Entry {
    name: "lalr-table",
    title: "LALR(1) table",
    summary: "Fill the table of the merged states, and show each conflict on an input",
    keywords: "table d'analyse ascendante fusion prévision conflits shift reduce lookahead yacc bison",
    examples: &["assignments", "crossed-endings", "dangling-else", "two-runs"],
    run: |job, trace| run_table(job, Method::Lalr, trace),
    ..SLR_TABLE
};

pub const LALR: Entry = Entry {
    name: "lalr",
    title: "LALR(1) parser",
    summary: "Parse from the bottom up, with the table that yacc would make",
    keywords: "analyse ascendante décalage réduction pile shift reduce bottom-up yacc bison",
    examples: &["assignments", "two-runs", "arithmetic"],
    run: |job, trace| run_parser(job, Method::Lalr, &LALR_TABLE, trace),
    ..SLR
};

fn run_table(job: &Job, method: Method, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let mut table = Table::blank(&grammar, method, trace)?;
    table.fill(trace)?;
    Ok(table.outcome())
}

fn run_parser(job: &Job, method: Method, table_entry: &Entry, trace: &mut Trace) -> Result<Outcome> {
    let grammar = augmented(&job.context_free(trace)?);
    let word = job.word(&grammar.alphabet, trace)?;
    let mut table = Table::blank(&grammar, method, trace)?;
    trace.phase("the table", say!("The parser follows a table."), |trace| table.fill(trace))?;
    if let Some(conflict) = table.conflicts().next() {
        return Err(refusal(method.class(), &table.conflict_summary(conflict), table_entry.name));
    }
    parser::parse(&table, &word, trace)
}

/// When a complete item is reduced. Each method takes all the grammars that those before it take.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// On every token. Even so, the input is accepted only at its end.
    Lr0,
    /// On FOLLOW of its left side.
    Slr,
    /// On its lookaheads, once the states with one core are merged.
    Lalr,
    /// On its lookaheads.
    Lr1,
}

impl Method {
    /// The name of the grammars that it takes.
    pub fn class(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
        }
    }

    fn has_lookaheads(self) -> bool {
        matches!(self, Self::Lalr | Self::Lr1)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Shift(State),
    Reduce {
        rule: usize,
    },
    Accept,
    /// What the parser does at an empty cell. It is never in the table.
    Fail,
}

impl Action {
    /// What a complete item calls for.
    fn completing(item: Item) -> Self {
        if item.rule == START_RULE { Self::Accept } else { Self::Reduce { rule: item.rule } }
    }
}

/// ACTION, whose GOTO is the automaton's moves.
pub struct Table<'a> {
    method: Method,
    /// Augmented.
    grammar: &'a Grammar,
    automaton: Collection<'a>,
    sets: Sets<'a>,
    /// For each state and each terminal, then the end of the input.
    actions: Vec<Vec<Vec<Action>>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    RowFilled(State),
    Done,
}

#[derive(Serialize)]
struct Fields {
    rules: Vec<String>,
    /// For the first conflicts, in their order.
    examples: Vec<Option<[Need; 2]>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    merged: Vec<Vec<State>>,
}

impl<'a> Table<'a> {
    /// The whole table of an augmented grammar, with no step.
    pub fn quietly(grammar: &'a Grammar, method: Method, trace: &mut Trace) -> Result<Self> {
        trace.quietly(|trace| {
            let mut table = Self::blank(grammar, method, trace)?;
            table.fill(trace)?;
            Ok(table)
        })
    }

    /// With no row yet, but with all that the rows are made from.
    fn blank(grammar: &'a Grammar, method: Method, trace: &mut Trace) -> Result<Self> {
        let why = say!("The table has a row for each set of items.");
        if !method.has_lookaheads() {
            let automaton = trace.phase("LR(0)", why, |trace| lr0(grammar, trace))?;
            let sets = sets_as_phase(grammar, trace)?;
            return Ok(Self { method, grammar, automaton, sets, actions: Vec::new() });
        }
        let sets = sets_as_phase(grammar, trace)?;
        let mut automaton = trace.phase("LR(1)", why, |trace| lr1(grammar, &sets, trace))?;
        if method == Method::Lalr {
            let why = say!("States with one core share a row.");
            automaton = trace.phase("LALR(1)", why, |trace| merge_cores(&automaton, trace))?;
        }
        Ok(Self { method, grammar, automaton, sets, actions: Vec::new() })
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
            for item in self.automaton.complete_items(q) {
                for a in self.reducing_tokens(item) {
                    row[a].push(Action::completing(item));
                }
            }
            self.actions.push(row);
            trace.step(Event::RowFilled(q), self)?;
        }
        // SLR's seeds rest on its number of steps, so its inputs are only in a pane.
        if self.method.has_lookaheads() {
            trace.part("conflicts", |trace| {
                let mut conflicts = self.conflicts().take(MOST_EXPLAINED);
                conflicts.try_for_each(|spot| trace.step((), &Conflict { table: self, spot }))
            })?;
        }
        trace.conclude(Event::Done, self)
    }

    /// Those on which a complete item is reduced.
    fn reducing_tokens(&self, item: Item) -> Vec<Symbol> {
        match self.method {
            Method::Lr0 if item.rule != START_RULE => (0..self.tokens()).collect(),
            Method::Lr0 | Method::Slr => {
                self.sets.follow[self.grammar.rules[item.rule].head()].ones().collect()
            }
            Method::Lalr | Method::Lr1 => self.automaton.lookaheads(item).to_vec(),
        }
    }

    /// The items that put an action in a cell.
    fn items_behind(&self, (q, a): Spot, action: Action) -> impl Iterator<Item = Item> {
        self.automaton.items[q].iter().copied().filter(move |&item| match self.automaton.after_dot(item) {
            Some(sym) => sym == Sym::Terminal(a) && matches!(action, Action::Shift(_)),
            None => action == Action::completing(item),
        })
    }

    pub fn states(&self) -> usize {
        self.automaton.items.len()
    }

    /// The cells with several actions.
    pub fn conflicts(&self) -> impl Iterator<Item = Spot> {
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
            let mut row = vec![self.automaton.state_name(q).text];
            row.extend(entries().map(|(_, entry)| entry.unwrap_or_default()));
            rows.push(row);
        }
        let rules: Vec<String> =
            (0..self.grammar.rules.len()).map(|rule| self.grammar.spell_rule(rule, None)).collect();
        let reducible = rules.iter().enumerate().skip(START_RULE + 1);
        let legend: String = reducible.map(|(number, rule)| format!("r{number}: {rule}\n")).collect();
        let conflicts: Vec<String> =
            self.conflicts().map(|conflict| self.conflict_summary(conflict)).collect();
        let mut ending = String::new();
        let mut examples = Vec::new();
        for (q, a) in self.conflicts().take(MOST_EXPLAINED) {
            let dilemma = self.dilemma((q, a));
            if let Some(dilemma) = &dilemma {
                ending += &format!("state {q} on {}: {}\n", self.sets.token(a), self.tell_dilemma(dilemma));
            }
            examples.push(dilemma.map(|dilemma| self.cases(&dilemma).map(Case::into_need)));
        }
        ending += &legend;
        ending += &verdict(self.method.class(), &conflicts, &self.tell_result());
        let fields = Fields { rules, examples, merged: self.automaton.origins.clone() };
        table_outcome(&rows, by_state, conflicts, &ending).and(fields)
    }
}
