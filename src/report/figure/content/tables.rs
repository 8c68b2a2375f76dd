//! Stacks on their floor; and tables and lists, for a file that can hold nothing but a figure.

use super::strokes::{greatest, line, starts, trimmed};
use crate::engine::{Cell, Cells, Grid, List, Role, cell};
use crate::report::figure::drawing::{Figure, Node, Shape};
use crate::report::figure::geometry::{Size, point};
use crate::report::figure::lettering::text_width;

const ROW_HEIGHT: f64 = 18.0;
/// On each side of a cell's text.
const PADDING: f64 = 6.0;
const LEAST_STACK_WIDTH: f64 = 30.0;
/// Between two stacks, and by which the floor stands out.
const STACK_GAP: f64 = 10.0;
/// The side of the strokes under a floor, and their pitch.
const HATCH: f64 = 5.0;
/// Between a rule and a tinted cell.
const RULE_GAP: f64 = 1.0;

fn width(cells: &[Cell]) -> f64 {
    cells.iter().map(|cell| text_width(&cell.text)).sum()
}

/// A line of a stack, without the blanks at its ends and with single ones within.
fn squeezed(line: &[Cell]) -> Cells {
    let mut cells = Cells::new();
    let mut has_gap = false;
    for cell in line {
        if !cell.is_blank() {
            let is_apart = !cells.is_empty() && (has_gap || cell.text.starts_with(' '));
            cells.push(trimmed(cell).after(if is_apart { " " } else { "" }));
        }
        has_gap = cell.text.ends_with(' ') || has_gap && cell.text.is_empty();
    }
    cells
}

/// The items of each stack, from the top line down. An item is empty above a stack that is lower than others.
fn piles(list: &List) -> Vec<Vec<Cells>> {
    if !list.has_tiles {
        return vec![list.lines.iter().map(|line| squeezed(line)).collect()];
    }
    let count = list.lines.iter().map(Vec::len).max().unwrap_or(0);
    let pile = |column: usize| {
        list.lines.iter().map(|line| squeezed(line.get(column..=column).unwrap_or_default())).collect()
    };
    let is_gap =
        |column: usize| list.lines.iter().all(|line| line.get(column).is_none_or(Cell::is_between_tiles));
    (0..count).filter(|&column| !is_gap(column)).map(pile).collect()
}

pub fn stack(list: &List) -> Figure {
    let piles = piles(list);
    let widest = greatest(piles.iter().flatten().map(|item| width(item)));
    let size = Size { width: LEAST_STACK_WIDTH.max(widest + 2.0 * PADDING), height: ROW_HEIGHT };
    let mut figure = Figure::default();
    for (column, pile) in piles.iter().enumerate() {
        let x = STACK_GAP + size.width / 2.0 + (size.width + STACK_GAP) * column as f64;
        let items = &pile[pile.iter().take_while(|item| item.is_empty()).count()..];
        for (height, item) in items.iter().rev().enumerate() {
            let centre = point(x, -ROW_HEIGHT * (height as f64 + 0.5));
            figure.nodes.push(Node { centre, size, ..Node::new(Shape::Box, item.clone()) });
        }
    }
    // A neighbour drawn later would cover the coloured border of a box.
    figure.nodes.sort_by_key(|node| node.role);
    let floor = STACK_GAP + (size.width + STACK_GAP) * piles.len().max(1) as f64;
    figure.links.push(line(point(0.0, 0.0), point(floor, 0.0), Role::Plain));
    for stroke in 1..=(floor / HATCH) as usize {
        let x = HATCH * stroke as f64;
        figure.links.push(line(point(x, 0.0), point(x - HATCH, HATCH), Role::Faint));
    }
    figure
}

/// After its marks, such as `→`.
fn row_name(grid: &Grid, row: usize) -> Cell {
    let marks = grid.margin.get(row).map_or("", |marks| marks.trim());
    grid.stub.get(row).cloned().unwrap_or_default().after(format!("{marks} "))
}

/// With a rule under its head, and one after the names of its rows.
pub fn table(grid: &Grid) -> Figure {
    let has_head = !grid.head.iter().all(Cell::is_blank);
    let has_row_names = !grid.stub.iter().all(Cell::is_blank);
    let head = has_head.then(|| (cell(&grid.corner), &grid.head));
    let body = grid.cells.iter().enumerate().map(|(row, cells)| (row_name(grid, row), cells));
    let named = |(name, cells): (Cell, &Cells)| {
        has_row_names.then_some(name).into_iter().chain(cells.clone()).collect()
    };
    let rows: Vec<Cells> = head.into_iter().chain(body).map(named).collect();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        greatest(rows.iter().filter_map(|row| row.get(column)).map(|cell| text_width(cell.text.trim())))
    };
    let xs = starts((0..columns).map(|column| widest(column) + 2.0 * PADDING));
    let mut figure = Figure::default();
    for (row, cells) in rows.iter().enumerate() {
        for (column, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_blank()) {
            let [left, right] = [xs[column], xs[column + 1]];
            figure.nodes.push(Node {
                centre: point((left + right) / 2.0, ROW_HEIGHT * (row as f64 + 0.5)),
                size: Size { width: right - left - 2.0 * RULE_GAP, height: ROW_HEIGHT - 2.0 * RULE_GAP },
                ..Node::new(Shape::Text, vec![trimmed(cell)])
            });
        }
    }
    if has_head {
        figure.links.push(line(point(0.0, ROW_HEIGHT), point(xs[columns], ROW_HEIGHT), Role::Plain));
    }
    if has_row_names {
        figure.links.push(line(point(xs[1], 0.0), point(xs[1], ROW_HEIGHT * rows.len() as f64), Role::Plain));
    }
    figure
}

/// One card, whose typed lines keep their columns.
pub fn list(list: &List) -> Figure {
    Figure {
        nodes: vec![Node::with_lines(Shape::Card, Cells::new(), list.lines.clone())],
        ..Figure::default()
    }
}
