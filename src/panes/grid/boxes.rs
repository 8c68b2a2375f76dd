//! Tables of ruled boxes: egg-box diagrams. They are joined in their order, or else one is under the other.

use std::ops::Range;

use ratatui::layout::Rect;

use super::hasse::{Hasse, Link};
use super::{Extents, edges};
use crate::engine::{Grid, Role, Spot};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::{Axis, Drawing};
use crate::panes::geometry::{Bounds, Point, Size, point, rect, size};
use crate::panes::look::Look;
use crate::panes::tile::{Scale, Tile};
use crate::panes::wires::{FourArms, Wires};

/// What a column takes beyond its text and padding: its rule, and a space on each side.
const RULED_STEP: usize = 3;
/// A space on each side of a box's name.
const ROUND_NAME: usize = 2;

/// One box of a grid.
#[derive(Clone, Debug)]
struct Ruled {
    number: usize,
    /// Among the rows held.
    rows: Range<usize>,
    /// How many of its columns are held.
    columns: usize,
}

fn boxes_of(grid: &Grid) -> Vec<Ruled> {
    let held = &grid.columns.held;
    let mut boxes: Vec<Ruled> = Vec::new();
    for rows in grid.boxes.chunk_by(|x, y| x.number == y.number) {
        let first = boxes.last().map_or(0, |last| last.rows.end);
        let columns = rows[0].columns.min(held.end).saturating_sub(held.start);
        boxes.push(Ruled { number: rows[0].number, rows: first..first + rows.len(), columns });
    }
    boxes
}

/// The boxes of a grid that has links, and those links.
#[derive(Clone, Debug)]
pub struct Order {
    boxes: Vec<Ruled>,
    links: Vec<Link>,
}

impl Order {
    pub fn of(grid: &Grid) -> Option<Self> {
        if grid.box_links.is_empty() {
            return None;
        }
        let boxes = boxes_of(grid);
        let index = |number| boxes.iter().position(|ruled| ruled.number == number);
        let links = grid
            .box_links
            .iter()
            .map(|link| Some(Link { upper: index(link.upper)?, lower: index(link.lower)? }));
        Some(Self { links: links.collect::<Option<_>>()?, boxes })
    }

    fn lay_out(&self, extents: &Extents, ruling: &Ruling) -> Hasse {
        let sizes: Vec<Size> = self.boxes.iter().map(|ruled| ruling.size(ruled)).collect();
        Hasse::of(&sizes, &self.links, size(extents.stub + ROUND_NAME, ruling.gap))
    }
}

/// Where the rules of a box are, from its corner.
struct Ruling {
    xs: Vec<usize>,
    /// The rows between two rules. An odd number keeps the text in the middle.
    inside: usize,
    /// The rows between boxes that a straight line joins.
    gap: usize,
}

impl Ruling {
    fn at(extents: &Extents, scale: Scale) -> Self {
        let xs = edges(0, extents.columns.iter().map(|width| width + scale.padding + RULED_STEP));
        Self { xs, inside: if scale.pitch >= 4 { 3 } else { 1 }, gap: scale.pitch / 2 }
    }

    fn size(&self, ruled: &Ruled) -> Size {
        size(self.xs[ruled.columns] + 1, ruled.rows.len() * (self.inside + 1) + 1)
    }
}

pub fn size_at(extents: &Extents, scale: Scale) -> Size {
    let ruling = Ruling::at(extents, scale);
    match &extents.order {
        Some(order) => order.lay_out(extents, &ruling).size,
        None => size(
            extents.stub + ROUND_NAME + ruling.xs[extents.columns.len()] + 1,
            extents.tiled_rows.len() * (ruling.inside + 1) + extents.boxes,
        ),
    }
}

pub fn draw(grid: &Grid, extents: &Extents, scale: Scale, look: Look) -> Drawing {
    let painter = Painter { grid, ruling: Ruling::at(extents, scale), name_width: extents.stub, look };
    match Order::of(grid) {
        Some(order) => painter.joined(&order, extents),
        None => painter.stacked(),
    }
}

struct Painter<'a> {
    grid: &'a Grid,
    ruling: Ruling,
    name_width: usize,
    look: Look,
}

impl Painter<'_> {
    fn stacked(&self) -> Drawing {
        let grid = self.grid;
        let left = self.name_width + ROUND_NAME;
        let xs: Vec<usize> = self.ruling.xs[..=grid.columns.held.len()].iter().map(|x| left + x).collect();
        let boxes = boxes_of(grid);
        // A row is its rule and its inside; the last row of a box has the closing rule too.
        let heights = boxes.iter().flat_map(|ruled| {
            ruled.rows.clone().map(|row| 1 + self.ruling.inside + usize::from(row + 1 == ruled.rows.end))
        });
        let ys = edges(0, heights);
        let mut buffer = blank(xs[xs.len() - 1] + 1, ys[grid.boxes.len()]);
        let mut canvas = Canvas::whole(&mut buffer, self.look);
        let mut spots = Vec::new();
        for ruled in &boxes {
            spots.extend(self.paint_box(&mut canvas, ruled, point(left, ys[ruled.rows.start])));
        }
        let (row, column) = grid.focus;
        Drawing::grid(
            buffer,
            Axis::window(&grid.rows, ys, row),
            Axis::window(&grid.columns, xs, column),
            spots,
        )
    }

    fn joined(&self, order: &Order, extents: &Extents) -> Drawing {
        let hasse = order.lay_out(extents, &self.ruling);
        let mut buffer = blank(hasse.size.width, hasse.size.height);
        let mut canvas = Canvas::whole(&mut buffer, self.look);
        let mut spots = Vec::new();
        for (index, (ruled, &origin)) in order.boxes.iter().zip(&hasse.origins).enumerate() {
            // Lines that leave one box join; those of two boxes only cross.
            let mut wires = Wires::default();
            for link in (0..order.links.len()).filter(|&link| order.links[link].upper == index) {
                wires.add_corners(&hasse.routes[link], self.grid.box_links[link].role);
            }
            wires.paint(&mut canvas, FourArms::Junction);
            spots.extend(self.paint_box(&mut canvas, ruled, origin));
        }
        for ((link, route), shown) in order.links.iter().zip(&hasse.routes).zip(&self.grid.box_links) {
            let ends = [(link.upper, route[0], '┬'), (link.lower, route[route.len() - 1], '┴')];
            for (index, at, glyph) in ends {
                let is_on_rule = self.ruling.xs.contains(&(at.x - hasse.origins[index].x));
                let style = self.look.line_style(shown.role, None);
                canvas.glyph(at.x, at.y, if is_on_rule { '┼' } else { glyph }, style);
            }
        }
        Drawing::picture(buffer, spots, Some(self.grid.focus))
    }

    /// Its rules are faint if its name is. Returns where its cells are.
    fn paint_box(&self, canvas: &mut Canvas, ruled: &Ruled, origin: Point) -> Vec<(Spot, Rect)> {
        let Self { grid, ruling, .. } = self;
        let inside = ruling.inside;
        let name = &grid.stub[ruled.rows.start];
        let name_x = origin.x - 1 - self.look.width(&name.text).min(self.name_width);
        canvas.label(name_x, origin.y + inside.div_ceil(2), self.name_width, name);
        let mut wires = Wires::default();
        let mut spots = Vec::new();
        for (down, row) in ruled.rows.clone().enumerate() {
            let top = origin.y + down * (inside + 1);
            let bottom = top + inside + 1;
            let middle = top + inside.div_ceil(2);
            for (across, cell) in grid.cells[row][..ruled.columns].iter().enumerate() {
                let left = origin.x + ruling.xs[across];
                let right = origin.x + ruling.xs[across + 1];
                let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
                wires.add_corners(&corners.map(|(x, y)| point(x, y)), name.role.min(Role::Plain));
                // A tile's last row is its gap, where the rule goes.
                let bounds = if self.look.has_tints() && inside > 1 {
                    Bounds { x: left + 1, y: top + 1, width: right - left - 1, height: inside + 1 }
                } else {
                    Bounds { x: left + 1, y: middle, width: right - left - 1, height: 1 }
                };
                canvas.tile(Tile { bounds, is_centred: true }, std::slice::from_ref(cell));
                let spot = (grid.rows.held.start + row, grid.columns.held.start + across);
                spots.push((spot, rect(bounds.x, middle, bounds.width, 1)));
            }
        }
        wires.paint(canvas, FourArms::Junction);
        spots
    }
}
