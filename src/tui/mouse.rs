//! The mouse, for the screens that know only a click and the wheel.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

/// What one event of the mouse did, which may be nothing.
#[derive(Clone, Copy)]
pub struct Mouse {
    pub click: Option<Position>,
    /// Rows downwards.
    pub wheel: isize,
}

impl From<MouseEvent> for Mouse {
    fn from(event: MouseEvent) -> Self {
        let is_click = event.kind == MouseEventKind::Down(MouseButton::Left);
        let wheel = match event.kind {
            MouseEventKind::ScrollDown => 1,
            MouseEventKind::ScrollUp => -1,
            _ => 0,
        };
        Self { click: is_click.then_some(Position::new(event.column, event.row)), wheel }
    }
}
