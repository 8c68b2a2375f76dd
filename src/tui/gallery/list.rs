//! The gallery's list, with a scroll bar that parts it from the preview.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::section::Section;
use super::{Gallery, Reveal, Target};
use crate::panes::{Canvas, Look, Tone};
use crate::tui::chrome;

/// The marker of the selected row, and the blank after it.
const INDENT: usize = 2;
/// The longest heading fits, beside the scroll bar.
pub const NARROW: u16 = 24;
/// So does the longest name, and a blank before the bar.
pub const WIDE: u16 = 27;
/// The lines that a key keeps in view on each side of the selection.
const LOOKAHEAD: usize = 2;

#[derive(Clone, Copy, PartialEq)]
enum ListLine {
    Blank,
    Heading(Section),
    /// One of the items shown.
    Row(usize),
}

impl Gallery {
    /// A search ranks its matches, so they are not by chapter.
    fn list_lines(&self, air: usize) -> Vec<ListLine> {
        let mut lines = Vec::new();
        for row in 0..self.shown.len() {
            if !self.is_filtered() && self.starts_section(row) {
                lines.extend(vec![ListLine::Blank; if row == 0 { 0 } else { air }]);
                lines.push(ListLine::Heading(self.item_at(row).section()));
            }
            lines.push(ListLine::Row(row));
        }
        lines
    }

    fn scroll(&mut self, lines: &[ListLine], height: usize) {
        let selected = lines.iter().position(|&line| line == ListLine::Row(self.selected)).unwrap_or(0);
        let margin = match std::mem::take(&mut self.reveal) {
            Reveal::Row => 0,
            Reveal::Neighbours => LOOKAHEAD,
            Reveal::Section => {
                self.first_line = selected.saturating_sub(1);
                0
            }
        };
        let least = (selected + margin + 1).saturating_sub(height);
        let most = selected.saturating_sub(margin).min(lines.len().saturating_sub(height));
        self.first_line = self.first_line.max(least).min(most);
    }

    /// `air` is the rows between two sections.
    pub(super) fn draw_list(&mut self, buffer: &mut Buffer, area: Rect, air: usize, look: Look) {
        let lines = self.list_lines(air);
        self.scroll(&lines, area.height.into());
        let bar_width = 1 + u16::from(area.width >= WIDE);
        let inside = Rect { width: area.width.saturating_sub(bar_width), ..area };
        if lines.is_empty() {
            Canvas::new(buffer, inside, look).text(INDENT, 0, "nothing matches", Tone::Faint);
        }
        for (place, &line) in inside.rows().zip(&lines[self.first_line..]) {
            let mut canvas = Canvas::new(buffer, place, look);
            match line {
                ListLine::Blank => {}
                ListLine::Heading(section) => draw_heading(&mut canvas, section),
                ListLine::Row(row) => {
                    draw_row(&mut canvas, self.item_at(row).name(), row == self.selected);
                    self.targets.push((place, Target::Row(row)));
                }
            }
        }
        chrome::scroll_bar(&mut Canvas::new(buffer, area, look), self.first_line, lines.len());
    }
}

fn draw_heading(canvas: &mut Canvas, section: Section) {
    let end = canvas.clipped(0, 0, &section.title(), usize::MAX, section.ink(canvas.look));
    canvas.run(end + 1, 0, canvas.width(), '─', canvas.look.tone(Tone::Rule));
}

fn draw_row(canvas: &mut Canvas, name: &str, is_selected: bool) {
    let tone = if is_selected { Tone::Selected } else { Tone::Plain };
    if is_selected {
        canvas.run(0, 0, canvas.width(), ' ', canvas.look.tone(tone));
        canvas.text(0, 0, "▶", tone);
    }
    canvas.text(INDENT, 0, name, tone);
}
