//! A table of tiles, with the cell that is being read lit, and its row's and its column's names with it.

use super::{Extents, edges};
use crate::engine::{Cell, Grid, Role, Spot};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::{Axis, Drawing, Room};
use crate::panes::geometry::{Bounds, rect};
use crate::panes::look::{Look, Tone};
use crate::panes::tile::{Scale, Tile, text_row};

/// A column is squeezed no further than this to fit its pane.
const NARROWEST_SQUEEZE: usize = 12;
/// Longer texts are easier to compare when they start together.
const WIDEST_CENTRED: usize = 10;

/// What a column takes beyond its text. At least two, for the marks of two neighbours.
pub fn step(scale: Scale) -> usize {
    (scale.padding + 1).max(2)
}

fn squeezed(extents: &Extents, columns: usize, scale: Scale, room: Room) -> Vec<usize> {
    let mut widths = extents.columns[..columns].to_vec();
    let total =
        |widths: &[usize]| extents.body_x() + widths.iter().map(|width| width + step(scale)).sum::<usize>();
    while total(&widths) > room.size.width
        && let Some(widest) = widths.iter_mut().max().filter(|width| **width > NARROWEST_SQUEEZE)
    {
        *widest -= 1;
    }
    widths
}

/// The cells that stand out, counted among those held: the one at the focus if the step reads or writes it,
/// and those that are read together with it, in its row or its column.
fn lit_cells(grid: &Grid) -> Vec<Spot> {
    let row = grid.focus.0.wrapping_sub(grid.rows.held.start);
    let column = grid.focus.1.wrapping_sub(grid.columns.held.start);
    let role_at = |(row, column): Spot| Some(grid.cells.get(row)?.get(column)?.role);
    match role_at((row, column)) {
        Some(Role::Used) => {
            let across = (0..grid.columns.held.len()).map(|other| (row, other));
            let down = (0..grid.rows.held.len()).map(|other| (other, column));
            across.chain(down).filter(|&spot| role_at(spot) == Some(Role::Used)).collect()
        }
        Some(Role::Changed | Role::New | Role::Current) => vec![(row, column)],
        _ => Vec::new(),
    }
}

/// A row's or a column's name, which is lit with a cell of it.
fn name_cell(name: &Cell, is_lit: bool) -> Cell {
    name.clone().role(if is_lit { name.role.max(Role::Used) } else { name.role })
}

/// Parts the rows' names from bare cells. It is drawn first, since the widest name's mark may need its place.
fn draw_rule(canvas: &mut Canvas, extents: &Extents, scale: Scale, look: Look) {
    if !look.has_tints() && scale.pitch < 3 && extents.stub > 0 {
        let x = extents.body_x() - 1 - usize::from(scale.padding < 2);
        for y in 0..canvas.height() {
            canvas.glyph(x, y, '│', look.tone(Tone::Rule));
        }
    }
}

pub fn draw(grid: &Grid, extents: &Extents, scale: Scale, room: Room, look: Look) -> Drawing {
    let widths = squeezed(extents, grid.columns.held.len(), scale, room);
    let xs = edges(extents.body_x(), widths.iter().map(|width| width + step(scale)));
    let ys = edges(usize::from(extents.has_head), grid.rows.held.clone().map(|_| scale.pitch));
    let mut buffer = blank(xs[widths.len()], ys[grid.rows.held.len()]);
    let mut canvas = Canvas::whole(&mut buffer, look);
    // Without colour, marks on the names too would be noise.
    let lit = if look.marks(Role::Used).is_none() { lit_cells(grid) } else { Vec::new() };
    let tile_at = |column: usize, y: usize| Tile {
        bounds: Bounds { x: xs[column], y, width: xs[column + 1] - xs[column] - 1, height: scale.pitch },
        is_centred: widths[column] <= WIDEST_CENTRED,
    };
    draw_rule(&mut canvas, extents, scale, look);
    canvas.text(extents.stub_x(), 0, &grid.corner, Tone::Faint);
    for (column, head) in grid.head.iter().enumerate() {
        let tile = tile_at(column, 0);
        let x = tile.text_start(look.width(&head.text));
        canvas.label(x, 0, tile.bounds.width, &name_cell(head, lit.iter().any(|&(_, lit)| lit == column)));
    }
    let mut spots = Vec::new();
    for (index, row) in grid.rows.held.clone().enumerate() {
        let y = ys[index] + text_row(scale.pitch);
        let cells = grid.cells.get(index).map_or(&[][..], Vec::as_slice);
        for (offset, column) in grid.columns.held.clone().take(cells.len()).enumerate() {
            spots.push(((row, column), rect(xs[offset], y, tile_at(offset, y).bounds.width, 1)));
        }
        if !room.may_show(row, &grid.rows.held, grid.focus.0) {
            continue;
        }
        if let Some(marks) = grid.margin.get(index) {
            canvas.text(1 + extents.margin - look.width(marks), y, marks, Tone::Plain);
        }
        if let Some(stub) = grid.stub.get(index) {
            canvas.label(
                extents.stub_x(),
                y,
                extents.stub,
                &name_cell(stub, lit.iter().any(|&(lit, _)| lit == index)),
            );
        }
        for (column, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.text.trim().is_empty()) {
            let role = if lit.contains(&(index, column)) { cell.role.max(Role::Changed) } else { cell.role };
            canvas.tile(tile_at(column, ys[index]), &[cell.clone().role(role)]);
        }
    }
    let (row, column) = grid.focus;
    Drawing::grid(buffer, Axis::window(&grid.rows, ys, row), Axis::window(&grid.columns, xs, column), spots)
}

#[cfg(test)]
mod tests {
    use crate::engine::{Frame, Heading, Role, Scene, Viewport, cell};
    use crate::panes::{Look, pane_text};

    #[test]
    fn the_widest_name_keeps_both_its_marks() {
        let mut frame = Frame::default();
        Scene::new(&mut frame, &Viewport::default())
            .table(Heading::new("table", "Table"), (2, 1), (0, 0))
            .stub(|row| cell(["widest", "q"][row]).role(Role::Current.when(row == 0)))
            .cells(|_, _| cell("x").role(Role::Current));
        let text = pane_text(&frame.panes[0], Look::default()).join("\n");
        assert!(text.contains("[widest][x]") && text.contains("│[x]"), "{text}");
    }
}
