//! What the two deterministic parsers share: the log of stack, input and action that a lecturer writes, and
//! the forms of their results.

use serde::Serialize;

use crate::engine::{
    Cell, Cells, Heading, PaneBuilder, Rank, Role, Scene, Sentence, Trace, cell, faint, say,
};
use crate::job::Outcome;
use crate::model::grammar::ParseTree;
use crate::model::{Error, Grammar, Result, Symbol, Word, prose};

const PARSE: Heading = Heading::new("parse", "Parse");
const STACK: Heading = Heading::new("stack", "Stack");
/// The table that a parser follows.
pub const TABLE_PANE: Heading = Heading::new("table", "Table");
const PARSE_TABLE: Heading = Heading::new("parse-table", "Parse");

const MOST_ON_STACK: usize = 9;
const TALLEST_STACK: usize = 40;
const MOST_AHEAD: usize = 16;
const LONGEST_INPUT: usize = 16;
/// About what a row takes, and an entry of the stack with its node of the tree.
const ROW_BYTES: usize = 48;
const ENTRY_BYTES: usize = 120;

/// A parser's stack and place in the word, with all that they have been. `T` is an entry of the stack, `A` an
/// action.
pub struct ParseLog<'a, T, A> {
    pub word: &'a Word,
    /// Nothing is removed, so the stacks share their lower parts.
    links: Vec<Link<T>>,
    /// As it is now.
    pub stack: Stack,
    /// How many letters have been read.
    pub read: usize,
    rows: Vec<Row<A>>,
    pub tree: ParseTree,
    pub is_accepted: bool,
}

/// One of the stacks that a log has had.
#[derive(Clone, Copy)]
pub struct Stack {
    top: Option<usize>,
}

#[derive(Clone, Copy)]
struct Link<T> {
    entry: T,
    below: Stack,
}

/// An action, with the stack and the letters read when it was chosen.
#[derive(Clone, Copy)]
pub struct Row<A> {
    pub stack: Stack,
    pub read: usize,
    pub action: A,
}

/// As much of a stack as is drawn.
pub struct StackTop<'a, T> {
    /// Top first.
    pub entries: &'a [T],
    pub has_more: bool,
}

#[derive(Serialize)]
struct ParseFields {
    tree: Option<String>,
    /// Of the letter at which the word is rejected.
    position: Option<usize>,
}

impl<'a, T: Copy, A: Copy> ParseLog<'a, T, A> {
    /// With `bottom` on the stack.
    pub fn new(word: &'a Word, tree: ParseTree, bottom: T) -> Self {
        let stack = Stack { top: None };
        let mut log =
            Self { word, links: Vec::new(), stack, read: 0, rows: Vec::new(), tree, is_accepted: false };
        log.push(bottom);
        log
    }

    /// Onto the present stack.
    pub fn push(&mut self, entry: T) {
        self.links.push(Link { entry, below: self.stack });
        self.stack.top = Some(self.links.len() - 1);
    }

    /// From the present stack.
    pub fn pop(&mut self) -> Option<T> {
        let Link { entry, below } = self.links[self.stack.top?];
        self.stack = below;
        Some(entry)
    }

    /// Top first.
    pub fn entries(&self, stack: Stack) -> impl Iterator<Item = T> {
        std::iter::successors(stack.top, |&link| self.links[link].below.top)
            .map(|link| self.links[link].entry)
    }

    /// The table's column for the letter at `at`: one past the terminals at the end, and none for a foreign
    /// letter.
    pub fn token(&self, at: usize, grammar: &Grammar) -> Option<Symbol> {
        let terminals = grammar.alphabet.len();
        self.word.letters.get(at).map_or(Some(terminals), |&a| (a < terminals).then_some(a))
    }

    /// The name of the letter at `at`, or the end mark.
    pub fn letter<'n>(&'n self, at: usize, end: &'n str) -> &'n str {
        if at < self.word.len() { self.word.name(at) } else { end }
    }

    /// Writes a row, before its action is carried out.
    pub fn record(&mut self, action: A, trace: &Trace) -> Result<()> {
        self.rows.push(Row { stack: self.stack, read: self.read, action });
        trace.limits().check_bytes(ROW_BYTES * self.rows.len() + ENTRY_BYTES * self.links.len(), "the parse")
    }

    /// The row that was written last.
    pub fn last(&self) -> Row<A> {
        self.rows[self.rows.len() - 1]
    }

    /// Where the last action was chosen: `position 3`, or `its end` once no letter is left.
    pub fn say_place(&self) -> Sentence {
        let read = self.last().read;
        if read < self.word.len() {
            say!("position {position}", position = read + 1)
        } else {
            say!("its end")
        }
    }

    fn show_input(&self, read: usize, end: &str, separator: &str) -> String {
        let mut ahead: Vec<&str> =
            (read..=self.word.len()).take(MOST_AHEAD).map(|at| self.letter(at, end)).collect();
        if read + MOST_AHEAD <= self.word.len() {
            ahead.push("…");
        }
        prose::clipped(&ahead.join(separator), LONGEST_INPUT)
    }

    /// One of the stacks, on its floor. `item` is given an entry, and whether it is on top.
    pub fn draw_stack<'s>(
        &self,
        scene: &'s mut Scene,
        stack: Stack,
        item: impl Fn(T, bool) -> Cells,
    ) -> PaneBuilder<'s> {
        let entries: Vec<T> = self.entries(stack).take(TALLEST_STACK + 1).collect();
        scene.stack(STACK, entries.len(), |depth| {
            if depth == TALLEST_STACK { vec![faint("…")] } else { item(entries[depth], depth == 0) }
        })
    }

    /// The rows so far, and the verdict.
    pub fn draw(
        &self,
        scene: &mut Scene,
        end: &str,
        separator: &str,
        show_stack: impl Fn(StackTop<T>) -> String,
        action_cell: impl Fn(A) -> Cell,
    ) {
        let last = self.rows.len() - 1;
        let row_cells = |row: usize| {
            let Row { stack, read, action } = self.rows[row];
            let entries: Vec<T> = self.entries(stack).take(MOST_ON_STACK).collect();
            let has_more = self.entries(stack).nth(MOST_ON_STACK).is_some();
            [
                cell(show_stack(StackTop { entries: &entries, has_more })).role(Role::Used.when(row == last)),
                cell(self.show_input(read, end, separator)).role(Role::Used.when(row == last)),
                action_cell(action).role(Role::New.when(row == last)),
            ]
        };
        let heads = ["stack", "input", "action"];
        scene.summarise(|notes| {
            notes.row(PARSE_TABLE, heads.into_iter().zip(row_cells(last).map(|cell| cell.role(Role::Plain))))
        });
        scene
            .table(PARSE, (self.rows.len(), heads.len()), (last, heads.len() - 1))
            .rank(Rank::Side)
            .head(|column| cell(heads[column]))
            .cells(|row, column| row_cells(row)[column].clone());
        scene.verdict(self.is_accepted);
    }

    /// The verdict, with the tree under `root` or else the place of the fault.
    pub fn outcome(&self, grammar: &Grammar, root: usize, conclusion: &Sentence) -> Outcome {
        let tree = self.is_accepted.then(|| self.tree.bracketed(grammar, root));
        let fields =
            ParseFields { tree: tree.clone(), position: (!self.is_accepted).then_some(self.read + 1) };
        super::with_report(Outcome::of_run(self.word, self.is_accepted, fields), conclusion, tree.as_slice())
    }
}

#[derive(Serialize)]
struct TableFields<T> {
    table: T,
    conflicts: Vec<String>,
}

/// A parser's table as a result: `rows`, under their head, for a person, and `table` for JSON.
pub fn table_outcome(
    rows: &[Vec<String>],
    table: impl Serialize + Send + Sync + 'static,
    conflicts: Vec<String>,
    ending: &str,
) -> Outcome {
    let mut text = prose::aligned(rows);
    for conflict in &conflicts {
        text += &format!("conflict: {conflict}\n");
    }
    let count = conflicts.len();
    Outcome::stating(text + ending, TableFields { table, conflicts })
        .holds(count == 0)
        .size("conflicts", count)
}

/// The last line of a table's result: its first conflict, or else `conclusion`.
pub fn verdict(class: &str, conflicts: &[String], conclusion: &Sentence) -> String {
    match conflicts.first() {
        Some(conflict) => format!("The grammar is not {class}: {conflict}."),
        None => conclusion.to_string(),
    }
}

/// The error of a parser whose table, which `command` shows, has a conflict.
pub fn refusal(class: &str, conflict: &str, command: &str) -> Error {
    Error::bad(format!("the grammar is not {class}: {conflict}"))
        .cure(format!("`{command}` shows every conflict, and `earley` parses with any grammar"))
}

/// Checks that a parser gives what Earley's does, for each grammar whose table has no conflict.
#[cfg(test)]
pub fn assert_agrees_with_earley(table: &crate::job::Entry, parser: &crate::job::Entry) {
    use crate::model::Object;
    use crate::testing::{ab_words, for_all, grammars, json_of};

    for_all(grammars(), |grammar| {
        let input = Object::Grammar(grammar);
        if json_of(table.name, input.clone(), &[])["holds"] != true {
            return;
        }
        for word in ab_words(4) {
            let parsed = json_of(parser.name, input.clone(), &[("word", &word)]);
            let general = json_of("earley", input.clone(), &[("word", &word)]);
            assert_eq!(parsed["accepted"], general["accepted"]);
            assert_eq!(parsed["tree"], general["parses"][0]);
            assert!(general["parses"][1].is_null());
        }
    });
}
