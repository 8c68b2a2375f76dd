//! The tapes under their heads.

use std::ops::Range;

use super::program::{Action, Mark, Program};
use super::tape::{Tape, shift};
use super::{Event, Halt, Run};
use crate::engine::{
    Cell, Heading, Line, Notes, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, mark, pseudo_code,
    say,
};
use crate::model::{AnyMachine, Move, State, prose};
use crate::views;

const TAPE: Heading = Heading::new("tapes", "Tape");
const TAPES: Heading = Heading::new("tapes", "Tapes");
const RUN: Heading = Heading::new("run", "Run");

/// A longer tape is shown only so far on each side of its head.
pub const REACH: i64 = 14;
const MOST_TAPES_DRAWN: usize = 12;
const LONGEST_STATE: usize = 12;

pseudo_code!(mod line {
    UNTIL: "until a final state:",
    MOVE: "    write, move, change state",
    HALT: "    halt if no rule applies",
});

/// The part of a tape that is drawn.
pub struct Window {
    /// None past the tape's ends.
    pub marks: Vec<Option<Mark>>,
    pub head: usize,
    /// The cell that the last move changed.
    pub written: Option<usize>,
}

impl Window {
    fn onto(tape: &Tape, written: Option<i64>) -> Self {
        let first = tape.leftmost - 1;
        let last = tape.rightmost + 1;
        // A long tape is shown page by page, so that its cells stay put while the head moves.
        let page = if last - first > 2 * REACH {
            (tape.head.div_euclid(REACH) * REACH - REACH / 2).clamp(first, last - 2 * REACH)
        } else {
            first
        };
        let marks = (page..=last.min(page + 2 * REACH))
            .map(|at| tape.bounds.contains(&at).then(|| tape.get(at)))
            .collect();
        Self {
            marks,
            head: (tape.head - page) as usize,
            written: written.and_then(|at| usize::try_from(at - page).ok()),
        }
    }

    fn cell(&self, program: &Program, at: usize) -> Cell {
        // What has just been written is louder than what will be read next.
        let has_left_a_mark = self.written.is_some_and(|written| written != self.head);
        let head_role = if has_left_a_mark { Role::Used } else { Role::Current };
        match self.marks.get(at) {
            Some(&Some(mark)) => {
                let role = head_role
                    .when(at == self.head)
                    .or(Role::New.when(self.written == Some(at)))
                    .or(Role::Faint.when(mark == program.blank));
                cell(program.name(mark)).role(role).group((role == Role::Plain).then_some(usize::from(mark)))
            }
            Some(None) => mark("┃"),
            None => cell(""),
        }
    }
}

/// One pane, with each tape above its head and the state.
pub fn draw_tapes(scene: &mut Scene, program: &Program, windows: &[Window], state: State) {
    let columns = windows.iter().map(|window| window.marks.len()).max().unwrap_or(1);
    let name = prose::clipped(&program.turing.machine.states.name(state), LONGEST_STATE);
    let mut pane =
        scene.strips(if windows.len() > 1 { TAPES } else { TAPE }, columns, windows[0].head).lead();
    for window in windows.iter().take(MOST_TAPES_DRAWN) {
        pane = pane
            .strip("", |at| window.cell(program, at))
            .pointer(Some(window.head), cell(&name).role(Role::Current));
    }
    pane.note(format!("in state {name}"));
}

impl Program<'_> {
    fn say_mark(&self, mark: Mark) -> Value {
        Value::letter(self.name(mark)).group((mark != self.blank).then_some(usize::from(mark)))
    }

    /// What a rule does, as in `writes b over a and moves right`.
    pub(super) fn say_action(&self, rule: usize) -> Value {
        let on_a_tape = |(&read, action): (&Mark, &Action)| {
            let old = self.say_mark(read);
            let new = self.say_mark(action.write);
            let phrase = match action.direction {
                Move::Right if read == action.write => say!("leaves {old} and moves right", old),
                Move::Left if read == action.write => say!("leaves {old} and moves left", old),
                Move::Stay if read == action.write => say!("leaves {old} and stays", old),
                Move::Right => say!("writes {new} over {old} and moves right", new, old),
                Move::Left => say!("writes {new} over {old} and moves left", new, old),
                Move::Stay => say!("writes {new} over {old} and stays", new, old),
            };
            phrase.to_value()
        };
        Value::joined(
            self.on_each_tape(self.reads[rule].iter().zip(&self.actions[rule]).map(on_a_tape)),
            "; ",
        )
    }

    /// One phrase for each tape. If there are several tapes, each says which it is about.
    fn on_each_tape(&self, phrases: impl Iterator<Item = Value>) -> impl Iterator<Item = Value> {
        let has_one_tape = self.turing.tapes() == 1;
        phrases.enumerate().map(move |(index, phrase)| {
            if has_one_tape {
                phrase
            } else {
                say!("{phrase} (tape {number})", phrase, number = index + 1).to_value()
            }
        })
    }
}

impl Run<'_> {
    fn say_state(&self, q: State) -> Value {
        self.program.turing.machine.states.say_state(q)
    }

    fn tell_start(&self) -> Sentence {
        let state = self.say_state(self.state);
        if self.tapes.len() > 1 {
            return self.tell_first_tapes().then(say!("The machine is in state {state}.", state));
        }
        if self.word.len() == 0 {
            return say!("The tape is blank, and the machine is in state {state}.", state);
        }
        say!(
            "The tape holds {word}, with the head on its first letter. The machine is in state {state}.",
            word = self.word.say(),
            state
        )
    }

    fn tell_first_tapes(&self) -> Sentence {
        if self.word.len() == 0 {
            return say!("Every tape is blank.");
        }
        say!(
            "Tape 1 holds {word}, with its head on the first letter, and the {others:other is|others are} \
             blank.",
            word = self.word.say(),
            others = self.tapes.len() - 1
        )
    }

    fn tell_move(&self, rule: usize) -> Sentence {
        let number = self.moves;
        let source = self.program.turing.machine.rules[rule].from;
        let from = self.say_state(source);
        let acts = self.program.say_action(rule);
        if source == self.state {
            return say!("Move {number}: in state {from}, the machine {acts}.", number, from, acts);
        }
        let to = self.say_state(self.state);
        say!("Move {number}: from state {from} to {to}, the machine {acts}.", number, from, to, acts)
    }

    fn tell_loop(&self, earlier: u64) -> Sentence {
        let moves = self.moves;
        say!("The machine loops, so it never accepts {word}.", word = self.word.say()).then(match earlier {
            0 => say!("After move {moves}, everything is as it was at the start.", moves),
            _ => say!("After move {moves}, everything is as it was after move {earlier}.", moves, earlier),
        })
    }

    fn tell_verdict(&self) -> Sentence {
        let word = self.word.say();
        let moves = self.moves;
        let state = self.say_state(self.state);
        match self.halt {
            Some(Halt::Accepts) => say!(
                "{word} is accepted: after {moves} {moves:move|moves}, the machine is in the final state \
                 {state}.",
                word,
                moves,
                state
            ),
            Some(Halt::Stuck) => {
                let marks = self.tapes.iter().map(|tape| self.program.say_mark(tape.read()));
                let scanned = Value::list(self.program.on_each_tape(marks));
                say!(
                    "{word} is rejected: after {moves} {moves:move|moves}, state {state} has no rule for \
                     {scanned}.",
                    word,
                    moves,
                    state,
                    scanned
                )
            }
            Some(Halt::FallsOff(rule)) => {
                let rule = Value::formula(self.program.turing.show_rule(rule));
                say!(
                    "{word} is rejected: after {moves} {moves:move|moves}, {rule} would take the head off \
                     the tape.",
                    word,
                    moves,
                    rule
                )
            }
            Some(Halt::Repeats(earlier)) => self.tell_loop(earlier),
            None => say!(
                "Undecided: after {moves} {moves:move|moves}, the machine has neither halted nor been seen \
                 to repeat itself, and the limit is reached.",
                moves
            ),
        }
    }

    /// The cell of a tape that the rule has just changed, if it has.
    fn written(&self, rule: usize, tape: usize) -> Option<i64> {
        let action = self.program.actions[rule][tape];
        (self.program.reads[rule][tape] != action.write)
            .then(|| self.tapes[tape].head - shift(action.direction))
    }

    fn ask_move(&self, scene: &mut Scene, rule: usize) {
        let program = self.program;
        let read =
            Value::joined(program.reads[rule].iter().map(|&mark| Value::letter(program.name(mark))), ";");
        let scanned =
            Value::joined(self.tapes.iter().map(|tape| Value::letter(program.name(tape.read()))), ";");
        let question = say!(
            "In state {from}, the machine reads {read}. One move later, what is its state, and what does it \
             read? Answer as (state, {symbols}).",
            from = self.say_state(program.turing.machine.rules[rule].from),
            read,
            symbols = Value::joined(self.tapes.iter().map(|_| Value::formula("symbol")), ";")
        );
        scene
            .ask(question, say!("({state}, {scanned})", state = self.say_state(self.state), scanned))
            .hint(say!("The rule writes first, and then moves the head. Type _ for a blank."));
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        match (event, self.halt) {
            (Event::Move(rule), _) => self.ask_move(scene, rule),
            (Event::Done, Some(halt @ (Halt::Accepts | Halt::Stuck | Halt::FallsOff(_)))) => {
                let question = say!("The machine halts here. Is {word} accepted?", word = self.word.say());
                scene
                    .ask_whether(question, halt == Halt::Accepts)
                    .hint(say!("Only the state in which it halts decides, whatever is on the tape."));
            }
            _ => {}
        }
    }
}

impl Run<'_> {
    /// As `ab q cd`, without the blanks at its ends.
    fn show_tape(&self, tape: &Tape) -> String {
        let is_written = |&at: &i64| tape.get(at) != self.program.blank;
        let near = tape.leftmost.max(tape.head - 2 * REACH)..=tape.rightmost.min(tape.head + 2 * REACH);
        let first = near.clone().find(is_written).map_or(tape.head, |at| at.min(tape.head));
        let last = near.clone().rfind(is_written).map_or(tape.head, |at| at.max(tape.head));
        let spell = |cells: Range<i64>| {
            cells.map(|at| self.program.name(tape.get(at))).collect::<Vec<_>>().join(self.program.separator())
        };
        let cut = |is_cut: bool| if is_cut { "…" } else { "" };
        let state = self.program.turing.machine.states.name(self.state);
        let left = format!("{}{}", cut(*near.start() > tape.leftmost), spell(first..tape.head));
        format!("{left} {state} {}{}", spell(tape.head..last + 1), cut(*near.end() < tape.rightmost))
            .trim_start()
            .into()
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => {
                notes.say(say!("A configuration has the state just before the cell that the head is on."))
            }
            Event::Move(_) => {}
            Event::Done => return,
        }
        let tapes = prose::joined(self.tapes.iter().map(|tape| self.show_tape(tape)), " ; ");
        notes.row(RUN, [("move", faint(self.moves)), ("configuration", cell(tapes))]);
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match (event, self.halt) {
            (Event::Start, _) => (line::UNTIL, self.tell_start()),
            (Event::Move(rule), _) => (line::MOVE, self.tell_move(rule)),
            (Event::Done, Some(Halt::Stuck | Halt::FallsOff(_))) => (line::HALT, self.tell_verdict()),
            (Event::Done, _) => (line::UNTIL, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let rule = if let Event::Move(rule) = event { Some(rule) } else { None };
        let window =
            |tape: usize| Window::onto(&self.tapes[tape], rule.and_then(|rule| self.written(rule, tape)));
        let windows: Vec<Window> = (0..self.tapes.len()).map(window).collect();
        draw_tapes(scene, self.program, &windows, self.state);
        self.draw_picture(scene);
        views::machine(scene, self.program.turing, Some(self.state), rule);
        scene.counter("moves", self.moves as usize);
        self.ask(scene, event);
        if let Some(halt) = self.halt {
            scene.verdict(halt == Halt::Accepts);
        }
    }
}
