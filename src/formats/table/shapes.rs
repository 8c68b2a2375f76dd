//! Brings the ways that a grid is laid out to one: the states down the first column.

use super::cells::Row;
use super::headings::is_titled;
use super::marks::Marked;

/// Joins each mark that blanks have parted from its name to that name, in the first `columns` cells.
pub fn join_marks(cells: &mut Vec<String>, columns: usize) {
    let mut joined = Vec::new();
    let mut pending = String::new();
    for cell in cells.drain(..) {
        pending.push_str(&cell);
        if joined.len() >= columns || !Marked::of(&cell).name.is_empty() {
            joined.push(std::mem::take(&mut pending));
        }
    }
    if !pending.is_empty() {
        joined.push(pending);
    }
    *cells = joined;
}

/// Gives each row of an aligned table its marks in the first cell, and the header its empty corner.
pub fn align(rows: &mut Vec<Row>) {
    let Some(marked) = rows.iter().skip(1).position(|row| Marked::of(row.cell(0)).is_initial) else { return };
    for row in rows.iter_mut().skip(1) {
        join_marks(&mut row.cells, 1);
    }
    let width = rows[marked + 1].cells.len();
    let header = rows[..=marked].iter().rposition(|row| row.cells.len() + 1 == width).unwrap_or(0);
    rows.drain(..header);
    if rows[0].cells.len() + 1 == width {
        rows[0].cells.insert(0, String::new());
    }
}

/// Turns a table that has its states along the top, and brings a last column of states to the front.
pub fn straighten(rows: &mut Vec<Row>) {
    let Some((header, body)) = rows.split_first() else { return };
    let line = header.line;
    let width = header.cells.len();
    let is_start = |cell: &String| Marked::of(cell).is_initial && !Marked::of(cell).name.is_empty();
    let has_arrow = |row: &Row| row.cells.iter().any(|cell| Marked::of(cell).is_initial);
    if header.cells[1..].iter().any(is_start) && !body.iter().any(has_arrow) {
        let column = |column| Row { line, cells: rows.iter().map(|row| row.cell(column).into()).collect() };
        *rows = (0..width).map(column).collect();
    } else if width > 2 && is_titled(&header.cells[width - 1], &["state", "état"]) {
        for row in rows.iter_mut().filter(|row| row.cells.len() == width) {
            row.cells.rotate_right(1);
        }
    }
}

/// The header's row. Titles are narrower than it, and it comes before any marked row.
pub fn header_row(rows: &[Row]) -> usize {
    const MOST_TITLES: usize = 4;
    let is_marked = |row: &Row| row.cells.iter().take(2).any(|cell| Marked::of(cell).has_marks());
    let candidates = rows.iter().skip(1).position(is_marked).unwrap_or(MOST_TITLES) + 1;
    let width = rows.iter().take(candidates).map(Row::width).max().unwrap_or(0);
    rows.iter().position(|row| row.width() == width).unwrap_or(0)
}
