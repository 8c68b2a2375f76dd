//! The table being filled, beside the automaton with its failures.

use super::{Event, FAIL, Removal};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

const TABLE: Heading = Heading::new("table", "Table");
const INPUT: Heading = Heading::new("with-failures", "With failures");
const RESULT: Heading = Heading::new("result", "Result");

pseudo_code!(mod line {
    EACH: "for each state q, after the one it fails to:",
    LOOP: "    no failure: missing letters loop on q",
    COPY: "    q fails to p: they lead where p's do",
    DONE: "drop the failure transitions",
});

impl Removal<'_> {
    fn tell_fill(&self, q: State) -> (Line, Sentence) {
        let state = self.input.say_state(q);
        let mut added = self.result.edges(q).filter(|&(a, _)| self.given(q, a).is_none()).peekable();
        if added.peek().is_none() {
            return (line::EACH, say!("State {state} has every letter already, so it never fails.", state));
        }
        let added = Value::list(added.map(|(a, target)| {
            let letter = Value::letter(self.result.alphabet().sign(a));
            say!("{letter} to {target}", letter, target = self.input.say_state(target)).to_value()
        }));
        match self.failure[q] {
            None => (
                line::LOOP,
                say!(
                    "State {state} has no failure transition, so it ignores the letters that it lacks: \
                     {added}.",
                    state,
                    added
                ),
            ),
            Some(p) => (
                line::COPY,
                say!(
                    "State {state} fails to {failure}, whose row is complete, and copies from it what it \
                     lacks: {added}.",
                    state,
                    failure = self.input.say_state(p),
                    added
                ),
            ),
        }
    }

    fn tell_done(&self) -> Sentence {
        let size = views::say_size(self.input.len(), self.result.transition_count());
        say!("The DFA has {size}: it reads each letter in one move.", size)
    }

    fn state_role(&self, current: Option<State>, q: State) -> Role {
        let failure = current.and_then(|current| self.failure[current]);
        Role::Current.when(current == Some(q)).or(Role::Used.when(failure == Some(q)))
    }

    fn failure_cell(&self, current: Option<State>, q: State) -> Cell {
        let role = Role::Used.when(current == Some(q)).or(Role::Faint.when(self.is_filled[q]));
        self.failure[q].map_or(cell("–"), |p| cell(self.input.name(p))).role(role)
    }

    fn letter_cell(&self, current: Option<State>, q: State, a: Symbol) -> Cell {
        let name = |target: Option<State>| target.map_or(cell(""), |target| cell(self.input.name(target)));
        if !self.is_filled[q] {
            return name(self.given(q, a));
        }
        let copier = current.filter(|&current| self.given(current, a).is_none());
        let role = Role::New
            .when(copier == Some(q))
            .or(Role::Used.when(copier.is_some_and(|copier| self.failure[copier] == Some(q))))
            .or(Role::Waiting.when(self.given(q, a).is_none()));
        name(self.result.edges(q).nth(a).map(|(_, target)| target)).role(role)
    }
}

impl Show for Removal<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::EACH,
                say!(
                    "A state follows its failure transition only on a letter that it lacks, and that letter \
                     is then read from there."
                ),
            ),
            Event::Fill(q) => self.tell_fill(q),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Fill(q) = event { Some(q) } else { None };
        let letters = self.letters.len();
        scene
            .table(TABLE, (self.input.len(), letters + 1), (current.unwrap_or(0), 0))
            .head(|a| if a < letters { cell(self.result.alphabet().sign(a)) } else { faint(FAIL) })
            .margin(|q| self.input.marks(q))
            .stub(|q| cell(self.input.name(q)).role(self.state_role(current, q)))
            .cells(
                |q, a| {
                    if a < letters { self.letter_cell(current, q, a) } else { self.failure_cell(current, q) }
                },
            );
        if let Event::Done = event {
            Picture::editable(&self.result).diagram(scene, RESULT).rank(Rank::Main);
            return;
        }
        let edge_role = |p, a, _| {
            let is_letter = self.letters.binary_search(&a).is_ok();
            if is_letter { Role::Plain } else { Role::Used.when(current == Some(p)).or(Role::Faint) }
        };
        Picture::of(self.input)
            .states(|q| self.state_role(current, q))
            .edges(edge_role)
            .focus(current.unwrap_or(0), 0)
            .diagram(scene, INPUT)
            .lead();
    }
}
