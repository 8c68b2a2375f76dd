//! The two stacks lying top to top as a tape, before and after the move that a step deals with.

use super::Simulation;
use crate::engine::{Cell, Heading, Line, PaneBuilder, Role, Scene, Sentence, Value, cell, pseudo_code, say};
use crate::loops::PushdownPiece;
use crate::model::memory::{TapeKind, show_pile};
use crate::model::{AnyMachine, Move, State};
use crate::views::OPERAND_GROUPS;

const TAPE: Heading = Heading::new("tape", "The tape as two stacks");
/// It stands for any cells.
const REST: &str = "…";
/// Of the longest picture of a tape.
const COLUMNS: usize = 7;

pseudo_code!(mod line {
    START: "the stacks meet left of the head",
    LOAD: "read the word onto the left stack",
    REWIND: "pour it onto the right one",
    EACH: "for each move that replaces x by y:",
    TRANSLATE: "    pop x; push y, left if it goes right",
    SHIFT: "    going left, carry a cell across",
    EXTEND: "at the right bottom, add a blank",
    ACCEPT: "accept by final state",
});

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    Load(State),
    Rewind(State),
    /// `to` is the rule's target, or the helper before that.
    Translate {
        rule: usize,
        to: State,
    },
    ShiftLeft {
        helper: State,
        target: State,
    },
    LookRight {
        helper: State,
        target: State,
    },
    Extend,
    Done,
}

impl Event {
    pub fn line(self) -> Line {
        match self {
            Self::Start => line::START,
            Self::Load(_) => line::LOAD,
            Self::Rewind(_) => line::REWIND,
            Self::Translate { .. } | Self::LookRight { .. } => line::TRANSLATE,
            Self::ShiftLeft { .. } => line::SHIFT,
            Self::Extend => line::EXTEND,
            Self::Done => line::ACCEPT,
        }
    }
}

/// What the stacks hold over their bottoms, as it lies on the tape.
struct Halves<'a> {
    left: Vec<&'a str>,
    right: Vec<&'a str>,
}

fn halves<'a>(left: &[&'a str], right: &[&'a str]) -> Halves<'a> {
    Halves { left: left.to_vec(), right: right.to_vec() }
}

/// `pop/push;pop/push`.
fn last_changes(piece: &PushdownPiece) -> String {
    let changes = piece.rules.last().into_iter().flat_map(|rule| &rule.label.changes);
    let texts: Vec<String> =
        changes.map(|change| format!("{}/{}", show_pile(&change.pop), show_pile(&change.push))).collect();
    texts.join(";")
}

/// For the ledger.
pub fn show_last_rule(piece: &PushdownPiece, is_helped: bool) -> String {
    let helper = piece.rules.last().filter(|_| is_helped).map(|rule| format!(" to {}", piece.names[rule.to]));
    format!("ε,{}{}", last_changes(piece), helper.unwrap_or_default())
}

pub fn tell_equivalence() -> Sentence {
    say!(
        "The stacks always spell the tape, so the same words are accepted: two stacks can do all that it \
         can."
    )
}

impl Simulation<'_> {
    pub(super) fn tell(&self, event: Event, piece: &PushdownPiece) -> Sentence {
        let bottom = Value::letter(self.bottom);
        match event {
            Event::Start => say!(
                "Cut the tape just left of the head, and each half is a stack, over a bottom {bottom}. The \
                 cell under the head is on top of the right one.",
                bottom
            ),
            Event::Load(load) => say!(
                "The tape must start with the word on it. The new initial state {load} reads each letter, \
                 and pushes it on the left stack.",
                load = piece.say_state(load)
            ),
            Event::Rewind(rewind) => say!(
                "The machine guesses that the word is over, and {rewind} pours it onto the right stack. \
                 That brings its first letter to the top, and the simulation starts.",
                rewind = piece.say_state(rewind)
            ),
            Event::Translate { rule, to } => self.tell_translation(rule, piece.say_state(to)),
            Event::ShiftLeft { helper, target } => say!(
                "{helper} carries the top of the left stack to the right one, whatever it is, and enters \
                 {target}.",
                helper = piece.say_state(helper),
                target = piece.say_state(target)
            )
            .then(if self.turing.tape == TapeKind::TwoWay {
                say!("At {bottom} it makes a new blank.", bottom)
            } else {
                say!("At {bottom} it is stuck, since the tape ends there.", bottom)
            }),
            Event::LookRight { helper, target } => say!(
                "A head that leaves this bounded tape must not accept. So {helper} enters the final state \
                 {target} only if it finds a cell, and not {bottom}.",
                helper = piece.say_state(helper),
                target = piece.say_state(target),
                bottom
            ),
            Event::Extend => say!(
                "The tape has no right end, but a stack has. {states} can read a blank, so {states:it \
                 puts|they put} one over {bottom} whenever that shows.",
                states = Value::list(self.readers_of_blanks().into_iter().map(|q| piece.say_state(q))),
                bottom
            ),
            Event::Done => tell_equivalence(),
        }
    }

    fn tell_translation(&self, number: usize, to: Value) -> Sentence {
        let action = &self.turing.machine.rules[number].label.changes[0];
        let rule = Value::formula(self.turing.show_rule(number));
        let read = Value::letter(self.turing.sign(&action.read));
        let write = Value::letter(self.turing.sign(&action.write));
        match action.direction {
            Move::Right => say!(
                "{rule} leaves its cell behind: {read} is popped from the right stack, and {write} is \
                 pushed on the left one.",
                rule,
                read,
                write
            ),
            Move::Stay if action.read == action.write => {
                say!("{rule} leaves the tape as it is: {read} stays on top of the right stack.", rule, read)
            }
            Move::Left if action.read == action.write => say!(
                "{rule} first sees {read} on top of the right stack, and leaves it there. The helper {to} \
                 will then move the head.",
                rule,
                read,
                to
            ),
            Move::Stay => {
                say!(
                    "{rule} stays on its cell: on top of the right stack, {write} replaces {read}.",
                    rule,
                    read,
                    write
                )
            }
            Move::Left => say!(
                "{rule} first writes: on top of the right stack, {write} replaces {read}. The helper {to} \
                 will then move the head.",
                rule,
                read,
                write,
                to
            ),
        }
    }

    pub(super) fn ask(&self, event: Event, piece: &PushdownPiece, scene: &mut Scene) {
        let Event::Translate { rule, .. } = event else { return };
        let given = Value::formula(self.turing.show_rule(rule));
        let question = if self.turing.machine.rules[rule].label.changes[0].direction == Move::Left {
            say!("What does {given} do to the stacks, before a helper moves the head?", given)
        } else {
            say!("What does {given} do to the stacks?", given)
        };
        let changes = last_changes(piece);
        scene
            .ask(
                question.then(say!("Answer as pop/push;pop/push, the left one first.")),
                Value::formula(&changes),
            )
            .or([changes.replace(self.blank, &self.turing.blank)])
            .hint(say!("The cell under the head tops the right stack. Where is that cell after the move?"));
    }

    /// Before and after. `x` and `y` stand for any symbols.
    fn scenes(&self, event: Event) -> [Halves<'_>; 2] {
        let on = |symbol| halves(&[REST, REST], &[symbol, REST, REST]);
        let past = |symbol| halves(&[REST, REST, symbol], &[REST, REST]);
        match event {
            Event::Start | Event::Done | Event::LookRight { .. } => [on("x"), on("x")],
            Event::Load(_) => [halves(&[REST, REST], &[]), halves(&[REST, REST, "x"], &[])],
            Event::Rewind(_) => {
                [halves(&["x", REST, REST, REST, "y"], &[]), halves(&[], &["x", REST, REST, REST, "y"])]
            }
            Event::ShiftLeft { .. } => [past("x"), on("x")],
            Event::Extend => [halves(&[REST; 4], &[]), halves(&[REST; 4], &[self.blank])],
            Event::Translate { rule, .. } => {
                let action = &self.turing.machine.rules[rule].label.changes[0];
                let write = self.turing.sign(&action.write);
                let after = if action.direction == Move::Right { past(write) } else { on(write) };
                [on(self.turing.sign(&action.read)), after]
            }
        }
    }

    /// The cells that stand for one symbol get the `role`.
    fn add_tape<'s>(&self, pane: PaneBuilder<'s>, label: &str, tape: &Halves, role: Role) -> PaneBuilder<'s> {
        let [left, right] = OPERAND_GROUPS;
        let on_stack = |symbol: &str, group: usize| match symbol {
            _ if symbol == REST || symbol == self.bottom || role == Role::Plain => cell(symbol).group(group),
            _ => cell(symbol).role(role),
        };
        let mut cells: Vec<Cell> = vec![on_stack(self.bottom, left)];
        cells.extend(tape.left.iter().map(|symbol| on_stack(symbol, left)));
        let cut = cells.len();
        cells.extend(tape.right.iter().chain([&self.bottom]).map(|symbol| on_stack(symbol, right)));
        pane.strip(label, |column| cells.get(column).cloned().unwrap_or_default())
            .braces([(0..cut, cell("left").group(left)), (cut..cells.len(), cell("right").group(right))])
    }

    pub(super) fn draw(&self, event: Event, scene: &mut Scene) {
        let [before, after] = self.scenes(event);
        let is_at_rest = matches!(event, Event::Start | Event::Done);
        let pane = scene.strips(TAPE, COLUMNS, 0).lead().note("the head is on top of the right one");
        let pane =
            self.add_tape(pane, "before", &before, if is_at_rest { Role::Current } else { Role::Used });
        self.add_tape(pane, "after", &after, Role::New.when(!is_at_rest));
        self.ledger.draw(scene, if let Event::Translate { rule, .. } = event { Some(rule) } else { None });
    }
}
