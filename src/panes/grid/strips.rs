//! Rows of boxed letters, with the bars, braces and pointers that stand over and under them.

use super::{Extents, WIDEST_CELL, edges};
use crate::engine::{Cell, Grid, Role, SpanShape, Spanning};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::{Axis, Drawing, Room};
use crate::panes::geometry::{Bounds, rect};
use crate::panes::look::Look;
use crate::panes::tile::{Scale, Tile, text_row};

/// A bar is not stretched beyond this for each of its columns.
const WIDEST_STRETCH: usize = 22;

/// What a column takes beyond its text. Neighbours share the space between them.
pub fn step(scale: Scale) -> usize {
    scale.padding + 1
}

/// Arrows, rules and the like, which point at a tile and are none themselves.
fn is_mark(cell: &Cell) -> bool {
    cell.text.chars().all(|glyph| matches!(glyph, ' ' | '·' | '✓' | '✗' | '\u{2190}'..='\u{21ff}' | '\u{2500}'..='\u{259f}' | '\u{25b2}'..='\u{25cf}'))
}

fn span_at(grid: &Grid, row: usize, offset: usize) -> Option<&Spanning> {
    let column = grid.columns.held.start + offset;
    grid.spans.iter().find(|span| span.row == row && span.columns.contains(&column))
}

pub fn measure(grid: &Grid, extents: &mut Extents, look: Look) {
    for (row, cells) in grid.cells.iter().enumerate() {
        let has_spans = grid.spans.iter().any(|span| span.row == row);
        extents.tiled_rows[row] = !has_spans && !cells.iter().all(is_mark);
        for (width, cell) in extents.columns.iter_mut().zip(cells).filter(|_| !has_spans) {
            *width = look.width(&cell.text).clamp(*width, WIDEST_CELL);
        }
    }
    for span in grid.spans.iter().filter(|span| span.shape == SpanShape::Bar) {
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

pub fn draw(grid: &Grid, extents: &Extents, scale: Scale, room: Room, look: Look) -> Drawing {
    let widths = &extents.columns[..grid.columns.held.len()];
    let spare = room.size.width.saturating_sub(extents.size(super::GridKind::Strips, scale).width);
    let stretch =
        if extents.has_bars && room.is_on_screen() { spare / extents.columns.len().max(1) } else { 0 };
    let xs =
        edges(extents.body_x(), widths.iter().map(|width| width + step(scale) + stretch.min(WIDEST_STRETCH)));
    let pitch = |row: usize| if extents.tiled_rows[row] { scale.pitch } else { 1 };
    let ys = edges(usize::from(extents.has_head), (0..grid.cells.len()).map(pitch));
    let overhang = grid.head.last().map_or(0, |last| last.text.len().saturating_sub(2));
    let mut buffer = blank(xs[widths.len()] + overhang, ys[grid.cells.len()]);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut spots = Vec::new();
    let bounds = |first: usize, count: usize, row: usize| Bounds {
        x: xs[first],
        y: ys[row],
        width: xs[first + count] - xs[first] - 1,
        height: pitch(row),
    };
    for (offset, head) in grid.head.iter().enumerate() {
        let spare = (xs[offset + 1] - xs[offset] - 1).saturating_sub(look.width(&head.text));
        canvas.line(xs[offset] + spare / 2, 0, std::slice::from_ref(head));
    }
    for (row, cells) in grid.cells.iter().enumerate() {
        let y = ys[row] + text_row(pitch(row));
        canvas.label(extents.stub_x(), y, extents.stub, &grid.stub[row]);
        for (offset, (column, cell)) in grid.columns.held.clone().zip(cells).enumerate() {
            let place = bounds(offset, 1, row);
            spots.push(((row, column), rect(place.x, y, place.width, 1)));
            match span_at(grid, row, offset) {
                Some(span) if span.columns.start == column => {
                    draw_span(&mut canvas, bounds(offset, span.columns.len(), row), span.shape, cell);
                }
                None if !is_mark(cell) => {
                    canvas.tile(Tile { bounds: place, is_centred: true }, std::slice::from_ref(cell))
                }
                None => draw_mark(&mut canvas, Bounds { y, ..place }, cell),
                Some(_) => {}
            }
        }
    }
    let (row, column) = grid.focus;
    Drawing::grid(buffer, Axis::window(&grid.rows, ys, row), Axis::window(&grid.columns, xs, column), spots)
}

/// The pieces of an underline join up across the gaps.
fn draw_mark(canvas: &mut Canvas, place: Bounds, cell: &Cell) {
    let look = canvas.look;
    let style = look.ink_style(cell.role, cell.group);
    let middle = place.x + place.width.saturating_sub(look.width(&cell.text)) / 2;
    let end = place.x + place.width + 1;
    let joint = match cell.text.as_str() {
        "╰" => middle..end,
        "─" => place.x..end,
        "╯" => place.x..middle,
        _ => 0..0,
    };
    canvas.run(joint.start, place.y, joint.len(), '─', style);
    canvas.clipped(middle, place.y, &cell.text, place.width, style);
}

fn draw_span(canvas: &mut Canvas, place: Bounds, shape: SpanShape, cell: &Cell) {
    let look = canvas.look;
    let style = look.ink_style(cell.role, cell.group);
    let width = look.width(&cell.text);
    let Bounds { x, y, .. } = place;
    match shape {
        SpanShape::Bar if look.has_tints() || place.height >= 3 || place.width < width + 2 => {
            canvas.tile(Tile { bounds: place, is_centred: true }, std::slice::from_ref(cell));
        }
        SpanShape::Bar | SpanShape::Brace => {
            let y = y + text_row(place.height);
            let [left, right] = if shape == SpanShape::Bar { ['├', '┤'] } else { ['╰', '╯'] };
            if place.width >= width + 2 {
                let line = look.line_style(cell.role.max(Role::Plain), cell.group);
                canvas.run(x, y, place.width, '─', line);
                canvas.glyph(x, y, left, line);
                canvas.glyph(x + place.width - 1, y, right, line);
            }
            let text = if place.width >= width + 6 { format!(" {} ", cell.text) } else { cell.text.clone() };
            let start = x + place.width.saturating_sub(look.width(&text)) / 2;
            let end = canvas.clipped(start, y, &text, place.width, style);
            if place.width >= width + 4 {
                canvas.mark(start, end, y, cell);
            }
        }
        // The label may overhang its column, on whichever side has room.
        SpanShape::Pointer => {
            let tip = x + (place.width - 1) / 2;
            canvas.glyph(tip, y, '▲', style);
            let start =
                if tip + 2 + width <= canvas.width() { tip + 2 } else { tip.saturating_sub(width + 1) };
            canvas.clipped(start, y, &cell.text, usize::MAX, style);
        }
    }
}
