//! The product as it grows, beside the machines that it is made from.

use std::collections::BTreeMap;

use super::{Effect, Event, Factors, NamedArrow, Product, tuple_name};
use crate::engine::{
    Diagram, Edge, Heading, Line, Notes, Role, Scene, Sentence, Show, Value, Vertex, cell, faint, say,
};
use crate::model::{Label, Rewrite, Rule, State, sorted_set};
use crate::views;

const TRANSITIONS_FOUND: Heading = Heading::new("transitions-found", "Transitions found");

/// Past either bound, only one state and its last few rules are drawn.
const MOST_STATES: usize = 24;
const MOST_RULES: usize = 80;
const RULES_NEAR: usize = 6;

impl<F: Factors<N>, const N: usize> Product<'_, F, N> {
    fn name(&self, q: State) -> String {
        tuple_name(&self.factor_names(), &self.tuples[q])
    }

    fn say_state(&self, q: State) -> Value {
        Value::state(self.name(q))
    }

    fn label(&self, rule: &Rule<Rewrite>) -> String {
        rule.label.text(&self.factors.states()[0].alphabet)
    }

    /// The rule that the step has added.
    fn added(&self, event: Event<F::Move>) -> Option<&Rule<Rewrite>> {
        let is_added = matches!(event, Event::Move { effect, .. } if effect != Effect::Blocked);
        self.rules.last().filter(|_| is_added)
    }

    fn tell_start(&self) -> Sentence {
        let starts = Value::list((0..self.initial_count).map(|q| self.say_state(q)));
        self.factors.tell_idea().then(match self.initial_count {
            0 => say!("One of the machines has no initial state, so there is nowhere to start."),
            _ => say!("The initial {starts:state is|states are} {starts}.", starts),
        })
    }

    fn tell_effect(&self, event: Event<F::Move>, effect: Effect) -> Sentence {
        let Some(rule) = self.added(event) else { return Sentence::default() };
        let label = Value::formula(self.label(rule));
        let source = self.say_state(rule.from);
        let target = self.say_state(rule.to);
        match (effect, self.is_final(rule.to)) {
            (Effect::ToNewState, true) => say!(
                "So {label} leads from {source} to {target}, which is new, and final like all its parts.",
                label,
                source,
                target
            ),
            (Effect::ToNewState, false) => {
                say!("So {label} leads from {source} to {target}, which is new.", label, source, target)
            }
            _ => say!("So {label} leads from {source} to {target}.", label, source, target),
        }
    }

    fn tell_trim(&self) -> Sentence {
        say!(
            "No path leads from {states} to a final state, so no accepting path needs {states:it|them}.",
            states = Value::list(self.kept.zeroes().map(|q| self.say_state(q)))
        )
    }

    fn state_role(&self, event: Event<F::Move>, q: State) -> Role {
        match event {
            Event::Start => Role::New,
            Event::Move { from, effect, .. } => Role::Current
                .when(q == from)
                .or(Role::New.when(effect == Effect::ToNewState && q + 1 == self.tuples.len())),
            Event::Trim => Role::Rejected.when(!self.kept.contains(q)),
            Event::Done { .. } => Role::Plain,
        }
    }

    fn vertex(&self, event: Event<F::Move>, q: State, has_place: bool) -> Vertex {
        // A tuple's own brackets would read as a compact final state's.
        let name = self.name(q);
        Vertex {
            id: q,
            label: cell(&name[1..name.len() - 1]).role(self.state_role(event, q)),
            initial: q < self.initial_count,
            accepting: self.is_final(q),
            place: self.factors.place(self.tuples[q]).filter(|_| has_place),
            ..Vertex::default()
        }
    }

    /// Two moves may give one rule, which is then written once.
    fn edges<'r>(&self, event: Event<F::Move>, rules: impl Iterator<Item = &'r Rule<Rewrite>>) -> Vec<Edge> {
        let mut edges: BTreeMap<(State, State), Edge> = BTreeMap::new();
        for rule in sorted_set(rules) {
            let role = Role::New.when(self.added(event) == Some(rule));
            let edge =
                edges.entry((rule.from, rule.to)).or_insert_with(|| Edge::new(rule.from, rule.to, cell("")));
            edge.label.role = edge.label.role.max(role);
            edge.rules.push(cell(self.label(rule)).role(role));
        }
        edges.into_values().collect()
    }

    fn diagram(&self, event: Event<F::Move>) -> Diagram {
        let is_done = matches!(event, Event::Done { .. });
        let is_shown = |q: State| !is_done || self.kept.contains(q);
        let focus = match event {
            Event::Move { from, .. } => from,
            Event::Trim => self.kept.zeroes().next().unwrap_or(0),
            Event::Start | Event::Done { .. } => 0,
        };
        let is_whole = self.tuples.len() <= MOST_STATES && self.rules.len() <= MOST_RULES;
        let (mut states, rules) = if is_whole {
            (Vec::from_iter(0..self.tuples.len()), &self.rules[..])
        } else {
            let first = self.rules.partition_point(|rule| rule.from < focus);
            let end = self.rules.partition_point(|rule| rule.from <= focus);
            let near = &self.rules[first.max(end.saturating_sub(RULES_NEAR))..end];
            (sorted_set(near.iter().map(|rule| rule.to).chain([focus])), near)
        };
        states.retain(|&q| is_shown(q));
        let count = if let Event::Done { result, .. } = event {
            result.states.names.len()
        } else {
            self.tuples.len()
        };
        Diagram {
            nodes: states.iter().map(|&q| self.vertex(event, q, is_whole)).collect(),
            edges: self.edges(event, rules.iter().filter(|rule| is_shown(rule.from) && is_shown(rule.to))),
            epoch: if is_whole { 0 } else { focus + 1 },
            omitted: count - states.len(),
            focus: Some(focus),
            ..Diagram::default()
        }
    }

    fn explain(&self, q: State) -> Sentence {
        let state = self.say_state(q);
        if self.is_final(q) {
            say!("{state} is final, since all its parts are.", state)
        } else {
            say!("{state} is not final, since one of its parts is not.", state)
        }
    }

    fn ask(&self, event: Event<F::Move>, scene: &mut Scene) {
        match event {
            Event::Start => {}
            Event::Move { from, tried, .. } => {
                let named = |rule| NamedArrow { label: self.label(rule), target: self.say_state(rule.to) };
                self.factors.ask_move(scene, self.say_state(from), tried, self.added(event).map(named));
            }
            Event::Trim => scene
                .ask(
                    say!("Which states, other than initial ones, lead to no final state? Give a set."),
                    Value::set(self.kept.zeroes().map(|q| self.say_state(q))),
                )
                .hint(say!("Walk backwards from the final states, and see which you never meet.")),
            Event::Done { sample, .. } => sample.ask(scene),
        }
    }

    fn summarise(&self, event: Event<F::Move>, notes: &mut Notes) {
        match (event, self.added(event)) {
            (Event::Start | Event::Trim, _) => notes.quote(),
            (_, Some(rule)) => {
                let is_new = matches!(event, Event::Move { effect: Effect::ToNewState, .. });
                notes.row(
                    TRANSITIONS_FOUND,
                    [
                        ("from", cell(self.name(rule.from))),
                        ("label", cell(self.label(rule))),
                        ("to", cell(self.name(rule.to))),
                        ("state", faint(if is_new { "new" } else { "" })),
                    ],
                );
            }
            _ => {}
        }
    }
}

impl<'a, F: Factors<N>, const N: usize> Show for Product<'a, F, N> {
    type Event = Event<'a, F::Move>;

    fn tell(&self, event: Self::Event) -> (Line, Sentence) {
        match event {
            Event::Start => (F::LINES.start, self.tell_start()),
            Event::Move { from, tried, effect } => {
                let (line, said) = self.factors.tell_move(self.tuples[from], tried);
                (line, said.then(self.tell_effect(event, effect)))
            }
            Event::Trim => (F::LINES.trim, self.tell_trim()),
            Event::Done { result, sample } => {
                let size = views::say_size(result.states.names.len(), result.rules.len());
                (F::LINES.done, self.factors.tell_end(size).then(sample.tell()))
            }
        }
    }

    fn draw(&self, event: Self::Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let heading = scene.result_heading();
        scene.diagram(heading.clone(), self.diagram(event)).lead().explain(|q, _| self.explain(q));
        match event {
            Event::Move { from, tried, .. } => self.factors.draw(scene, Some(self.tuples[from]), Some(tried)),
            _ => self.factors.draw(scene, None, None),
        }
        if let Event::Done { result, .. } = event {
            scene.summarise(|notes| notes.result(heading));
            scene.counter("states", result.states.names.len());
        } else {
            scene.counter("states", self.tuples.len());
        }
    }
}
