//! The automaton as its labels come apart, beside those that are left.

use std::collections::BTreeMap;

use super::{Event, Expansion};
use crate::engine::{
    Diagram, Edge, Heading, Line, Notes, Role, Scene, Sentence, Show, Value, Vertex, cell, faint,
    pseudo_code, say,
};
use crate::model::expr::ExprKind;
use crate::model::{Expr, Passage, State, prose, sorted_set};
use crate::views;

const PENDING: Heading = Heading::new("labels-left", "Labels left");
const LABELS: Heading = Heading::new("labels", "Labels");
/// With more transitions or states, only a few new transitions are drawn.
const MOST_DRAWN: usize = 40;
const MOST_NEW_DRAWN: usize = 6;
/// In characters.
const LONGEST_LABEL: usize = 22;

pseudo_code!(mod line {
    START: "while a label is neither a letter nor ε:",
    SUM: "    e+f: put e and f side by side",
    PRODUCT: "    ef: put f after e, with a state between",
    STAR: "    e*: make e a loop, on a state of its own",
    BOOLEAN: "    ~e, e&f: put its DFA in its place",
    DONE: "what is left is an NFA",
});

impl Expansion {
    fn show(&self, label: &Expr) -> String {
        self.input.regex(label).show_up_to(label, LONGEST_LABEL)
    }

    fn show_passage(&self, Passage { from, label, to }: &Passage) -> String {
        format!("{} ─{}→ {}", self.names.get(*from), self.show(label), self.names.get(*to))
    }

    fn tell_replace(&self, old: &Passage, new: &[Passage], states_before: usize) -> (Line, Sentence) {
        let transition = Value::formula(self.show_passage(old));
        let labels = Value::list(new.iter().map(|passage| Value::expression(self.show(&passage.label))));
        let states = Value::list((states_before..self.names.len()).map(|q| Value::state(self.names.get(q))));
        match old.label.kind() {
            _ if new.is_empty() => (line::SUM, say!("{transition} reads no word, so it goes.", transition)),
            ExprKind::Concat(_) => (
                line::PRODUCT,
                say!(
                    "{transition} reads {labels} in turn, so it becomes a path through the new \
                     {states:state|states} {states}.",
                    transition,
                    labels,
                    states
                ),
            ),
            ExprKind::Star(_) | ExprKind::Plus(_) if old.from == old.to => (
                line::STAR,
                say!(
                    "{transition} is a loop, which repeats by itself: {labels} is enough.",
                    transition,
                    labels
                ),
            ),
            ExprKind::Star(body) | ExprKind::Plus(body) => (
                line::STAR,
                say!(
                    "{transition} repeats {body}. The turns go round the new {states:state|states} \
                     {states}, so that they mix with no other path.",
                    transition,
                    body = Value::expression(self.show(body)),
                    states
                ),
            ),
            ExprKind::Complement(_) | ExprKind::Intersection(_) => (
                line::BOOLEAN,
                say!(
                    "{transition} cannot be taken apart, so the DFA of its derivatives is joined in by ε, \
                     with the {states:state|states} {states}.",
                    transition,
                    states
                ),
            ),
            _ => (
                line::SUM,
                say!(
                    "{transition} offers a choice, so each way gets a transition of its own: {labels}.",
                    transition,
                    labels
                ),
            ),
        }
    }

    fn diagram(&self, new: &[Passage], states_before: usize) -> Diagram {
        let is_whole = self.names.len().max(self.plain.len() + self.pending.len()) <= MOST_DRAWN;
        let all = self.plain.iter().chain(&self.pending);
        let drawn: Vec<&Passage> = match new {
            _ if is_whole => all.collect(),
            [] => all.take(MOST_NEW_DRAWN).collect(),
            _ => new.iter().take(MOST_NEW_DRAWN).collect(),
        };
        let states: Vec<State> = if is_whole {
            (0..self.names.len()).collect()
        } else {
            sorted_set(drawn.iter().flat_map(|passage| [passage.from, passage.to]))
        };
        let mut bundles: BTreeMap<[State; 2], Vec<&Passage>> = BTreeMap::new();
        for passage in drawn {
            bundles.entry([passage.from, passage.to]).or_default().push(passage);
        }
        let edge = |([from, to], bundle): ([State; 2], Vec<&Passage>)| {
            let label = prose::joined(bundle.iter().map(|passage| self.show(&passage.label)), ",");
            let is_new = bundle.iter().any(|passage| new.contains(passage));
            Edge::new(from, to, cell(label).role(Role::New.when(is_new)))
        };
        let vertex = |&id: &State| Vertex {
            id,
            label: cell(self.names.get(id)).role(Role::New.when(id >= states_before)),
            initial: self.input.initial.binary_search(&id).is_ok(),
            accepting: self.input.exits.get(id).is_some_and(Expr::is_epsilon),
            ..Vertex::default()
        };
        Diagram {
            nodes: states.iter().map(vertex).collect(),
            edges: bundles.into_iter().map(edge).collect(),
            epoch: self.names.len(),
            omitted: self.names.len() - states.len(),
            focus: new.first().map(|passage| passage.from),
            ..Diagram::default()
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let Event::Replace { old, states_before, .. } = event else { return };
        if matches!(old.label.kind(), ExprKind::Complement(_) | ExprKind::Intersection(_)) {
            return;
        }
        let question = say!(
            "{transition} is taken apart at its outermost operator. How many new states does that need?",
            transition = Value::formula(self.show_passage(old))
        );
        let hint = say!(
            "Choices lie side by side, factors one after the other, and a repeat needs a cycle of its own."
        );
        scene.ask(question, self.names.len() - states_before).hint(hint);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        if let Event::Replace { old, new, .. } = event {
            let pieces = prose::joined(new.iter().map(|passage| self.show_passage(passage)), ", ");
            notes.row(LABELS, [("transition", cell(self.show_passage(old))), ("becomes", cell(pieces))]);
        }
    }
}

impl<'a> Show for &'a Expansion {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "A transition reads any word of its label. {count} {count:label is|labels are} neither \
                     a letter nor ε.",
                    count = self.pending.len()
                ),
            ),
            Event::Replace { old, new, states_before } => self.tell_replace(old, new, states_before),
            Event::Done => (
                line::DONE,
                say!(
                    "With each label taken apart into letters and ε, it is an ordinary automaton with \
                     {count} {count:state|states}.",
                    count = self.names.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let diagram = match event {
            Event::Replace { new, states_before, .. } => self.diagram(new, states_before),
            Event::Start | Event::Done => self.diagram(&[], self.names.len()),
        };
        scene.diagram(views::AUTOMATON, diagram).lead();
        let count = self.pending.len();
        scene.list(PENDING, count.max(1), 0, |row| match count.checked_sub(row + 1) {
            Some(index) => vec![cell(self.show_passage(&self.pending[index]))],
            None => vec![faint("none")],
        });
        scene.counter("states", self.names.len());
    }
}
