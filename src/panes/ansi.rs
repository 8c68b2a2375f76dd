//! The bytes that drive a terminal, be it the local one, a guest's, or a recording's.

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;

/// The alternate screen, no cursor, bracketed paste, and mouse clicks and drags. Bare mouse motion
/// is not asked for: it would be traffic for nothing.
pub const ENTER: &str = "\x1b[?1049h\x1b[2J\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1002h\x1b[?1006h";
pub const LEAVE: &str = "\x1b[0m\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[?25h\x1b[?1049l";

/// What turns the screen `old` into `new`. If their sizes differ, it starts afresh.
pub fn update(old: &Buffer, new: &Buffer) -> Vec<u8> {
    if old.area != new.area {
        return [&b"\x1b[0m\x1b[2J"[..], &update(&Buffer::empty(new.area), new)].concat();
    }
    // The theme has dealt with NO_COLOR; crossterm's own handling would drop bold and reverse too.
    crossterm::style::force_color_output(true);
    let mut bytes = Vec::new();
    let changes = old.diff(new);
    if !changes.is_empty() {
        // Writing to memory cannot fail.
        let _ = CrosstermBackend::new(&mut bytes).draw(changes.into_iter());
    }
    bytes
}
