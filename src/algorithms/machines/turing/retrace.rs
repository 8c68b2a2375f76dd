//! A Turing machine's run as an itinerary. A deterministic one is run again, to find the move that matters.

use rustc_hash::FxHashSet;

use super::program::Program;
use super::tape::Tape;
use super::{Halt, Run, branching, extend_tapes, sole_start};
use crate::algorithms::itinerary::{Itinerary, Setback, Waypoint};
use crate::engine::Trace;
use crate::model::memory::Turing;
use crate::model::{Result, Word, prose};

/// Takes the same steps as the run.
pub fn retrace(turing: &Turing, word: &Word, trace: &mut Trace) -> Result<Itinerary> {
    let program = Program::of(turing)?;
    let Some(start) = sole_start(turing, word, trace)? else {
        return branching::retrace(&program, word, trace);
    };
    let fresh = || Run::new(&program, word, start);
    let mut run = fresh();
    let halt = trace.within_limits(|trace| run.until_it_halts(trace))?;
    Ok(match halt {
        Some(Halt::Accepts) => fresh().accepting(run.moves),
        Some(Halt::Stuck) => run.failing(Setback::Stuck),
        Some(Halt::FallsOff(_)) => run.failing(Setback::FallsOff),
        Some(Halt::Repeats(earlier)) => fresh().first_repeat(fresh(), run.moves - earlier),
        None => fresh().running_away(run.moves),
    })
}

fn are_alike(one: &Tape, other: &Tape) -> bool {
    let mut cells = one.leftmost.min(other.leftmost)..=one.rightmost.max(other.rightmost);
    one.head == other.head && cells.all(|at| one.get(at) == other.get(at))
}

impl Run<'_> {
    /// Makes a move that an earlier run is known to have made.
    fn advance(&mut self) {
        let instruction = self.table.look_up(self.state, &self.tapes);
        extend_tapes(&mut self.tapes, instruction.expect("the same run has made this move").effects);
        self.make_moves(1);
    }

    /// Each move is a step.
    fn waypoint(&self) -> Waypoint {
        let scanned = self.tapes.iter().map(|tape| self.program.name(tape.read()));
        Waypoint { step: self.moves, state: self.state, read: 0, memory: prose::joined(scanned, ";") }
    }

    fn failing(&self, setback: Setback) -> Itinerary {
        Itinerary::Fails { at: self.waypoint(), setback, has_others: false }
    }

    fn accepting(mut self, moves: u64) -> Itinerary {
        let mut last_write = None;
        let mut cells_read = 0;
        while self.moves < moves {
            let cell = self.tapes[0].head;
            let mark = self.tapes[0].read();
            self.advance();
            cells_read = cells_read.max(cell + 1);
            if self.tapes[0].get(cell) != mark {
                last_write = Some(self.moves);
            }
        }
        let unread = self.word.len().saturating_sub(cells_read as usize);
        Itinerary::Halts { end: self.waypoint(), last_write, unread }
    }

    /// Two runs that are a period apart first meet where the loop first closes.
    fn first_repeat(mut self, mut behind: Self, period: u64) -> Itinerary {
        while self.moves < period {
            self.advance();
        }
        while self.state != behind.state
            || !self.tapes.iter().zip(&behind.tapes).all(|(a, b)| are_alike(a, b))
        {
            self.advance();
            behind.advance();
        }
        self.failing(Setback::Repeats)
    }

    /// A state that comes back while each move reaches a new blank cell will always come back.
    fn running_away(mut self, moves: u64) -> Itinerary {
        let mut states_on_new_cells = FxHashSet::default();
        while self.tapes.len() == 1 && self.moves < moves {
            let cells = self.tapes[0].visited().len();
            self.advance();
            if self.tapes[0].visited().len() == cells {
                states_on_new_cells.clear();
            } else if !states_on_new_cells.insert(self.state) {
                return self.failing(Setback::RunsAway);
            }
        }
        Itinerary::Unknown
    }
}
