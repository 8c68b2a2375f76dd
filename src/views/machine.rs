//! Machines whose transitions carry more than a letter: their diagram, and their list of transitions.

use crate::engine::{Heading, PaneBuilder, Role, Scene, Value, cell, say};
use crate::model::{Alphabet, AnyMachine, Automaton, State};
use crate::views::Picture;

/// Of a larger machine, only the rules round the one in use are drawn.
const MOST_DRAWN: usize = 2000;

/// With a state and a rule lit.
pub fn machine_diagram<'s>(
    scene: &'s mut Scene,
    machine: &dyn AnyMachine,
    state: Option<State>,
    rule: Option<usize>,
) -> PaneBuilder<'s> {
    let states = machine.states();
    let first = rule.unwrap_or(0).saturating_sub(MOST_DRAWN / 2);
    let drawn = first..machine.rule_count().min(first + MOST_DRAWN);
    let arrows = drawn.clone().map(|rule| {
        let (from, to) = machine.ends(rule);
        (from, 0, to)
    });
    let graph = Automaton::new(
        Alphabet::new(["·", "··"]),
        states.names.clone(),
        states.initial.clone(),
        states.finals.ones(),
        arrows,
    );
    let lit = rule.map(|rule| machine.ends(rule));
    let mut diagram = Picture::of(&graph)
        .states(|q| Role::Current.when(state == Some(q)))
        .edges(|p, _, q| Role::Used.when(lit == Some((p, q))))
        .focus(state.or(lit.map(|(from, _)| from)).unwrap_or(0), 0)
        .graph();
    for edge in &mut diagram.edges {
        let between = drawn.clone().filter(|&other| machine.ends(other) == (edge.from, edge.to));
        edge.label.text.clear();
        edge.rules = between
            .map(|other| cell(machine.label(other)).role(Role::Current.when(rule == Some(other))))
            .collect();
    }
    scene.diagram(super::DIAGRAM, diagram).explain(|q, _| {
        let leaving = drawn
            .filter(|&rule| matches!(machine.ends(rule), (from, _) if from == q))
            .map(|rule| machine.show_rule(rule));
        say!(
            "From {state} lead: {rules}.",
            state = states.say_state(q),
            rules = Value::list(leaving.map(Value::formula))
        )
    })
}

pub fn transitions<'s>(
    scene: &'s mut Scene,
    machine: &dyn AnyMachine,
    focus: Option<usize>,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    scene.list(Heading::new("transitions", "Transitions"), machine.rule_count(), focus.unwrap_or(0), |rule| {
        vec![cell(machine.show_rule(rule)).role(role(rule))]
    })
}

/// Both, with a state and a rule lit.
pub fn machine(scene: &mut Scene, machine: &dyn AnyMachine, state: Option<State>, rule: Option<usize>) {
    machine_diagram(scene, machine, state, rule);
    transitions(scene, machine, rule, |other| Role::Current.when(rule == Some(other)));
}
