//! A nondeterministic Turing machine, as a system to search. A tape is the cell under its head and a stack on
//! each side, with no blanks at their bottoms, so that equal tapes are equal numbers.

use super::tape::{bounds, shift};
use super::view::{REACH, Window, draw_tapes};
use super::{Mark, Program};
use crate::algorithms::machines::configurations::{self, Configuration, System};
use crate::algorithms::machines::piles::{EMPTY, Pile, Piles};
use crate::legacy::old_prelude::*;
use crate::model::{AnyMachine, Move, Word};

/// A configuration is the state, a 0, and for each tape: the head's place, the left, the cell, the right.
struct Branching<'a> {
    program: &'a Program<'a>,
    word: &'a Word,
    piles: Piles,
}

pub fn run(program: &Program, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let mut system = Branching { program, word, piles: Piles::new() };
    let ending = configurations::run(&mut system, trace)?;
    let last = ending.run.as_ref().and_then(|run| run.last());
    let tapes: Option<Vec<String>> = last.map(|last| {
        last[2..].chunks(4).map(|tape| program.spell(&system.cells(tape, usize::MAX).0)).collect()
    });
    let loops = ending.loops;
    Ok(ending
        .outcome(&system)
        .old_with("tape", tapes.as_ref().map(|tapes| &tapes[0]))
        .old_with("tapes", &tapes)
        .old_with("loops", loops))
}

impl Branching<'_> {
    fn push(&mut self, pile: Pile, mark: Mark) -> Pile {
        if pile == EMPTY && mark == self.program.blank { EMPTY } else { self.piles.push(pile, mark.into()) }
    }

    fn pop(&self, pile: Pile) -> (u64, Pile) {
        self.piles.pop(pile).map_or((self.program.blank.into(), EMPTY), |(top, below)| (top as u64, below))
    }

    /// Up to so many on each side of the head, and the index of the head.
    fn cells(&self, tape: &[u64], reach: usize) -> (Vec<Mark>, usize) {
        let side = |pile| self.piles.symbols(pile).take(reach).map(|mark| mark as Mark);
        let mut cells: Vec<Mark> = side(tape[1]).collect();
        let head = cells.len();
        cells.reverse();
        cells.extend([tape[2] as Mark].into_iter().chain(side(tape[3])));
        (cells, head)
    }
}

impl System for Branching<'_> {
    fn machine(&self) -> &dyn AnyMachine {
        &self.program.turing.machine
    }

    fn word(&self) -> &Word {
        self.word
    }

    fn start(&mut self, q: State) -> Configuration {
        let input =
            self.program.input(self.word).into_iter().rfold(EMPTY, |pile, mark| self.push(pile, mark));
        let tape = |index| {
            let (mark, right) = self.pop(if index == 0 { input } else { EMPTY });
            [0, EMPTY, mark, right]
        };
        [q as u64, 0].into_iter().chain((0..self.program.turing.tapes()).flat_map(tape)).collect()
    }

    fn leaving(&self, q: State) -> std::ops::Range<usize> {
        self.program.turing.machine.leaving(q)
    }

    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration> {
        let (program, mut next) = (self.program, vec![self.program.turing.machine.rules[rule].to as u64, 0]);
        for (tape, (&read, &(mark, direction))) in
            from[2..].chunks(4).zip(program.reads[rule].iter().zip(&program.writes[rule]))
        {
            let (head, left, right) = (tape[0] as i64 + shift(direction), tape[1], tape[3]);
            if tape[2] != u64::from(read) || !bounds(program.turing.tape, self.word.len()).contains(&head) {
                return None;
            }
            let (left, (mark, right)) = match direction {
                Move::Right => (self.push(left, mark), self.pop(right)),
                Move::Left => (self.pop(left).1, (self.pop(left).0, self.push(right, mark))),
                Move::Stay => (left, (mark.into(), right)),
            };
            next.extend([head as u64, left, mark, right]);
        }
        Some(next)
    }

    fn accepts(&self, own: &[u64]) -> bool {
        self.machine().states().is_final(own[0] as State)
    }

    fn bytes(&self) -> usize {
        self.piles.bytes()
    }

    fn show(&self, own: &[u64]) -> String {
        let tape = |tape: &[u64]| {
            let (cells, head) = self.cells(tape, 6);
            cells
                .iter()
                .enumerate()
                .map(|(at, &mark)| {
                    format!("{}{}", if at == head { "•" } else { "" }, self.program.name(mark))
                })
                .collect::<String>()
        };
        prose::joined(own[2..].chunks(4).map(tape), ";")
    }

    fn deed(&self, rule: usize) -> String {
        self.program.deed(rule)
    }

    fn link(&self, _: usize) -> String {
        String::new()
    }

    fn has_input(&self) -> bool {
        false
    }

    fn acceptance(&self) -> &'static str {
        "a final state"
    }

    fn draw(&self, scene: &mut Scene, own: &[u64], _: Option<usize>) {
        let window = |tape: &[u64]| {
            let ((cells, head), allowed) =
                (self.cells(tape, REACH as usize), bounds(self.program.turing.tape, self.word.len()));
            let padded = [self.program.blank].into_iter().chain(cells).chain([self.program.blank]);
            let marks = padded
                .zip(tape[0] as i64 - head as i64 - 1..)
                .map(|(mark, at)| allowed.contains(&at).then_some(mark))
                .collect();
            Window { marks, head: head + 1, written: None }
        };
        draw_tapes(scene, self.program, &own[2..].chunks(4).map(window).collect::<Vec<_>>(), own[0] as State);
    }
}
