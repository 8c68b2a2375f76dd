//! The sweep, beside the automaton that drives it.

use super::Search;
use crate::algorithms::searching::say_place;
use crate::algorithms::searching::spine::{self, OTHERS_TO_START, Spine};
use crate::algorithms::searching::sweep::{Event, Room};
use crate::engine::{
    Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Automaton, State, Transitions};
use crate::views;
use crate::views::Picture;

const RUN: Heading = Heading::new("run", "Run");

pseudo_code!(mod line {
    START: "q ← 0;  for each letter a of t:",
    MOVE: "    q ← δ(q, a)",
    REPORT: "    if q = m, report an occurrence",
    DONE: "return the occurrences",
});

impl Search<'_> {
    fn tell_move(&self) -> Sentence {
        let x = self.sweep.x;
        let q = self.sweep.k();
        let index = self.sweep.j() - 1;
        let place = say_place('t', index);
        let letter = self.sweep.t.say_letter(index);
        let from = Value::state(self.from);
        let to = Value::state(q);
        let prefix = x.say_factor(0..q);
        if self.letter.is_none() {
            return say!(
                "{place} = {letter} leads from state {from} to {to}: the pattern has no {letter}, so it \
                 moves past it.",
                place,
                letter,
                from,
                to
            );
        }
        if q == self.from + 1 {
            return say!(
                "{place} = {letter} leads from state {from} to {to}: the text now agrees with {prefix}.",
                place,
                letter,
                from,
                to,
                prefix
            );
        }
        let before = if self.from == 0 { String::new() } else { x.show(0..self.from) };
        say!(
            "{place} = {letter} leads from state {from} to {to}: the longest prefix of x that ends {read} \
             is {prefix}, so the pattern moves by {distance}.",
            place,
            letter,
            from,
            to,
            read = Value::word(before + &self.sweep.t.at(index)),
            prefix,
            distance = self.from + 1 - q
        )
    }

    fn tell_done(&self) -> Sentence {
        let cost = say!(
            "That took {count} {count:transition|transitions} for {n} {n:letter|letters} of text.",
            count = self.sweep.comparisons,
            n = self.sweep.t.len()
        );
        self.sweep.tell_occurrences().then(cost)
    }

    fn draw_spine(&self, event: Event, scene: &mut Scene) {
        let x = self.sweep.x;
        let current = self.sweep.k();
        let left = (event == Event::Shift).then_some(self.from);
        let edges = |q: State| {
            let role = |to| Role::Used.when(left == Some(q) && to == current);
            let targets = self.dfa.edges(q).map(|(_, to)| to).filter(|&to| to > 0);
            targets.map(|to| spine::arrow(x, q, to, role(to))).collect()
        };
        let role = |q| Role::Current.when(q == current).or(Role::Used.when(left == Some(q)));
        Spine { x, focus: left.unwrap_or(current), role: &role, edges: &edges }
            .draw(scene, views::DIAGRAM)
            .rank(Rank::Main)
            .note(OTHERS_TO_START);
    }

    fn ask_move(&self, scene: &mut Scene) {
        let index = self.sweep.j() - 1;
        let question = say!(
            "Where does {place} = {letter} lead from state {from}?",
            place = say_place('t', index),
            letter = self.sweep.t.say_letter(index),
            from = Value::state(self.from)
        );
        scene.ask(question, Value::state(self.sweep.k())).hint(say!(
            "The state is the length of the longest prefix of the pattern that ends the text read."
        ));
    }
}

impl Search<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        if event == Event::Shift {
            let read = self.sweep.j();
            let found = if self.sweep.k() == self.sweep.x.len() {
                format!("at {}", read + 1 - self.sweep.k())
            } else {
                String::new()
            };
            notes.row(
                RUN,
                [
                    ("read", faint(read)),
                    ("letter", cell(self.sweep.t.at(read - 1))),
                    ("state", cell(self.sweep.k())),
                    ("occurrence", cell(found)),
                ],
            );
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.sweep.tell_start()),
            Event::Compare | Event::Shift => (line::MOVE, self.tell_move()),
            Event::Found => (line::REPORT, self.sweep.tell_found()),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let current = self.sweep.k();
        let read = (event == Event::Shift).then(|| self.sweep.j() - 1);
        self.sweep.draw_reading(scene, event, Room::Shared, read);
        self.draw_spine(event, scene);
        if event == Event::Shift {
            self.ask_move(scene);
        }
        let picture = Picture::<Automaton>::of(self.dfa)
            .states(|q| Role::Current.when(q == current))
            .cells(|q, a| Role::Used.when(event == Event::Shift && q == self.from && Some(a) == self.letter))
            .focus(current, self.letter.unwrap_or(0));
        picture.table(scene, views::AUTOMATON).rank(Rank::Extra);
        scene.counter("transitions", self.sweep.comparisons);
    }
}
