//! A tape that grows as its head moves, and knows at once whether it is as it was when last saved.

use std::ops::RangeInclusive;

use super::program::Mark;
use crate::model::Move;
use crate::model::memory::TapeKind;

/// The cells that a head may be on. The word starts at 0.
pub fn bounds(kind: TapeKind, length: usize) -> RangeInclusive<i64> {
    match kind {
        TapeKind::TwoWay => i64::MIN..=i64::MAX,
        TapeKind::OneWay => 0..=i64::MAX,
        TapeKind::Bounded => -1..=length as i64,
    }
}

/// What a move adds to the place of a head.
#[inline]
pub fn shift(direction: Move) -> i64 {
    match direction {
        Move::Right => 1,
        Move::Left => -1,
        Move::Stay => 0,
    }
}

/// Cells from `first` on, with blanks all round.
#[derive(Clone)]
struct Cells {
    marks: Vec<Mark>,
    first: i64,
    blank: Mark,
}

impl Cells {
    #[inline]
    fn get(&self, at: i64) -> Mark {
        self.marks.get((at - self.first) as usize).copied().unwrap_or(self.blank)
    }
}

/// A tape with its head.
pub struct Tape {
    cells: Cells,
    pub head: i64,
    /// The ends of the part that the word or the head has been on.
    pub leftmost: i64,
    pub rightmost: i64,
    pub bounds: RangeInclusive<i64>,
    saved_cells: Cells,
    saved_head: i64,
    /// How many cells are not as they were saved.
    differences: usize,
}

impl Tape {
    /// `length` is that of the word, which bounds even the tapes that do not hold it.
    pub fn new(input: &[Mark], blank: Mark, kind: TapeKind, length: usize) -> Self {
        let cells = Cells { marks: [input, &[blank]].concat(), first: 0, blank };
        Self {
            saved_cells: cells.clone(),
            saved_head: 0,
            cells,
            head: 0,
            leftmost: 0,
            rightmost: (input.len() as i64 - 1).max(0),
            bounds: bounds(kind, length),
            differences: 0,
        }
    }

    #[inline]
    pub fn read(&self) -> Mark {
        self.cells.marks[(self.head - self.cells.first) as usize]
    }

    pub fn get(&self, at: i64) -> Mark {
        self.cells.get(at)
    }

    #[inline]
    pub fn allows(&self, shift: i8) -> bool {
        self.bounds.contains(&(self.head + i64::from(shift)))
    }

    /// Whether the cell so far from the head is in the visited part.
    #[inline]
    pub fn has_visited(&self, shift: i8) -> bool {
        (self.leftmost..=self.rightmost).contains(&(self.head + i64::from(shift)))
    }

    /// The head must stay in the visited part.
    #[inline]
    pub fn write_and_move(&mut self, mark: Mark, shift: i8) {
        let saved = self.saved_cells.get(self.head);
        let old = std::mem::replace(&mut self.cells.marks[(self.head - self.cells.first) as usize], mark);
        self.differences = self.differences + usize::from(mark != saved) - usize::from(old != saved);
        self.head += i64::from(shift);
    }

    /// Adds to the visited part the cell that the head is about to move to, and returns whether it is new.
    #[inline]
    pub fn extend(&mut self, shift: i8) -> bool {
        if self.has_visited(shift) {
            return false;
        }
        let next = self.head + i64::from(shift);
        self.leftmost = self.leftmost.min(next);
        self.rightmost = self.rightmost.max(next);
        let Cells { marks, first, blank } = &mut self.cells;
        if next < *first {
            let more = marks.len() / 2 + 1;
            marks.splice(0..0, std::iter::repeat_n(*blank, more));
            *first -= more as i64;
        } else if next - *first == marks.len() as i64 {
            marks.push(*blank);
        }
        true
    }

    pub fn save(&mut self) {
        self.saved_cells.marks.clone_from(&self.cells.marks);
        self.saved_cells.first = self.cells.first;
        self.saved_head = self.head;
        self.differences = 0;
    }

    #[inline]
    pub fn is_as_saved(&self) -> bool {
        self.head == self.saved_head && self.differences == 0
    }

    /// The cells from the leftmost to the rightmost.
    pub fn visited(&self) -> &[Mark] {
        let index = |at: i64| (at - self.cells.first) as usize;
        &self.cells.marks[index(self.leftmost)..=index(self.rightmost)]
    }

    /// With its saved copy.
    #[inline]
    pub fn bytes(&self) -> usize {
        2 * size_of_val(self.cells.marks.as_slice())
    }
}
