//! A whole run as a picture of its first tape, with time going down.

use super::Run;
use super::program::{Mark, Program};
use super::tape::Tape;
use crate::engine::{Cell, CellKind, Heading, Rank, Role, Scene, cell, remark, say};
use crate::model::{State, prose};

const SPACE_AND_TIME: Heading = Heading::new("space-and-time", "Space and time");

/// The picture has a row for every move, up to so many.
const MOST_ROWS_UNSKIPPED: usize = 120;
/// Once it skips moves, it has at most so many rows.
const MOST_ROWS: usize = 12;
/// A sample holds at most so many cells, evenly spaced.
const MOST_SAMPLED: i64 = 600;
const WIDTH: i64 = 36;
const LONGEST_STATE: usize = 8;
/// For a column of several cells, by how many are not blank.
const SHADES: [&str; 4] = ["░", "▒", "▓", "█"];

/// The tape, every so many moves.
pub struct SpaceTime {
    samples: Vec<Sample>,
    /// The moves from one sample to the next: a power of two.
    stride: u64,
}

impl SpaceTime {
    pub fn new() -> Self {
        Self { samples: Vec::new(), stride: 1 }
    }

    /// Whether it wants a row after so many moves.
    #[inline]
    pub fn is_due(&self, moves: u64) -> bool {
        moves & (self.stride - 1) == 0
    }

    /// The first number of moves above this one at which it wants a row.
    #[inline]
    pub fn next_due(&self, moves: u64) -> u64 {
        (moves | (self.stride - 1)) + 1
    }

    pub fn skips_moves(&self) -> bool {
        self.stride > 1
    }

    /// When the picture is full, every other row goes.
    pub fn add(&mut self, tape: &Tape, moves: u64, state: State) {
        self.samples.push(Sample::of(tape, moves, state));
        while self.samples.len() > if self.skips_moves() { MOST_ROWS } else { MOST_ROWS_UNSKIPPED } {
            self.stride *= 2;
            self.samples.retain(|sample| sample.moves.is_multiple_of(self.stride));
        }
    }
}

/// A row of the picture.
struct Sample {
    moves: u64,
    state: State,
    head: i64,
    first: i64,
    spacing: i64,
    marks: Vec<Mark>,
}

impl Sample {
    fn of(tape: &Tape, moves: u64, state: State) -> Self {
        // An odd spacing with no small factor does not fall in step with a pattern on the tape.
        let spacing = (1 + (tape.rightmost - tape.leftmost) / MOST_SAMPLED..)
            .find(|spacing| [2, 3, 5].iter().all(|factor| spacing % factor != 0))
            .unwrap_or(1);
        let marks = tape.visited().iter().step_by(spacing as usize).copied().collect();
        Self { moves, state, head: tape.head, first: tape.leftmost, spacing, marks }
    }

    /// Those of the cells held that lie in a range, or else the nearest.
    fn marks(&self, from: i64, count: i64) -> &[Mark] {
        let index = |at: i64| (at - self.first).div_euclid(self.spacing);
        let clamped = |index: i64| index.clamp(0, self.marks.len() as i64) as usize;
        &self.marks[clamped(index(from))..clamped(index(from + count - 1) + 1)]
    }

    /// One character for `count` cells. The cell under the head gets `head_role`.
    fn point(&self, program: &Program, from: i64, count: i64, head_role: Role) -> Cell {
        let marks = self.marks(from, count);
        let has_head = (from..from + count).contains(&self.head);
        let written = marks.iter().filter(|&&mark| mark != program.blank).count();
        match marks.first() {
            Some(&mark) if count == 1 && (written == 1 || has_head) => {
                let sign = prose::clipped(program.name(mark), 1);
                if has_head { cell(sign).role(head_role) } else { cell(sign).group(usize::from(mark)) }
            }
            _ if has_head => cell("●").role(Role::New),
            None => cell(" "),
            Some(&blank) if count == 1 => cell(program.name(blank)),
            Some(_) if written == 0 => cell("·"),
            Some(_) => cell(SHADES[(SHADES.len() * written - 1) / marks.len()]).role(Role::Waiting),
        }
    }
}

impl Run<'_> {
    pub(super) fn draw_picture(&self, scene: &mut Scene) {
        let program = self.program;
        let tape = &self.tapes[0];
        let cells_per_column = (tape.rightmost - tape.leftmost) / WIDTH + 1;
        let latest = Sample::of(tape, self.moves, self.state);
        let earlier = self.picture.samples.iter().filter(|sample| sample.moves != self.moves);
        let rows: Vec<&Sample> = earlier.chain([&latest]).collect();
        let width = prose::grouped(self.moves).len().max(2);
        let line = |row: usize| {
            let sample = rows[row];
            let head_role = if row + 1 == rows.len() { Role::Current } else { Role::Used };
            let mut line = vec![remark(format!("{:>width$} ", prose::grouped(sample.moves)))];
            for from in (tape.leftmost..=tape.rightmost).step_by(cells_per_column as usize) {
                let point = sample.point(program, from, cells_per_column, head_role);
                line.push(point.kind(CellKind::Drawing).in_next_column());
            }
            let state = program.turing.machine.states.name(sample.state);
            line.push(remark(format!(" {}", prose::clipped(&state, LONGEST_STATE))).in_next_column());
            line
        };
        let pane = scene.list(SPACE_AND_TIME, rows.len(), rows.len() - 1, line).tiles().rank(Rank::Main);
        if cells_per_column > 1 {
            pane.note("● head").note(say!("a column is {cells_per_column} cells", cells_per_column));
        }
    }
}
