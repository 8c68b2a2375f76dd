//! A small tree for some of an automaton's states, for a view to show as examples. The cost is bounded.

use crate::engine::{Cell, Role};
use crate::model::tree_automaton::TreeRule;
use crate::model::{State, Term, TreeAutomaton};
use crate::views::{self, Forest};

const MOST_RULES_READ: usize = 200;
const MOST_SAMPLES: usize = 24;
const MOST_NODES: usize = 7;

/// A tree, and each node's state in one run.
#[derive(Default)]
pub struct Sample {
    tree: Term,
    states: Vec<State>,
}

impl Sample {
    /// That of its root.
    pub fn state(&self) -> State {
        self.states[self.tree.root()]
    }

    fn size(&self) -> usize {
        self.tree.len()
    }

    fn add(&mut self, label: &str, arity: usize, q: State) {
        self.tree.add(label, arity);
        self.states.push(q);
    }

    fn over(children: &[&Self], label: &str, q: State) -> Self {
        let mut sample = Self::default();
        for Self { tree, states } in children {
            for (node, &state) in states.iter().enumerate() {
                sample.add(tree.label(node), tree.children(node).len(), state);
            }
        }
        sample.add(label, children.len(), q);
        sample
    }

    pub fn plant(&self, forest: &mut Forest, caption: Cell, state: impl Fn(State) -> Cell) {
        let paint = |node: usize| (Role::Plain, views::state_mark(state(self.states[node])));
        forest.add_term(caption, &self.tree, None, paint);
    }
}

/// At most one for each state. Where it can, it has a tree that is more than a leaf.
pub fn samples(automaton: &TreeAutomaton) -> Vec<Sample> {
    let mut smallest: Vec<Sample> = Vec::new();
    for _ in 0..MOST_NODES {
        for rule in automaton.rules.iter().take(MOST_RULES_READ) {
            if smallest.len() < MOST_SAMPLES && smallest.iter().all(|known| known.state() != rule.to) {
                smallest.extend(by_rule(automaton, rule, &smallest));
            }
        }
    }
    let inner = |q: State| {
        let mut rules = automaton.rules.iter().take(MOST_RULES_READ);
        rules.find_map(|rule| {
            let is_apt = rule.to == q && !rule.children.is_empty();
            is_apt.then(|| by_rule(automaton, rule, &smallest)).flatten()
        })
    };
    let larger: Vec<Option<Sample>> = smallest.iter().map(|sample| inner(sample.state())).collect();
    larger.into_iter().zip(smallest).map(|(larger, smallest)| larger.unwrap_or(smallest)).collect()
}

/// The rule over the known trees of its children's states, if that is small.
fn by_rule(automaton: &TreeAutomaton, rule: &TreeRule, known: &[Sample]) -> Option<Sample> {
    let known_for = |&q: &State| known.iter().find(|sample| sample.state() == q);
    let children: Vec<&Sample> = rule.children.iter().map(known_for).collect::<Option<_>>()?;
    let is_small = children.iter().map(|child| child.size()).sum::<usize>() < MOST_NODES;
    is_small.then(|| Sample::over(&children, automaton.alphabet.name(rule.label), rule.to))
}
