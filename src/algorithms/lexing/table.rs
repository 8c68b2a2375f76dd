//! Bertrand's lexer, in time O(|Q| · n). T(q, i) is the last token that the DFA passes when it starts in
//! q at position i. It follows from column i+1, so the table is filled from the right.

use std::collections::VecDeque;

use super::Scanner;
use crate::legacy::old_prelude::*;

/// Only the initial state's row is needed afterwards; the others are kept this far, to be shown.
const CELLS_KEPT: usize = 100_000;

pub const ENTRY: Entry = Entry {
    name: "lex",
    title: "Table lexer",
    summary: "Cut a text into longest tokens, in linear time",
    keywords: "analyse lexicale programmation dynamique lexèmes plus long préfixe maximal munch tokenizer",
    examples: &["never-a-b", "c-lexer"],
    run: |job, trace| super::lex(job, trace, cut),
    ..super::ON_A_LEXER
};

/// A token, and where it ends.
type Match = Option<(u32, u32)>;

struct Table<'a, 'b> {
    scanner: &'a mut Scanner<'b>,
    /// From column `first` on.
    columns: VecDeque<Vec<Match>>,
    first: usize,
    initial_row: Vec<Match>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Fill,
    Emit,
    Done,
}

fn cut(scanner: &mut Scanner, trace: &mut Trace) -> Result<()> {
    let (n, states) = (scanner.text.len(), scanner.dfa.len());
    let mut table = Table { scanner, columns: VecDeque::new(), first: n, initial_row: vec![None; n + 1] };
    for i in (0..=n).rev() {
        let is_full = table.columns.len() * states > CELLS_KEPT.max(2 * states);
        let mut column = if is_full { table.columns.pop_back().unwrap_or_default() } else { Vec::new() };
        let (scanner, letter) = (&*table.scanner, table.scanner.symbol(i));
        column.clear();
        column.extend((0..states).map(|q| {
            let later =
                letter.and_then(|a| scanner.dfa.targets(q, a).next()).and_then(|next| table.columns[0][next]);
            later.or(scanner.accepts[q].map(|token| (token as u32, i as u32)))
        }));
        (table.initial_row[i], table.first) = (column[0], i);
        table.columns.push_front(column);
        if states >= 32 {
            trace.spend(states / 32)?;
        }
        trace.step(Event::Fill, &table)?;
    }
    trace.round();
    // An empty token would never get anywhere.
    while let Some((token, end)) =
        table.initial_row[table.scanner.end()].filter(|own| own.1 as usize > table.scanner.end())
    {
        table.scanner.emit(token as usize, end as usize);
        trace.step(Event::Emit, &table)?;
    }
    trace.conclude(Event::Done, &table)
}

impl Table<'_, '_> {
    /// Nothing, if it is not computed or no longer kept.
    fn entry(&self, q: State, i: usize) -> Option<Match> {
        let index = i.checked_sub(self.first)?;
        if q == 0 { Some(self.initial_row[i]) } else { self.columns.get(index).map(|column| column[q]) }
    }

    fn meaning(&self, q: State, i: usize) -> String {
        let scanner = &*self.scanner;
        let (name, next) = (format!("T({},{})", scanner.dfa.name(q), i + 1), scanner.next(q, i));
        let way = match next {
            Some(next) => format!(
                "{} leads from {} to {}",
                scanner.text.at(i),
                scanner.dfa.name(q),
                scanner.dfa.name(next)
            ),
            None if i == scanner.text.len() => "The text ends here".into(),
            None => format!("{} has no move on {}", scanner.dfa.name(q), scanner.text.at(i)),
        };
        match self.entry(q, i) {
            None => format!("{name} is not in the part of the table that is held."),
            Some(None) => format!("{way}, and no token is passed: {name} is empty."),
            Some(Some((token, end))) if end as usize == i => format!(
                "{way}, with no later token, but the state itself accepts: {name} is {}, ending at {end}.",
                scanner.name(token as usize)
            ),
            Some(Some((token, end))) => format!(
                "{way}, whose entry in the next column is copied: {name} is {}, ending at {end}.",
                scanner.name(token as usize)
            ),
        }
    }
}

impl Show for Table<'_, '_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "from the right: T(q,i) ← T(δ(q,aᵢ), i+1),",
            "    or else q's own token, if it has one",
            "from i = 1: take T(A,i), and jump past it",
            "return the tokens",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let scanner = &*self.scanner;
        match event {
            Event::Fill if self.first == scanner.text.len() => (
                2,
                "T(q,i) is the last token that a run passes from state q at position i, with where it ends. \
                 After the text, only a state's own token is left."
                    .into(),
            ),
            Event::Fill => (1, format!("Column {}. {}", self.first + 1, self.meaning(0, self.first))),
            Event::Emit => (
                3,
                format!(
                    "T(A,{}) gives the longest match with no reading ahead: {}. The next starts at {}.",
                    scanner.extent(scanner.tokens.len() - 1).start + 1,
                    scanner.show_last(),
                    scanner.end() + 1
                ),
            ),
            Event::Done => (4, scanner.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (scanner, n) = (&*self.scanner, self.scanner.text.len());
        let i = match event {
            Event::Fill => self.first,
            Event::Emit => scanner.extent(scanner.tokens.len() - 1).start,
            Event::Done => scanner.end(),
        };
        let source = scanner.next(0, i).filter(|_| event == Event::Fill).map(|q| (q, i + 1));
        let entry = |q: State, column: usize| {
            let role = match event {
                Event::Fill => Role::New.when(column == i).or(Role::Used.when(source == Some((q, column)))),
                _ => Role::Current.when((q, column) == (0, i) && event == Event::Emit),
            };
            match self.entry(q, column) {
                None => cell(""),
                Some(None) => cell("·").role(role.or(Role::Faint)),
                Some(Some((token, end))) => cell(end).group(token as usize).role(role),
            }
        };
        scene
            .table("T: where the last token ends", (scanner.dfa.len(), n + 1), (0, i))
            .head(|column| if column < n { cell(scanner.text.at(column)) } else { faint("⊣") })
            .stub(|q| {
                cell(
                    format!(
                        "{} {}",
                        scanner.dfa.name(q),
                        scanner.accepts[q].map_or("", |token| scanner.name(token))
                    )
                    .trim_end(),
                )
                .group(scanner.accepts[q])
            })
            .cells(entry)
            .explain(|q, column| self.meaning(q, column));
        scanner.draw_text(scene, (event == Event::Fill).then_some(i), event == Event::Done).rank(Rank::Side);
        scanner.draw_dfa(scene, None);
        super::draw_rules(scene, scanner.lexer, None).rank(Rank::Extra);
        scanner.draw_tokens(scene, event == Event::Emit);
        scene.counter("moves", (n - self.first) * scanner.dfa.len());
    }
}
