//! Enlarges a layout without routing it again: rows and columns move apart, and its lines follow.

use super::layout::Layout;
use super::route::{Label, Route};
use crate::panes::geometry::{Bounds, Point, Size, path_through, point, size};

/// How far a layout's rows and columns move apart.
#[derive(Clone, Copy)]
pub struct Stretch {
    /// The columns that four become.
    across: usize,
    /// The rows from a state's name to its border, and between any two other rows.
    in_states: usize,
    between: usize,
}

const fn stretch(across: usize, in_states: usize, between: usize) -> Stretch {
    Stretch { across, in_states, between }
}

/// From none to the most. A state keeps roughly its shape.
pub const STRETCHES: [Stretch; 10] = [
    stretch(4, 1, 1),
    stretch(5, 1, 1),
    stretch(6, 1, 1),
    stretch(5, 2, 1),
    stretch(6, 2, 1),
    stretch(8, 2, 1),
    stretch(10, 2, 1),
    stretch(8, 2, 2),
    stretch(10, 3, 1),
    stretch(12, 3, 2),
];

impl Stretch {
    fn column(self, x: usize) -> usize {
        x * self.across / 4
    }

    /// Where each row of `layout` goes.
    fn rows(self, layout: &Layout) -> Vec<usize> {
        let mut rows = vec![0];
        for y in 1..layout.size.height {
            let is_in_state = layout.boxes.iter().any(|state| state.y < y && y < state.y + state.height);
            rows.push(rows[y - 1] + if is_in_state { self.in_states } else { self.between });
        }
        rows
    }

    pub fn size(self, layout: &Layout) -> Size {
        let height = self.rows(layout).last().map_or(0, |last| last + 1);
        size(self.column(layout.size.width.saturating_sub(1)) + 1, height)
    }

    pub fn apply(self, layout: &Layout) -> Layout {
        let rows = self.rows(layout);
        let moved = |at: Point| point(self.column(at.x), rows[at.y]);
        let moved_box = |state: &Bounds| {
            let first = moved(point(state.x, state.y));
            let last = moved(point(state.x + state.width - 1, state.y + state.height - 1));
            Bounds { x: first.x, y: first.y, width: last.x + 1 - first.x, height: last.y + 1 - first.y }
        };
        let moved_route = |route: &Route| {
            let Label { start, width } = route.label;
            let middle = moved(point(start.x + width / 2, start.y));
            Route {
                path: path_through(&route.path.iter().copied().map(moved).collect::<Vec<_>>()),
                label: Label { start: point(middle.x - width / 2, middle.y), width },
            }
        };
        Layout {
            size: self.size(layout),
            boxes: layout.boxes.iter().map(moved_box).collect(),
            routes: layout.routes.iter().map(moved_route).collect(),
            ..*layout
        }
    }
}
