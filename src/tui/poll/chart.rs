//! Level bars, as thick as the room allows. The right one differs by its mark and its fill, not only by hue.

use ratatui::style::Style;

use super::{MARK_WIDTH, digits, key_tile};
use crate::engine::Role;
use crate::panes::{Canvas, Colors, Look, Tone};
use crate::teaching::poll::Mark;

/// A key's tile and the space after it.
const KEY_WIDTH: usize = 4;
const GAP: usize = 2;
/// Of `100%  999`, and the gap before it.
const FIGURES_WIDTH: usize = 10;
/// What follows large figures: `%`, and the count under it.
const AFTER_LARGE_FIGURES: usize = 4;
/// A narrower chart keeps small figures.
const LEAST_FOR_LARGE_FIGURES: usize = 90;
/// A longer text stands above its bar, or else is cut to so many hundredths of the width.
const TEXT_SHARE: usize = 45;

/// One bar and its words.
pub struct Entry {
    pub key: Option<String>,
    pub text: String,
    /// Follows the text, more quietly.
    pub note: String,
    pub count: usize,
    pub percent: usize,
    /// None for the answers that have no bar of their own.
    pub mark: Option<Mark>,
    pub is_selected: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Thickness {
    /// With large figures.
    Huge,
    Thick,
    Thin,
    /// With no row between two bars.
    Packed,
}

impl Thickness {
    /// The rows of a bar and of the gap under it.
    fn pitch(self) -> usize {
        match self {
            Self::Huge => digits::HEIGHT + 1,
            Self::Thick => 3,
            Self::Thin => 2,
            Self::Packed => 1,
        }
    }
}

/// Bars that have been fitted to a room.
pub struct Chart<'a> {
    entries: &'a [Entry],
    /// Those of another chart on the screen, whose scale it shares.
    beside: &'a [Entry],
    thickness: Thickness,
    /// Whether each text has a row of its own, above its bar.
    is_stacked: bool,
    width: usize,
    look: Look,
}

impl<'a> Chart<'a> {
    /// The thickest that fits. There should be a row for each entry.
    pub fn fitted(
        entries: &'a [Entry],
        beside: &'a [Entry],
        width: usize,
        height: usize,
        look: Look,
    ) -> Self {
        let packed = Self { entries, beside, thickness: Thickness::Packed, is_stacked: false, width, look };
        let is_wordy = packed.widest_label() > width * TEXT_SHARE / 100;
        let has_large_figures = !look.ascii && width >= LEAST_FOR_LARGE_FIGURES;
        let thicknesses = [Thickness::Huge, Thickness::Thick, Thickness::Thin, Thickness::Packed];
        let mut charts = [is_wordy, false].into_iter().flat_map(|is_stacked| {
            thicknesses.map(|thickness| Self { entries, beside, thickness, is_stacked, width, look })
        });
        charts
            .find(|chart| {
                chart.height() <= height && (has_large_figures || chart.thickness != Thickness::Huge)
            })
            .unwrap_or(packed)
    }

    /// The rows between the top of a stacked text and the top of its bar.
    fn rows_of_text(&self) -> usize {
        usize::from(self.is_stacked) * if self.thickness == Thickness::Huge { 2 } else { 1 }
    }

    /// The rows from one bar to the next.
    pub fn pitch(&self) -> usize {
        self.thickness.pitch() + self.rows_of_text()
    }

    pub fn height(&self) -> usize {
        let strokes = self.strokes(None).len();
        (self.entries.len() * self.pitch() + strokes).saturating_sub(self.thickness.pitch())
    }

    fn label_width(&self, entry: &Entry) -> usize {
        let key = if entry.key.is_some() { KEY_WIDTH } else { 0 };
        let note = if entry.note.is_empty() { 0 } else { GAP + self.look.width(&entry.note) };
        MARK_WIDTH + key + self.look.width(&entry.text) + note
    }

    fn widest_label(&self) -> usize {
        self.entries.iter().chain(self.beside).map(|entry| self.label_width(entry)).max().unwrap_or(0)
    }

    /// The glyph of each row of a bar.
    fn strokes(&self, mark: Option<Mark>) -> Vec<char> {
        let is_plain = self.look.ascii || self.look.colors == Colors::None;
        let fill = match (is_plain, mark) {
            (false, _) | (true, Some(Mark::Right | Mark::Opinion)) => '█',
            (true, _) if self.look.ascii => '━',
            (true, _) => '░',
        };
        match (self.thickness, is_plain) {
            (Thickness::Huge, true) => vec![fill; digits::HEIGHT],
            (Thickness::Huge, false) => vec![fill, fill, '▀'],
            (Thickness::Thick, true) => vec![fill; 2],
            (Thickness::Thick, false) => vec!['▄', fill, '▀'],
            (Thickness::Packed, false) if !self.is_stacked => vec!['■'],
            (Thickness::Thin | Thickness::Packed, _) => vec![fill],
        }
    }

    fn ink(&self, index: usize) -> Style {
        match self.entries[index].mark {
            _ if self.entries[index].is_selected => self.look.tone(Tone::Now),
            Some(Mark::Right) => self.look.tone(Tone::Good),
            Some(Mark::Opinion) => self.look.ink_style(Role::Plain, Some(index)),
            Some(Mark::Wrong) => self.look.tone(Tone::Faint),
            None => self.look.tone(Tone::Rule),
        }
    }

    /// From row `top` down.
    pub fn draw(&self, canvas: &mut Canvas, top: usize) {
        let label_room =
            if self.is_stacked { self.width } else { self.widest_label().min(self.width * TEXT_SHARE / 100) };
        let left = if self.is_stacked { MARK_WIDTH } else { label_room + GAP };
        let figures = match self.thickness {
            Thickness::Huge => GAP + digits::width(100) + AFTER_LARGE_FIGURES,
            _ => FIGURES_WIDTH,
        };
        let longest = self.width.saturating_sub(left + figures);
        let most = self.entries.iter().chain(self.beside).map(|entry| entry.count).max().unwrap_or(0).max(1);
        for (index, entry) in self.entries.iter().enumerate() {
            let start = top + index * self.pitch();
            let y = start + self.rows_of_text();
            let strokes = self.strokes(entry.mark);
            let middle = y + (strokes.len() - 1) / 2;
            self.draw_label(canvas, if self.is_stacked { start } else { middle }, entry, label_room);
            let length = (longest * entry.count).div_ceil(most);
            for (down, stroke) in strokes.into_iter().enumerate() {
                canvas.run(left, y + down, length, stroke, self.ink(index));
            }
            let x = left + length + usize::from(length > 0);
            self.draw_figures(canvas, x, middle, entry);
        }
    }

    fn tone(entry: &Entry) -> Tone {
        match entry.mark {
            _ if entry.is_selected => Tone::Now,
            Some(Mark::Right) => Tone::Good,
            Some(_) => Tone::Strong,
            None => Tone::Faint,
        }
    }

    fn draw_label(&self, canvas: &mut Canvas, y: usize, entry: &Entry, room: usize) {
        let is_right = entry.mark == Some(Mark::Right);
        let tone = Self::tone(entry);
        if entry.is_selected || is_right {
            canvas.text(0, y, if is_right { "✓" } else { "▶" }, tone);
        }
        let mut x = MARK_WIDTH;
        if let Some(key) = &entry.key {
            x = canvas.runs(x, y, &[key_tile(key, is_right, self.look)]) + 1;
        }
        let note_width = self.look.width(&entry.note);
        let note_start = if entry.note.is_empty() { room + GAP } else { room.saturating_sub(note_width) };
        let end = canvas.clipped(x, y, &entry.text, note_start.saturating_sub(x + GAP), self.look.tone(tone));
        canvas.text(if self.is_stacked { end + GAP } else { note_start }, y, &entry.note, Tone::Faint);
    }

    fn draw_figures(&self, canvas: &mut Canvas, x: usize, middle: usize, entry: &Entry) {
        let tone = Self::tone(entry);
        let count = entry.count.to_string();
        if self.thickness == Thickness::Huge {
            digits::draw(canvas, x + 1, middle - 1, entry.percent, self.look.tone(tone));
            let x = x + 1 + digits::width(entry.percent);
            canvas.text(x, middle - 1, "%", tone);
            canvas.text(x, middle + 1, &count, Tone::Faint);
        } else {
            let x = canvas.text(x, middle, &format!("{}%", entry.percent), tone);
            canvas.text(x + GAP, middle, &count, Tone::Faint);
        }
    }
}
