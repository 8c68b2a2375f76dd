//! Which way a key or the wheel moves within a pane.

use crossterm::event::MouseEventKind;
use ratatui::layout::Rect;

use crate::engine::Spot;
use crate::tui::keys::Command;

/// Past any end, with room to be multiplied.
const FAR: isize = isize::MAX / 8;
const WHEEL_ROWS: isize = 2;

/// In rows and columns.
#[derive(Clone, Copy)]
pub struct Movement {
    pub down: isize,
    pub right: isize,
}

impl Movement {
    /// For a key, given the height of a page.
    pub fn of_key(command: Command, page: usize) -> Option<Self> {
        Some(match command {
            Command::Up => Self { down: -1, right: 0 },
            Command::Down => Self { down: 1, right: 0 },
            Command::Left => Self { down: 0, right: -1 },
            Command::Right => Self { down: 0, right: 1 },
            Command::PageUp => Self { down: -(page as isize), right: 0 },
            Command::PageDown => Self { down: page as isize, right: 0 },
            Command::First => Self { down: -FAR, right: -FAR },
            Command::Last => Self { down: FAR, right: 0 },
            _ => return None,
        })
    }

    pub fn of_wheel(kind: MouseEventKind) -> Option<Self> {
        Some(match kind {
            MouseEventKind::ScrollUp => Self { down: -WHEEL_ROWS, right: 0 },
            MouseEventKind::ScrollDown => Self { down: WHEEL_ROWS, right: 0 },
            MouseEventKind::ScrollLeft => Self { down: 0, right: -1 },
            MouseEventKind::ScrollRight => Self { down: 0, right: 1 },
            _ => return None,
        })
    }

    /// Whether it goes more than one row.
    pub fn is_long(self) -> bool {
        self.down.abs() > 1
    }

    /// The nearest spot of a picture that lies this way; or for a long movement, the farthest.
    pub fn neighbour(self, spots: &[(Spot, Rect)], from: Spot) -> Option<Spot> {
        let (_, origin) = spots.iter().find(|(spot, _)| *spot == from).or(spots.first())?;
        let centre = |area: &Rect| area.x as isize + area.width as isize / 2;
        let distance = |area: &Rect| {
            // A cell is twice as tall as it is wide.
            let dy = 2 * (area.y as isize - origin.y as isize);
            let dx = centre(area) - centre(origin);
            let along = if self.down != 0 { dy * self.down.signum() } else { dx * self.right.signum() };
            let aside = if self.down != 0 { dx } else { dy };
            let ahead = if self.is_long() { -along } else { along };
            // Straying from the line counts double.
            (along > 0).then_some(ahead + 2 * aside.abs())
        };
        spots.iter().filter_map(|(spot, area)| Some((distance(area)?, *spot))).min().map(|(_, spot)| spot)
    }
}
