//! Tables of ruled boxes, one under the other: egg-box diagrams.

use super::{Extents, edges};
use crate::engine::{Grid, Role};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::{Axis, Drawing};
use crate::panes::geometry::{Bounds, Size, point, rect, size};
use crate::panes::look::Look;
use crate::panes::tile::{Scale, Tile};
use crate::panes::wires::{FourArms, Wires};

/// What a column takes beyond its text and padding: its rule, and a space on each side.
const RULED_STEP: usize = 3;

/// The rows between two rules. An odd number keeps the text in the middle.
fn inside_height(scale: Scale) -> usize {
    if scale.pitch >= 4 { 3 } else { 1 }
}

pub fn size_at(extents: &Extents, scale: Scale) -> Size {
    let columns: usize = extents.columns.iter().map(|width| width + scale.padding + RULED_STEP).sum();
    size(extents.stub + columns + 3, extents.tiled_rows.len() * (inside_height(scale) + 1) + extents.boxes)
}

pub fn draw(grid: &Grid, extents: &Extents, scale: Scale, look: Look) -> Drawing {
    let inside = inside_height(scale);
    let widths = &extents.columns[..grid.columns.held.len()];
    let xs = edges(extents.stub + 2, widths.iter().map(|width| width + scale.padding + RULED_STEP));
    // A row is its rule and its inside; the last row of a box has the closing rule too.
    let closes =
        |index: usize| grid.boxes.get(index + 1).is_none_or(|next| next.number != grid.boxes[index].number);
    let ys = edges(0, (0..grid.boxes.len()).map(|index| 1 + inside + usize::from(closes(index))));
    let mut buffer = blank(xs[widths.len()] + 1, ys[grid.boxes.len()]);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut wires = Wires::default();
    let mut spots = Vec::new();
    for (index, row) in grid.rows.held.clone().enumerate() {
        let top = ys[index];
        let bottom = top + inside + 1;
        let middle = top + inside.div_ceil(2);
        let box_columns = grid.boxes[index].columns;
        let columns = grid.columns.held.clone().take_while(|&column| column < box_columns);
        canvas.label(1, middle, extents.stub, &grid.stub[index]);
        for (offset, (column, cell)) in columns.zip(&grid.cells[index]).enumerate() {
            let left = xs[offset];
            let right = xs[offset + 1];
            let corners = [
                point(left, top),
                point(right, top),
                point(right, bottom),
                point(left, bottom),
                point(left, top),
            ];
            wires.add_corners(&corners, Role::Plain);
            // A tile's last row is its gap, where the rule goes.
            let bounds = if look.has_tints() && inside > 1 {
                Bounds { x: left + 1, y: top + 1, width: right - left - 1, height: inside + 1 }
            } else {
                Bounds { x: left + 1, y: middle, width: right - left - 1, height: 1 }
            };
            canvas.tile(Tile { bounds, is_centred: true }, std::slice::from_ref(cell));
            spots.push(((row, column), rect(bounds.x, middle, bounds.width, 1)));
        }
    }
    wires.paint(&mut canvas, FourArms::Junction);
    let (row, column) = grid.focus;
    Drawing::grid(buffer, Axis::window(&grid.rows, ys, row), Axis::window(&grid.columns, xs, column), spots)
}
