//! Lists, stacks, the pseudo-code and the counters, as HTML.

use unicode_width::UnicodeWidthStr;

use super::text::{cell_class, cell_text, class, escaped, when};
use crate::engine::{Cell, CellKind, Counter, List, Role};
use crate::model::prose::grouped;

/// A line of more cells is a picture, in which every line may have a current cell.
const MOST_IN_AN_ITEM: usize = 5;

fn span(cell: &Cell) -> String {
    let class = cell_class(&[], cell);
    let text = cell_text(&cell.text, cell.role);
    if class.is_empty() || text.is_empty() { text } else { format!("<span{class}>{text}</span>") }
}

/// An empty cell widens the tile before it, so that one tile can take the place of several.
fn tiles(line: &[Cell]) -> String {
    let tile = |run: &[Cell]| {
        let cell = &run[0];
        if cell.is_between_tiles() {
            return span(cell);
        }
        format!(
            "<span{} style=\"--width:{};--tiles:{}\">{}</span>",
            cell_class(&["tile", when(cell.text.trim().is_empty(), "is-blank")], cell),
            cell.text.width(),
            run.len(),
            cell_text(&cell.text, cell.role)
        )
    };
    line.chunk_by(|first, next| !first.is_between_tiles() && !next.is_between_tiles() && next.text.is_empty())
        .map(tile)
        .collect()
}

/// Whether it must meet the next line.
fn is_drawn(cell: &Cell) -> bool {
    matches!(cell.kind, CellKind::Gauge { .. } | CellKind::Drawing)
}

pub fn list(list: &List) -> String {
    if list.lines.is_empty() && !list.is_stack {
        return "<p class=\"none\">empty</p>".into();
    }
    let item = |(row, line): (usize, &Vec<Cell>)| {
        let is_item = !list.wraps && (row == list.focus || line.len() <= MOST_IN_AN_ITEM);
        let is_current = is_item && line.iter().any(|cell| cell.role == Role::Current);
        let cells = if list.has_tiles && !list.wraps { tiles(line) } else { line.iter().map(span).collect() };
        let focus = when(row == list.focus && !list.wraps, " data-focus");
        let class =
            class(&[when(is_current, "is-current"), when(list.is_stack && line.len() == 1, "is-single")]);
        format!("<li{class}{focus}>{cells}</li>")
    };
    let class = class(&[
        "lines",
        when(list.wraps, "is-folded"),
        when(list.is_stack, "is-stack"),
        when(list.lines.iter().flatten().any(is_drawn), "is-drawn"),
    ]);
    format!("<ul{class}>{}</ul>", list.rows.held.clone().zip(&list.lines).map(item).collect::<String>())
}

/// The script marks a step's line, so that the code is stored once.
pub fn code(code: &[&str]) -> String {
    let item = |line: &&str| {
        let text = line.trim_start();
        format!("<li style=\"--indent:{}\">{}</li>", line.len() - text.len(), escaped(text))
    };
    format!("<ol class=\"code\">{}</ol>", code.iter().map(item).collect::<String>())
}

/// Each has room for the `widest` value, in characters.
pub fn counters(counters: &[Counter], widest: usize) -> String {
    let item =
        |counter: &Counter| format!("<dt>{}</dt><dd>{}</dd>", escaped(counter.name), grouped(counter.value));
    let items: String = counters.iter().map(item).collect();
    format!("<dl class=\"counts\" style=\"--width:{widest}\">{items}</dl>")
}
