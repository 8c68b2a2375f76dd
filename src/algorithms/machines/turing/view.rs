//! The tapes under their heads, and the run as a picture with time going down.

use super::tape::{Sample, Tape, shift};
use super::{Event, Halt, Mark, Program, Run};
use crate::legacy::old_prelude::*;
use crate::model::AnyMachine;
use crate::views;

/// A longer tape is shown only so far on each side of its head.
pub const REACH: i64 = 14;
const PICTURE_WIDTH: i64 = 36;

/// One tape: the cells from `first` on, or none past its ends.
pub struct Window {
    pub marks: Vec<Option<Mark>>,
    pub head: usize,
    pub written: Option<usize>,
}

pub fn draw_tapes(scene: &mut Scene, program: &Program, windows: &[Window], state: State) {
    let columns = windows.iter().map(|window| window.marks.len()).max().unwrap_or(1);
    // A short tape has room for the marks round its cells.
    let width = if columns <= 10 { 2 } else { 1 };
    let name = prose::clipped(&program.turing.machine.states.name(state), 12);
    let mut pane = scene.strips(if windows.len() > 1 { "Tapes" } else { "Tape" }, columns, windows[0].head);
    for window in windows.iter().take(12) {
        let own = |at: usize| match window.marks.get(at) {
            Some(&Some(mark)) => {
                let role = Role::Current
                    .when(at == window.head)
                    .or(Role::New.when(window.written == Some(at)))
                    .or(Role::Faint.when(mark == program.blank));
                cell(program.name(mark)).role(role).group((role == Role::Plain).then_some(usize::from(mark)))
            }
            Some(None) => faint("┃"),
            None => cell(""),
        };
        pane = pane
            .strip("", own)
            .strip("", |at| cell(format!("{:width$}", if at == window.head { "▲" } else { "" })));
    }
    pane.note(format!("in state {name}"));
}

impl Run<'_> {
    fn window(&self, tape: &Tape, written: Option<i64>) -> Window {
        let (first, last) = (tape.extent.0 - 1, tape.extent.1 + 1);
        // A long tape is shown page by page, so that its cells stay put while the head moves.
        let page = if last - first > 2 * REACH {
            (tape.head.div_euclid(REACH) * REACH - REACH / 2).clamp(first, last - 2 * REACH)
        } else {
            first
        };
        let marks = (page..=last.min(page + 2 * REACH))
            .map(|at| tape.bounds.contains(&at).then(|| tape.get(at)))
            .collect();
        Window {
            marks,
            head: (tape.head - page) as usize,
            written: written.and_then(|at| usize::try_from(at - page).ok()),
        }
    }

    fn picture(&self, scene: &mut Scene) {
        let (program, tape) = (self.program, &self.tapes[0]);
        let (first, length) = (tape.extent.0, tape.extent.1 - tape.extent.0 + 1);
        let scale = (length + PICTURE_WIDTH - 1) / PICTURE_WIDTH;
        let latest = (self.samples.last().map(|sample| sample.moves) != Some(self.moves))
            .then(|| tape.sample(self.moves, self.state));
        let rows: Vec<&Sample> = self.samples.iter().chain(&latest).collect();
        let point = |sample: &Sample, from: i64| {
            let (marks, has_head) = (sample.marks(from, scale), (from..from + scale).contains(&sample.head));
            let written = marks.iter().filter(|&&mark| mark != program.blank).count();
            match marks.first() {
                Some(&mark) if scale == 1 && (written == 1 || has_head) => {
                    cell(if written == 0 { "·".into() } else { prose::clipped(program.name(mark), 1) })
                        .role(Role::Current.when(has_head))
                        .group((!has_head).then_some(mark.into()))
                }
                _ if has_head => cell("●").role(Role::New),
                _ if written == 0 => faint(if marks.is_empty() { " " } else { "·" }),
                _ => cell(["░", "▒", "▓", "█"][(4 * written - 1) / marks.len()]).role(Role::Waiting),
            }
        };
        let width = prose::grouped(self.moves).len().max(2);
        let line = |row: usize| {
            let (sample, time) = (rows[row], faint(format!("{:>width$} ", prose::grouped(rows[row].moves))));
            let state =
                faint(format!(" {}", prose::clipped(&program.turing.machine.states.name(sample.state), 8)));
            [time]
                .into_iter()
                .chain((first..first + length).step_by(scale as usize).map(|from| point(sample, from)))
                .chain([state])
                .collect()
        };
        let note = if scale > 1 {
            format!("● head   a column is {}", counted(scale as usize, "cell"))
        } else {
            format!("· is the blank, {}", program.name(program.blank))
        };
        scene.list("Space and time", rows.len(), rows.len() - 1, line).rank(Rank::Main).note(note);
    }

    fn scanned(&self) -> String {
        prose::joined(self.tapes.iter().map(|tape| self.program.name(tape.read())), ";")
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &["until a final state:", "    write, move, change state", "    halt if no rule applies"]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (machine, word, moves) =
            (&self.program.turing.machine, self.word.show(), counted(self.moves as usize, "move"));
        let state = machine.states.name(self.state);
        match (event, self.halt) {
            (Event::Start, _) if self.word.len() == 0 => {
                (1, format!("The tape is blank, and the machine is in state {state}."))
            }
            (Event::Start, _) => (
                1,
                format!(
                    "The tape holds {word}, with the head on its first letter. The machine is in state \
                     {state}."
                ),
            ),
            (Event::Move(rule), _) => {
                let from = machine.states.name(machine.rules[rule].from);
                let next = if from == state { String::new() } else { format!(", into state {state}") };
                (
                    2,
                    format!(
                        "Move {}: in state {from}, the machine {}{next}.",
                        prose::grouped(self.moves),
                        self.program.deed(rule)
                    ),
                )
            }
            (_, Some(Halt::Accepts)) => {
                (1, format!("{word} is accepted: after {moves}, the machine is in the final state {state}."))
            }
            (_, Some(Halt::Stuck)) => (
                3,
                format!(
                    "{word} is rejected: after {moves}, state {state} has no rule for {}.",
                    self.scanned()
                ),
            ),
            (_, Some(Halt::FallsOff(rule))) => (
                3,
                format!(
                    "{word} is rejected: after {moves}, {} would take the head off the tape.",
                    machine.show_rule(rule)
                ),
            ),
            (_, Some(Halt::Repeats(earlier))) => (
                1,
                format!(
                    "The machine loops, so it never accepts {word}: after {moves}, state, tape and head are \
                     as they were after {}.",
                    prose::grouped(earlier)
                ),
            ),
            (_, None) => (
                1,
                format!(
                    "Undecided: after {moves}, the machine has neither halted nor been seen to repeat \
                     itself, and the limit is reached."
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (program, rule) = (self.program, if let Event::Move(rule) = event { Some(rule) } else { None });
        let written = |index: usize, tape: &Tape| {
            rule.filter(|&rule| program.reads[rule][index] != program.writes[rule][index].0)
                .map(|rule| tape.head - shift(program.writes[rule][index].1))
        };
        let windows: Vec<Window> = self
            .tapes
            .iter()
            .enumerate()
            .map(|(index, tape)| self.window(tape, written(index, tape)))
            .collect();
        draw_tapes(scene, program, &windows, self.state);
        self.picture(scene);
        views::machine(scene, &program.turing.machine, Some(self.state), rule);
        scene.counter("moves", self.moves as usize);
        self.halt.into_iter().for_each(|halt| scene.verdict(halt == Halt::Accepts));
    }
}
