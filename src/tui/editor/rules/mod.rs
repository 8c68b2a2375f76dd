//! The editors of a grammar's rules and of an expression: the bare text, how it is read, and its first words.

pub mod file;
mod first_words;
mod reading;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use self::file::Excerpt;
pub use self::first_words::FirstWords;
use super::text::Text;
use crate::model::{Error, Grammar};
use crate::panes::Look;

/// Between the rules and their reading.
const GAP: u16 = 2;

/// The rules as typed at the left. At the right, their reading, or a guide until there is one.
pub fn draw(
    buffer: &mut Buffer,
    area: Rect,
    text: &mut Text,
    grammar: &Grammar,
    fault: Option<&Error>,
    look: Look,
) {
    let half = area.width / 2;
    let right = Rect { x: area.x + half, width: area.width - half, ..area };
    text.draw_in(buffer, Rect { width: half.saturating_sub(GAP), ..area }, "Rules", fault, look);
    if grammar.rules.is_empty() {
        reading::draw_guide(buffer, right, look);
    } else {
        let title = if fault.is_some() { "Last read as" } else { "Read as" };
        reading::draw(buffer, right, title, grammar, text.progress(), look);
    }
}
