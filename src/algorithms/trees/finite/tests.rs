use std::collections::BTreeSet;

use crate::model::{Term, TreeAutomaton};
use crate::testing::*;

/// Whether it accepts a tree of a height from n to 2n, for n states, as the pumping lemma has it.
fn is_infinite(automaton: &TreeAutomaton) -> bool {
    let n = automaton.len();
    // Each is a state, and the height of a tree that reaches it.
    let mut reached: BTreeSet<(usize, usize)> = BTreeSet::new();
    for height in 0..=2 * n {
        let known = reached.clone();
        for rule in &automaton.rules {
            let has_children = rule.children.iter().all(|&child| known.iter().any(|&(q, _)| q == child));
            let has_height = match height.checked_sub(1) {
                Some(below) => rule.children.iter().any(|&child| known.contains(&(child, below))),
                None => rule.children.is_empty(),
            };
            if has_children && has_height {
                reached.insert((rule.to, height));
            }
        }
    }
    reached.iter().any(|&(q, height)| automaton.finals[q] && height >= n)
}

#[test]
fn amarillis_two_trees_are_finite_and_his_combs_are_not() {
    assert_eq!(json_from("finite", &["example:two-trees"], &[])["holds"], true);
    assert_eq!(json_from("finite", &["example:right-combs"], &[])["holds"], false);
    assert_eq!(json_from("finite", &["example:round-and-round"], &[])["witness"], "g(f(b, g(f(a, b))))");
}

#[test]
fn the_verdict_is_that_of_the_pumping_lemma_and_the_context_can_be_dropped() {
    for_all(tree_automata(), |automaton| {
        let (holds, witness) = decided(&outcome_of("finite", vec![Object::Trees(automaton.clone())], &[]));
        assert_eq!((holds, witness.is_none()), (!is_infinite(&automaton), holds));
        for q in 0..automaton.len() {
            let Some(repeat) = super::smallest_repeat(&automaton, q, &mut unwatched()).unwrap() else {
                continue;
            };
            let tree: &Term = &repeat.tree;
            let without = tree.written(tree.root(), Some(repeat.top), usize::MAX);
            let shorter = without.replace('□', &tree.written(repeat.hole, None, usize::MAX));
            assert!(tree_runs(&automaton, &tree.text()) > 0 && tree_runs(&automaton, &shorter) > 0);
            assert!(
                repeat.hole < repeat.top
                    && [repeat.top, repeat.hole].map(|node| repeat.states[node]) == [q, q]
            );
        }
    });
}

#[test]
fn the_answer_stands_where_the_witness_is_too_large() {
    let doubling = (0..80).map(|q| format!("f({q}, {q}) -> {}", q + 1));
    let rules: Vec<String> = doubling.chain(["a -> 0".into(), "g(80) -> 80".into()]).collect();
    let source = json!({ "kind": "tree-automaton", "final": 80, "transitions": rules }).to_string();
    assert_eq!(decided(&outcome_from("finite", &[&source], &[])), (false, None));
}
