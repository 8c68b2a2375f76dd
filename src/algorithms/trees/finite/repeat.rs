//! A smallest accepted tree with one state twice on a branch. It is a smallest tree of the automaton that
//! also counts that state along the branches.

use crate::algorithms::trees::decide::smallest_run;
use crate::engine::Trace;
use crate::model::tree_automaton::TreeRule;
use crate::model::{Result, State, Term, TreeAutomaton};

/// A node has seen the state on its chosen branch never, once or twice.
const COUNTS: usize = 3;
const TWICE: usize = 2;
// About what each takes in memory.
const RULE_BYTES: usize = 80;
const CHILD_BYTES: usize = 32;

/// An accepting run in which `top` and its descendant `hole` have one state.
pub struct Repeat {
    pub tree: Term,
    pub states: Vec<State>,
    pub top: usize,
    pub hole: usize,
}

/// The rules of the automaton whose state `q * COUNTS + count` is q with that count. At most one child of a
/// node counts.
fn counting_rules(rule: &TreeRule, repeated: State) -> Vec<TreeRule> {
    let uncounted: Vec<State> = rule.children.iter().map(|&q| q * COUNTS).collect();
    let mut sides = vec![(uncounted.clone(), 0)];
    for place in 0..uncounted.len() {
        for count in 1..COUNTS {
            let mut children = uncounted.clone();
            children[place] += count;
            sides.push((children, count));
        }
    }
    let mut rules = Vec::new();
    for (children, count) in sides {
        let to = rule.to * COUNTS + count;
        if rule.to == repeated && count < TWICE {
            rules.push(TreeRule { label: rule.label, children: children.clone(), to: to + 1 });
        }
        rules.push(TreeRule { label: rule.label, children, to });
    }
    rules
}

/// None if no accepting run has `repeated` twice on a branch.
pub fn smallest_repeat(
    automaton: &TreeAutomaton,
    repeated: State,
    trace: &mut Trace,
) -> Result<Option<Repeat>> {
    let bytes_of = |arity: usize| (1 + TWICE * arity) * (RULE_BYTES + CHILD_BYTES * arity);
    let bytes = automaton.rules.iter().map(|rule| bytes_of(rule.children.len())).sum();
    trace.limits().check_bytes(bytes, "the search for a witness")?;
    let counting = automaton.with(
        (0..automaton.len() * COUNTS).map(|q| q.to_string()).collect(),
        automaton.finals.ones().map(|q| q * COUNTS + TWICE),
        automaton.rules.iter().flat_map(|rule| counting_rules(rule, repeated)).collect(),
    );
    let Some((tree, states)) = smallest_run(&counting, trace)? else { return Ok(None) };
    // Nodes are numbered from the leaves up, so the first with a count is where it was raised.
    let first_with = |count: usize| states.iter().position(|q| q % COUNTS == count);
    let places = first_with(TWICE).zip(first_with(1));
    Ok(places.map(|(top, hole)| Repeat {
        tree,
        states: states.iter().map(|q| q / COUNTS).collect(),
        top,
        hole,
    }))
}
