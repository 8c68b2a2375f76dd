//! A cell as a tile: filled where the terminal has tints, and else outlined if it is tall enough.

use ratatui::style::Style;

use super::canvas::{Canvas, ROUND_BOX, leading_cell, line_width};
use super::geometry::Bounds;
use crate::engine::{Cell, Role};

/// How large the cells of a pane are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// The rows from one tile to the next, the gap between them included.
    pub pitch: usize,
    /// The columns that a tile has beyond its text.
    pub padding: usize,
}

pub const fn scale(pitch: usize, padding: usize) -> Scale {
    Scale { pitch, padding }
}

/// Where a tile is. Its height is the pitch of its scale.
#[derive(Clone, Copy)]
pub struct Tile {
    pub bounds: Bounds,
    pub is_centred: bool,
}

impl Tile {
    /// The column at which a text of this width starts.
    pub fn text_start(self, width: usize) -> usize {
        let spare = self.bounds.width.saturating_sub(width);
        self.bounds.x + if self.is_centred { spare / 2 } else { spare.min(1) }
    }
}

/// The row of a tile that has its text.
pub fn text_row(pitch: usize) -> usize {
    (pitch - 1) / 2
}

impl Canvas<'_> {
    /// Cells side by side on one tile. A lone cell gives the tile its colour; several keep theirs, on a plain
    /// one.
    pub fn tile(&mut self, tile: Tile, cells: &[Cell]) {
        let look = self.look;
        let Bounds { x, y, width, height: pitch } = tile.bounds;
        let ground = match cells {
            [only] => only.clone(),
            _ => Cell::default(),
        };
        let fill = look.tile_style(&ground).not_underlined();
        let is_outlined = !look.has_tints() && pitch >= 3 && width >= line_width(cells, look) + 2;
        if is_outlined {
            let lead = leading_cell(cells);
            let height = pitch - 1 + pitch % 2;
            self.outline(Bounds { height, ..tile.bounds }, ROUND_BOX, look.line_style(lead.role, lead.group));
        } else if look.has_tints() {
            self.fill(tile.bounds, fill);
        }
        let spare = width.saturating_sub(line_width(cells, look));
        // An outline takes a column on each side, and so does a mark.
        let has_room_for_marks = spare >= 4;
        let least = if is_outlined && has_room_for_marks { x + 2 } else { x };
        let start = tile.text_start(line_width(cells, look)).max(least);
        let row = y + text_row(pitch);
        let mut end = start;
        for cell in cells {
            let style = look.style(cell);
            let style = Style { bg: style.bg.or(fill.bg), ..style };
            end = self.clipped(end, row, &cell.text, (x + width).saturating_sub(end), style);
        }
        if !is_outlined || has_room_for_marks {
            self.mark(start, end, row, &leading_cell(cells));
        }
    }

    /// Half blocks leave a gap between tiles without spending a whole row on it.
    fn fill(&mut self, bounds: Bounds, fill: Style) {
        let Bounds { x, y, width, height: pitch } = bounds;
        let half = Style { fg: fill.bg, ..Style::new() };
        for row in 0..pitch {
            let is_last = row + 1 == pitch;
            match pitch {
                1 => self.run(x, y, width, ' ', fill),
                2 | 3 if is_last => self.run(x, y + row, width, '▀', half),
                3 if row == 0 => self.run(x, y, width, '▄', half),
                _ if is_last => {}
                _ => self.run(x, y + row, width, ' ', fill),
            }
        }
    }

    /// A name beside tiles, which is filled only if the step works on it or writes it. Returns the column
    /// after.
    pub fn label(&mut self, x: usize, y: usize, most: usize, cell: &Cell) -> usize {
        let look = self.look;
        let style =
            if cell.role >= Role::Changed { look.style(cell) } else { look.ink_style(cell.role, cell.group) };
        let end = self.clipped(x, y, &cell.text, most, style);
        self.mark(x, end, y, cell);
        end
    }
}
