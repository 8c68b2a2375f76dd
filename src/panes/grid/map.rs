//! A table too large for its text, as a map of colours. The rows' names, in their hues, are its legend, and
//! the cursor says what a cell is.

use ratatui::style::Style;

use super::Extents;
use crate::engine::{Cell, Grid, Role};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::Drawing;
use crate::panes::geometry::{Size, rect, size};
use crate::panes::look::{Look, Tone};

/// Up to this side, a map of half lines has room for cells that are two characters wide.
const LONGEST_WIDE_SIDE: usize = 30;
const LONGEST_NAME: usize = 7;
/// The first line points at the column that is being read.
const TOP: usize = 1;

/// How tall a cell of the table is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MapScale {
    /// Half a line, so that each line names two rows.
    Half,
    /// A line, and two characters wide, which makes it square.
    Two,
}

/// Where the parts of a map go.
#[derive(Clone, Copy)]
struct Plan {
    rows_per_line: usize,
    cell_width: usize,
    /// With the space after it.
    name_width: usize,
}

impl Plan {
    fn of(extents: &Extents, scale: MapScale) -> Self {
        let widening = usize::from(extents.columns.len() <= LONGEST_WIDE_SIDE);
        let name_width = extents.stub.min(LONGEST_NAME) + 1;
        match scale {
            MapScale::Half => Self { rows_per_line: 2, cell_width: 1 + widening, name_width },
            MapScale::Two => Self { rows_per_line: 1, cell_width: 2, name_width },
        }
    }

    fn x(self, column: usize) -> usize {
        1 + self.rows_per_line * self.name_width + column * self.cell_width
    }

    fn y(self, row: usize) -> usize {
        TOP + row / self.rows_per_line
    }
}

pub fn size_at(extents: &Extents, scale: MapScale) -> Size {
    let plan = Plan::of(extents, scale);
    size(plan.x(extents.columns.len()), TOP + extents.tiled_rows.len().div_ceil(plan.rows_per_line))
}

/// A map has no underlining, so what is read is lit as what is written is.
fn swatch_style(cell: &Cell, look: Look) -> Style {
    let lit = Cell::default().role(Role::Current);
    Style::new().bg(look.swatch(if cell.role >= Role::Used { &lit } else { cell }))
}

fn draw_names(canvas: &mut Canvas, grid: &Grid, plan: Plan, lit_row: Option<usize>) {
    let look = canvas.look;
    for (row, name) in grid.stub.iter().enumerate() {
        let x = 1 + row % plan.rows_per_line * plan.name_width;
        let role = Role::Current.when(lit_row == Some(row)).or(name.role);
        let style = look.tile_style(&name.clone().role(role));
        canvas.run(x, plan.y(row), plan.name_width - 1, ' ', style);
        canvas.clipped(x, plan.y(row), &name.text, plan.name_width - 1, style);
    }
}

/// The name goes on whichever side of the arrow has room.
fn point_at_column(canvas: &mut Canvas, name: &Cell, x: usize) {
    let width = canvas.look.width(&name.text);
    let start = if x + 2 + width <= canvas.width() { x + 2 } else { x.saturating_sub(width + 1) };
    canvas.text(x, 0, "▼", Tone::Now);
    canvas.text(start, 0, &name.text, Tone::Now);
}

pub fn draw(grid: &Grid, extents: &Extents, scale: MapScale, look: Look) -> Drawing {
    let plan = Plan::of(extents, scale);
    let whole = size_at(extents, scale);
    let mut buffer = blank(whole.width, whole.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut spots = Vec::new();
    for (line, rows) in grid.cells.chunks(plan.rows_per_line).enumerate() {
        let first = line * plan.rows_per_line;
        let y = plan.y(first);
        for (column, upper) in rows[0].iter().enumerate() {
            let x = plan.x(column);
            let fill = swatch_style(upper, look);
            if scale == MapScale::Half {
                let lower = rows.get(1).map_or(Style::new(), |lower| swatch_style(&lower[column], look));
                canvas.run(x, y, plan.cell_width, '▀', Style { fg: fill.bg, ..lower });
            } else {
                canvas.run(x, y, plan.cell_width, ' ', fill);
            }
            let place = rect(x, y, plan.cell_width, 1);
            spots.extend((first..first + rows.len()).map(|row| ((row, column), place)));
        }
    }
    let (row, column) = grid.focus;
    let focused = grid.cells.get(row).and_then(|cells| cells.get(column));
    let is_lit = focused.is_some_and(|cell| cell.role >= Role::Used);
    draw_names(&mut canvas, grid, plan, is_lit.then_some(row));
    if let Some(name) = grid.head.get(column).filter(|_| is_lit) {
        point_at_column(&mut canvas, name, plan.x(column));
    }
    Drawing::picture(buffer, spots, Some(grid.focus))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Window, cell};
    use crate::panes::canvas::buffer_lines;
    use crate::panes::grid::GridKind;

    #[test]
    fn a_line_names_both_its_rows_and_the_lit_column_is_named() {
        let names = ["x", "y", "z"].map(cell).to_vec();
        let mut cells = vec![names.clone(); 3];
        cells[2][1].role = Role::Used;
        let side = Window { held: 0..3, total: 3 };
        let grid = Grid {
            rows: side.clone(),
            columns: side,
            focus: (2, 1),
            head: names.clone(),
            stub: names,
            cells,
            ..Grid::default()
        };
        let look = Look::default();
        let drawing = draw(&grid, &Extents::of(&grid, GridKind::Table, look), MapScale::Half, look);
        assert_eq!(buffer_lines(&drawing.buffer), ["       ▼ y", " x y ▀▀▀▀▀▀", " z   ▀▀▀▀▀▀"]);
    }
}
