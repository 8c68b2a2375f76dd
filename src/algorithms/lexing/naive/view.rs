//! The text with the states of the current run under it.

use super::{Event, Naive};
use crate::algorithms::lexing::draw_rules;
use crate::algorithms::lexing::scanner::INITIAL;
use crate::algorithms::lexing::view::{Move, TextStep};
use crate::engine::{Cell, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{State, Transitions};

pseudo_code!(mod line {
    RUN: "from each start, run the DFA on,",
    NOTE: "    noting each token passed",
    EMIT: "    when stuck, take the last",
    DONE: "return the tokens",
});

impl Naive<'_, '_> {
    /// What the current run has read.
    fn say_read(&self) -> Value {
        self.scanner.text.say_factor(self.start..self.head())
    }

    fn tell_read(&self) -> (Line, Sentence) {
        let read = self.say_read();
        let state = self.scanner.say_state(self.state());
        let Some(rule) = self.scanner.accepts[self.state()] else {
            let said =
                say!("{read} leads to state {state}. It is no token, only the start of one.", read, state);
            return (line::RUN, said);
        };
        let matched = say!(
            "{read} leads to state {state}, where the first rule that matches is {rule}.",
            read,
            state,
            rule = self.scanner.say_rule(rule)
        );
        let has_moves = self.scanner.dfa.edges(self.state()).next().is_some();
        if has_moves && self.head() < self.scanner.text.len() {
            return (line::NOTE, matched.then(say!("A longer token may follow, so the run goes on.")));
        }
        (line::NOTE, matched)
    }

    /// The move by which the current run read its last letter.
    fn last_move(&self) -> Move {
        let before = self.run.iter().rev().nth(1);
        Move { from: before.map_or(INITIAL, |&q| q as State), at: self.head() - 1 }
    }

    fn tell_emit(&self) -> Sentence {
        let text = self.scanner.text;
        let token = self.scanner.say_last_token();
        let taken = if self.head() == text.len() {
            say!("The text ends, so the longest match is taken: {token}.", token)
        } else {
            say!(
                "No token goes on from {read} with {letter}, so the longest match is taken: {token}.",
                read = self.say_read(),
                letter = text.say_letter(self.head()),
                token
            )
        };
        match self.head() - self.scanner.end() {
            0 => taken,
            beyond => taken.then(say!(
                "The DFA had read {beyond} more {beyond:letter|letters} in vain, and goes back.",
                beyond
            )),
        }
    }

    fn tell_cost(&self) -> Sentence {
        say!(
            "The DFA made {moves} {moves:move|moves} for {length} {length:letter|letters}.",
            moves = self.reads,
            length = self.scanner.text.len()
        )
    }

    /// The state of the current run after the letter at `at`.
    fn state_cell(&self, event: Event, at: usize) -> Cell {
        if event == Event::Done || !(self.start..self.head()).contains(&at) {
            return cell("");
        }
        let q = self.run[at - self.start] as State;
        let is_wasted = event == Event::Emit && at >= self.scanner.end();
        cell(self.scanner.dfa.name(q)).group(self.scanner.accepts[q]).role(Role::Rejected.when(is_wasted))
    }
}

impl Show for Naive<'_, '_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Read => self.tell_read(),
            Event::Emit => (line::EMIT, self.tell_emit()),
            Event::Done => (line::DONE, self.scanner.tell_done().then(self.tell_cost())),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let scanner = &*self.scanner;
        let is_done = event == Event::Done;
        let step = match event {
            Event::Read => TextStep::Read(self.head() - 1),
            Event::Emit => TextStep::Emit,
            Event::Done => TextStep::Done,
        };
        let longest = self.best.filter(|_| event == Event::Read).map(|best| {
            (self.start..best.end(), cell(format!("{}?", scanner.rule_name(best.rule()))).group(best.rule()))
        });
        scanner.draw_text(scene, step).lead().strip("state", |at| self.state_cell(event, at)).braces(longest);
        scanner.draw_dfa(
            scene,
            (!is_done).then(|| self.state()),
            (event == Event::Read).then(|| self.last_move()),
        );
        draw_rules(scene, scanner.lexer, self.best.filter(|_| !is_done).map(|best| best.rule()));
        scanner.draw_tokens(scene, event == Event::Emit);
        scene.counter("moves", self.reads);
    }
}
