//! The first node at which a tree automaton is wrong beyond repair: no rule applies, or the node gets the
//! state of a tree that its context tells from it.

use crate::engine::{Sentence, Value, say};
use crate::model::{State, Term, TreeAutomaton, quoted};

/// In bytes. The smallest tree of a state may be exponentially large.
const LARGEST_TWIN: usize = 200;
/// What [`Term::written`] leaves in the place of a subtree.
const HOLE: char = '□';

/// Whether a tree is in the language that was asked for. None if that is not known.
type Oracle<'a> = &'a dyn Fn(&str) -> Option<bool>;

/// A node, and what is wrong there.
pub struct Slip {
    pub node: usize,
    pub why: Sentence,
}

/// For each state, one of the lowest trees that get it.
fn first_trees(automaton: &TreeAutomaton) -> Vec<Option<String>> {
    let mut trees: Vec<Option<String>> = vec![None; automaton.len()];
    loop {
        let known = trees.clone();
        for rule in &automaton.rules {
            let children: Option<Vec<&str>> = rule.children.iter().map(|&q| known[q].as_deref()).collect();
            let Some(children) = children.filter(|_| trees[rule.to].is_none()) else { continue };
            let label = quoted(automaton.alphabet.name(rule.label));
            let tree = if children.is_empty() { label } else { format!("{label}({})", children.join(", ")) };
            trees[rule.to] = Some(tree).filter(|tree| tree.len() <= LARGEST_TWIN);
        }
        if trees == known {
            return trees;
        }
    }
}

fn say_states(automaton: &TreeAutomaton, states: &[State]) -> Value {
    Value::list(states.iter().map(|&q| Value::state(&automaton.names[q])))
}

/// Nodes come after their children, in the order of the run's steps. `is_wanted` tells whether the tree should
/// be accepted.
pub fn slip(automaton: &TreeAutomaton, tree: &Term, is_wanted: bool, oracle: Oracle) -> Slip {
    let twins = if automaton.is_deterministic() { first_trees(automaton) } else { Vec::new() };
    let mut sets: Vec<Vec<State>> = Vec::new();
    for node in 0..tree.len() {
        let below: Vec<&[State]> = tree.children(node).iter().map(|&child| &sets[child][..]).collect();
        let label = automaton.alphabet.find(tree.label(node));
        let rules = label.map(|label| automaton.applying(label, &below)).unwrap_or_default();
        let states = automaton.targets(&rules);
        let subtree = Value::expression(tree.show(node));
        let Some(&state) = states.first() else {
            let why = say!("No rule applies at the top of {subtree}, so it gets no state.", subtree);
            return Slip { node, why };
        };
        if let Some(Some(twin)) = twins.get(state)
            && let Some(contrast) = contrast(is_wanted, tree, node, twin, oracle)
        {
            let meeting = say!(
                "Both {subtree} and {twin} get {state}, which forgets the difference.",
                subtree,
                twin = Value::expression(twin),
                state = say_states(automaton, &states)
            );
            return Slip { node, why: meeting.then(contrast) };
        }
        sets.push(states);
    }
    Slip { node: tree.root(), why: wrong_root(is_wanted, automaton, &sets[tree.root()]) }
}

/// Says so if putting `twin` at the node changes whether the tree is in the language.
fn contrast(is_wanted: bool, tree: &Term, node: usize, twin: &str, oracle: Oracle) -> Option<Sentence> {
    let other = tree.written(tree.root(), Some(node), usize::MAX).replacen(HOLE, twin, 1);
    let is_inside = oracle(&other).filter(|&is_inside| is_inside != is_wanted)?;
    let other = Value::expression(other);
    Some(if is_inside {
        say!("Yet {other} is in the language.", other)
    } else {
        say!("Yet {other} is not in the language.", other)
    })
}

fn wrong_root(is_wanted: bool, automaton: &TreeAutomaton, root: &[State]) -> Sentence {
    let at_fault: Vec<State> =
        root.iter().copied().filter(|&q| automaton.finals.contains(q) != is_wanted).collect();
    let count = at_fault.len();
    let states = say_states(automaton, &at_fault);
    if is_wanted {
        say!("The root gets {states}, which {count:is|are} not final.", states, count)
    } else {
        say!("The root gets {states}, which {count:is|are} final.", states, count)
    }
}
