//! The automaton, whose failures give way to ordinary transitions, and its table.

use std::collections::BTreeMap;

use super::{Event, Removal};
use crate::algorithms::searching::spine;
use crate::engine::{
    Cell, Edge, Heading, Line, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, Symbol, Transitions, prose};
use crate::views;
use crate::views::Picture;

const TABLE: Heading = Heading::new("table", "Table");

/// In characters.
const LONGEST_LABEL: usize = 15;

pseudo_code!(mod line {
    EACH: "for each state q, after the one it fails to:",
    LOOP: "    no failure: missing letters loop on q",
    COPY: "    q fails to p: they lead where p's do",
    DONE: "drop the failure transitions",
});

impl Removal<'_> {
    fn tell_fill(&self, q: State) -> (Line, Sentence) {
        let state = self.input.say_state(q);
        let added: Vec<_> = self.gained(q).collect();
        if added.is_empty() {
            return (line::EACH, say!("State {state} lacks no letter, so it never fails.", state));
        }
        let say_letter = |a| Value::letter(self.result.alphabet().sign(a));
        let Some(failure) = self.failure[q] else {
            let letters = Value::list(added.iter().map(|&(a, _)| say_letter(a)));
            let said = say!(
                "State {state} has no failure transition, so it stays where it is on what it lacks: \
                 {letters}.",
                state,
                letters
            );
            return (line::LOOP, said);
        };
        let say_move = |&(a, target): &(Symbol, State)| {
            say!("{letter} to {target}", letter = say_letter(a), target = self.input.say_state(target))
                .to_value()
        };
        let said = say!(
            "State {state} fails to {failure}, which has every letter by now, and copies from it what it \
             lacks: {added}.",
            state,
            failure = self.input.say_state(failure),
            added = Value::list(added.iter().map(say_move))
        );
        (line::COPY, said)
    }

    fn tell_done(&self) -> Sentence {
        let size = views::say_size(self.input.len(), self.result.transition_count());
        say!("The result has {size}, and no failures: each letter takes one move.", size)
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
        name(self.result.edges(q).nth(a).map(|(_, target)| target)).role(self.letter_role(current, q, a))
    }

    fn letter_role(&self, current: Option<State>, q: State, a: Symbol) -> Role {
        let copier = current.filter(|&current| self.given(current, a).is_none());
        Role::New
            .when(copier == Some(q))
            .or(Role::Used.when(copier.is_some_and(|copier| self.failure[copier] == Some(q))))
    }

    /// A column for each state, as in the diagram.
    fn draw_table(&self, current: Option<State>, scene: &mut Scene) {
        let letters = self.letters.len();
        let entry =
            |a, q| if a < letters { self.letter_cell(current, q, a) } else { self.failure_cell(current, q) };
        scene
            .table(TABLE, (letters + 1, self.input.len()), (0, current.unwrap_or(0)))
            .corner("state")
            .head(|q| cell(self.input.name(q)).role(self.state_role(current, q)))
            .stub(|a| if a < letters { cell(self.result.alphabet().sign(a)) } else { faint(self.label) })
            .cells(entry);
    }

    /// The letters that lead from `q` to each state. A spine goes without those that it gains to its start.
    fn bundles(&self, q: State) -> BTreeMap<State, Vec<Symbol>> {
        let given = (0..self.letters.len()).filter_map(|a| Some((a, self.given(q, a)?)));
        let is_gained =
            |&(a, to): &(Symbol, State)| self.given(q, a).is_none() && !(self.has_spine && to == 0);
        let mut bundles: BTreeMap<State, Vec<Symbol>> = BTreeMap::new();
        for (a, to) in given.chain(self.result.edges(q).filter(is_gained)) {
            bundles.entry(to).or_default().push(a);
        }
        bundles
    }

    /// A state's failure is drawn until the step after its own.
    fn edges(&self, current: Option<State>, q: State) -> Vec<Edge> {
        let mut bundles = self.bundles(q);
        let failure = self.failure[q].filter(|_| !self.is_filled[q] || current == Some(q));
        let failure_role = Role::Used.when(current == Some(q));
        let lone_failure = failure.filter(|to| !bundles.contains_key(to));
        let edge = |(&to, letters): (&State, &mut Vec<Symbol>)| {
            letters.sort_unstable();
            let fails_too = failure == Some(to) && !self.is_filled[q];
            let signs = letters
                .iter()
                .map(|&a| self.result.alphabet().sign(a))
                .chain(fails_too.then_some(self.label));
            let role = letters.iter().map(|&a| self.letter_role(current, q, a)).max().unwrap_or_default();
            Edge::new(q, to, cell(prose::clipped(&prose::joined(signs, ","), LONGEST_LABEL)).role(role))
        };
        bundles
            .iter_mut()
            .map(edge)
            .chain(lone_failure.map(|to| spine::failure(q, to, failure_role)))
            .collect()
    }

    fn draw_diagram(&self, current: Option<State>, scene: &mut Scene) {
        let picture =
            Picture::of(self.input).states(|q| self.state_role(current, q)).focus(current.unwrap_or(0), 0);
        let picture = if self.has_spine { picture.places(spine::place) } else { picture };
        let mut diagram = picture.graph();
        let drawn: Vec<State> = diagram.nodes.iter().map(|vertex| vertex.id).collect();
        let edges = drawn.iter().flat_map(|&q| self.edges(current, q));
        diagram.edges = edges.filter(|edge| drawn.contains(&edge.to)).collect();
        let pane = picture.explained(scene, views::AUTOMATON, diagram).lead().note(views::FAILURES);
        if self.has_spine {
            pane.note(format!("new arcs to {} are only in the table", self.input.name(0)));
        }
    }

    /// The letters that `q` lacks, each with its target in the result.
    fn gained(&self, q: State) -> impl Iterator<Item = (Symbol, State)> {
        self.result.edges(q).filter(move |&(a, _)| self.given(q, a).is_none())
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Fill(q) => self.ask_for_move(q, scene),
            // There was nothing else to ask.
            Event::Done if self.input.states().all(|q| self.gained(q).next().is_none()) => scene
                .ask(say!("How many transitions has the result?"), self.result.transition_count())
                .hint(say!("No failure is left, and each state reads each letter in exactly one way.")),
            Event::Start | Event::Done => {}
        }
    }

    fn ask_for_move(&self, q: State, scene: &mut Scene) {
        // Most letters fall back to the first state, and would be guessed.
        let Some((a, target)) = self.gained(q).max_by_key(|&(_, target)| target) else { return };
        let letter = Value::letter(self.result.alphabet().sign(a));
        let state = self.input.say_state(q);
        let target = self.input.say_state(target);
        let Some(failure) = self.failure[q] else {
            return scene
                .ask(
                    say!("State {state} lacks {letter}. Where will that letter lead?", state, letter),
                    target,
                )
                .hint(say!("With no failure transition to follow, the letter is skipped."));
        };
        let question = say!(
            "State {state} lacks {letter}. In which state is it tried again, and where does it then lead? \
             Give both, in that order.",
            state,
            letter
        );
        scene.ask(question, Value::joined([self.input.say_state(failure), target], ", ")).hint(say!(
            "Follow the failure transition, which reads nothing. Its target has every letter by now."
        ));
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
        scene.summarise(|notes| {
            notes.quote();
            notes.result(TABLE);
        });
        self.ask(event, scene);
        let current = if let Event::Fill(q) = event { Some(q) } else { None };
        self.draw_diagram(current, scene);
        self.draw_table(current, scene);
    }
}
