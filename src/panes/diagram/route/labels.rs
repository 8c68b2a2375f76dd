//! Where a line has room for its label, and a stub for its target's name.

use std::ops::Range;

use super::{Direction, Router};
use crate::panes::geometry::{Bounds, Point, Size, point, size};

/// What a label pays for lying across an upright line. A wide one is in other lines' way, so it pays its
/// width too.
const UPRIGHT: u32 = 4;
const NARROW: usize = 3;
/// A label stays so near the start of its stretch, where the eye comes from.
const MOST_SLIDE: usize = 5;

/// Room for a line of text, or for a stack of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Label {
    /// Of the line by which it hangs on its edge.
    pub start: Point,
    pub size: Size,
    /// How many of its lines are above that one.
    pub above: usize,
}

impl Label {
    /// For a name that an arrow in `direction` meets at `end`.
    pub(super) fn ahead(end: Point, direction: Direction, width: usize) -> Option<Self> {
        let x = end.x.checked_sub([width / 2, 0, width / 2, width - 1][direction])?;
        Some(Self { start: point(x, end.y), size: size(width, 1), above: 0 })
    }

    pub fn bounds(self) -> Bounds {
        let Size { width, height } = self.size;
        Bounds { x: self.start.x, y: self.start.y - self.above, width, height }
    }
}

/// The cells of a line that a label replaces.
pub(super) fn length(label: Size, direction: Direction) -> usize {
    if direction % 2 == 1 { label.width } else { label.height }
}

pub(super) fn cost(label: Size, direction: Direction) -> u32 {
    if direction % 2 == 1 { 0 } else { UPRIGHT + label.width.saturating_sub(NARROW) as u32 }
}

impl Router<'_> {
    /// Keeps lines off a text, and off the column on each side of it.
    pub fn reserve_text(&mut self, text: Bounds) {
        self.reserve(text.grown(1, 0));
        if let Some(labels) = &mut self.labels {
            labels.push(text);
        }
    }

    fn has_room_for(&self, text: Bounds) -> bool {
        let is_row_free = |y: usize| {
            let start = y * self.width + text.x;
            (start - 1..=start + text.width).all(|cell| self.is_free(cell))
        };
        let would_merge = |other: &Bounds| text.height.max(other.height) > 1 && other.grown(1, 1).meets(text);
        text.x > 0
            && (text.y..text.y + text.height).all(is_row_free)
            && !self.labels.iter().flatten().any(would_merge)
    }

    /// The label of a line that goes on from `cell`, if there is room for it and for a cell of line after it.
    pub(super) fn label_after(&self, cell: usize, direction: Direction, label: Size) -> Option<Label> {
        let Point { x, y } = self.point(cell);
        let above = label.height / 2;
        let (left, top) = match direction {
            0 => (x.checked_sub(label.width / 2)?, y.checked_sub(label.height)?),
            1 => (x + 1, y.checked_sub(above)?),
            2 => (x.checked_sub(label.width / 2)?, y + 1),
            _ => (x.checked_sub(label.width)?, y.checked_sub(above)?),
        };
        let placed = Label { start: point(left, top + above), size: label, above };
        let after = || (0..=length(label, direction)).fold(cell, |at, _| self.next(at, direction));
        (self.is_free(cell) && self.has_room_for(placed.bounds()) && self.is_free(after())).then_some(placed)
    }

    /// Whether a stub may have its arrowhead at `tip`. Its name keeps away from boxes, whose names it is not.
    pub(super) fn has_room_for_name(&self, tip: usize, direction: Direction, width: usize) -> bool {
        let Some(name) = Label::ahead(self.point(self.next(tip, direction)), direction, width) else {
            return false;
        };
        let name = name.bounds();
        self.is_free(tip)
            && self.has_room_for(name)
            && !self.boxes.iter().any(|bounds| bounds.grown(2, 1).meets(name))
    }

    /// The indexes in `cells` that the label replaces, and its place: the middle of the first level stretch
    /// that has room, or failing that of an upright one.
    pub(super) fn place_label(&self, cells: &[usize], label: Size) -> Option<(Range<usize>, Label)> {
        if label.width == 0 {
            return Some((1..1, Label { start: self.point(cells[1]), ..Label::default() }));
        }
        let first_stretch = |direction: Direction| {
            let length = length(label, direction);
            let placed_after = |index: usize| {
                let goes_on = |at: usize| cells.get(at + 1) == Some(&self.next(cells[at], direction));
                let is_straight = (index..=index + length).all(goes_on);
                let placed = self.label_after(cells[index], direction, label).filter(|_| is_straight)?;
                let is_covered = |cell: &&usize| placed.bounds().meets(Bounds::of_cell(self.point(**cell)));
                (cells.iter().filter(is_covered).count() == length).then_some(placed)
            };
            let first = (1..cells.len() - 1).find(|&index| placed_after(index).is_some())?;
            let slack = (first..cells.len() - 1).map_while(placed_after).count();
            let index = first + (slack / 2).min(MOST_SLIDE);
            Some((index + 1..index + 1 + length, placed_after(index)?))
        };
        let earliest = |directions: [Direction; 2]| {
            directions.into_iter().filter_map(first_stretch).min_by_key(|(span, _)| span.start)
        };
        earliest([1, 3]).or_else(|| earliest([0, 2]))
    }
}
