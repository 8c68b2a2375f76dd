//! Bertrand's lexer, in time O(|Q| · n). T(q, i) is the last token that the DFA passes when it starts in
//! q at position i. It follows from column i+1, so the table is filled from the right.

mod view;

use std::collections::VecDeque;

use super::scanner::{INITIAL, Scanner, Token};
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Transitions};

pub const ENTRY: Entry = Entry {
    name: "lex",
    title: "Table lexer",
    summary: "Cut a text into longest tokens, in linear time",
    keywords: "analyse lexicale programmation dynamique lexèmes plus long préfixe maximal munch tokenizer",
    examples: &["never-a-b", "c-lexer"],
    run,
    ..super::ON_A_LEXER
};

/// Only the initial state's row is needed afterwards; the others are kept this far, to be shown.
const CELLS_KEPT: usize = 100_000;

/// So many cells of a column count as one unit of work, beyond its step.
const CELLS_IN_A_STEP: usize = 32;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    super::lex(job, trace, cut)
}

struct Table<'a, 'b> {
    scanner: &'a mut Scanner<'b>,
    /// From column `first` on.
    columns: VecDeque<Vec<Option<Token>>>,
    first: usize,
    initial_row: Vec<Option<Token>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Fill,
    Emit,
    Done,
}

fn cut(scanner: &mut Scanner, trace: &mut Trace) -> Result<()> {
    let n = scanner.text.len();
    let states = scanner.dfa.len();
    let mut table = Table { scanner, columns: VecDeque::new(), first: n, initial_row: vec![None; n + 1] };
    for i in (0..=n).rev() {
        table.fill(i);
        if states >= CELLS_IN_A_STEP {
            trace.spend(states / CELLS_IN_A_STEP)?;
        }
        trace.step(Event::Fill, &table)?;
    }
    trace.round();
    while let Some(token) = table.next_token() {
        table.scanner.tokens.push(token);
        trace.step(Event::Emit, &table)?;
    }
    trace.conclude(Event::Done, &table)
}

impl Table<'_, '_> {
    /// Computes column `i` from the one after it.
    #[inline]
    fn fill(&mut self, i: usize) {
        let mut column = self.spare_column();
        let scanner = &*self.scanner;
        let letter = scanner.symbol(i);
        column.extend(scanner.dfa.states().map(|q| {
            let next = letter.and_then(|a| scanner.dfa.targets(q, a).next());
            next.and_then(|next| self.columns[0][next]).or(scanner.token_at(q, i))
        }));
        self.initial_row[i] = column[INITIAL];
        self.first = i;
        self.columns.push_front(column);
    }

    /// An empty column. Once enough are kept, it takes over the memory of the oldest.
    #[inline]
    fn spare_column(&mut self) -> Vec<Option<Token>> {
        let states = self.scanner.dfa.len();
        let is_full = self.columns.len() * states > CELLS_KEPT.max(2 * states);
        let mut column = if is_full { self.columns.pop_back().unwrap_or_default() } else { Vec::new() };
        column.clear();
        column
    }

    /// An empty token does not count, since it would never get anywhere.
    fn next_token(&self) -> Option<Token> {
        let start = self.scanner.end();
        self.initial_row[start].filter(|token| token.end() > start)
    }
}
