//! Writing on a grid of cells. Text is always made safe and clipped.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::geometry::Bounds;
use super::look::{Look, Tone};
use crate::engine::Cell;

pub const ROUND_BOX: [char; 6] = ['╭', '╮', '╰', '╯', '─', '│'];
pub const DOUBLE_BOX: [char; 6] = ['╔', '╗', '╚', '╝', '═', '║'];

/// An area of a buffer. Coordinates count from its corner, and whatever falls outside is dropped.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    area: Rect,
    pub look: Look,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, area: Rect, look: Look) -> Self {
        Self { area: area.intersection(buffer.area), buffer, look }
    }

    pub fn whole(buffer: &'a mut Buffer, look: Look) -> Self {
        Self::new(buffer, buffer.area, look)
    }

    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    pub fn glyph(&mut self, x: usize, y: usize, glyph: char, style: Style) {
        if x < self.width() && y < self.height() {
            let cell = &mut self.buffer[(self.area.x + x as u16, self.area.y + y as u16)];
            cell.reset();
            cell.set_char(glyph).set_style(style);
        }
    }

    /// `length` copies of a glyph, from left to right.
    pub fn run(&mut self, x: usize, y: usize, length: usize, glyph: char, style: Style) {
        for column in x..(x + length).min(self.width()) {
            self.glyph(column, y, glyph, style);
        }
    }

    pub fn clear(&mut self) {
        for position in self.area.positions() {
            self.buffer[position].reset();
        }
    }

    /// Writes at most `most` columns, ending in `…` if that is too few. Returns the column after.
    pub fn clipped(&mut self, x: usize, y: usize, text: &str, most: usize, style: Style) -> usize {
        let text = self.look.cells(text);
        let most = most.min(self.width().saturating_sub(x));
        if y >= self.height() || most == 0 {
            return x;
        }
        let cut_mark = usize::from(text.width() > most);
        let left = self.area.x + x as u16;
        let top = self.area.y + y as u16;
        let (end, _) =
            self.buffer.set_stringn(left, top, &text, most - cut_mark, Style::reset().patch(style));
        let end = usize::from(end - self.area.x);
        self.run(end, y, cut_mark, '…', style);
        end + cut_mark
    }

    /// Returns the column after.
    pub fn text(&mut self, x: usize, y: usize, text: &str, tone: Tone) -> usize {
        self.clipped(x, y, text, usize::MAX, self.look.tone(tone))
    }

    /// Cells side by side, each in the style of its role. Returns the column after.
    pub fn line(&mut self, x: usize, y: usize, line: &[Cell]) -> usize {
        line.iter().fold(x, |x, cell| self.clipped(x, y, &cell.text, usize::MAX, self.look.style(cell)))
    }

    /// Puts the marks of `cell`'s role, if the look has any, just outside the columns `start..end`.
    pub fn mark(&mut self, start: usize, end: usize, y: usize, cell: &Cell) {
        let Some([left, right]) = self.look.marks(cell.role).filter(|_| start > 0 && end > start) else {
            return;
        };
        // Marked neighbours that share a space share their marks too.
        let before = (self.area.x.saturating_add(start as u16 - 1), self.area.y.saturating_add(y as u16));
        let is_shared = self.buffer.cell(before).is_some_and(|before| before.symbol().starts_with(right));
        self.glyph(start - 1, y, if is_shared { ' ' } else { left }, self.look.style(cell));
        self.glyph(end, y, right, self.look.style(cell));
    }

    /// The sides of a box. `glyphs` are its corners in reading order, then its level and its upright line.
    pub fn outline(&mut self, bounds: Bounds, glyphs: [char; 6], style: Style) {
        let [top_left, top_right, bottom_left, bottom_right, level, upright] = glyphs;
        let Bounds { x, y, width, height } = bounds;
        for row in y..y + height {
            self.glyph(x, row, upright, style);
            self.glyph(x + width - 1, row, upright, style);
        }
        for (row, left, right) in [(y, top_left, top_right), (y + height - 1, bottom_left, bottom_right)] {
            self.run(x, row, width, level, style);
            self.glyph(x, row, left, style);
            self.glyph(x + width - 1, row, right, style);
        }
    }

    /// For a dialog: clears the area and draws a titled box round it. Returns the inside.
    pub fn frame(&mut self, title: &str, is_focused: bool) -> Rect {
        let bounds = Bounds { x: 0, y: 0, width: self.width(), height: self.height() };
        if bounds.width < 2 || bounds.height < 2 {
            return Rect { width: 0, height: 0, ..self.area };
        }
        self.clear();
        self.outline(bounds, ROUND_BOX, self.look.tone(if is_focused { Tone::Plain } else { Tone::Rule }));
        let title = if is_focused { format!(" ▶ {title} ") } else { format!(" {title} ") };
        self.clipped(1, 0, &title, bounds.width - 2, self.look.tone(Tone::Strong));
        Rect::new(self.area.x + 1, self.area.y + 1, self.area.width - 2, self.area.height - 2)
    }
}

/// A buffer to draw a pane on. Nobody scrolls further than its bounds.
pub fn blank(width: usize, height: usize) -> Buffer {
    Buffer::empty(Rect::new(0, 0, width.min(4000) as u16, height.min(1000) as u16))
}

/// The columns that cells take side by side.
pub fn line_width(line: &[Cell], look: Look) -> usize {
    line.iter().map(|cell| look.width(&cell.text)).sum()
}

/// The cell whose role speaks for a whole line.
pub fn leading_cell(line: &[Cell]) -> Cell {
    line.iter().max_by_key(|cell| cell.role).cloned().unwrap_or_default()
}

/// A buffer as plain text, without trailing spaces.
pub fn buffer_lines(buffer: &Buffer) -> Vec<String> {
    let row = |y| {
        let mut text = String::new();
        let mut x = buffer.area.left();
        while x < buffer.area.right() {
            text.push_str(buffer[(x, y)].symbol());
            x += buffer[(x, y)].symbol().width().max(1) as u16;
        }
        text.trim_end().to_owned()
    };
    (buffer.area.top()..buffer.area.bottom()).map(row).collect()
}
