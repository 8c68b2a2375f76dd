//! Tables and strips: cells in rows and columns, at any scale.

mod boxes;
mod hasse;
mod map;
mod strips;
mod table;

pub use map::MapScale;

use super::drawing::{Drawing, Room};
use super::geometry::{Size, size};
use super::look::Look;
use super::tile::{Scale, scale};
use crate::engine::{Cell, Grid};

const WIDEST_CELL: usize = 60;
const WIDEST_STUB: usize = 24;

/// From compact to roomy. A tile is never much wider than high, but for its text.
pub const SCALES: [Scale; 12] = [
    scale(1, 0),
    scale(1, 2),
    scale(1, 4),
    scale(2, 2),
    scale(2, 4),
    scale(2, 6),
    scale(3, 2),
    scale(3, 4),
    scale(3, 8),
    scale(4, 4),
    scale(4, 8),
    scale(4, 12),
];

/// The kinds of pane that are a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GridKind {
    Table,
    Strips,
    /// Ruled boxes, one under the other or joined in an order.
    Boxes,
}

/// The room that a grid's parts need, in one step or over a whole stage.
#[derive(Clone, Debug, Default)]
pub struct Extents {
    margin: usize,
    stub: usize,
    /// The widest text of each column held.
    columns: Vec<usize>,
    has_head: bool,
    /// For each row held, whether it is drawn as tiles. In strips, a row of mere marks is not.
    tiled_rows: Vec<bool>,
    /// Bars take all the width that there is.
    has_bars: bool,
    /// Of ruled boxes: how many there are.
    boxes: usize,
    /// Of ruled boxes that are joined: how.
    order: Option<boxes::Order>,
}

impl Extents {
    pub fn of(grid: &Grid, kind: GridKind, look: Look) -> Self {
        let widest = |cells: &mut dyn Iterator<Item = &Cell>| {
            cells.map(|cell| look.width(&cell.text)).max().unwrap_or(0)
        };
        let mut extents = Self {
            margin: grid.margin.iter().map(|marks| look.width(marks)).max().unwrap_or(0),
            stub: widest(&mut grid.stub.iter()).max(look.width(&grid.corner)).min(WIDEST_STUB),
            columns: vec![1; grid.columns.held.len()],
            has_head: !grid.head.is_empty(),
            tiled_rows: vec![true; grid.rows.held.len()],
            has_bars: false,
            boxes: grid.boxes.chunk_by(|x, y| x.number == y.number).count(),
            order: boxes::Order::of(grid),
        };
        if kind == GridKind::Strips {
            strips::measure(grid, &mut extents, look);
            return extents;
        }
        for row in grid.cells.iter().chain([&grid.head]) {
            for (width, cell) in extents.columns.iter_mut().zip(row) {
                *width = look.width(&cell.text).clamp(*width, WIDEST_CELL);
            }
        }
        extents
    }

    /// Grows to hold `other` too.
    pub fn widen(&mut self, other: &Self) {
        self.margin = self.margin.max(other.margin);
        self.stub = self.stub.max(other.stub);
        self.has_head |= other.has_head;
        self.has_bars |= other.has_bars;
        self.boxes = self.boxes.max(other.boxes);
        self.order = other.order.clone().or(self.order.take());
        raise_each(&mut self.columns, &other.columns);
        raise_each(&mut self.tiled_rows, &other.tiled_rows);
    }

    /// The column where the stub starts, and where the cells do.
    fn stub_x(&self) -> usize {
        1 + self.margin + usize::from(self.margin > 0)
    }

    fn body_x(&self) -> usize {
        self.stub_x() + self.stub + 2 * usize::from(self.stub > 0)
    }

    pub fn size(&self, kind: GridKind, scale: Scale) -> Size {
        let heights = self.tiled_rows.iter().map(|&is_tiled| if is_tiled { scale.pitch } else { 1 });
        let height = usize::from(self.has_head) + heights.sum::<usize>();
        let step = match kind {
            GridKind::Table => table::step(scale),
            GridKind::Strips => strips::step(scale),
            GridKind::Boxes => return boxes::size_at(self, scale),
        };
        size(self.body_x() + self.columns.iter().map(|width| width + step).sum::<usize>(), height)
    }

    /// Whether it grows sideways to any width.
    pub fn stretches(&self) -> bool {
        self.has_bars
    }

    pub fn map_size(&self, scale: MapScale) -> Size {
        map::size_at(self, scale)
    }
}

fn raise_each<T: Ord + Copy + Default>(known: &mut Vec<T>, others: &[T]) {
    known.resize(known.len().max(others.len()), T::default());
    for (known, &other) in known.iter_mut().zip(others) {
        *known = other.max(*known);
    }
}

/// Where each of some lengths starts when they are laid end to end from `start`, and where the last ends.
fn edges(start: usize, lengths: impl Iterator<Item = usize>) -> Vec<usize> {
    let ends = lengths.scan(start, |at, length| {
        *at += length;
        Some(*at)
    });
    [start].into_iter().chain(ends).collect()
}

/// `extents` must hold the grid's own.
pub fn draw(grid: &Grid, kind: GridKind, extents: &Extents, scale: Scale, room: Room, look: Look) -> Drawing {
    match kind {
        GridKind::Table => table::draw(grid, extents, scale, room, look),
        GridKind::Strips => strips::draw(grid, extents, scale, room, look),
        GridKind::Boxes => boxes::draw(grid, extents, scale, look),
    }
}

pub fn draw_map(grid: &Grid, extents: &Extents, scale: MapScale, look: Look) -> Drawing {
    map::draw(grid, extents, scale, look)
}
