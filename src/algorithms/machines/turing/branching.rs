//! A nondeterministic Turing machine, as a system to search. A tape is the cell under its head and a stack on
//! each side, with no blanks at their bottoms, so that equal tapes are equal numbers.

use std::ops::{Range, RangeInclusive};

use serde::Serialize;

use super::program::{Action, Mark, Program};
use super::tape::{bounds, shift};
use super::view::{REACH, Window, draw_tapes};
use crate::algorithms::itinerary::Itinerary;
use crate::algorithms::machines::configurations::{
    self, Acceptance, Configuration, Parts, ShowSystem, System, configuration, search,
};
use crate::algorithms::machines::piles::{EMPTY, Pile, Piles, Popped};
use crate::engine::{Scene, Trace, Value};
use crate::job::Outcome;
use crate::model::{AnyMachine, Move, Result, State, Transitions, Word, prose};

/// A configuration in brief has so many cells on each side of a head.
const BRIEF_REACH: usize = 6;

/// A configuration's memory is its tapes, each packed into four numbers. It reads no letters.
struct Branching<'a> {
    program: &'a Program<'a>,
    word: &'a Word,
    piles: Piles,
}

#[derive(Clone, Copy)]
struct SplitTape {
    head: i64,
    left: Pile,
    scanned: Mark,
    right: Pile,
}

impl SplitTape {
    fn packed(self) -> [u64; 4] {
        [self.head as u64, self.left, self.scanned.into(), self.right]
    }
}

fn tapes(configuration: &[u64]) -> impl Iterator<Item = SplitTape> {
    let (packed, _) = configuration.memory().as_chunks();
    packed.iter().map(|&[head, left, scanned, right]| SplitTape {
        head: head as i64,
        left,
        scanned: scanned as Mark,
        right,
    })
}

/// The cells round a head.
struct Stretch {
    marks: Vec<Mark>,
    head: usize,
}

#[derive(Serialize)]
struct Fields {
    tape: Option<String>,
    tapes: Option<Vec<String>>,
    loops: bool,
}

/// Searches all the machine's runs on the word.
pub fn run(program: &Program, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let mut system = Branching { program, word, piles: Piles::new() };
    let ending = search(&mut system, trace)?;
    let spell = |tape| program.spell(&system.stretch(tape, usize::MAX).marks);
    let tapes: Option<Vec<String>> = ending.last().map(|last| tapes(last).map(spell).collect());
    let tape = tapes.as_ref().map(|tapes| tapes[0].clone());
    Ok(ending.outcome(&system).and(Fields { tape, tapes, loops: ending.loops }))
}

/// Takes the same steps as [`run`].
pub fn retrace(program: &Program, word: &Word, trace: &mut Trace) -> Result<Itinerary> {
    configurations::retrace(&mut Branching { program, word, piles: Piles::new() }, trace)
}

impl Branching<'_> {
    fn push(&mut self, pile: Pile, mark: Mark) -> Pile {
        if pile == EMPTY && mark == self.program.blank { EMPTY } else { self.piles.push(pile, mark.into()) }
    }

    fn pop(&self, pile: Pile) -> Popped {
        self.piles.pop(pile).unwrap_or(Popped { top: self.program.blank.into(), below: EMPTY })
    }

    fn bounds(&self) -> RangeInclusive<i64> {
        bounds(self.program.turing.tape, self.word.len())
    }

    /// The tape after an action, unless that takes the head off it.
    fn act(&mut self, tape: SplitTape, Action { write, direction }: Action) -> Option<SplitTape> {
        let head = tape.head + shift(direction);
        if !self.bounds().contains(&head) {
            return None;
        }
        Some(match direction {
            Move::Right => {
                let Popped { top, below } = self.pop(tape.right);
                SplitTape { head, left: self.push(tape.left, write), scanned: top as Mark, right: below }
            }
            Move::Left => {
                let Popped { top, below } = self.pop(tape.left);
                SplitTape { head, left: below, scanned: top as Mark, right: self.push(tape.right, write) }
            }
            Move::Stay => SplitTape { scanned: write, ..tape },
        })
    }

    /// Up to `reach` cells on each side of the head.
    fn stretch(&self, tape: SplitTape, reach: usize) -> Stretch {
        let side = |pile| self.piles.symbols(pile).take(reach).map(|mark| mark as Mark);
        let mut marks: Vec<Mark> = side(tape.left).collect();
        marks.reverse();
        let head = marks.len();
        marks.push(tape.scanned);
        marks.extend(side(tape.right));
        Stretch { marks, head }
    }

    /// With a dot before the cell under the head.
    fn show_tape(&self, tape: SplitTape) -> String {
        let Stretch { marks, head } = self.stretch(tape, BRIEF_REACH);
        let mut names: Vec<&str> = marks.iter().map(|&mark| self.program.name(mark)).collect();
        names.insert(head, "•");
        names.concat()
    }

    /// With one blank more on each side.
    fn window(&self, tape: SplitTape) -> Window {
        let stretch = self.stretch(tape, REACH as usize);
        let head = stretch.head + 1;
        let padded = [self.program.blank].into_iter().chain(stretch.marks).chain([self.program.blank]);
        let places = tape.head - head as i64..;
        let marks =
            padded.zip(places).map(|(mark, at)| self.bounds().contains(&at).then_some(mark)).collect();
        Window { marks, head, written: None }
    }
}

impl System for Branching<'_> {
    fn machine(&self) -> &dyn AnyMachine {
        self.program.turing
    }

    fn word(&self) -> &Word {
        self.word
    }

    fn start(&mut self, q: State) -> Configuration {
        let input =
            self.program.input(self.word).into_iter().rfold(EMPTY, |pile, mark| self.push(pile, mark));
        let mut start = configuration(q, 0);
        for index in 0..self.program.turing.tapes() {
            let Popped { top, below } = self.pop(if index == 0 { input } else { EMPTY });
            start.extend(SplitTape { head: 0, left: EMPTY, scanned: top as Mark, right: below }.packed());
        }
        start
    }

    fn leaving(&self, q: State) -> Range<usize> {
        self.program.turing.machine.leaving(q)
    }

    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration> {
        let program = self.program;
        let mut next = configuration(program.turing.machine.rules[rule].to, 0);
        for (index, tape) in tapes(from).enumerate() {
            if tape.scanned != program.reads[rule][index] {
                return None;
            }
            next.extend(self.act(tape, program.actions[rule][index])?.packed());
        }
        Some(next)
    }

    fn accepts(&self, configuration: &[u64]) -> bool {
        self.machine().states().is_final(configuration.state())
    }

    fn bytes(&self) -> usize {
        self.piles.bytes()
    }
}

impl ShowSystem for Branching<'_> {
    fn show_memory(&self, configuration: &[u64]) -> String {
        prose::joined(tapes(configuration).map(|tape| self.show_tape(tape)), ";")
    }

    fn label_memory(&self, configuration: &[u64]) -> String {
        if self.program.turing.tapes() == 1 {
            return self.show_memory(configuration);
        }
        let label = |(tape, number): (SplitTape, usize)| format!("tape {number}: {}", self.show_tape(tape));
        prose::joined(tapes(configuration).zip(1..).map(label), ", ")
    }

    fn show_decisive(&self, configuration: &[u64]) -> String {
        prose::joined(tapes(configuration).map(|tape| self.program.name(tape.scanned)), ";")
    }

    fn say_action(&self, rule: usize) -> Value {
        self.program.say_action(rule)
    }

    fn link(&self, _: usize) -> String {
        String::new()
    }

    fn has_input(&self) -> bool {
        false
    }

    fn legend(&self) -> &'static str {
        "read/write,move  • head"
    }

    fn notation(&self) -> &'static str {
        match self.program.turing.tapes() {
            1 => "(state, tape with . before the head)",
            _ => "(state, tapes with ; between them and . before each head)",
        }
    }

    fn acceptance(&self) -> Acceptance {
        Acceptance::FinalState
    }

    fn draw(&self, scene: &mut Scene, configuration: &[u64], _: Option<usize>) {
        let windows: Vec<Window> = tapes(configuration).map(|tape| self.window(tape)).collect();
        draw_tapes(scene, self.program, &windows, configuration.state());
    }
}
