//! Rows of boxed letters, with the bars, braces and pointers that stand over and under them.

use std::ops::Range;

use super::{Extents, WIDEST_CELL, edges};
use crate::engine::{Cell, Cells, Grid, Role, SpanShape, Spanning};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::{Axis, Drawing, Room};
use crate::panes::geometry::{Bounds, rect};
use crate::panes::look::Look;
use crate::panes::tile::{Scale, Tile, text_row};

/// A bar is not stretched beyond this for each of its columns.
const WIDEST_STRETCH: usize = 22;
/// From this pitch on, a row of tiles ends in a whole blank row.
const GAPPED_PITCH: usize = 4;
/// The label of a row's last brace may reach so far past the columns, where the pane has room.
const LONGEST_OVERHANG: usize = 16;
/// Less of a label than this, its `…` included, says nothing.
const SHORTEST_CLIPPED: usize = 4;
const BRACE_ENDS: [char; 2] = ['╰', '╯'];

/// What a column takes beyond its text. Neighbours share the space between them.
pub fn step(scale: Scale) -> usize {
    scale.padding + 1
}

fn span_at(grid: &Grid, row: usize, offset: usize) -> Option<&Spanning> {
    let column = grid.columns.held.start + offset;
    grid.spans.iter().find(|span| span.row == row && span.columns.contains(&column))
}

pub fn measure(grid: &Grid, extents: &mut Extents, look: Look) {
    for (row, cells) in grid.cells.iter().enumerate() {
        let has_spans = grid.spans.iter().any(|span| span.row == row);
        extents.tiled_rows[row] = !has_spans && !cells.iter().all(Cell::is_bare);
        for (width, cell) in extents.columns.iter_mut().zip(cells).filter(|_| !has_spans) {
            *width = look.width(&cell.text).clamp(*width, WIDEST_CELL);
        }
    }
    // A race keeps only the first rows.
    for span in grid.spans.iter().filter(|span| span.shape == SpanShape::Bar && span.row < grid.cells.len()) {
        extents.has_bars = true;
        extents.tiled_rows[span.row] = true;
        let first = span.columns.start - grid.columns.held.start;
        // The gaps between its columns hold text too.
        let share = (look.width(&grid.cells[span.row][first].text) + 1).div_ceil(span.columns.len()) - 1;
        for width in &mut extents.columns[first..][..span.columns.len()] {
            *width = share.clamp(*width, WIDEST_CELL);
        }
    }
}

/// The width that `spare` lets every column reach. The narrowest grow first, so that equal spans look equal.
fn stretched_width(widths: &[usize], spare: usize) -> usize {
    let widest = widths.iter().copied().max().unwrap_or(0);
    let cost = |least: usize| widths.iter().map(|&width| least.saturating_sub(width)).sum::<usize>();
    (0..=widest + WIDEST_STRETCH).take_while(|&least| cost(least) <= spare).last().unwrap_or(0)
}

pub fn draw(grid: &Grid, extents: &Extents, scale: Scale, room: Room, look: Look) -> Drawing {
    let widths = &extents.columns[..grid.columns.held.len()];
    let spare = room.size.width.saturating_sub(extents.size(super::GridKind::Strips, scale).width);
    let least =
        if extents.has_bars && room.is_on_screen() { stretched_width(&extents.columns, spare) } else { 0 };
    let xs = edges(extents.body_x(), widths.iter().map(|&width| width.max(least) + step(scale)));
    let pitch = |row: usize| if extents.tiled_rows[row] { scale.pitch } else { 1 };
    let ys = edges(usize::from(extents.has_head), (0..grid.cells.len()).map(pitch));
    let width =
        xs[widths.len()] + grid.head.last().map_or(0, |last| look.width(&last.text).saturating_sub(2));
    // The columns may be centred, which leaves half of what is spare on their right.
    let overhang = (room.size.width.saturating_sub(width) / 2).min(LONGEST_OVERHANG);
    let mut buffer = blank(width + overhang, ys[grid.cells.len()]);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut spots = Vec::new();
    let tops = row_tops(grid, extents, scale, &ys);
    let bounds = |first: usize, count: usize, row: usize| Bounds {
        x: xs[first],
        y: tops[row],
        width: xs[first + count] - xs[first] - 1,
        height: pitch(row),
    };
    draw_ruler(&mut canvas, &grid.head, &xs);
    for (row, cells) in grid.cells.iter().enumerate() {
        let y = tops[row] + text_row(pitch(row));
        canvas.label(extents.stub_x(), y, extents.stub, &grid.stub[row]);
        for (offset, (column, cell)) in grid.columns.held.clone().zip(cells).enumerate() {
            let place = bounds(offset, 1, row);
            spots.push(((row, column), rect(place.x, y, place.width, 1)));
            match span_at(grid, row, offset) {
                Some(span) if span.columns.start == column => {
                    let place = bounds(offset, span.columns.len(), row);
                    match span.shape {
                        SpanShape::Bar => draw_bar(&mut canvas, place, cell),
                        SpanShape::Brace => {
                            draw_brace(&mut canvas, place, free_room(grid, span, &xs, overhang), cell)
                        }
                        SpanShape::Pointer => draw_pointer(&mut canvas, place, cell),
                    }
                }
                None if !cell.is_bare() => {
                    canvas.tile(Tile { bounds: place, is_centred: true }, std::slice::from_ref(cell))
                }
                None => draw_mark(&mut canvas, Bounds { y, ..place }, cell),
                Some(_) => {}
            }
        }
    }
    let (row, column) = grid.focus;
    let rows = Axis::window(&grid.rows, ys, row);
    let mut drawing = Drawing::grid(buffer, rows, Axis::window(&grid.columns, xs, column), spots);
    drawing.overhang = overhang;
    drawing
}

fn draw_ruler(canvas: &mut Canvas, numbers: &[Cell], xs: &[usize]) {
    for (offset, number) in numbers.iter().enumerate() {
        let spare = (xs[offset + 1] - xs[offset] - 1).saturating_sub(canvas.look.width(&number.text));
        canvas.line(xs[offset] + spare / 2, 0, std::slice::from_ref(number));
    }
}

/// Where each row is drawn. Braces and pointers move up into the gap under their tiles, so that they are not
/// taken for those of the next row.
fn row_tops(grid: &Grid, extents: &Extents, scale: Scale, ys: &[usize]) -> Vec<usize> {
    let mut has_gap_above = false;
    let top = |(row, cells): (usize, &Cells)| {
        let is_tiled = extents.tiled_rows[row];
        let has_only_spans =
            grid.spans.iter().any(|span| span.row == row) || cells.iter().all(|cell| cell.text.is_empty());
        let is_lifted = has_gap_above && !is_tiled && has_only_spans;
        has_gap_above = is_lifted || is_tiled && scale.pitch >= GAPPED_PITCH;
        ys[row] - usize::from(is_lifted)
    };
    grid.cells.iter().enumerate().map(top).collect()
}

/// Where a span's label may stand.
struct FreeRoom {
    columns: Range<usize>,
    /// So many more after those, as a last resort.
    overhang: usize,
}

/// A label may reach up to the next span, and back to the start if none comes before: to the pane's edge, in
/// a row with no name. `xs` are the edges of the columns held.
fn free_room(grid: &Grid, span: &Spanning, xs: &[usize], overhang: usize) -> FreeRoom {
    let held = &grid.columns.held;
    let starts = || grid.spans.iter().filter(|other| other.row == span.row).map(|other| other.columns.start);
    let is_first = starts().all(|start| start >= span.columns.start);
    let start = match is_first {
        true if grid.stub[span.row].text.is_empty() && held.start == 0 => 0,
        true => xs[0],
        false => xs[span.columns.start - held.start],
    };
    let end = starts().filter(|&start| start > span.columns.start).min().unwrap_or(held.end);
    FreeRoom {
        columns: start..xs[end - held.start] - 1,
        overhang: if end == held.end { overhang } else { 0 },
    }
}

fn draw_mark(canvas: &mut Canvas, place: Bounds, cell: &Cell) {
    let look = canvas.look;
    let middle = place.x + place.width.saturating_sub(look.width(&cell.text)) / 2;
    canvas.clipped(middle, place.y, &cell.text, place.width, look.ink_style(cell.role, cell.group));
}

fn draw_bar(canvas: &mut Canvas, place: Bounds, cell: &Cell) {
    let look = canvas.look;
    if look.has_tints() || place.height >= 3 || place.width < look.width(&cell.text) + 2 {
        canvas.tile(Tile { bounds: place, is_centred: true }, std::slice::from_ref(cell));
    } else {
        draw_rule(canvas, place, ['├', '┤'], cell);
        draw_label_within(canvas, place, cell);
    }
}

/// A label that is too long for its brace stands beside it if `free` has room, and else in its place. Where
/// next to none of it would show, the brace stands alone.
fn draw_brace(canvas: &mut Canvas, place: Bounds, free: FreeRoom, cell: &Cell) {
    let look = canvas.look;
    let width = look.width(&cell.text);
    if place.width >= width + 2 {
        draw_rule(canvas, place, BRACE_ENDS, cell);
        draw_label_within(canvas, place, cell);
        return;
    }
    let after = |end: usize| Some(place.x + place.width + 1).filter(|start| start + width <= end);
    let before = place.x.checked_sub(width + 1).filter(|&start| start >= free.columns.start);
    let beside = after(free.columns.end).or(before).or(after(free.columns.end + free.overhang));
    match beside.filter(|_| width > place.width || width == 0) {
        Some(start) => {
            draw_rule(canvas, place, BRACE_ENDS, cell);
            draw_label_within(canvas, Bounds { x: start, width, ..place }, cell);
        }
        None if width <= place.width => draw_label_within(canvas, place, cell),
        None if width <= free.columns.len() => {
            let x = place.x.min(free.columns.end - width);
            draw_label_within(canvas, Bounds { x, width, ..place }, cell);
        }
        // A lone arrow would seem to belong to the next label.
        None if free.columns.len() < SHORTEST_CLIPPED && place.width == 1 => {}
        None if free.columns.len() < SHORTEST_CLIPPED => draw_rule(canvas, place, BRACE_ENDS, cell),
        None => {
            let room = Bounds { x: free.columns.start, width: free.columns.len(), ..place };
            draw_label_within(canvas, room, cell);
        }
    }
}

/// With no room for both ends, it is an arrow.
fn draw_rule(canvas: &mut Canvas, place: Bounds, [left, right]: [char; 2], cell: &Cell) {
    let style = canvas.look.line_style(cell.role.max(Role::Plain), cell.group);
    let y = place.y + text_row(place.height);
    canvas.run(place.x, y, place.width, '─', style);
    canvas.glyph(place.x, y, left, style);
    canvas.glyph(place.x + place.width - 1, y, if place.width > 1 { right } else { '▲' }, style);
}

fn draw_label_within(canvas: &mut Canvas, place: Bounds, cell: &Cell) {
    let look = canvas.look;
    let width = look.width(&cell.text);
    let y = place.y + text_row(place.height);
    let has_gaps = width > 0 && place.width >= width + 6;
    let text = if has_gaps { format!(" {} ", cell.text) } else { cell.text.clone() };
    let start = place.x + place.width.saturating_sub(look.width(&text)) / 2;
    let end = canvas.clipped(start, y, &text, place.width, look.ink_style(cell.role, cell.group));
    if place.width >= width + 4 {
        canvas.mark(start + usize::from(has_gaps), end - usize::from(has_gaps), y, cell);
    }
}

/// The label may overhang its column, on whichever side has room.
fn draw_pointer(canvas: &mut Canvas, place: Bounds, cell: &Cell) {
    let style = canvas.look.ink_style(cell.role, cell.group);
    let width = canvas.look.width(&cell.text);
    let tip = place.x + (place.width - 1) / 2;
    canvas.glyph(tip, place.y, '▲', style);
    let start = if tip + 2 + width <= canvas.width() { tip + 2 } else { tip.saturating_sub(width + 1) };
    canvas.clipped(start, place.y, &cell.text, usize::MAX, style);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Frame, Heading, Scene, Viewport, cell};
    use crate::panes::pane_text;

    /// The row under eight letters.
    fn braces(spans: &[(Range<usize>, &str)]) -> String {
        let mut frame = Frame::default();
        Scene::new(&mut frame, &Viewport::default())
            .strips(Heading::new("word", "Word"), 8, 0)
            .strip("", |_| cell("a"))
            .braces(spans.iter().map(|(columns, label)| (columns.clone(), cell(label))));
        pane_text(&frame.panes[0], Look::default())[1].trim().to_owned()
    }

    #[test]
    fn spare_room_goes_to_the_narrowest_columns() {
        assert_eq!(stretched_width(&[1, 5, 1], 8), 5);
        assert_eq!(stretched_width(&[1, 5, 1], 11), 6);
        assert_eq!(stretched_width(&[1, 5, 1], 0), 1);
    }

    #[test]
    fn a_label_stands_in_its_brace_or_else_beside_it() {
        assert_eq!(braces(&[(0..1, "x"), (1..3, "y"), (3..8, "z")]), "x ╰y╯ ╰── z ──╯");
        assert_eq!(braces(&[(0..2, "border")]), "╰─╯ border");
        assert_eq!(braces(&[(7..8, "border")]), "border ▲");
        assert_eq!(braces(&[(3..7, "in the tree")]), "╰─────╯ in the tree");
        assert_eq!(braces(&[(0..4, "")]), "╰─────╯");
    }

    #[test]
    fn a_label_with_no_room_beside_its_brace_takes_its_place_or_is_left_out() {
        assert_eq!(braces(&[(0..3, "shared"), (3..8, "z")]), "shared ╰── z ──╯");
        assert_eq!(braces(&[(0..3, "x"), (3..5, "number"), (5..8, "z")]), "╰─x─╯ ╰─╯ ╰─z─╯");
        assert_eq!(braces(&[(0..3, "x"), (3..4, "space"), (4..7, "z")]), "╰─x─╯   ╰─z─╯");
    }
}
