//! Trees with something written at each node, and an automaton's rules.

use super::{Forest, RulePicture};
use crate::engine::{Cell, Cells, Heading, PaneBuilder, Role, Scene, Sentence, cell, say};
use crate::model::{State, Term, TreeAutomaton};

/// The legend of a list of rules.
pub const STARS: &str = "* final";
/// The legend of a tree with states.
pub const NODES: &str = "label:state";

/// `paint` gives the role of the link above a node, and what follows its label.
pub fn term<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    term: &Term,
    focus: Option<usize>,
    paint: impl Fn(usize) -> (Role, Cells),
    meaning: impl FnOnce(usize) -> Sentence,
) -> PaneBuilder<'s> {
    let mut forest = Forest::default();
    let drawn = forest.add_term(cell(""), term, focus, paint);
    forest.draw(scene, heading).explain(|index, _| meaning(drawn[index]))
}

/// A state in its own hue.
pub fn state(automaton: &TreeAutomaton, q: State) -> Cell {
    cell(&automaton.names[q]).group(q)
}

/// The rules that lead to a final state are starred.
pub fn rules<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    automaton: &TreeAutomaton,
    focus: Option<usize>,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    RulePicture::of(automaton).list(scene, heading, focus, role).note(STARS)
}

/// The same from a picture of `automaton`, but top-down rules go from the state to the node.
pub fn rules_as_written<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    automaton: &TreeAutomaton,
    picture: &RulePicture,
    focus: Option<usize>,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    if automaton.is_top_down {
        picture.list_from_above(scene, heading, focus, role).note("* initial")
    } else {
        picture.list(scene, heading, focus, role).note(STARS)
    }
}

/// `3 states and 5 rules`.
pub fn say_size(automaton: &TreeAutomaton) -> Sentence {
    say!(
        "{states} {states:state|states} and {rules} {rules:rule|rules}",
        states = automaton.len(),
        rules = automaton.rules.len()
    )
}
