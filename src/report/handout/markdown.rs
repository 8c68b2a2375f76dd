//! Panes and pseudo-code, set in Markdown.

use super::mermaid::mermaid;
use super::notation::Run;
use super::table::{Alignment, Entry, Row, Style, Table};
use crate::engine::{CellKind, Pane, Role, SpanShape, cell};
use crate::formats::markup::Passage;
use crate::panes::{Look, pane_text};
use crate::report::steps::caption;

/// Strips of more columns are easier to read as text than as a table.
const MOST_STRIP_COLUMNS: usize = 32;
/// In pseudo-code, so many blanks are one level.
const INDENT: usize = 2;

pub fn text(passage: &Passage, is_bold: bool, look: Look) -> String {
    passage.markdown(is_bold, |words| look.text(words).into())
}

pub fn fenced(lines: &[String]) -> String {
    let longest = lines.iter().flat_map(|line| line.split(|c| c != '`')).map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{}\n{fence}\n\n", lines.join("\n"))
}

fn entry(entry: &Entry, is_heading: bool, look: Look) -> String {
    let is_bold = entry.cells.iter().all(|cell| cell.role >= Role::Changed);
    let label = text(&Run::of(&entry.cells).passage(is_heading), is_bold, look);
    // In strips without bars or braces, only a pointer spans.
    if entry.span.is_some() { format!("$\\uparrow$ {label}") } else { label }
}

fn grid(table: &Table, look: Look) -> String {
    // The marks of a row share a column with its name.
    let merged = table.stub_columns.saturating_sub(1);
    let set = |row: &Row, is_head: bool| {
        let is_heading =
            |column: usize| is_head || table.style == Style::Strips && column < table.stub_columns;
        let entries = row.entries.iter().enumerate();
        let texts: Vec<String> =
            entries.map(|(column, held)| entry(held, is_heading(column), look)).collect();
        let first = texts[..=merged].join(" ");
        let others = texts[merged + 1..].iter().map(|text| format!(" {text} |"));
        format!("| {} |{}\n", first.trim(), others.collect::<String>())
    };
    let rule = |alignment: &Alignment| match alignment {
        Alignment::Left => ":--|",
        Alignment::Centre => ":-:|",
        Alignment::Right => "--:|",
    };
    let rules: String = table.alignments[merged..].iter().map(rule).collect();
    let blank = Row { entries: vec![Entry::default(); table.alignments.len()], starts_box: false };
    let body: String = table.rows.iter().map(|row| set(row, false)).collect();
    format!("{}|{rules}\n{body}\n", set(table.head.as_ref().unwrap_or(&blank), true))
}

/// A line for each row. A further line of a variable's rules joins the first.
fn list(table: &Table, look: Look) -> String {
    let mut lines: Vec<Vec<Entry>> = Vec::new();
    for row in &table.rows {
        let entries = row.entries.iter().filter(|entry| entry.length() > 0).cloned();
        match lines.last_mut() {
            Some(line) if table.style == Style::Aligned && row.entries[0].length() == 0 => {
                line.extend(entries)
            }
            _ => lines.push(entries.collect()),
        }
    }
    let set = |line: &Vec<Entry>| {
        if table.style == Style::Aligned {
            let parts: Vec<_> = line.iter().map(|entry| entry.cells.clone()).collect();
            entry(&Entry { cells: parts.join(&cell(" ")), span: None }, false, look)
        } else {
            line.iter().map(|held| entry(held, false, look)).collect::<Vec<_>>().join(" &emsp; ")
        }
    };
    lines.iter().map(|line| format!("- {}\n", set(line))).collect::<String>() + "\n"
}

/// Markdown's tables have no cell that covers several columns, and its formulas no gauge and no stroke.
fn needs_drawing(table: &Table) -> bool {
    let is_drawn = |entry: &Entry| {
        entry.span.is_some_and(|span| span.shape != SpanShape::Pointer)
            || entry.cells.iter().any(|cell| matches!(cell.kind, CellKind::Gauge { .. } | CellKind::Drawing))
    };
    table.style == Style::Strips && table.alignments.len() > MOST_STRIP_COLUMNS
        || table.rows.iter().flat_map(|row| &row.entries).any(is_drawn)
}

fn content(pane: &Pane, look: Look) -> Option<String> {
    let Some(table) = Table::of(&pane.content) else {
        return mermaid(&pane.content, look.ascii).map(|source| format!("```mermaid\n{source}```\n\n"));
    };
    match table.style {
        _ if needs_drawing(&table) => None,
        Style::Ruled | Style::Strips | Style::Stack => Some(grid(&table, look)),
        Style::List | Style::Aligned => Some(list(&table, look)),
    }
}

/// Under its title.
pub fn pane(pane: &Pane, look: Look) -> String {
    let title = text(&Passage::new(&caption(pane)), true, look);
    format!("{title}\n\n{}", content(pane, look).unwrap_or_else(|| fenced(&pane_text(pane, look))))
}

/// A numbered list.
pub fn code(lines: &[&str], look: Look) -> String {
    let set = |(line, number): (&&str, usize)| {
        let words = line.trim_start();
        let indent = "&emsp;".repeat((line.len() - words.len()) / INDENT);
        // GitHub wants a blank before a dollar.
        let blank = if indent.is_empty() { "" } else { " " };
        format!("{number}. {indent}{blank}{}\n", text(&Passage::new(words), false, look))
    };
    lines.iter().zip(1..).map(set).collect::<String>() + "\n"
}
