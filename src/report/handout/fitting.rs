//! How a table is fitted to the page: long entries fold, too many columns go on in a further table, and so
//! do too many rows. Widths are guessed from the text, in points, and LaTeX shrinks what is still too wide.

use std::ops::Range;

use super::table::{Entry, Row, Style, Table};

const LINE_WIDTH: usize = 480;
/// A table that shrinks from this width is still easy to read.
const WIDEST_SHRUNK: usize = 600;
/// No column is folded to less.
const NARROWEST_FOLD: usize = 90;
/// In lines. A table with more is not kept in one piece.
const TALLEST_WHOLE: usize = 18;
/// In lines. A row cannot break across pages, so a table with a taller one must shrink.
const TALLEST_ROW: usize = 30;

/// More columns stand close together, as the letters of a text do.
const MOST_ROOMY_COLUMNS: usize = 14;

#[derive(Clone, Copy)]
pub enum Width {
    /// As guessed, generously.
    Natural(usize),
    Folded(usize),
}

/// A table, or a part of one, that fits.
pub struct Piece {
    pub table: Table,
    /// Of each column.
    pub widths: Vec<Width>,
    /// Whether it may break across pages.
    pub is_long: bool,
}

/// On each side of a column.
pub fn padding(table: &Table) -> usize {
    if table.style == Style::Strips || table.alignments.len() > MOST_ROOMY_COLUMNS { 3 } else { 6 }
}

fn character_width(character: char) -> usize {
    match character {
        ' ' | '(' | ')' | '[' | ']' | '.' | 'i' | 'l' | 't' => 4,
        '→' | '←' | '⇒' | '↦' | '+' | '=' | '×' | '∪' | '∩' | '−' => 14,
        'A'..='Z' | 'm' | 'w' | '|' => 9,
        '!'..='~' | 'ε' | '∅' | '•' | '₀'..='₉' => 6,
        // It may be printed as its code point.
        '\u{2e80}'.. => 32,
        _ => 8,
    }
}

fn width(entry: &Entry) -> usize {
    entry.cells.iter().flat_map(|cell| cell.text.chars()).map(character_width).sum()
}

fn column_widths(table: &Table) -> Vec<usize> {
    let unspanned = |entry: &Entry| if entry.span.is_some() { 0 } else { width(entry) };
    let widest = |column| table.all_rows().map(|row| row.entries.get(column).map_or(0, unspanned)).max();
    (0..table.alignments.len()).map(|column| widest(column).unwrap_or(0)).collect()
}

/// The columns past the rows' names, in runs that each fit beside those.
fn bands(widths: &[usize], stub_columns: usize) -> Vec<Range<usize>> {
    let stub: usize = widths[..stub_columns].iter().sum();
    let room = if widths.iter().sum::<usize>() <= WIDEST_SHRUNK { WIDEST_SHRUNK } else { LINE_WIDTH };
    let mut bands = Vec::new();
    let mut start = stub_columns;
    let mut taken = stub;
    for (column, width) in widths.iter().enumerate().skip(stub_columns) {
        if taken + width > room && column > start {
            bands.push(start..column);
            start = column;
            taken = stub;
        }
        taken += width;
    }
    bands.push(start..widths.len());
    bands
}

/// Runs of rows, of about equal height.
fn tiers(heights: &[usize]) -> Vec<Range<usize>> {
    let total: usize = heights.iter().sum();
    let share = total.div_ceil(total.div_ceil(TALLEST_WHOLE).max(1));
    let mut tiers = Vec::new();
    let mut start = 0;
    let mut taken = 0;
    for (row, height) in heights.iter().enumerate() {
        if taken >= share {
            tiers.push(start..row);
            start = row;
            taken = 0;
        }
        taken += height;
    }
    tiers.push(start..heights.len());
    tiers
}

/// In reading order.
pub fn pieces(table: &Table) -> Vec<Piece> {
    let natural = column_widths(table);
    let gap = 2 * padding(table);
    let folded = |fold: usize| natural.iter().map(move |&width| width.min(fold) + gap);
    let fits = |&fold: &usize| folded(fold).sum::<usize>() <= LINE_WIDTH;
    let fold = (NARROWEST_FOLD..LINE_WIDTH).rev().find(fits).unwrap_or(LINE_WIDTH / 3);
    let widths: Vec<usize> = folded(fold).collect();
    let height = |row: &Row| row.entries.iter().map(|entry| width(entry).div_ceil(fold)).fold(1, usize::max);
    let heights: Vec<usize> = table.rows.iter().map(height).collect();
    // The parts of a narrow table stand side by side, which takes less paper.
    let is_long = (LINE_WIDTH / 2..=LINE_WIDTH).contains(&widths.iter().sum())
        && heights.iter().sum::<usize>() > TALLEST_WHOLE
        && heights.iter().all(|&height| height <= TALLEST_ROW);
    let tiers = if is_long { Vec::from_iter(Some(0..heights.len())) } else { tiers(&heights) };
    let mut pieces = Vec::new();
    for columns in bands(&widths, table.stub_columns) {
        let kept = (0..table.stub_columns).chain(columns.clone());
        let fitted = |width| if width > fold { Width::Folded(fold) } else { Width::Natural(width) };
        let kept_widths: Vec<Width> = kept.map(|column| fitted(natural[column])).collect();
        for rows in &tiers {
            pieces.push(Piece {
                table: table.part(rows.clone(), columns.clone()),
                widths: kept_widths.clone(),
                is_long,
            });
        }
    }
    pieces
}
