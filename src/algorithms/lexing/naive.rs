//! The naive lexer: the DFA runs until it is stuck, then goes back to the last token that it passed.
//! What it read beyond is read again, which makes it quadratic at worst.

use super::Scanner;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "naive-lex",
    title: "Naive lexer",
    summary: "Cut a text into longest tokens, going back after each",
    keywords: "analyse lexicale naïve lexèmes plus long préfixe priorités maximal munch tokenizer",
    examples: &["c-lexer", "never-a-b"],
    run: |job, trace| super::lex(job, trace, cut),
    ..super::ON_A_LEXER
};

struct Naive<'a, 'b> {
    scanner: &'a mut Scanner<'b>,
    /// The state after each letter from `start` on.
    start: usize,
    run: Vec<u32>,
    /// The longest token in that run, and its end.
    best: Option<(usize, usize)>,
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
    while naive.scanner.end() < naive.scanner.text.len() {
        (naive.start, naive.best) = (naive.scanner.end(), None);
        naive.run.clear();
        trace.round();
        while let Some(q) = naive.scanner.next(naive.state(), naive.head()) {
            naive.run.push(q as u32);
            naive.reads += 1;
            naive.best = naive.scanner.accepts[q].map(|token| (token, naive.head())).or(naive.best);
            trace.step(Event::Read, &naive)?;
        }
        let Some((token, end)) = naive.best else { break };
        naive.scanner.emit(token, end);
        trace.step(Event::Emit, &naive)?;
    }
    trace.conclude(Event::Done, &naive)
}

impl Naive<'_, '_> {
    fn state(&self) -> State {
        self.run.last().map_or(0, |&q| q as State)
    }

    fn head(&self) -> usize {
        self.start + self.run.len()
    }
}

impl Show for Naive<'_, '_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "from each start, run the DFA on,",
            "    noting each token passed",
            "    when stuck, take the last",
            "return the tokens",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (scanner, text, head) = (&*self.scanner, self.scanner.text, self.head());
        let (read, state) = (text.show(self.start..head), scanner.dfa.name(self.state()));
        match (event, scanner.accepts[self.state()]) {
            (Event::Read, Some(token)) => (
                2,
                format!(
                    "{read} leads to state {state}, where the first rule that matches is {}. A longer token \
                     may follow, so the run goes on.",
                    scanner.name(token)
                ),
            ),
            (Event::Read, None) => {
                (1, format!("{read} leads to state {state}. It is no token, but it may grow into one."))
            }
            (Event::Emit, _) => {
                let stop = if head == text.len() {
                    "The text ends".into()
                } else {
                    format!("No token goes on from {read} with {}", text.at(head))
                };
                let again = match head - scanner.end() {
                    0 => String::new(),
                    beyond => format!(" The {} beyond it will be read again.", counted(beyond, "letter")),
                };
                (3, format!("{stop}, so the longest match is taken: {}.{again}", scanner.show_last()))
            }
            (Event::Done, _) => (
                4,
                format!(
                    "{} The DFA made {} for {}.",
                    scanner.tell_done(),
                    counted(self.reads, "move"),
                    counted(text.len(), "letter")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (scanner, is_done) = (&*self.scanner, event == Event::Done);
        let state = |at: usize| {
            at.checked_sub(self.start)
                .and_then(|index| self.run.get(index))
                .filter(|_| !is_done)
                .map(|&q| q as State)
        };
        let is_wasted = |at| event == Event::Emit && at >= scanner.end();
        scanner.draw_text(scene, (event == Event::Read).then(|| self.head() - 1), is_done).strip(
            "state",
            |at| {
                state(at).map_or(cell(""), |q| {
                    cell(scanner.dfa.name(q))
                        .group(scanner.accepts[q])
                        .role(Role::Rejected.when(is_wasted(at)))
                })
            },
        );
        scanner.draw_dfa(scene, (!is_done).then(|| self.state()));
        super::draw_rules(scene, scanner.lexer, self.best.filter(|_| !is_done).map(|best| best.0));
        scanner.draw_tokens(scene, event == Event::Emit);
        scene.counter("moves", self.reads);
    }
}
