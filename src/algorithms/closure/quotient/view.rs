//! The pairs that the product found, and the states that they mark.

use super::{Division, End, Meeting};
use crate::engine::{Cells, Heading, Line, Role, Scene, Sentence, Value, cell, pseudo_code, say};
use crate::views::{Picture, hues};

const PAIRS: Heading = Heading::new("pairs", "Pairs found");
const DIVISOR: Heading = Heading::new("divisor", "B");

pseudo_code!(pub mod line {
    START: "run A and B together, from their starts",
    EACH: "for each pair (p,q) found with q final in B:",
    MARK: "    p is initial",
    DONE: "no other state of A is initial",
});

const RIGHT_CODE: &[&str] = &[
    "run A and B together, back from their ends",
    "for each pair (p,q) found with q initial in B:",
    "    p is final",
    "no other state of A is final",
];

impl Division<'_> {
    /// A line of the left quotient's code, as it reads for this one.
    pub(super) fn line(&self, line: Line) -> Line {
        match self.end {
            End::Left => line,
            End::Right => line.reworded(RIGHT_CODE),
        }
    }

    fn say_pair(&self, meeting: Meeting) -> Value {
        Value::state(format!("({},{})", self.a.name(meeting.in_a), self.b.name(meeting.in_b)))
    }

    pub(super) fn tell_start(&self) -> Sentence {
        let pairs = self.meetings.len();
        match self.end {
            End::Left => say!(
                "The quotient keeps the transitions of A. Its initial states are chosen afresh, from the \
                 {pairs} {pairs:pair|pairs} found.",
                pairs
            ),
            End::Right => say!(
                "The quotient keeps the transitions of A. Its final states are chosen afresh, from the \
                 {pairs} {pairs:pair|pairs} found.",
                pairs
            ),
        }
    }

    pub(super) fn tell_mark(&self, meeting: Meeting) -> Sentence {
        let pair = self.say_pair(meeting);
        let state = hues::state(self.a, meeting.in_a);
        match self.end {
            End::Left => say!(
                "The pair {pair} was found, so some word of B leads A from its start to {state}. That word \
                 is taken off, so {state} is initial.",
                pair,
                state
            ),
            End::Right => say!(
                "The pair {pair} was found, so some word of B is accepted by A from {state}. That word is \
                 taken off, so {state} is final.",
                pair,
                state
            ),
        }
    }

    pub(super) fn tell_result(&self) -> Sentence {
        match self.end {
            End::Left => say!("The automaton accepts w exactly if some word of B, followed by w, is in A."),
            End::Right => say!("The automaton accepts w exactly if w, followed by some word of B, is in A."),
        }
    }

    fn pair_line(&self, meeting: Meeting, is_current: bool) -> Cells {
        let is_marking = self.has_read_a_word_of_b(meeting);
        let role = Role::Current.when(is_current).or(Role::Faint.when(!is_marking));
        let mut cells = vec![cell(self.say_pair(meeting)).role(role)];
        if is_marking {
            let state = self.a.name(meeting.in_a);
            let remark = match self.end {
                End::Left => format!(" {state} is initial"),
                End::Right => format!(" {state} is final"),
            };
            cells.push(cell(remark).role(Role::Accepted));
        }
        cells
    }

    /// `current` is an index among the meetings.
    pub(super) fn draw(&self, scene: &mut Scene, current: Option<usize>) {
        scene.list(PAIRS, self.meetings.len(), current.unwrap_or(0), |index| {
            self.pair_line(self.meetings[index], current == Some(index))
        });
        let meeting = current.map(|index| self.meetings[index]);
        if let Some(meeting) = meeting {
            let question = match self.end {
                End::Left => say!("Going down the pairs, which state of A becomes initial next?"),
                End::Right => say!("Going down the pairs, which state of A becomes final next?"),
            };
            scene.ask(question, hues::state(self.a, meeting.in_a));
        }
        Picture::of(self.b)
            .states(|q| Role::Current.when(meeting.is_some_and(|meeting| meeting.in_b == q)))
            .diagram(scene, DIVISOR);
    }
}
