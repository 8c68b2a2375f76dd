//! Runs a Turing machine (Amarilli, Definition 5.3). A deterministic one works in place, in memory that
//! grows with its tape and not with its moves. A loop is noticed by Brent's method: the configuration is
//! compared with one saved at the last power of two, by a count of the cells that differ.
//!
//! Most moves change nothing but a cell, a head and the state. So the moves that nobody watches are made in a
//! row, and the limit, the picture and the saved copy are looked after only at the end of the row.

mod branching;
mod picture;
mod program;
mod retrace;
mod table;
mod tape;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use self::picture::SpaceTime;
use self::program::Program;
pub use self::retrace::retrace;
use self::table::{Effect, Instruction, Table};
use self::tape::Tape;
use super::deterministic::clash;
use crate::engine::{Show, Trace};
use crate::job::{Entry, Job, Outcome};
use crate::model::memory::Turing;
use crate::model::{Alphabet, AnyMachine, Kind, Object, Result, State, Transitions, Word};

/// A run that a limit has stopped gives its tape only up to this length.
const LONGEST_UNFINISHED: usize = 1_000_000;

pub const ENTRY: Entry = Entry {
    name: "run-turing",
    title: "Turing machine",
    summary: "Run a Turing machine, with its tapes and a picture of the whole run",
    keywords: "machine de Turing ruban castor affairé busy beaver linéairement bornée LBA tape halting",
    inputs: &[Kind::Turing],
    examples: &[
        "binary-increment",
        "anbncn-bounded",
        "busy-beaver-3",
        "busy-beaver-4",
        "two-tapes",
        "guess-a-square",
        "pacing",
    ],
    run,
    ..super::RUN
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Turing(turing) = job.object() else {
        unreachable!("the catalogue admits only Turing machines")
    };
    let program = Program::of(turing)?;
    let machine = &turing.machine;
    let word = job.word(&machine.states.alphabet.union(&Alphabet::new([&turing.blank])), trace)?;
    match sole_start(turing, &word, trace)? {
        Some(start) => run_in_place(&program, &word, start, trace),
        None => branching::run(&program, &word, trace),
    }
}

/// The initial state, if the machine has just one run on the word.
fn sole_start(turing: &Turing, word: &Word, trace: &mut Trace) -> Result<Option<State>> {
    let machine = &turing.machine;
    let [start] = machine.states.initial[..] else { return Ok(None) };
    let has_one_run = word.complaint().is_none() && clash(machine, 0..machine.rule_count(), trace)?.is_none();
    Ok(has_one_run.then_some(start))
}

#[derive(Clone, Copy, PartialEq)]
enum Halt {
    Accepts,
    Stuck,
    /// This rule would take a head off its tape.
    FallsOff(usize),
    /// The configuration is the one after so many moves.
    Repeats(u64),
}

struct Run<'a> {
    program: &'a Program<'a>,
    table: Table<'a>,
    word: &'a Word,
    state: State,
    tapes: Vec<Tape>,
    moves: u64,
    last_rule: usize,
    /// The moves and the state when the tapes were last saved.
    saved_moves: u64,
    saved_state: State,
    picture: SpaceTime,
    /// None if a limit has stopped it.
    halt: Option<Halt>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move(usize),
    Done,
}

#[derive(Serialize)]
struct Fields {
    tape: Option<String>,
    moves: u64,
    tapes: Vec<Option<String>>,
    loops: bool,
}

/// Adds the cells that the heads are about to move to, and returns whether any is new.
#[inline]
fn extend_tapes(tapes: &mut [Tape], effects: &[Effect]) -> bool {
    let mut has_grown = false;
    for (tape, effect) in tapes.iter_mut().zip(effects) {
        has_grown |= tape.extend(effect.shift);
    }
    has_grown
}

/// How a row of moves has ended.
struct Row {
    moves: usize,
    state: State,
    last_rule: usize,
}

/// Up to `most` moves. They end sooner if the machine halts, needs a new cell, or is as it was when saved.
#[inline(never)]
fn row_of_moves<Tapes: AsMut<[Tape]> + ?Sized>(
    table: &Table,
    state: State,
    tapes: &mut Tapes,
    saved_state: State,
    most: usize,
) -> Row {
    let tapes = tapes.as_mut();
    let mut row = Row { moves: 0, state, last_rule: 0 };
    while row.moves < most
        && let Some(Instruction { rule, to, effects }) = table.look_up(row.state, tapes)
        && tapes.iter().zip(effects).all(|(tape, effect)| tape.has_visited(effect.shift))
    {
        for (tape, effect) in tapes.iter_mut().zip(effects) {
            tape.write_and_move(effect.write, effect.shift);
        }
        row = Row { moves: row.moves + 1, state: to, last_rule: rule };
        if tapes.iter().all(Tape::is_as_saved) && to == saved_state {
            break;
        }
    }
    row
}

fn run_in_place(program: &Program, word: &Word, start: State, trace: &mut Trace) -> Result<Outcome> {
    let mut run = Run::new(program, word, start);
    run.halt = trace.within_limits(|trace| run.until_it_halts(trace))?;
    trace.round();
    trace.conclude(Event::Done, &run)?;
    Ok(run.outcome())
}

impl<'a> Run<'a> {
    fn new(program: &'a Program, word: &'a Word, start: State) -> Self {
        let input = program.input(word);
        let tape = |index: usize| {
            let content = if index == 0 { &input[..] } else { &[] };
            Tape::new(content, program.blank, program.turing.tape, input.len())
        };
        Self {
            program,
            table: Table::of(program),
            word,
            state: start,
            tapes: (0..program.turing.tapes()).map(tape).collect(),
            moves: 0,
            last_rule: 0,
            saved_moves: 0,
            saved_state: start,
            picture: SpaceTime::new(),
            halt: None,
        }
    }

    fn until_it_halts(&mut self, trace: &mut Trace) -> Result<Halt> {
        let states = &self.program.turing.machine.states;
        self.sample(trace);
        trace.step(Event::Start, self)?;
        while !states.is_final(self.state) {
            let Some(Instruction { rule, effects, .. }) = self.table.look_up(self.state, &self.tapes) else {
                return Ok(Halt::Stuck);
            };
            if !self.tapes.iter().zip(effects).all(|(tape, effect)| tape.allows(effect.shift)) {
                return Ok(Halt::FallsOff(rule));
            }
            let most = if extend_tapes(&mut self.tapes, effects) { 1 } else { self.moves_to_next_record() };
            // The last move of the row is the step below.
            trace.skip(|unwatched| self.make_moves(most.min(unwatched + 1)) - 1);
            if self.picture.is_due(self.moves) {
                self.sample(trace);
            }
            trace.limits().check_bytes(self.tapes.iter().map(Tape::bytes).sum(), "the tape")?;
            trace.step(Event::Move(self.last_rule), self)?;
            if self.state == self.saved_state && self.tapes.iter().all(Tape::is_as_saved) {
                return Ok(Halt::Repeats(self.saved_moves));
            }
            if self.moves.is_power_of_two() {
                self.save();
            }
        }
        Ok(Halt::Accepts)
    }

    /// How many moves lead to the next row of the picture, or to the next saving of the tapes.
    fn moves_to_next_record(&self) -> usize {
        let next_record = self.picture.next_due(self.moves).min((self.moves + 1).next_power_of_two());
        usize::try_from(next_record - self.moves).unwrap_or(usize::MAX)
    }

    /// Makes up to `most` moves, and returns how many.
    #[inline]
    fn make_moves(&mut self, most: usize) -> usize {
        let Self { table, state, saved_state, .. } = self;
        let row = match <&mut [Tape; 1]>::try_from(&mut self.tapes[..]) {
            // The same loop, compiled for one tape, keeps its head in a register.
            Ok(sole_tape) => row_of_moves(table, *state, sole_tape, *saved_state, most),
            Err(_) => row_of_moves(table, *state, &mut self.tapes[..], *saved_state, most),
        };
        self.state = row.state;
        self.last_rule = row.last_rule;
        self.moves += row.moves as u64;
        row.moves
    }

    fn save(&mut self) {
        self.saved_moves = self.moves;
        self.saved_state = self.state;
        for tape in &mut self.tapes {
            tape.save();
        }
    }

    /// Once the picture skips moves, each of its rows begins a round.
    #[cold]
    fn sample(&mut self, trace: &mut Trace) {
        self.picture.add(&self.tapes[0], self.moves, self.state);
        if self.picture.skips_moves() {
            trace.round();
        }
    }

    fn outcome(&self) -> Outcome {
        let spell = |tape: &Tape| {
            (self.halt.is_some() || tape.visited().len() <= LONGEST_UNFINISHED)
                .then(|| self.program.spell(tape.visited()))
        };
        let tapes: Vec<Option<String>> = self.tapes.iter().map(spell).collect();
        let (_, verdict) = self.tell(Event::Done);
        let mut text = verdict.to_string();
        for tape in tapes.iter().flatten() {
            text += "\ntape: ";
            text += tape;
        }
        let loops = matches!(self.halt, Some(Halt::Repeats(_)));
        Outcome::stating(text, Fields { tape: tapes[0].clone(), moves: self.moves, tapes, loops })
            .accepted(self.halt.map(|halt| halt == Halt::Accepts))
            .size("moves", self.moves as usize)
    }
}
