//! Lists: plain lines, or a card for each. A gutter marks the current and the new ones.

use super::canvas::{Canvas, blank, leading_cell, line_width};
use super::drawing::{Axis, Drawing, Room};
use super::folding::fold;
use super::geometry::{Bounds, Size, rect, size};
use super::look::{Look, Tone};
use super::tile::{Scale, Tile, scale, text_row};
use crate::engine::{Cell, Cells, List, Role};

/// From compact to roomy.
pub const SCALES: [Scale; 9] = [
    scale(1, 0),
    scale(1, 2),
    scale(2, 2),
    scale(2, 6),
    scale(3, 4),
    scale(3, 8),
    scale(4, 4),
    scale(4, 8),
    scale(4, 14),
];
/// The widths that a list of paragraphs may be folded to, if its lines are longer.
pub const FOLDS: [usize; 5] = [76, 54, 38, 96, 130];
const GUTTER: usize = 2;
const TILE_GAP: usize = 1;
/// A line of more cells is a picture, in which every line may have a current cell.
const MOST_IN_AN_ITEM: usize = 5;

/// How a list is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ListForm {
    pub scale: Scale,
    /// For paragraphs.
    pub fold: Option<usize>,
}

impl ListForm {
    fn has_cards(self) -> bool {
        self.scale.padding > 0
    }

    /// What a paragraph is folded to.
    fn text_width(self) -> Option<usize> {
        self.fold.map(|width| width.saturating_sub(GUTTER + self.scale.padding).max(1))
    }

    fn lines(self, item: &Cells, look: Look) -> Vec<Cells> {
        self.text_width().map_or_else(|| vec![item.clone()], |width| fold(item, width, look))
    }

    /// The columns that a line takes beyond its text.
    fn margins(self, list: &List, line: &Cells) -> usize {
        if list.has_tiles && self.has_cards() {
            line.iter().map(|cell| room_beyond_text(cell, self.scale)).sum()
        } else {
            self.scale.padding
        }
    }

    /// `widths` are as [`widths`] gives them.
    pub fn size(self, list: &List, widths: &[usize], look: Look) -> Size {
        let mut widest = 0;
        let mut rows = 0;
        for (item, &width) in list.lines.iter().zip(widths) {
            if self.text_width().is_none_or(|room| width <= room) {
                widest = widest.max(width + self.margins(list, item));
                rows += 1;
                continue;
            }
            for line in self.lines(item, look) {
                widest = widest.max(line_width(&line, look) + self.margins(list, &line));
                rows += 1;
            }
        }
        size(GUTTER + widest, rows * self.scale.pitch + usize::from(list.is_stack))
    }
}

/// Of each line, unfolded. They are the same in every form.
pub fn widths(list: &List, look: Look) -> Vec<usize> {
    list.lines.iter().map(|line| line_width(line, look)).collect()
}

/// In a line of tiles, the gap that follows the cell included.
fn room_beyond_text(cell: &Cell, scale: Scale) -> usize {
    if !cell.is_between_tiles() {
        scale.padding + TILE_GAP
    } else if cell.text.trim().is_empty() {
        0
    } else {
        TILE_GAP
    }
}

/// An empty cell widens the tile before it, so that one tile can take the place of several.
fn draw_tiles(canvas: &mut Canvas, line: &[Cell], y: usize, scale: Scale) {
    let mut x = GUTTER;
    for run in line
        .chunk_by(|first, next| !first.is_between_tiles() && !next.is_between_tiles() && next.text.is_empty())
    {
        let shown = &run[..1];
        let width = line_width(shown, canvas.look) + run.len() * room_beyond_text(&run[0], scale);
        if run[0].is_between_tiles() {
            canvas.line(x, y + text_row(scale.pitch), shown);
        } else if !run[0].text.trim().is_empty() {
            let bounds = Bounds { x, y, width: width - TILE_GAP, height: scale.pitch };
            canvas.tile(Tile { bounds, is_centred: true }, shown);
        }
        x += width;
    }
}

/// `reserved` is its size over the whole stage: cards have that width, and a stack's floor is at its foot.
pub fn draw(list: &List, form: ListForm, reserved: Size, room: Room, look: Look) -> Drawing {
    let pitch = form.scale.pitch;
    let items: Vec<Vec<Cells>> = list.lines.iter().map(|item| form.lines(item, look)).collect();
    let needed = form.size(list, &widths(list, look), look);
    let width = needed.width.max(reserved.width.min(room.size.width));
    let top =
        if list.is_stack { reserved.height.min(room.size.height).saturating_sub(needed.height) } else { 0 };
    let mut buffer = blank(width, top + needed.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut spots = Vec::new();
    let mut edges = vec![top];
    for (row, lines) in list.rows.held.clone().zip(&items) {
        let y = edges[edges.len() - 1];
        let text_width = if form.has_cards() { width - GUTTER } else { line_width(&lines[0], look).max(1) };
        spots.push(((row, 0), rect(GUTTER, y + text_row(pitch), text_width, 1)));
        edges.push(y + pitch * lines.len());
        if !list.wraps && !room.may_show(row, &list.rows.held, list.focus) {
            continue;
        }
        match leading_cell(&lines[0]).role {
            _ if list.wraps => {}
            Role::Current if row == list.focus || lines[0].len() <= MOST_IN_AN_ITEM => {
                canvas.glyph(0, y + text_row(pitch), '▶', look.tone(Tone::Now));
            }
            Role::New | Role::Changed => canvas.glyph(0, y + text_row(pitch), '+', look.tone(Tone::Now)),
            _ => {}
        }
        for (index, line) in lines.iter().enumerate() {
            let bounds = Bounds { x: GUTTER, y: y + index * pitch, width: width - GUTTER, height: pitch };
            let shown: Cells = line.iter().filter(|cell| !cell.text.is_empty()).cloned().collect();
            if form.has_cards() && list.has_tiles {
                draw_tiles(&mut canvas, line, bounds.y, form.scale);
            } else if form.has_cards() && shown.iter().any(|cell| !cell.text.trim().is_empty()) {
                canvas.tile(Tile { bounds, is_centred: list.is_stack }, &shown);
            } else {
                canvas.line(GUTTER, bounds.y, line);
            }
        }
    }
    if list.is_stack {
        canvas.run(0, edges[edges.len() - 1], width, '━', look.tone(Tone::Faint));
    }
    if list.wraps {
        return Drawing::picture(buffer, spots, None);
    }
    Drawing::grid(buffer, Axis::window(&list.rows, edges, list.focus), Axis::cells(width, 0), spots)
}
