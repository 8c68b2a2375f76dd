//! A table too large for its text, as a map of colours. The cursor says what a cell is.

use ratatui::style::Style;

use super::Extents;
use crate::engine::Grid;
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::Drawing;
use crate::panes::geometry::{Size, rect, size};
use crate::panes::look::Look;

/// How many characters a cell of the table gets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MapScale {
    Half,
    Two,
}

impl MapScale {
    fn columns(self) -> usize {
        if self == Self::Half { 1 } else { 2 }
    }

    fn rows_per_line(self) -> usize {
        if self == Self::Half { 2 } else { 1 }
    }
}

pub fn size_at(extents: &Extents, scale: MapScale) -> Size {
    size(
        1 + extents.columns.len() * scale.columns(),
        extents.tiled_rows.len().div_ceil(scale.rows_per_line()),
    )
}

pub fn draw(grid: &Grid, extents: &Extents, scale: MapScale, look: Look) -> Drawing {
    let whole = size_at(extents, scale);
    let mut buffer = blank(whole.width, whole.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut spots = Vec::new();
    for (y, rows) in grid.cells.chunks(scale.rows_per_line()).enumerate() {
        for (column, upper) in rows[0].iter().enumerate() {
            let x = 1 + column * scale.columns();
            if scale == MapScale::Half {
                let lower = rows.get(1).map(|lower| look.swatch(&lower[column]));
                canvas.glyph(x, y, '▀', Style { bg: lower, ..Style::new().fg(look.swatch(upper)) });
            } else {
                canvas.run(x, y, scale.columns(), ' ', Style::new().bg(look.swatch(upper)));
            }
            let first = y * scale.rows_per_line();
            spots.extend(
                (first..first + rows.len()).map(|row| ((row, column), rect(x, y, scale.columns(), 1))),
            );
        }
    }
    Drawing::picture(buffer, spots, Some(grid.focus))
}
