//! The top-down parser that follows the table.

use super::Table;
use crate::algorithms::parsing::deterministic::ParseLog;
use crate::engine::{Show, Trace};
use crate::job::Outcome;
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Result, Word};

/// The node of the start symbol.
pub(super) const ROOT: usize = 0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Expand { rule: usize },
    Match,
    Accept,
    Fail,
}

pub(super) struct Parser<'a> {
    pub table: &'a Table<'a>,
    /// The stack holds nodes of the tree.
    pub log: ParseLog<'a, usize, Action>,
}

pub(super) fn parse(table: &Table, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let grammar = table.grammar;
    let mut parser = Parser { table, log: ParseLog::new(word, ParseTree::of_start(grammar), ROOT) };
    loop {
        let action = parser.next_action();
        parser.log.record(action, trace)?;
        match (action, parser.log.pop()) {
            (Action::Expand { rule }, Some(node)) => {
                for child in parser.log.tree.expand(node, &grammar.rules[rule].right).rev() {
                    parser.log.push(child);
                }
                trace.step((), &parser)?;
            }
            (Action::Match, _) => {
                parser.log.read += 1;
                trace.step((), &parser)?;
                trace.round();
            }
            _ => break,
        }
    }
    parser.log.is_accepted = parser.log.last().action == Action::Accept;
    trace.conclude((), &parser)?;
    let (_, conclusion) = parser.tell(());
    Ok(parser.log.outcome(grammar, ROOT, &conclusion))
}

impl Parser<'_> {
    #[inline]
    fn next_action(&self) -> Action {
        let log = &self.log;
        let top = log.entries(log.stack).next().and_then(|node| log.tree.nodes[node].sym);
        match (top, log.token(log.read, self.table.grammar)) {
            (None, _) if log.read == log.word.len() => Action::Accept,
            (Some(Sym::Terminal(a)), Some(next)) if next == a => Action::Match,
            (Some(Sym::Variable(variable)), Some(next)) => {
                self.table.cells[variable][next].first().map_or(Action::Fail, |&rule| Action::Expand { rule })
            }
            _ => Action::Fail,
        }
    }
}
