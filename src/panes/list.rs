//! Lists, with a gutter that marks the current and the new lines.

use super::canvas::{Canvas, blank, leading_cell, line_width};
use super::drawing::{Axis, Drawing, Room, rect};
use super::folding::fold;
use super::look::Look;
use crate::engine::{Cells, List, Role};

const GUTTER: usize = 2;
/// Folded lines are no longer than this unless the pane is known to be wider.
const NATURAL_WIDTH: usize = 76;

pub fn draw(list: &List, room: Option<Room>, look: Look) -> Drawing {
    let gutter = if list.wraps { 1 } else { GUTTER };
    let fold_at = room.map_or(NATURAL_WIDTH, |room| room.size.0).saturating_sub(gutter + 1).max(1);
    let folded = |line: &Cells| if list.wraps { fold(line, fold_at, look) } else { vec![line.clone()] };
    let items: Vec<Vec<Cells>> = list.lines.iter().map(folded).collect();
    let width = gutter + 1 + items.iter().flatten().map(|line| line_width(line, look)).max().unwrap_or(0);
    let mut buffer = blank(width, items.iter().map(Vec::len).sum());
    let (mut canvas, mut spots, mut edges) = (Canvas::whole(&mut buffer, look), Vec::new(), vec![0]);
    for (row, lines) in list.rows.held.clone().zip(&items) {
        let y = edges[edges.len() - 1];
        spots.push(((row, 0), rect(gutter, y, line_width(&lines[0], look).max(1), 1)));
        edges.push(y + lines.len());
        if !list.wraps && room.is_some_and(|room| !room.may_show(row, &list.rows.held, list.focus)) {
            continue;
        }
        let lead = leading_cell(&lines[0]);
        match lead.role {
            // In a picture made of lines, every line may have a current cell.
            Role::Current if !list.wraps && (row == list.focus || lines[0].len() < 6) => {
                canvas.glyph(0, y, '▶', look.line_style(lead.role, lead.group))
            }
            Role::New | Role::Changed if !list.wraps => canvas.glyph(0, y, '+', look.style(&lead)),
            _ => {}
        }
        for (offset, line) in lines.iter().enumerate() {
            canvas.line(gutter, y + offset, line);
        }
    }
    if list.wraps {
        return Drawing::picture(buffer, spots, None, false);
    }
    let columns = Axis::cells(buffer.area.width.into(), 0);
    Drawing {
        buffer,
        rows: Axis::window(&list.rows, edges, list.focus),
        columns,
        spots,
        is_grid: true,
        is_centred: false,
    }
}
