//! What the two deterministic parsers share: the table of stack, input and action that a lecturer writes.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::grammar::ParseTree;
use crate::model::{Grammar, Word};

const MOST_ON_STACK: usize = 9;
const MOST_AHEAD: usize = 9;

/// Every stack that there has been, each a top and the stack under it. `T` is an entry, `A` an action.
pub struct Protocol<'a, T, A> {
    pub word: &'a Word,
    cells: Vec<(T, Option<usize>)>,
    pub top: Option<usize>,
    pub read: usize,
    rows: Vec<(Option<usize>, usize, A)>,
    pub tree: ParseTree,
    pub is_accepted: bool,
}

impl<'a, T: Copy, A: Copy> Protocol<'a, T, A> {
    pub fn new(word: &'a Word, tree: ParseTree) -> Self {
        Self { word, cells: Vec::new(), top: None, read: 0, rows: Vec::new(), tree, is_accepted: false }
    }

    pub fn push(&mut self, entry: T) {
        self.cells.push((entry, self.top));
        self.top = Some(self.cells.len() - 1);
    }

    pub fn pop(&mut self) -> Option<T> {
        let (entry, below) = self.cells[self.top?];
        self.top = below;
        Some(entry)
    }

    /// Top first.
    pub fn stack(&self, top: Option<usize>) -> impl Iterator<Item = T> {
        std::iter::successors(top, |&cell| self.cells[cell].1).map(|cell| self.cells[cell].0)
    }

    /// The column of the next letter: one past the terminals at the end, and none for a foreign letter.
    pub fn lookahead(&self, grammar: &Grammar) -> Option<Symbol> {
        self.word
            .letters
            .get(self.read)
            .map_or(Some(grammar.alphabet.len()), |&a| (a < grammar.alphabet.len()).then_some(a))
    }

    /// Writes a row, before its action is carried out.
    pub fn record(&mut self, action: A, trace: &Trace) -> Result<()> {
        self.rows.push((self.top, self.read, action));
        trace.limits().check_bytes(48 * self.rows.len() + 120 * self.cells.len(), "the parse")
    }

    /// The stack, the letters read and the action of the last row.
    pub fn last(&self) -> (Option<usize>, usize, A) {
        self.rows[self.rows.len() - 1]
    }

    pub fn letter<'n>(&'n self, at: usize, end: &'n str) -> &'n str {
        if at < self.word.len() { self.word.name(at) } else { end }
    }

    pub fn draw(
        &self,
        scene: &mut Scene,
        end: &str,
        separator: &str,
        show_stack: impl Fn(&[T], bool) -> String,
        show_action: impl Fn(A) -> String,
    ) {
        let last = self.rows.len() - 1;
        let entry = |row: usize, column| {
            let (top, read, action) = self.rows[row];
            let stack: Vec<T> = self.stack(top).take(MOST_ON_STACK + 1).collect();
            let ahead = (read..=self.word.len())
                .take(MOST_AHEAD + 1)
                .enumerate()
                .map(|(index, at)| if index == MOST_AHEAD { "…" } else { self.letter(at, end) });
            match column {
                0 => cell(show_stack(&stack[..stack.len().min(MOST_ON_STACK)], stack.len() > MOST_ON_STACK))
                    .role(Role::Used.when(row == last)),
                1 => cell(prose::clipped(&ahead.collect::<Vec<_>>().join(separator), 16))
                    .role(Role::Used.when(row == last)),
                _ => cell(show_action(action)).role(Role::New.when(row == last)),
            }
        };
        scene
            .table("Parse", (self.rows.len(), 3), (last, 0))
            .head(|column| cell(["stack", "input", "action"][column]))
            .cells(entry);
        scene.verdict(self.is_accepted);
    }

    pub fn outcome(&self, grammar: &Grammar, root: usize, text: String) -> Outcome {
        let tree = self.is_accepted.then(|| self.tree.bracketed(grammar, root));
        let fields = json!({ "tree": tree, "position": (!self.is_accepted).then_some(self.read + 1) });
        let text = format!("{text}\n{}", tree.unwrap_or_default());
        Outcome {
            text: std::sync::Arc::new(move || text.clone()),
            ..Outcome::of_run(self.word, self.is_accepted, fields)
        }
    }
}

/// A parser's table as a result: its rows under a head, and what its conflicts are.
pub fn table_outcome(
    rows: Vec<Vec<String>>,
    table: serde_json::Value,
    conflicts: Vec<String>,
    conclusion: String,
) -> Outcome {
    let text = format!(
        "{}{}{conclusion}",
        prose::aligned(&rows),
        conflicts.iter().map(|conflict| format!("conflict: {conflict}\n")).collect::<String>()
    );
    Outcome::stating(text, json!({ "table": table, "conflicts": conflicts }))
        .old_verdict("holds", conflicts.is_empty())
        .size("conflicts", conflicts.len())
}

pub fn refusal(class: &str, conflict: &str, command: &str) -> Error {
    Error::bad(format!("the grammar is not {class}: {conflict}"))
        .cure(format!("`{command}` shows every conflict, and `earley` parses with any grammar"))
}
