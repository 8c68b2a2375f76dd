//! The table of pairs, each struck one with its reason, beside the automaton and the answers to a move.

use super::sentences::Reason;
use super::{Event, Move, Refinement, draw_order};
use crate::engine::{
    Cell, Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, cell, faint, remark, say,
};
use crate::model::{Automaton, State, Transitions, sorted_set};
use crate::views::{self, Picture};

const RELATION: Heading = Heading::new("relation", "Row ≤ column");
const ANSWERS: Heading = Heading::new("answers", "Answers");
const WAITING: Heading = Heading::new("waiting", "Shrunk rows");

/// Of the states that must answer a move, and of the targets of each.
const MOST_LISTED: usize = 8;

impl Event {
    fn challenge(self) -> Option<Move> {
        if let Self::Challenge(challenge) = self { Some(challenge) } else { None }
    }
}

impl Refinement<'_> {
    fn name(&self, q: State) -> Cell {
        cell(self.automaton.name(q)).group(q)
    }

    /// Whether `q` was in the row of the move's source when the move was made.
    fn must_answer(&self, challenge: Move, q: State) -> bool {
        q != challenge.source && (self.sim.is_below(challenge.source, q) || self.struck.contains(q))
    }

    fn struck_cell(&self, event: Event, p: State, q: State, reason: Reason) -> Cell {
        let automaton = self.automaton;
        let (text, is_fresh) = match reason {
            Reason::NotFinal => ("ε".into(), event == Event::Finals),
            Reason::CannotRead(a) => (automaton.alphabet.sign(a).into(), event == Event::Letter(a)),
            Reason::NoAnswer(Move { letter, target, .. }) => (
                format!("{}→{}", automaton.alphabet.sign(letter), automaton.name(target)),
                event.challenge().is_some_and(|challenge| challenge.source == p) && self.struck.contains(q),
            ),
        };
        cell(text).role(if is_fresh { Role::New } else { Role::Faint })
    }

    fn draw_relation(&self, event: Event, scene: &mut Scene, hue: &dyn Fn(State) -> usize) {
        let n = self.automaton.len();
        let challenge = event.challenge();
        let focus =
            challenge.map_or((0, 0), |Move { source, .. }| (source, self.struck.minimum().unwrap_or(source)));
        let is_taken = |p: State| challenge.is_some_and(|challenge| challenge.target == p);
        let pair = |p, q| match self.reason(p, q) {
            Some(reason) => self.struck_cell(event, p, q, reason),
            None => cell(if p == q { "=" } else { "≤" }).group(hue(q)),
        };
        scene
            .table(RELATION, (n, n), focus)
            .lead()
            .note("a struck pair has its reason")
            .margin(|p| if is_taken(p) { "S".into() } else { String::new() })
            .head(|q| self.name(q).group(hue(q)))
            .stub(|p| {
                let is_source = challenge.is_some_and(|challenge| challenge.source == p);
                self.name(p).group(hue(p)).role(Role::Current.when(is_source))
            })
            .cells(pair)
            .explain(|p, q| self.explain(event, p, q));
    }

    /// `q ─a→ r s`, and whether that is an answer.
    fn answer_line(&self, challenge: Move, q: State) -> Cells {
        let automaton = self.automaton;
        let arrow = format!(" ─{}→", automaton.alphabet.sign(challenge.letter));
        if q == challenge.source {
            let source = cell(automaton.name(q)).role(Role::Current);
            return vec![source, cell(arrow + " "), self.name(challenge.target), remark("  the move")];
        }
        let mut line = vec![self.name(q), cell(arrow)];
        for next in automaton.targets(q, challenge.letter).take(MOST_LISTED) {
            line.extend([cell(" "), self.name(next)]);
        }
        let mut moves = automaton.targets(q, challenge.letter);
        line.push(cell("  "));
        line.push(match moves.find(|&next| self.taken.is_below(challenge.target, next)) {
            Some(next) => cell(format!("✓ {} ∈ S", automaton.name(next))).role(Role::Accepted),
            None => cell("✗ not into S").role(Role::Rejected),
        });
        line
    }

    fn draw_answers(&self, event: Event, scene: &mut Scene) {
        let mut lines = Vec::new();
        if let Some(challenge) = event.challenge() {
            let stayed = self.sim.others_above(challenge.source);
            let listed = sorted_set(self.struck.ones().chain(stayed).take(MOST_LISTED));
            lines
                .extend([challenge.source].into_iter().chain(listed).map(|q| self.answer_line(challenge, q)));
        }
        scene.list(ANSWERS, lines.len(), 0, |row| lines[row].clone());
    }

    fn picture(&self, event: Event) -> Picture<'_, Automaton> {
        let challenge = event.challenge();
        let state = move |q: State| match event {
            Event::Finals => Role::Current.when(self.automaton.is_final(q)),
            Event::Challenge(challenge) => Role::Current.when(challenge.source == q),
            _ => Role::Plain,
        };
        let edge = move |source, letter, target| match event {
            Event::Letter(a) => Role::Used.when(letter == a),
            Event::Challenge(challenge) if challenge == (Move { source, letter, target }) => Role::Used,
            Event::Challenge(challenge)
                if letter == challenge.letter && self.must_answer(challenge, source) =>
            {
                let is_answer = self.taken.is_below(challenge.target, target);
                Role::Accepted.when(is_answer).or(Role::Rejected.when(self.struck.contains(source)))
            }
            _ => Role::Plain,
        };
        Picture::of(self.automaton)
            .groups(Some)
            .states(state)
            .edges(edge)
            .focus(challenge.map_or(0, |challenge| challenge.source), 0)
    }

    fn draw_result(&self, scene: &mut Scene) {
        let classes = self.sim.classes();
        let hue = |q: State| classes.first(classes.class_of[q]);
        Picture::of(self.automaton)
            .groups(|q| Some(hue(q)))
            .diagram(scene, views::AUTOMATON)
            .rank(Rank::Main);
        self.draw_relation(Event::Done, scene, &hue);
        draw_order(scene, self.automaton, &self.sim, &classes, None);
    }
}

impl Show for Refinement<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        self.sentence(event)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Start => {
                notes.quote();
                notes.say(say!(
                    "A struck cell has ε if only its row's state is final, a letter that only that state \
                     reads, or a move of that state that has no answer."
                ));
            }
            Event::Challenge(_) if !self.struck.is_clear() => notes.quote(),
            Event::Done => notes.keep(RELATION),
            _ => {}
        });
        self.ask(event, scene);
        if event == Event::Done {
            return self.draw_result(scene);
        }
        self.picture(event).diagram(scene, views::AUTOMATON).rank(Rank::Main);
        self.draw_relation(event, scene, &|q| q);
        self.draw_answers(event, scene);
        let waiting = self.waiting.iter().take(MOST_LISTED).flat_map(|&q| [self.name(q), cell(" ")]);
        let more = (self.waiting.len() > MOST_LISTED).then(|| faint("…"));
        scene.paragraphs(WAITING, vec![waiting.chain(more).collect()]).rank(Rank::Extra);
    }
}
