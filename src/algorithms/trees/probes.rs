//! Small trees with all the states that they can get, for practice to ask about. The cost is bounded.

use super::wording::say_set;
use crate::engine::{Scene, Value, say};
use crate::model::{State, Symbol, TreeAutomaton, prose, quoted};

/// Of the automaton: more cannot be searched by eye.
const MOST_RULES: usize = 60;
const MOST_PROBES: usize = 8;
const MOST_CHILDREN: usize = 3;
const LEVELS: usize = 3;

/// A tree as it is written, and the states of its root over all runs.
#[derive(Clone)]
pub struct Probe {
    pub text: String,
    pub states: Vec<State>,
    is_leaf: bool,
}

impl Probe {
    pub fn over(automaton: &TreeAutomaton, label: Symbol, children: &[&Self]) -> Self {
        let sets: Vec<&[State]> = children.iter().map(|child| &child.states[..]).collect();
        let name = quoted(automaton.alphabet.name(label));
        let below = prose::joined(children.iter().map(|child| &child.text), ", ");
        Self {
            text: if children.is_empty() { name } else { format!("{name}({below})") },
            states: automaton.targets(&automaton.applying(label, &sets)),
            is_leaf: children.is_empty(),
        }
    }
}

/// Lower trees come first. For each set of states, there is at most one leaf and one other tree.
pub fn probes(automaton: &TreeAutomaton) -> Vec<Probe> {
    let mut found: Vec<Probe> = Vec::new();
    if automaton.rules.len() > MOST_RULES {
        return found;
    }
    for _ in 0..LEVELS {
        let lower = found.clone();
        let ranks = automaton.ranks.iter().take(MOST_RULES).filter(|&&(_, arity)| arity <= MOST_CHILDREN);
        for &(label, arity) in ranks {
            // A tuple of lower trees is the digits of a number.
            for tuple in 0..lower.len().pow(arity as u32) {
                if found.len() == MOST_PROBES {
                    return found;
                }
                let child = |place: usize| &lower[tuple / lower.len().pow(place as u32) % lower.len()];
                let probe = Probe::over(automaton, label, &(0..arity).map(child).collect::<Vec<_>>());
                if !found.iter().any(|known| known.states == probe.states && known.is_leaf == probe.is_leaf) {
                    found.push(probe);
                }
            }
        }
    }
    found
}

/// About a tree with as many states as possible.
pub fn ask_for_states(scene: &mut Scene, result: &TreeAutomaton) {
    let Some(probe) = probes(result).into_iter().max_by_key(|probe| probe.states.len()) else { return };
    let question =
        say!("Which states can the result give to {tree}? Give a set.", tree = Value::formula(probe.text));
    scene
        .ask(question, say_set(result, probe.states))
        .hint(say!("Work up from the leaves, and keep at each node every state that some rule gives it."));
}
