//! Trees and the parts of their automata, as values of a sentence.

use crate::engine::{Sentence, Value, say};
use crate::model::{State, Term, TreeAutomaton};
use crate::views;

pub fn say_state(automaton: &TreeAutomaton, q: State) -> Value {
    Value::state(&automaton.names[q])
}

/// For a picture in which each state has a hue of its own.
pub fn say_tinted(automaton: &TreeAutomaton, q: State) -> Value {
    say_state(automaton, q).group(q)
}

pub fn say_set(automaton: &TreeAutomaton, states: impl IntoIterator<Item = State>) -> Value {
    Value::set(states.into_iter().map(|q| say_state(automaton, q)))
}

pub fn say_rule(automaton: &TreeAutomaton, rule: usize) -> Value {
    Value::formula(automaton.show_rule(rule))
}

/// From the state to the node, if the automaton is top-down.
pub fn say_rule_as_written(automaton: &TreeAutomaton, rule: usize) -> Value {
    Value::formula(automaton.show_as_written(rule))
}

pub fn say_tree(tree: &Term) -> Value {
    say_subtree(tree, tree.root())
}

pub fn say_subtree(tree: &Term, node: usize) -> Value {
    Value::formula(tree.show(node))
}

/// What inspecting a node says.
pub fn explain_subtree(tree: &Term, node: usize) -> Sentence {
    say!("The subtree here is {subtree}.", subtree = say_subtree(tree, node))
}

/// How a construction's last sentence ends.
pub fn tell_size(automaton: &TreeAutomaton) -> Sentence {
    say!("The result has {size}.", size = views::tree::say_size(automaton))
}
