//! The zigzag of the head under the word, beside the machine.

use std::cmp::Ordering;

use super::{Configuration, Event, Fate, Run, Visit};
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{AnyMachine, Move};
use crate::views;

const ZIGZAG: Heading = Heading::new("zigzag", "Zigzag of the head");
/// The zigzag shows the last so many sweeps, and of a very long run the last so many moves.
const SWEEPS_DRAWN: usize = 12;
const MOVES_DRAWN: usize = 2000;
// The groups of the two directions.
const RIGHTWARDS: usize = 0;
const LEFTWARDS: usize = 2;

pseudo_code!(mod line {
    START: "start on the first letter, in an initial state",
    MOVE: "take a transition on the letter under the head",
    REFUSE: "    unless its state and position were met before",
    BACK_UP: "with none left, back up to the last choice",
    DONE: "accept on leaving the right end in a final state",
});

impl Run<'_> {
    fn tell_rule(&self, rule: usize) -> Sentence {
        let rule = &self.machine.rules[rule];
        let from = self.machine.states.say_state(rule.from);
        let letter = self.machine.states.alphabet.say_letter(rule.label.letter);
        let to = self.machine.states.say_state(rule.to);
        match rule.label.direction {
            Move::Right => say!(
                "In {from}, reading {letter}, the head moves right and the state is {to}.",
                from,
                letter,
                to
            ),
            Move::Left => say!(
                "In {from}, reading {letter}, the head moves left and the state is {to}.",
                from,
                letter,
                to
            ),
            Move::Stay => {
                say!("In {from}, reading {letter}, the head stays and the state is {to}.", from, letter, to)
            }
        }
    }

    fn tell_arrival(&self, at: Configuration) -> Sentence {
        if at.position == self.word.len() {
            say!("That takes it off the right end.")
        } else {
            say!(
                "It is now on letter {position}, which is {letter}.",
                position = at.position + 1,
                letter = self.word.say_letter(at.position)
            )
        }
    }

    fn tell_refusal(&self, rule: usize, at: Configuration) -> Sentence {
        let Some(next) = self.after(rule, at) else {
            return say!("That would take it off the left end, and the run is lost.");
        };
        let position = next.position + 1;
        match self.seen[&next] {
            Fate::OnThePath => say!(
                "This run has been at position {position} in that state before: it would loop for ever.",
                position
            ),
            Fate::Failed => say!(
                "Another run has been at position {position} in that state, and failed from there.",
                position
            ),
        }
    }

    fn tell_dead_end(&self, at: Configuration) -> Sentence {
        let state = self.machine.states.say_state(at.state);
        if at.position == self.word.len() {
            say!("The head has left the word in {state}, which is not final, so this run fails.", state)
        } else {
            say!(
                "{state} has no transition on {letter}, so this run is stuck at letter {position}.",
                state,
                letter = self.word.say_letter(at.position),
                position = at.position + 1
            )
        }
    }

    fn tell_back_up(&self, rule: usize, at: Configuration) -> Sentence {
        say!(
            "The search takes back {undone} {undone:move|moves}, to its last choice: in {state} on letter \
             {position}, it has not yet tried {rule}.",
            undone = self.undone,
            state = self.machine.states.say_state(at.state),
            position = at.position + 1,
            rule = Value::formula(self.machine.show_rule(rule))
        )
    }

    fn tell_start(&self, at: Configuration) -> Sentence {
        let word = self.word.say();
        let state = self.machine.states.say_state(at.state);
        if self.seen.len() > 1 {
            say!(
                "Every run so far has failed, so the head starts again, in the initial state {state}.",
                state
            )
        } else if self.word.len() == 0 {
            say!("The word is empty, so the head starts past its right end, in {state}.", state)
        } else {
            say!(
                "The head starts at the left end of {word}, in {state}. It may go back and forth, but \
                 cannot write.",
                word,
                state
            )
        }
    }

    fn tell_rejected(&self) -> Sentence {
        let word = self.word.say();
        if self.has_looped {
            say!(
                "No run leaves the right end in a final state, and one loops for ever: {word} is rejected.",
                word
            )
        } else {
            say!("No run leaves the right end in a final state: {word} is rejected.", word)
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, &self.path[..]) {
            (Event::Move(_), [.., from, to]) => self.ask_move(from.at, to.at, scene),
            (Event::Done, _) => {
                let question = say!("Is {word} accepted?", word = self.word.say());
                let hint = say!("Some run must leave the right end of the word in a final state.");
                scene.ask_whether(question, self.is_accepting()).hint(hint);
            }
            _ => {}
        }
    }

    /// Any transition that applies is as right.
    fn ask_move(&self, from: Configuration, to: Configuration, scene: &mut Scene) {
        let machine = self.machine;
        let show = |at: Configuration| format!("({}, {})", machine.states.name(at.state), at.position + 1);
        let question = say!(
            "The head is on letter {position}, in {state}. Where can one move take it, as (state, position)?",
            position = from.position + 1,
            state = machine.states.say_state(from.state)
        );
        let hint = say!(
            "Take a transition on {letter}: it gives the next state, and the way that the head moves.",
            letter = self.word.say_letter(from.position)
        );
        let applies = |&rule: &usize| machine.rules[rule].label.letter == self.word.letters[from.position];
        let others = machine.leaving(from.state).filter(applies).filter_map(|rule| self.after(rule, from));
        scene.ask(question, Value::formula(show(to))).or(others.map(show)).hint(hint);
    }

    /// The path cut wherever the head turns or stays: for each piece, its visits.
    fn sweeps(&self) -> Vec<&[Visit]> {
        let path = &self.path[self.path.len().saturating_sub(MOVES_DRAWN)..];
        let motion = |to: usize| path[to].at.position.cmp(&path[to - 1].at.position);
        let mut sweeps = Vec::new();
        let mut start = 0;
        for index in 1..path.len() {
            let turns = index > 1 && motion(index) == motion(index - 1).reverse();
            if turns || motion(index).is_eq() {
                sweeps.push(&path[start..index]);
                start = index;
            }
        }
        sweeps.push(&path[start..]);
        sweeps.split_off(sweeps.len().saturating_sub(SWEEPS_DRAWN))
    }

    /// A state, with an arrow to where the head went `next`.
    fn visit_cell(&self, event: Event, visit: &Visit, next: Option<&Visit>) -> Cell {
        let name = self.machine.states.name(visit.at.state);
        match next.map(|next| next.at.position.cmp(&visit.at.position)) {
            None if matches!(event, Event::DeadEnd | Event::Refuse(_)) => cell(name).role(Role::Rejected),
            None => cell(name).role(Role::Current),
            Some(Ordering::Greater) => cell(format!("{name}→")).group(RIGHTWARDS),
            Some(Ordering::Less) => cell(format!("←{name}")).group(LEFTWARDS),
            Some(Ordering::Equal) => cell(format!("{name}↓")),
        }
    }

    fn draw_zigzag(&self, event: Event, scene: &mut Scene) {
        let word = self.word;
        let head = self.head().map(|at| at.position);
        let letter = |index: usize| {
            if index < word.len() {
                cell(word.name(index)).role(Role::Used.when(head == Some(index)))
            } else {
                faint("⊣")
            }
        };
        let mut strips =
            scene.strips(ZIGZAG, word.len() + 1, head.unwrap_or(0)).lead().ruler().strip("word", letter);
        let sweeps = self.sweeps();
        for (row, sweep) in sweeps.iter().enumerate() {
            let after_sweep = sweeps.get(row + 1).and_then(|next| next.first());
            let label = if row == 0 { "head" } else { "" };
            strips = strips.strip(label, |index| {
                match sweep.iter().position(|visit| visit.at.position == index) {
                    Some(place) => {
                        self.visit_cell(event, &sweep[place], sweep.get(place + 1).or(after_sweep))
                    }
                    None => Cell::default(),
                }
            });
        }
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        // The path is empty only once every run has failed.
        let Some(at) = self.head() else { return (line::DONE, self.tell_rejected()) };
        let state = self.machine.states.say_state(at.state);
        match event {
            Event::Start => (line::START, self.tell_start(at)),
            Event::Move(rule) => (line::MOVE, self.tell_rule(rule).then(self.tell_arrival(at))),
            Event::Refuse(rule) => (line::REFUSE, self.tell_rule(rule).then(self.tell_refusal(rule, at))),
            Event::DeadEnd => (line::BACK_UP, self.tell_dead_end(at)),
            Event::BackUp(rule) => (line::BACK_UP, self.tell_back_up(rule, at)),
            Event::Done => (
                line::DONE,
                say!(
                    "After {moves} {moves:move|moves} the head has left the right end in the final state \
                     {state}: {word} is accepted.",
                    moves = self.path.len() - 1,
                    state,
                    word = self.word.say()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_zigzag(event, scene);
        let rule = match event {
            Event::Move(rule) | Event::Refuse(rule) | Event::BackUp(rule) => Some(rule),
            Event::Start | Event::DeadEnd | Event::Done => None,
        };
        views::machine(scene, self.machine, self.head().map(|at| at.state), rule);
        if event == Event::Done {
            scene.verdict(self.is_accepting());
        }
    }
}
