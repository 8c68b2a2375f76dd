//! Machines whose transitions carry more than a letter: their diagram, and their list of transitions.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::engine::{Diagram, Heading, PaneBuilder, Role, Scene, Value, cell, say};
use crate::model::{Alphabet, AnyMachine, Automaton, State};
use crate::views::Picture;

/// Of a larger machine, only the rules round the one in use are drawn.
const MOST_DRAWN: usize = 2000;

fn drawn_rules(machine: &dyn AnyMachine, focus: Option<usize>) -> Range<usize> {
    let first = focus.unwrap_or(0).saturating_sub(MOST_DRAWN / 2);
    first..machine.rule_count().min(first + MOST_DRAWN)
}

/// Each edge has its rules, and the role of the loudest. A large machine is drawn round `state` and `rule`.
pub fn machine_graph(
    machine: &dyn AnyMachine,
    state: Option<State>,
    rule: Option<usize>,
    state_role: impl Fn(State) -> Role,
    rule_role: impl Fn(usize) -> Role,
) -> Diagram {
    let states = machine.states();
    let drawn = drawn_rules(machine, rule);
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
    let mut bundles: BTreeMap<(State, State), Vec<usize>> = BTreeMap::new();
    for rule in drawn {
        bundles.entry(machine.ends(rule)).or_default().push(rule);
    }
    let bundle = |from, to| bundles.get(&(from, to)).into_iter().flatten().copied();
    let mut diagram = Picture::of(&graph)
        .states(state_role)
        .edges(|from, _, to| bundle(from, to).map(&rule_role).max().unwrap_or_default())
        .focus(state.or(rule.map(|rule| machine.ends(rule).0)).unwrap_or(0), 0)
        .graph();
    for edge in &mut diagram.edges {
        let written = |rule| cell(machine.label(rule)).role(rule_role(rule));
        edge.label.text.clear();
        edge.rules = bundle(edge.from, edge.to).map(written).collect();
    }
    diagram
}

/// With a state and a rule lit.
pub fn machine_diagram<'s>(
    scene: &'s mut Scene,
    machine: &dyn AnyMachine,
    state: Option<State>,
    rule: Option<usize>,
) -> PaneBuilder<'s> {
    let state_role = |q| Role::Current.when(state == Some(q));
    let diagram =
        machine_graph(machine, state, rule, state_role, |other| Role::Current.when(rule == Some(other)));
    scene.diagram(super::DIAGRAM, diagram).explain(|q, _| {
        let leaving = drawn_rules(machine, rule)
            .filter(|&rule| matches!(machine.ends(rule), (from, _) if from == q))
            .map(|rule| machine.show_rule(rule));
        say!(
            "From {state} lead: {rules}.",
            state = machine.states().say_state(q),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::documents;

    #[test]
    fn an_edge_has_all_its_rules_with_a_box_for_the_blank() {
        let object = &documents(&["example:anbncn-bounded"])[0].object;
        let machine = object.machine_on_screen().unwrap();
        let diagram = machine_graph(machine, None, None, |_| Role::Plain, |rule| Role::New.when(rule == 0));
        let rules = Vec::from_iter(diagram.edges.iter().flat_map(|edge| &edge.rules));
        assert_eq!(rules.len(), machine.rule_count());
        assert!(rules.iter().any(|rule| rule.text == "□/□,S"));
        assert_eq!(diagram.edges.iter().filter(|edge| edge.label.role == Role::New).count(), 1);
        assert_eq!(object.machine().unwrap().label(1), "_/_,S");
    }
}
