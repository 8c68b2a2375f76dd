//! The naive lexer: the DFA runs until it is stuck, then goes back to the last token that it passed.
//! What it read beyond is read again, which makes it quadratic at worst.

mod view;

use super::scanner::{INITIAL, Scanner, Token};
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State};

pub const ENTRY: Entry = Entry {
    name: "naive-lex",
    title: "Naive lexer",
    summary: "Cut a text into longest tokens, going back after each",
    keywords: "analyse lexicale naïve lexèmes plus long préfixe priorités maximal munch tokenizer",
    examples: &["c-lexer", "never-a-b"],
    run,
    ..super::ON_A_LEXER
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    super::lex(job, trace, cut)
}

struct Naive<'a, 'b> {
    scanner: &'a mut Scanner<'b>,
    start: usize,
    /// The state after each letter from `start` on.
    run: Vec<u32>,
    /// The longest token in that run.
    best: Option<Token>,
    reads: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Read,
    Emit,
    Done,
}

fn cut(scanner: &mut Scanner, trace: &mut Trace) -> Result<()> {
    let mut naive = Naive { scanner, start: 0, run: Vec::new(), best: None, reads: 0 };
    while !naive.scanner.is_at_end() {
        naive.start = naive.scanner.end();
        naive.best = None;
        naive.run.clear();
        trace.round();
        while let Some(q) = naive.scanner.next(naive.state(), naive.head()) {
            naive.run.push(q as u32);
            naive.reads += 1;
            naive.best = naive.scanner.token_at(q, naive.head()).or(naive.best);
            trace.step(Event::Read, &naive)?;
        }
        let Some(token) = naive.best else { break };
        naive.scanner.tokens.push(token);
        trace.step(Event::Emit, &naive)?;
    }
    trace.conclude(Event::Done, &naive)
}

impl Naive<'_, '_> {
    fn state(&self) -> State {
        self.run.last().map_or(INITIAL, |&q| q as State)
    }

    fn head(&self) -> usize {
        self.start + self.run.len()
    }
}
