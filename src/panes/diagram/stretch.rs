//! Enlarges a layout without routing it again: rows and columns move apart, and its lines follow.

use super::enclosures::{FEW_LANES, with_lanes};
use super::layout::{Layout, SCREEN};
use crate::panes::geometry::{Size, size};

/// More outlines side by side would not be told apart.
const ALL_LANES: usize = 6;
/// The stretches that differ only in their lanes, at the start of each list.
const SHORT_OF_LANES: usize = 2;

/// How far a layout's rows and columns move apart.
#[derive(Clone, Copy)]
pub struct Stretch {
    /// The columns that four become.
    across: usize,
    /// The rows from what a state holds to its border, and between any two rows outside the states.
    in_states: usize,
    between: usize,
    /// How many nested outlines have room side by side.
    lanes: usize,
}

const fn stretch(across: usize, in_states: usize, between: usize) -> Stretch {
    Stretch { across, in_states, between, lanes: ALL_LANES }
}

/// From none to the most. A state keeps roughly its shape.
const BOXED: [Stretch; 12] = [
    Stretch::LEAST,
    Stretch::TWO_LANES,
    Stretch::PAPER,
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
/// For a picture that is too long to have boxes even on a large screen.
const COMPACT: [Stretch; 5] =
    [Stretch::LEAST, Stretch::TWO_LANES, Stretch::PAPER, stretch(5, 1, 1), stretch(6, 1, 1)];

impl Stretch {
    pub const PAPER: Self = stretch(4, 1, 1);
    pub const LEAST: Self = Self { lanes: 1, ..Self::PAPER };
    const TWO_LANES: Self = Self { lanes: FEW_LANES, ..Self::PAPER };

    /// Those that are of use to a layout, from the least.
    pub fn all_for(layout: &Layout) -> &'static [Self] {
        match (layout.is_compact, layout.outlines.is_empty()) {
            (false, false) => &BOXED,
            (false, true) => &BOXED[SHORT_OF_LANES..],
            (true, false) => &COMPACT,
            (true, true) if layout.size.width > SCREEN.width => &COMPACT[SHORT_OF_LANES..],
            (true, true) => &[Self::PAPER],
        }
    }

    fn column(self, x: usize) -> usize {
        x * self.across / 4
    }

    /// Where each row of `layout` goes. The lines of a state stay together.
    fn rows(self, layout: &Layout) -> Vec<usize> {
        let mut rows = vec![0];
        for y in 1..layout.size.height {
            let around = || layout.boxes.iter().filter(|state| state.y < y && y <= state.bottom());
            let is_by_border = around().any(|state| y == state.y + 1 || y == state.bottom());
            let step = match around().next() {
                None => self.between,
                Some(_) if is_by_border => self.in_states,
                Some(_) => 1,
            };
            rows.push(rows[y - 1] + step);
        }
        rows
    }

    fn size_without_lanes(self, layout: &Layout) -> Size {
        let height = self.rows(layout).last().map_or(0, |last| last + 1);
        size(self.column(layout.size.width.saturating_sub(1)) + 1, height)
    }

    pub fn size(self, layout: &Layout) -> Size {
        if layout.outlines.is_empty() { self.size_without_lanes(layout) } else { self.apply(layout).size }
    }

    pub fn apply(self, layout: &Layout) -> Layout {
        let columns: Vec<usize> = (0..layout.size.width).map(|x| self.column(x)).collect();
        let stretched = layout.moved(&columns, &self.rows(layout), self.size_without_lanes(layout));
        if layout.outlines.is_empty() { stretched } else { with_lanes(&stretched, self.lanes) }
    }
}
