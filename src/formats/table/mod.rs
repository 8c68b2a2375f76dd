//! Transition tables from a spreadsheet or a page: a grid of states and letters, or a list of transitions.

mod cells;
pub mod definition;
mod grid;
mod headings;
mod list;
mod marks;
mod shapes;
mod spelling;
mod states;
#[cfg(test)]
mod tests;
mod write;

use cells::Table;
use marks::Marked;
pub use write::write;

use super::{att, edge_lines, rules};
use crate::formats::source::{Claim, Source};
use crate::model::{Document, Error, Limits, Result, grammar};

pub const EXTENSIONS: [&str; 3] = ["csv", "tsv", "md"];

/// Whether it has a key that only nerode's own files have, whatever tables or diagrams they quote.
pub fn is_native(source: &str) -> bool {
    let keys = ["transitions:", "rules:", "regex:", "kind:", "slides:"];
    source.lines().any(|line| keys.iter().any(|key| line.starts_with(key)))
}

fn starts_with_arrow(line: &str) -> bool {
    let start = line.trim_start_matches(|c: char| c.is_whitespace() || "|\"',;`\\".contains(c));
    if Marked::of(start).is_initial {
        return true;
    }
    // Spelling a cell out is too slow for every line of a large file.
    let may_be_spelt = start.starts_with(['$', '&']) || start.starts_with("**") || line.starts_with('\\');
    let cell = line.trim_start_matches([' ', '|', '"']).split(['|', ',', ';', '\t']).next().unwrap_or(line);
    may_be_spelt && Marked::of(&spelling::markdown(cell)).is_initial
}

/// Whether some row after the first starts with the arrow of an initial state, or a header is that of a list.
pub fn recognises(source: &str) -> bool {
    let has_sign = source.starts_with(write::CORNER)
        || source.trim_start().lines().skip(1).any(starts_with_arrow)
        || cells::is_latex(source)
        || list::has_header(source);
    has_sign && !is_native(source) && cells::has_columns(source)
}

/// How sure it is that `source` is a table.
pub fn claim(source: &Source) -> Claim {
    // A rule may go on in a line that starts with its arrow, as an initial state's row does.
    if rules::EXTENSIONS.contains(&source.extension) && grammar::recognises(source.text) {
        return Claim::None;
    }
    let is_other_list = || edge_lines::recognises(source.text) || att::recognises(source.text);
    let is_spreadsheet = ["csv", "tsv"].contains(&source.extension) && !source.has_key() && !is_other_list();
    if recognises(source.text) || is_spreadsheet {
        return Claim::Certain;
    }
    let is_named = EXTENSIONS.contains(&source.extension);
    Claim::Named.when(is_named && !source.text.contains("transitions") && source.has_several_lines())
}

/// The automaton of a table, or the Mealy machine of a list with outputs.
pub fn read(source: &Source) -> Result<Document> {
    parse(source.text, &source.reading.limits)
}

fn lacking(cause: &str) -> Error {
    Error::bad(cause).cure("give a header with the letters, then a row for each state, as in `→q0,q1,q0`")
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let table = Table::of(source).ok_or_else(|| lacking("there is no table here"))?;
    if let Some(line) = cells::second_table(source) {
        return Err(
            table.placed(Error::bad("a second table starts here").cure("keep one in each file"), line)
        );
    }
    match list::Header::of(&table) {
        Some(header) => list::read(&table, &header, limits),
        None => grid::read(table, limits),
    }
}
