//! The forms of a state: a pill `(0)`, a box with its name, or a card that holds lines under its name.

use super::Node;
use crate::engine::{Cell, Role, Vertex};
use crate::panes::canvas::{Canvas, DOUBLE_BOX, ROUND_BOX, leading_cell};
use crate::panes::geometry::{Bounds, Size, size};

pub const INITIAL_ARROW: usize = 2;
/// A border and a blank, on the left and on the right.
const SIDES: usize = 4;
/// In a compact card's top border, beside its name: room for a loop.
const LOOP_WIDTH: usize = 3;

pub fn least_size(node: &Node, is_compact: bool) -> Size {
    let Size { width, height } = node.lines;
    let brackets = 2 * (1 + usize::from(node.accepting) + usize::from(node.is_bracketed));
    match (height, is_compact) {
        (_, true) if height == 0 || node.has_spare_lines => size(node.width + brackets, 1),
        (1, true) => size(name_and_blank(node) + width + brackets, 1),
        (_, true) => size(width.max(node.width + LOOP_WIDTH) + SIDES, height + 2),
        (_, false) => size(width.max(node.width).max(1) + SIDES, height + 2 + usize::from(node.width > 0)),
    }
}

fn name_and_blank(node: &Node) -> usize {
    node.width + usize::from(node.width > 0)
}

/// Where an initial state's arrow comes in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    Left,
    /// Where an edge comes from the left later. A fragment's start is no longer initial by then.
    Shared,
    /// A straight edge has the left side.
    Top,
}

impl Entry {
    /// The cells that the arrow may take: on the left, those of any inner row.
    pub fn bounds(self, state: Bounds) -> Bounds {
        let border = usize::from(state.height > 1);
        if self == Self::Top {
            return Bounds {
                x: state.x + border,
                y: state.y - INITIAL_ARROW,
                width: 1,
                height: INITIAL_ARROW,
            };
        }
        let height = state.height - 2 * border;
        Bounds { x: state.x - INITIAL_ARROW, y: state.y + border, width: INITIAL_ARROW, height }
    }

    pub fn draw(self, canvas: &mut Canvas, state: Bounds) {
        let style = canvas.look.line_style(Role::Plain, None);
        let Bounds { x, y, .. } = self.bounds(state);
        if self == Self::Top {
            canvas.glyph(x, y, '│', style);
            canvas.glyph(x, y + 1, '▼', style);
        } else {
            canvas.glyph(x, state.y + state.height / 2, '─', style);
            canvas.glyph(x + 1, state.y + state.height / 2, '▶', style);
        }
    }
}

/// Where a compact card has its name, with a blank on each side.
pub fn name_in_border(node: &Node, state: Bounds, is_compact: bool) -> Option<Bounds> {
    let name = Bounds { x: state.x + 1, y: state.y, width: node.width + 2, height: 1 };
    (is_compact && state.height > 1 && node.width > 0).then_some(name)
}

pub fn draw_state(canvas: &mut Canvas, vertex: &Vertex, node: &Node, bounds: Bounds, is_compact: bool) {
    let look = canvas.look;
    if bounds.height == 1 {
        draw_pill(canvas, vertex, node, bounds);
    } else {
        let glyphs = if vertex.accepting { DOUBLE_BOX } else { ROUND_BOX };
        canvas.outline(bounds, glyphs, look.line_style(vertex.label.role, vertex.label.group));
        let inside =
            Bounds { x: bounds.x + 1, y: bounds.y + 1, width: bounds.width - 2, height: bounds.height - 2 };
        match name_in_border(node, bounds, is_compact) {
            _ if node.lines.height == 0 => draw_name(canvas, &vertex.label, node, inside),
            Some(name) => {
                draw_name(canvas, &vertex.label, node, name);
                draw_lines(canvas, vertex, node, inside);
            }
            None if node.width == 0 => draw_lines(canvas, vertex, node, inside),
            None => {
                // A tall card gives its name three rows, as a plain box does.
                let head = if inside.height >= node.lines.height + 5 { 3 } else { 1 };
                draw_name(canvas, &vertex.label, node, Bounds { height: head, ..inside });
                let body = Bounds { y: inside.y + head, height: inside.height - head, ..inside };
                draw_lines(canvas, vertex, node, body);
            }
        }
    }
}

/// In the middle of a filled `tile`.
fn draw_name(canvas: &mut Canvas, name: &Cell, node: &Node, tile: Bounds) {
    let look = canvas.look;
    // A state with a group keeps its hue while it is worked on: its border says that it is.
    let keeps_hue = name.group.is_some() && name.role >= Role::Used && look.has_tints() && tile.height > 1;
    let fill = look.tile_style(&if keeps_hue { Cell::default().group(name.group) } else { name.clone() });
    for row in tile.y..tile.y + tile.height {
        canvas.run(tile.x, row, tile.width, ' ', fill.not_underlined());
    }
    let middle = tile.y + tile.height / 2;
    let start = tile.x + (tile.width - look.width(&name.text).min(node.width)) / 2;
    let end = canvas.clipped(start, middle, &name.text, node.width, fill);
    canvas.mark(start, end, middle, name);
}

fn draw_pill(canvas: &mut Canvas, vertex: &Vertex, node: &Node, Bounds { x, y, width, .. }: Bounds) {
    let look = canvas.look;
    let name = &vertex.label;
    let fill = look.tile_style(name);
    canvas.run(x, y, width, ' ', fill.not_underlined());
    let line = vertex.lines.first().filter(|_| !node.has_spare_lines);
    let held = if node.lines.height == 0 || node.has_spare_lines {
        look.width(&name.text).min(node.width)
    } else {
        name_and_blank(node) + node.lines.width
    };
    let start = x + (width - held) / 2;
    canvas.clipped(start, y, &name.text, node.width, fill);
    let mut column = start + name_and_blank(node);
    for cell in line.into_iter().flatten() {
        let is_plain = cell.role <= Role::Plain && cell.group.is_none();
        let style = if is_plain { fill.not_bold().not_underlined() } else { look.tile_style(cell) };
        column = canvas.clipped(column, y, &cell.text, (start + held).saturating_sub(column), style);
    }
    let [open, close] = look.marks(name.role).unwrap_or(['(', ')']);
    let layers = 1 + usize::from(vertex.accepting);
    canvas.run(x, y, layers, open, fill.not_underlined());
    canvas.run(x + width - layers, y, layers, close, fill.not_underlined());
}

/// Flush left, in a block in the middle of `body`.
fn draw_lines(canvas: &mut Canvas, vertex: &Vertex, node: &Node, body: Bounds) {
    let Size { width, height } = node.lines;
    let x = body.x + (body.width - width) / 2;
    let top = body.y + (body.height - height) / 2;
    let roles = vertex.lines.iter().map(|line| leading_cell(line).role);
    for (y, line) in (top..).zip(shown_lines(roles.collect(), height)) {
        match line {
            Some(line) => draw_line(canvas, &vertex.lines[line], Bounds { x, y, width, height: 1 }),
            None => canvas.glyph(x, y, '…', canvas.look.line_style(Role::Plain, None)),
        }
    }
}

/// Without colour, a cell with blanks at its ends has its marks there. Any other marks the whole line.
fn draw_line(canvas: &mut Canvas, line: &[Cell], room: Bounds) {
    let is_padded =
        |cell: &Cell| cell.text.len() > 2 && cell.text.starts_with(' ') && cell.text.ends_with(' ');
    let mut x = room.x;
    for cell in line {
        let start = x;
        x = canvas.clipped(x, room.y, &cell.text, room.x + room.width - x, canvas.look.style(cell));
        if is_padded(cell) {
            canvas.mark(start + 1, x - 1, room.y, cell);
        }
    }
    if let Some(leading) = line.iter().filter(|cell| !is_padded(cell)).max_by_key(|cell| cell.role) {
        canvas.mark(room.x, x, room.y, leading);
    }
}

/// Which of some lines with these roles go in `rows` rows: those round the loudest, with None for the others.
pub fn shown_lines(roles: Vec<Role>, rows: usize) -> Vec<Option<usize>> {
    let count = roles.len();
    let loudest = (0..count).rev().max_by_key(|&line| roles[line]).unwrap_or(0);
    let first = loudest.saturating_sub(rows / 2).min(count.saturating_sub(rows));
    let end = count.min(first + rows);
    let is_cut = |line: usize| rows > 2 && ((line == first && first > 0) || (line + 1 == end && end < count));
    (first..end).map(|line| (!is_cut(line)).then_some(line)).collect()
}
