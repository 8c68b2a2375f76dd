//! The text with the states of the current run under it.

use super::{Event, Naive};
use crate::algorithms::lexing::draw_rules;
use crate::algorithms::lexing::scanner::INITIAL;
use crate::algorithms::lexing::view::{Move, TOKENS, TextStep};
use crate::engine::{
    Cell, Heading, Line, Notes, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, Transitions, prose};

const LONGEST_MATCHES: Heading = Heading::new("longest-matches", "Longest matches");

/// A question looks no further along a run, so that drawing a step stays cheap.
const FURTHEST_ASKED: usize = 100;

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

    /// Where the token of the current run will end, if that is near.
    fn foreseen_end(&self) -> Option<usize> {
        let mut q = INITIAL;
        let mut end = None;
        for at in self.start..self.start + FURTHEST_ASKED {
            let Some(next) = self.scanner.next(q, at) else { return end };
            q = next;
            end = self.scanner.accepts[q].map(|_| at + 1).or(end);
        }
        None
    }

    /// Asks only where another rule takes over: the one that won so far is lit.
    fn ask_for_rule(&self, scene: &mut Scene) {
        let mut rules = self.run.iter().rev().take(FURTHEST_ASKED).map(|&q| self.scanner.accepts[q as State]);
        let Some(rule) = rules.next().flatten() else { return };
        if rules.flatten().next() != Some(rule) {
            scene
                .ask(say!("Which rule wins on {read}?", read = self.say_read()), self.scanner.say_rule(rule))
                .hint(say!("Of the rules that match all of it, the one that is listed first wins."));
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Read if self.run.len() > 1 => self.ask_for_rule(scene),
            Event::Read => {
                if let Some(end) = self.foreseen_end() {
                    let hint = say!("Take the longest piece of text from there that some rule matches.");
                    self.scanner.ask_for_token(self.start..end, hint, scene);
                }
            }
            Event::Emit if self.head() > self.scanner.end() => scene
                .ask(
                    say!(
                        "The run stops after {read}. At which position does the next run start?",
                        read = self.say_read()
                    ),
                    self.scanner.end() + 1,
                )
                .hint(say!(
                    "The lexer takes the last token that the run passed, and reads what follows it again."
                )),
            Event::Emit | Event::Done => {}
        }
    }
}

impl Naive<'_, '_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let scanner = &*self.scanner;
        match event {
            Event::Read => {}
            Event::Emit => {
                let states = prose::joined(self.run.iter().map(|&q| scanner.dfa.name(q as State)), " ");
                notes.row(
                    LONGEST_MATCHES,
                    [
                        ("from", faint(self.start + 1)),
                        ("reads", cell(self.say_read())),
                        ("through", cell(states)),
                        ("takes", cell(scanner.say_last_token())),
                    ],
                );
            }
            Event::Done => notes.result(TOKENS),
        }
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
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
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
        match event {
            Event::Read => scanner.draw_moves(scene, self.last_move().from, Some(self.last_move().at)),
            Event::Done if scanner.is_at_end() => scanner.draw_moves(scene, INITIAL, None),
            Event::Emit | Event::Done => scanner.draw_moves(scene, self.state(), None),
        }
        draw_rules(scene, scanner.lexer, self.best.filter(|_| !is_done).map(|best| best.rule()));
        scanner.draw_tokens(scene, event == Event::Emit);
        scene.counter("moves", self.reads);
    }
}
