//! Tables of ruled boxes, one under the other: egg-box diagrams.

use super::canvas::{Canvas, Wires, blank};
use super::drawing::{Axis, Drawing, rect};
use super::look::Look;
use crate::engine::{Grid, Role};

/// `widths` are a grid's: the margin, the stub, then each column.
pub fn draw(grid: &Grid, widths: &[usize], look: Look) -> Drawing {
    let mut xs = vec![widths[1] + 2];
    widths[2..].iter().for_each(|width| xs.push(xs[xs.len() - 1] + width + 3));
    // A row is its rule and its line; the last row of a box has the closing rule too.
    let mut ys = vec![0];
    for (index, (own, _)) in grid.boxes.iter().enumerate() {
        ys.push(ys[index] + 2 + usize::from(grid.boxes.get(index + 1).is_none_or(|(next, _)| next != own)));
    }
    let mut buffer = blank(xs[xs.len() - 1] + 2, ys[ys.len() - 1]);
    let (mut canvas, mut wires, mut spots) = (Canvas::whole(&mut buffer, look), Wires::default(), Vec::new());
    for (index, row) in grid.rows.held.clone().enumerate() {
        let (y, columns) =
            (ys[index], grid.columns.held.clone().take_while(|&column| column < grid.boxes[index].1));
        canvas.line(1, y + 1, &grid.stub[index..=index]);
        for (offset, (column, cell)) in columns.zip(&grid.cells[index]).enumerate() {
            let (left, right, width) = (xs[offset], xs[offset + 1], widths[2 + offset]);
            wires
                .add_corners(&[(left, y), (right, y), (right, y + 2), (left, y + 2), (left, y)], Role::Faint);
            let x = left + 2 + width.saturating_sub(look.width(&cell.text)) / 2;
            let end = canvas.clipped(x, y + 1, &cell.text, width, look.style(cell));
            canvas.mark(x, end, y + 1, cell);
            spots.push(((row, column), rect(left + 2, y + 1, width, 1)));
        }
    }
    wires.paint(&mut canvas, false);
    let (rows, columns) =
        (Axis::window(&grid.rows, ys, grid.focus.0), Axis::window(&grid.columns, xs, grid.focus.1));
    Drawing { buffer, rows, columns, spots, is_grid: true, is_centred: false }
}
