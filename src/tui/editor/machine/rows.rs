//! Whole rules as lines of text: pasted ones, and the half-typed ones that a file keeps as comments.

use std::collections::BTreeMap;

use super::column::{Entry, Field, Row};
use super::family::Family;
use super::{MOST_CELLS, MachineSheet};
use crate::formats::Layout;
use crate::model::prose::joined;
use crate::model::{Error, Result};
use crate::tui::editor::names::{is_separator, quoted};

/// Starts the comment that holds a half-typed rule, as a list of its cells.
const UNFINISHED: &str = "# unfinished rule: ";
/// A reader needs this key of a pushdown automaton's file, but the machine does not keep it.
const STACK_ALPHABET: &str = "stack_alphabet:";
/// What a rule is written with, besides its cells.
const CONNECTIVES: [&str; 7] = ["->", "→", "=", "δ", "--", "—", "|"];

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = ['"', '\''].into_iter().find_map(|quote| cell.strip_prefix(quote)?.strip_suffix(quote));
    inside.unwrap_or(cell)
}

/// The ways to cut a line into cells: as a spreadsheet, a course, a file or a typist would write it.
fn cuts(line: &str) -> [Vec<&str>; 4] {
    let line = line.trim_matches(' ');
    let line = line.strip_prefix("- ").unwrap_or(line);
    let inside = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
    let pieces = line.split(|c| is_separator(c) || "()[]{}".contains(c));
    [
        line.split('\t').collect(),
        pieces.filter(|piece| !piece.is_empty() && !CONNECTIVES.contains(piece)).collect(),
        inside.split(',').collect(),
        line.split_whitespace().collect(),
    ]
}

/// The label and the children of `f(p, q)`.
fn node_cut(node: &str) -> [&str; 2] {
    let (label, children) = node.split_once('(').unwrap_or((node, ""));
    [label, children.trim().trim_end_matches(')')]
}

/// The rows of `f(p, q) -> r`, or of `r -> f(p, q) | a` in a top-down table, or else a spreadsheet's row.
fn tree_rows(line: &str, is_top_down: bool) -> Vec<Vec<&str>> {
    let rule = unquoted(line.trim().trim_start_matches("- "));
    let Some((left, right)) = rule.split_once("->").or(rule.split_once('→')) else {
        return vec![line.split('\t').collect()];
    };
    let [label, children] = node_cut(left);
    if !is_top_down {
        vec![vec![label, children, right]]
    } else if left.contains('(') {
        // It can only be meant from below.
        vec![vec![right, label, children]]
    } else {
        right.split(" | ").map(node_cut).map(|[label, children]| vec![left, label, children]).collect()
    }
}

impl MachineSheet {
    /// A text for each column of each row, if the line is a whole rule. Only alternatives make several rows.
    pub(super) fn rows_in(&self, line: &str) -> Option<Vec<Vec<String>>> {
        if self.names().contains(&line) {
            return None;
        }
        let fits = |cells: &Vec<&str>| cells.len() == self.columns.len();
        let rows = if let Family::Trees { is_top_down } = self.family {
            Some(tree_rows(line, is_top_down)).filter(|rows| rows.iter().all(fits))?
        } else {
            let mut cuts = cuts(line);
            if self.family == Family::Graph {
                cuts.iter_mut().for_each(|cells| cells.retain(|cell| *cell != "-"));
            }
            vec![cuts.into_iter().find(fits)?]
        };
        let owned = |cells: Vec<&str>| cells.into_iter().map(|cell| unquoted(cell).to_owned()).collect();
        Some(rows.into_iter().map(owned).collect())
    }

    /// With `rule` just past the last, it adds one.
    pub(super) fn write_row(&mut self, rule: usize, cells: &[String]) -> Result<()> {
        let fields: Vec<Field> = self.columns.iter().map(|column| column.field).collect();
        let entries = fields.into_iter().zip(cells).map(|(field, text)| self.read(field, text));
        let entries = entries.collect::<Result<Vec<_>>>()?;
        if entries.iter().any(|entry| *entry != Entry::Empty) {
            self.rules.splice(rule..self.rules.len().min(rule + 1), [entries]);
        }
        Ok(())
    }

    /// The same for a rule that is meant to be whole: a cell with no text is then ε.
    pub(super) fn write_whole_row(&mut self, rule: usize, cells: &[String]) -> Result<()> {
        self.write_row(rule, cells)?;
        (0..self.columns.len()).for_each(|column| self.fill_in(rule, column));
        Ok(())
    }

    /// Gives an empty cell what changes nothing: ε, or on a tape the symbol that was read.
    pub(super) fn fill_in(&mut self, rule: usize, column: usize) {
        if self.rules.get(rule).is_none_or(|entries| entries[column] != Entry::Empty) {
            return;
        }
        self.rules[rule][column] = match self.columns[column].field {
            Field::Write => self.row(rule).at(Field::Scan, self.columns[column].store).clone(),
            Field::Move => Entry::Empty,
            Field::Read if self.family == Family::TwoWay => Entry::Empty,
            field => field.neutral(),
        };
    }

    /// A rule for each.
    pub(super) fn add_lines(&mut self, lines: &[&str]) -> Result<()> {
        let count: usize = lines.iter().map(|line| self.rows_in(line).map_or(1, |rows| rows.len())).sum();
        if (self.rules.len() + count) * self.columns.len() > MOST_CELLS {
            return Err(
                Error::bad("that is too long for the table").cure("press Ctrl-t, and paste it as text")
            );
        }
        for line in lines {
            let Some(rows) = self.rows_in(line) else {
                let titles = joined(self.columns.iter().map(|&column| self.family.title(column)), ", ");
                return Err(Error::bad(format!("{} is no row of {titles}", quoted(line.trim())))
                    .cure("to paste a whole file, press Ctrl-t first"));
            };
            for cells in rows {
                self.write_whole_row(self.rules.len(), &cells)
                    .map_err(|error| error.within(&quoted(line.trim())))?;
            }
        }
        Ok(())
    }

    /// A comment has the state of a tree automaton's rule last, whichever way the table has it.
    fn columns_moved_in_comments(&self) -> usize {
        usize::from(self.family.is_top_down())
    }

    /// The lines that follow the machine in its file.
    pub(super) fn last_lines(&self) -> Vec<String> {
        let comment = |row: Row| {
            let cells =
                row.columns.iter().zip(row.entries).map(|(column, entry)| self.show(column.field, entry));
            let mut cells: Vec<String> = cells.collect();
            cells.rotate_left(self.columns_moved_in_comments());
            format!("{UNFINISHED}{}", serde_json::Value::from(cells))
        };
        self.kept_lines
            .iter()
            .cloned()
            .chain(self.rows().filter(|row| !row.is_whole()).map(comment))
            .collect()
    }

    /// Takes back what a file has besides the machine. Its half-typed rules leave its `comments`.
    pub fn recover(&mut self, text: &str, comments: &mut Vec<String>) {
        self.follow(Layout::of(text));
        let mut lines = text.lines().skip_while(|line| !line.starts_with(STACK_ALPHABET));
        let key = lines.next();
        let value = lines.take_while(|line| line.starts_with([' ', '-']));
        self.kept_lines = key.into_iter().chain(value).map(String::from).collect();
        comments.retain(|comment| {
            let is_kept = self.kept_lines.iter().any(|line| line.ends_with(comment));
            !is_kept && !self.take_unfinished(comment)
        });
    }

    /// Puts the rules back in their file's order.
    fn follow(&mut self, Layout { places, is_vas }: Layout) {
        self.is_vas = is_vas;
        if places.len() == self.rules.len() {
            let placed: BTreeMap<usize, Vec<Entry>> = places.into_iter().zip(self.rules.drain(..)).collect();
            self.rules = placed.into_values().collect();
        }
    }

    /// Returns whether the comment was a half-typed rule that fits the columns.
    fn take_unfinished(&mut self, comment: &str) -> bool {
        let cells = comment.strip_prefix(UNFINISHED).and_then(|list| serde_json::from_str(list).ok());
        let fits =
            |cells: &Vec<String>| cells.len() == self.columns.len() && cells.iter().any(String::is_empty);
        let Some(mut cells) = cells.filter(fits) else { return false };
        cells.rotate_right(self.columns_moved_in_comments());
        self.write_row(self.rules.len(), &cells).is_ok()
    }
}
