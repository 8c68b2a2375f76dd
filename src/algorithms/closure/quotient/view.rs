//! Both automata, the pairs that their product found, and the copy of A whose states those mark.

use super::{Division, End, Event, Meeting};
use crate::algorithms::closure::product::view::{PAIRS, draw_factors, draw_pairs, say_pair};
use crate::algorithms::closure::product::{Pair, SIDES};
use crate::engine::{Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{Transitions, sorted_set};
use crate::views;
use crate::views::Picture;

const QUOTIENT: Heading = Heading::new("diagram", "Quotient");
const TRANSITIONS: Heading = Heading::new("automaton", "Transitions");

pseudo_code!(mod line {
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

impl Meeting {
    fn pair(self) -> Pair {
        [Some(self.in_a), Some(self.in_b)]
    }
}

impl Division<'_> {
    /// A line of the left quotient's code, as it reads for this one.
    fn line(&self, line: Line) -> Line {
        match self.end {
            End::Left => line,
            End::Right => line.reworded(RIGHT_CODE),
        }
    }

    fn say_pair(&self, meeting: Meeting) -> Value {
        say_pair([self.a, self.b], &meeting.pair())
    }

    fn tell_start(&self) -> Sentence {
        match self.end {
            End::Left => say!(
                "The quotient is A with other initial states: those that are paired with a final state of B."
            ),
            End::Right => say!(
                "The quotient is A with other final states: those that are paired with an initial state of \
                 B."
            ),
        }
    }

    fn tell_mark(&self, meeting: Meeting) -> Sentence {
        let pair = self.say_pair(meeting);
        let state = self.a.say_state(meeting.in_a);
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

    fn tell_result(&self) -> Sentence {
        match self.end {
            End::Left if self.quotient.initial.is_clear() => {
                say!(
                    "No word of B can be read from the start of A, so no state is initial: the quotient is \
                     empty."
                )
            }
            End::Right if self.quotient.finals.is_clear() => {
                say!("No word of B leads to a final state of A, so no state is final: the quotient is empty.")
            }
            End::Left => say!("The quotient accepts w exactly if some word of B, followed by w, is in A."),
            End::Right => say!("The quotient accepts w exactly if w, followed by some word of B, is in A."),
        }
    }

    /// The pairs that mark no state recede.
    fn pair_cell(&self, &[p, q]: &Pair, current: Option<Meeting>) -> Option<Cell> {
        let meeting = *self.meetings.get(&Meeting { in_a: p?, in_b: q? })?;
        let role = if self.has_read_a_word_of_b(meeting) { Role::Accepted } else { Role::Faint };
        Some(cell(self.say_pair(meeting)).role(Role::Current.when(current == Some(meeting)).or(role)))
    }

    /// For all the marks at once, while none is made.
    fn ask(&self, scene: &mut Scene) {
        let (question, hint) = match self.end {
            End::Left => (
                say!("Which states of A are initial in the quotient?"),
                say!("They are where a word of B can lead: look for the pairs with a final state of B."),
            ),
            End::Right => (
                say!("Which states of A are final in the quotient?"),
                say!("They accept a word of B: look for the pairs with a final state of B reversed."),
            ),
        };
        let marking = self.meetings.iter().filter(|&&meeting| self.has_read_a_word_of_b(meeting));
        scene.ask(question, self.a.say_set(sorted_set(marking.map(|meeting| meeting.in_a)))).hint(hint);
    }
}

impl Show for Division<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (self.line(line::START), self.tell_start()),
            Event::Mark(meeting) => (self.line(line::MARK), self.tell_mark(meeting)),
            Event::Done => (self.line(line::DONE), self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Mark(meeting) = event { Some(meeting) } else { None };
        if matches!(event, Event::Start) {
            self.ask(scene);
        }
        let factors = [self.a, self.b];
        let pair = current.map(Meeting::pair);
        draw_factors(scene, factors, SIDES, pair.as_ref(), None);
        let marked = current.map(|meeting| meeting.in_a);
        let places = views::layers(self.a);
        let picture = Picture::editable(&self.quotient)
            .states(|q| Role::New.when(marked == Some(q)))
            .placed_at(places.as_deref())
            .focus(marked.unwrap_or(0), 0);
        picture.diagram(scene, QUOTIENT).lead();
        draw_pairs(scene, PAIRS, factors, SIDES, pair.as_ref(), &|pair| self.pair_cell(pair, current));
        picture.table(scene, TRANSITIONS).rank(Rank::Extra);
        scene.counter("states", self.a.len());
        scene.counter("transitions", self.a.transition_count());
    }
}
