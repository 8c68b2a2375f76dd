//! Rows of boxed letters, with the bars, braces and pointers that stand over and under them.

use super::strokes::{arrow, caption, caption_before, greatest, rounded, starts, stroke, trimmed};
use crate::engine::{Cell, Grid, Role, SpanShape, Spanning, faint};
use crate::report::figure::drawing::{Figure, Link, Node, Shape};
use crate::report::figure::geometry::{Size, point};
use crate::report::figure::lettering::{LINE, text_width};

/// The least side of a letter's box.
const TILE: f64 = 20.0;
/// On each side of a text in a box.
const PADDING: f64 = 4.0;
/// Columns are made equal up to this width, so that equal factors look equal.
const WIDEST_EVEN: f64 = 44.0;
const ROW_GAP: f64 = 4.0;
/// A bar or a brace stops so far short of the sides of its columns.
const INSET: f64 = 1.5;
const BRACE_DEPTH: f64 = 7.0;
const POINTER_LENGTH: f64 = 13.0;
/// Between two labels, and between a row and its name.
const LABEL_GAP: f64 = 7.0;

struct Strips<'a> {
    grid: &'a Grid,
    /// The sides of the columns held.
    xs: Vec<f64>,
    figure: Figure,
}

/// The spans of a row, by their first column.
fn spans(grid: &Grid, row: usize) -> Vec<&Spanning> {
    let mut spans: Vec<&Spanning> = grid.spans.iter().filter(|span| span.row == row).collect();
    spans.sort_by_key(|span| span.columns.start);
    spans
}

fn column_widths(grid: &Grid) -> Vec<f64> {
    let first = grid.columns.held.start;
    let mut widths = vec![TILE; grid.columns.held.len()];
    let needed = |cell: &Cell| text_width(cell.text.trim()) + 2.0 * PADDING;
    for (row, cells) in grid.cells.iter().enumerate() {
        let spans = spans(grid, row);
        for (width, cell) in widths.iter_mut().zip(cells).filter(|_| spans.is_empty()) {
            *width = width.max(needed(cell));
        }
        for span in spans.into_iter().filter(|span| span.shape == SpanShape::Bar) {
            let offset = span.columns.start - first;
            let share = (needed(&cells[offset]) + 2.0 * INSET) / span.columns.len() as f64;
            for width in &mut widths[offset..][..span.columns.len()] {
                *width = width.max(share);
            }
        }
    }
    for (width, number) in widths.iter_mut().zip(&grid.head) {
        *width = width.max(text_width(&number.text) + INSET);
    }
    let even = greatest(widths.iter().copied().filter(|&width| width <= WIDEST_EVEN));
    widths.into_iter().map(|width| width.max(even)).collect()
}

impl Strips<'_> {
    fn middle(&self, offset: usize) -> f64 {
        (self.xs[offset] + self.xs[offset + 1]) / 2.0
    }

    fn content(&self, span: &Spanning) -> Cell {
        trimmed(&self.grid.cells[span.row][span.columns.start - self.grid.columns.held.start])
    }

    /// Where it starts and ends.
    fn sides(&self, span: &Spanning) -> [f64; 2] {
        let first = self.grid.columns.held.start;
        [self.xs[span.columns.start - first] + INSET, self.xs[span.columns.end - first] - INSET]
    }

    /// This and the other kinds of row return their height.
    fn add_bare(&mut self, cells: &[Cell], top: f64) -> f64 {
        for (offset, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_blank()) {
            self.figure.labels.push(caption(point(self.middle(offset), top + LINE / 2.0), &trimmed(cell)));
        }
        LINE
    }

    fn add_tiles(&mut self, cells: &[Cell], top: f64) -> f64 {
        let middle = top + TILE / 2.0;
        for (offset, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_blank()) {
            let shape = if cell.is_bare() { Shape::Text } else { Shape::Box };
            self.figure.nodes.push(Node {
                centre: point(self.middle(offset), middle),
                size: Size { width: self.xs[offset + 1] - self.xs[offset], height: TILE },
                ..Node::new(shape, vec![trimmed(cell)])
            });
        }
        let columns = &self.grid.columns;
        if columns.held.start > 0 {
            self.figure.labels.push(caption(point(-TILE / 2.0, middle), &faint("…")));
        }
        if columns.held.end < columns.total {
            self.figure
                .labels
                .push(caption(point(self.xs[self.xs.len() - 1] + TILE / 2.0, middle), &faint("…")));
        }
        TILE
    }

    fn add_bars(&mut self, spans: &[&Spanning], top: f64) -> f64 {
        for span in spans {
            let [left, right] = self.sides(span);
            self.figure.nodes.push(Node {
                centre: point((left + right) / 2.0, top + TILE / 2.0),
                size: Size { width: right - left, height: TILE },
                ..Node::new(Shape::Card, vec![self.content(span)])
            });
        }
        TILE
    }

    /// Each label is under its brace or its pointer, and a line lower if it would touch one before it.
    fn add_braces(&mut self, spans: &[&Spanning], top: f64) -> f64 {
        let has_pointer = spans.iter().any(|span| span.shape == SpanShape::Pointer);
        let depth = if has_pointer { POINTER_LENGTH } else { BRACE_DEPTH };
        // For each line of labels, where its last one ends.
        let mut ends: Vec<f64> = Vec::new();
        for span in spans {
            let [left, right] = self.sides(span);
            let middle = (left + right) / 2.0;
            let cell = self.content(span);
            let links = if span.shape == SpanShape::Pointer {
                vec![arrow(point(middle, top + depth), point(middle, top), cell.role)]
            } else {
                brace(left, right, top, cell.role)
            };
            self.figure.links.extend(links.into_iter().map(|link| Link { group: cell.group, ..link }));
            if cell.is_blank() {
                continue;
            }
            let half = text_width(&cell.text) / 2.0;
            let line = ends.iter().position(|&end| end + LABEL_GAP <= middle - half).unwrap_or(ends.len());
            ends.resize(ends.len().max(line + 1), 0.0);
            ends[line] = middle + half;
            let y = top + depth + INSET + (LINE + INSET) * line as f64 + LINE / 2.0;
            self.figure.labels.push(caption(point(middle, y), &cell));
        }
        depth + (LINE + INSET) * ends.len() as f64
    }

    fn add_row(&mut self, row: usize, top: f64) -> f64 {
        let cells = &self.grid.cells[row];
        let spans = spans(self.grid, row);
        match spans.first().map(|span| span.shape) {
            Some(SpanShape::Bar) => self.add_bars(&spans, top),
            Some(SpanShape::Brace | SpanShape::Pointer) => self.add_braces(&spans, top),
            None if cells.iter().all(Cell::is_bare) => self.add_bare(cells, top),
            None => self.add_tiles(cells, top),
        }
    }
}

/// A curly brace that opens upwards.
fn brace(left: f64, right: f64, top: f64, role: Role) -> Vec<Link> {
    let waist = top + BRACE_DEPTH / 2.0;
    let middle = (left + right) / 2.0;
    let half = |end: f64| {
        let corners =
            [point(end, top), point(end, waist), point(middle, waist), point(middle, top + BRACE_DEPTH)];
        rounded(&corners, |_| true)
    };
    [left, right].into_iter().flat_map(half).map(|curve| stroke(curve, role)).collect()
}

pub fn figure(grid: &Grid) -> Figure {
    let mut strips = Strips { grid, xs: starts(column_widths(grid)), figure: Figure::default() };
    let mut top = strips.add_bare(&grid.head, 0.0) + INSET;
    let mut names = Vec::new();
    for row in 0..grid.cells.len() {
        let name = grid.stub.get(row).filter(|name| !name.is_blank());
        if grid.cells[row].iter().all(Cell::is_blank) && spans(grid, row).is_empty() {
            continue;
        }
        let height = strips.add_row(row, top).max(LINE);
        names.extend(name.map(|name| (top + height.min(TILE) / 2.0, name)));
        top += height + ROW_GAP;
    }
    let mut figure = strips.figure;
    // The label of a brace may stand out on the left.
    let end = figure.bounds().left.min(0.0) - LABEL_GAP;
    figure.labels.extend(names.into_iter().map(|(y, name)| caption_before(point(end, y), &trimmed(name))));
    // A neighbour drawn later would cover the coloured border of a box.
    figure.nodes.sort_by_key(|node| node.role);
    figure
}
