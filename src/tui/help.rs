//! The keys of the current screen, in as many columns as fit.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::chrome::centred;
use super::keys::{Command, KEY_MAP, Place, bindings};
use crate::engine::{Cell, Role, cell, faint};
use crate::panes::{Canvas, Look, Tone};

const KEYS_WIDTH: usize = 15;
const COLUMN_WIDTH: usize = 38;
const LONE_COLUMN_WIDTH: usize = 46;
/// The frame and the margin at its left.
const BORDER_WIDTH: usize = 3;
const SCROLL_ROWS: isize = 3;

/// The box that `?` opens.
pub struct Help {
    place: Place,
    rows: Vec<Row>,
    scroll: usize,
}

struct Row {
    keys: Vec<&'static str>,
    help: &'static str,
}

/// What the colours mean, or the marks that stand for them.
fn legend(look: Look) -> [Cell; 5] {
    let sample = |role| {
        let [left, right] = look.marks(role).unwrap_or([' ', ' ']);
        cell(format!("{left}x{right}")).role(role)
    };
    let states = faint(" just written   → initial   * final ");
    [faint(" "), sample(Role::Used), faint(" in use   "), sample(Role::Changed), states]
}

impl Help {
    /// The keys of commands that are not offered are left out.
    pub fn new(place: Place, is_offered: impl Fn(Command) -> bool, is_in_exercise: bool) -> Self {
        let mut rows: Vec<Row> = Vec::new();
        let added = KEY_MAP.iter().filter(|section| is_in_exercise && section.place == Place::Exercise);
        let all = added.flat_map(|section| section.bindings).chain(bindings(place));
        for binding in all.filter(|binding| is_offered(binding.command)) {
            match rows.iter_mut().find(|row| row.help == binding.help) {
                Some(row) => row.keys.extend(binding.keys),
                None => rows.push(Row { keys: binding.keys.to_vec(), help: binding.help }),
            }
        }
        Self { place, rows, scroll: 0 }
    }

    /// By so many keys' worth, downwards.
    pub fn scroll(&mut self, by: isize) {
        self.scroll = self.scroll.saturating_add_signed(by * SCROLL_ROWS);
    }

    /// Draws over the middle of `area`.
    pub fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: Look) {
        let fits_one_column = self.rows.len() + 2 <= area.height.into();
        let fitting = usize::from(area.width).saturating_sub(BORDER_WIDTH) / COLUMN_WIDTH;
        let columns = if fits_one_column { 1 } else { fitting.clamp(1, 2) };
        let width = if fits_one_column { LONE_COLUMN_WIDTH } else { COLUMN_WIDTH };
        let height = self.rows.len().div_ceil(columns);
        let mut border = Canvas::new(buffer, centred(area, columns * width + BORDER_WIDTH, height + 2), look);
        let inside = border.frame("Keys", false);
        if self.place == Place::Stepper {
            border.line(2, border.height().saturating_sub(1), &legend(look));
        }
        let mut canvas = Canvas::new(buffer, inside, look);
        self.scroll = self.scroll.min(height.saturating_sub(canvas.height()));
        for (index, row) in self.rows.iter().enumerate() {
            if let Some(y) = (index % height).checked_sub(self.scroll) {
                let x = 1 + index / height * width;
                canvas.text(x, y, &row.keys.join(" "), Tone::Accent);
                canvas.text(x + KEYS_WIDTH, y, row.help, Tone::Plain);
            }
        }
    }
}
