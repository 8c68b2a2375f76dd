//! One tree as two automata read it.

use crate::engine::{Cell, Heading, Role, Scene, cell};
use crate::model::{State, Term, TreeAutomaton};
use crate::views::tree::NODES;
use crate::views::{self, Forest};

/// Of a larger tree, only the labels are drawn.
pub const LARGEST_READ: usize = 150;

/// The states that each node can have.
pub fn sets(automaton: &TreeAutomaton, tree: &Term) -> Vec<Vec<State>> {
    let mut sets: Vec<Vec<State>> = Vec::new();
    for node in 0..tree.len() {
        let below: Vec<&[State]> = tree.children(node).iter().map(|&child| &sets[child][..]).collect();
        let rules = automaton.alphabet.find(tree.label(node)).map(|label| automaton.applying(label, &below));
        sets.push(automaton.targets(&rules.unwrap_or_default()));
    }
    sets
}

/// The tree with the states that each node can have, under the verdict of the automaton called `name`.
pub fn plant_reading(forest: &mut Forest, name: &str, automaton: &TreeAutomaton, tree: &Term) {
    let sets = sets(automaton, tree);
    let accepts = sets[tree.root()].iter().any(|&q| automaton.finals[q]);
    let caption = if accepts { format!("{name} accepts") } else { format!("{name} rejects") };
    let states = |node: usize| -> Cell {
        match sets[node][..] {
            [] => cell("∅").role(Role::Rejected),
            [only] => cell(&automaton.names[only]),
            _ => cell(automaton.show_set(sets[node].iter().copied())),
        }
    };
    let paint = |node: usize| (Role::Plain, views::state_mark(states(node)));
    forest.add_term(cell(caption).role(Role::verdict(accepts)), tree, None, paint);
}

/// `plant` adds the readings, if the tree is small enough for them.
pub fn draw_witness(scene: &mut Scene, heading: Heading, tree: &Term, plant: impl FnOnce(&mut Forest)) {
    let mut forest = Forest::default();
    if tree.len() <= LARGEST_READ {
        plant(&mut forest);
    } else {
        forest.add_term(cell(""), tree, None, |_| (Role::Plain, Vec::new()));
    }
    forest.draw(scene, heading).lead().note(NODES);
}
