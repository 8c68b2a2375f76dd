//! The automaton with its marks, and the queue.

use super::{Direction, Event, Trim};
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{State, sorted_set};
use crate::views;
use crate::views::Picture;

const QUEUE: Heading = Heading::new("queue", "Queue");

const ONLY_REACHED: usize = 0;
const ONLY_CO_ACCESSIBLE: usize = 1;
const KEPT: usize = 3;

pseudo_code!(mod line {
    INITIAL: "mark the initial states accessible",
    FORWARDS: "    and, in turn, all that follow such a state",
    FINAL: "mark the final states co-accessible",
    BACKWARDS: "    and, in turn, all that lead to such a state",
    DROP: "drop the states that lack a mark",
});

impl Trim<'_> {
    fn tell_start(&self) -> (Line, Sentence) {
        let states = self.say_fresh();
        match self.direction {
            Direction::Forwards if self.fresh.is_empty() => {
                (line::INITIAL, say!("There is no initial state, so no word reaches any state."))
            }
            Direction::Forwards => (
                line::INITIAL,
                say!(
                    "Every run starts in {states}, which the empty word reaches. The search goes forwards \
                     from there.",
                    states
                ),
            ),
            Direction::Backwards if self.fresh.is_empty() => {
                (line::FINAL, say!("There is no final state, so no state is of any use."))
            }
            Direction::Backwards => (
                line::FINAL,
                say!(
                    "An accepting run ends in {states}. The second search goes from there against the \
                     arrows.",
                    states
                ),
            ),
        }
    }

    fn tell_visit(&self, p: State) -> (Line, Sentence) {
        let state = self.say_state(p);
        let fresh = self.say_fresh();
        match self.direction {
            Direction::Forwards if self.fresh.is_empty() => {
                (line::FORWARDS, say!("{state} leads to no state that is not marked already.", state))
            }
            Direction::Forwards => (
                line::FORWARDS,
                say!("A word reaches {state}, so one transition more reaches {fresh}.", state, fresh),
            ),
            Direction::Backwards if self.fresh.is_empty() => {
                (line::BACKWARDS, say!("Going back from {state} finds no new co-accessible state.", state))
            }
            Direction::Backwards => (
                line::BACKWARDS,
                say!(
                    "A final state can be reached from {state}, so also from {fresh}, one transition \
                     earlier.",
                    state,
                    fresh
                ),
            ),
        }
    }

    fn tell_result(&self) -> Sentence {
        let input = self.input;
        let mut unreached = input.states().filter(|&q| !self.reached[q]).peekable();
        let mut dead = input.states().filter(|&q| self.reached[q] && !self.is_kept(q)).peekable();
        let mut said = Sentence::default();
        if unreached.peek().is_some() {
            said = say!(
                "No word reaches {states:the state|the states} {states}.",
                states = input.say_states(unreached)
            );
        }
        if dead.peek().is_some() {
            said = said.then(say!(
                "No word is accepted from {states:the state|the states} {states}.",
                states = input.say_states(dead)
            ));
        }
        let kept = input.states().filter(|&q| self.is_kept(q)).count();
        said.then(say!("That leaves {kept} {kept:state|states}, and the same language.", kept))
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let input = self.input;
        let (question, hint) = match (event, self.direction) {
            (Event::Start, Direction::Forwards) => return,
            (Event::Start, Direction::Backwards) => (
                say!("From which states does the search for co-accessible states start?"),
                say!("A state is co-accessible if some word is accepted from it. Begin with the empty word."),
            ),
            (Event::Visit(p), Direction::Forwards) => (
                say!("From {state}, which states are newly marked accessible?", state = self.say_state(p)),
                say!("Follow each transition that leaves it, and pass over what is marked already."),
            ),
            (Event::Visit(p), Direction::Backwards) => (
                say!("From {state}, which states are newly marked co-accessible?", state = self.say_state(p)),
                say!(
                    "Go against each transition that enters it, and pass over what is co-accessible already."
                ),
            ),
            (Event::Done, _) => {
                let dropped = input.say_set(input.states().filter(|&q| !self.is_kept(q)));
                let hint = say!("A state stays only if every search has marked it.");
                return scene.ask(say!("Which states are dropped?"), dropped).hint(hint);
            }
        };
        scene.ask(question, input.say_set(sorted_set(self.fresh.iter().copied()))).hint(hint);
    }

    fn state_role(&self, event: Event, q: State) -> Role {
        match event {
            Event::Done => Role::Rejected.when(!self.is_kept(q)),
            Event::Visit(p) if p == q => Role::Current,
            _ if self.fresh.contains(&q) => Role::New,
            _ => Role::Faint.when(self.group(q).is_none()),
        }
    }

    fn edge_role(&self, event: Event, p: State, q: State) -> Role {
        match event {
            Event::Start => Role::Plain,
            Event::Visit(visited) if self.direction == Direction::Forwards => Role::Used.when(visited == p),
            Event::Visit(visited) => Role::Used.when(visited == q),
            Event::Done => Role::Faint.when(!self.is_kept(p) || !self.is_kept(q)),
        }
    }

    /// A hue for each pair of marks.
    fn group(&self, q: State) -> Option<usize> {
        match (self.reached[q], self.co_accessible[q]) {
            (true, true) => Some(KEPT),
            (true, false) => Some(ONLY_REACHED),
            (false, true) => Some(ONLY_CO_ACCESSIBLE),
            (false, false) => None,
        }
    }

    fn say_state(&self, q: State) -> Value {
        self.input.say_state(q).group(self.group(q))
    }

    fn say_fresh(&self) -> Value {
        Value::list(self.fresh.iter().map(|&q| self.say_state(q)))
    }

    fn marks(&self, q: State) -> Cell {
        let marks = match (self.reached[q], self.co_accessible[q]) {
            (true, true) => "both: useful",
            (true, false) => "accessible",
            (false, true) => "co-accessible",
            (false, false) => "",
        };
        cell(marks).group(self.group(q)).role(Role::Changed.when(self.fresh.contains(&q)))
    }
}

impl Show for Trim<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => self.tell_start(),
            Event::Visit(p) => self.tell_visit(p),
            Event::Done => (line::DROP, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Start => notes.quote(),
            Event::Visit(_) => {}
            Event::Done => notes.keep(views::AUTOMATON),
        });
        self.ask(event, scene);
        let focus = if let Event::Visit(p) = event { p } else { 0 };
        let picture = Picture::of(self.input)
            .groups(|q| self.group(q))
            .states(|q| self.state_role(event, q))
            .edges(|p, _, q| self.edge_role(event, p, q))
            .column("marks", |q| self.marks(q))
            .focus(focus, 0);
        views::both(scene, &picture, views::AUTOMATON);
        let waiting = |index: usize| {
            vec![
                cell(self.input.name(self.queue[index]))
                    .group(self.group(self.queue[index]))
                    .role(Role::Waiting),
            ]
        };
        scene.list(QUEUE, self.queue.len(), 0, waiting).tiles();
    }
}
