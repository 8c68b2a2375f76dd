//! The bottom-up parser that follows the table.

use super::{Action, Table};
use crate::algorithms::parsing::deterministic::{ParseLog, Stack};
use crate::engine::{Show, Trace};
use crate::job::Outcome;
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Result, State, Word};

#[derive(Clone, Copy)]
pub(super) struct StackEntry {
    pub state: State,
    /// The node of the tree that led to the state. The bottom of the stack has none.
    pub node: Option<usize>,
}

pub(super) struct Parser<'a> {
    pub table: &'a Table<'a>,
    pub log: ParseLog<'a, StackEntry, Action>,
}

pub(super) fn parse(table: &Table, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let bottom = StackEntry { state: 0, node: None };
    let mut parser = Parser { table, log: ParseLog::new(word, ParseTree::default(), bottom) };
    loop {
        let q = parser.state(parser.log.stack);
        let token = parser.log.token(parser.log.read, table.grammar);
        let action = token.and_then(|a| table.actions[q][a].first().copied()).unwrap_or(Action::Fail);
        parser.log.record(action, trace)?;
        match action {
            Action::Shift(next) => {
                parser.shift(next);
                trace.round();
            }
            Action::Reduce { rule } => parser.reduce(rule),
            Action::Accept | Action::Fail => break,
        }
        trace.step((), &parser)?;
    }
    parser.log.is_accepted = parser.log.last().action == Action::Accept;
    trace.conclude((), &parser)?;
    let (_, conclusion) = parser.tell(());
    let root = parser.log.tree.nodes.len().saturating_sub(1);
    Ok(parser.log.outcome(table.grammar, root, &conclusion))
}

impl Parser<'_> {
    /// The one on top.
    pub fn state(&self, stack: Stack) -> State {
        self.log.entries(stack).next().map_or(0, |entry| entry.state)
    }

    fn shift(&mut self, next: State) {
        let log = &mut self.log;
        let leaf = log.tree.add(Some(Sym::Terminal(log.word.letters[log.read])), Vec::new());
        log.push(StackEntry { state: next, node: Some(leaf) });
        log.read += 1;
    }

    fn reduce(&mut self, rule: usize) {
        let rule = &self.table.grammar.rules[rule];
        let mut children: Vec<usize> = rule.right.iter().filter_map(|_| self.log.pop()?.node).collect();
        children.reverse();
        if rule.right.is_empty() {
            children.push(self.log.tree.add(None, Vec::new()));
        }
        let head = Sym::Variable(rule.head());
        let node = self.log.tree.add(Some(head), children);
        let state = self.table.automaton.moves[self.state(self.log.stack)][&head];
        self.log.push(StackEntry { state, node: Some(node) });
    }
}
