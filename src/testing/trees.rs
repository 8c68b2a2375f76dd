//! Random tree automata and graphs, and the definitions that their algorithms are held to.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::engine::Content;
use crate::job::Outcome;
use crate::model::graph::{Decomposition, Graph};
use crate::model::tree_automaton::{TreeAutomaton, TreeRule};
use crate::model::{Names, Object, Term};

const RANKS: [(&str, usize); 4] = [("a", 0), ("b", 0), ("g", 1), ("f", 2)];

/// Up to three states, over the leaves a and b, a unary g and a binary f.
pub fn tree_automata() -> impl Strategy<Value = TreeAutomaton> {
    (1..=3usize).prop_flat_map(|n| {
        // The binary label has the most tuples, so it is drawn twice as often.
        let rule = (prop::sample::select(vec![0usize, 1, 2, 3, 3]), [0..n, 0..n], 0..n);
        let rules = prop::collection::vec(rule, 0..12);
        let finals = prop::collection::vec(0..n, 0..3);
        (rules, finals).prop_map(move |(rules, finals)| {
            let blank = TreeAutomaton::over(RANKS.into_iter());
            let rules = rules.into_iter().map(|(rank, children, to)| {
                let (label, arity) = blank.ranks[rank];
                TreeRule { label, children: children[..arity].to_vec(), to }
            });
            blank.with((0..n).map(|q| q.to_string()).collect(), finals, rules.collect())
        })
    })
}

/// All the trees of at most so many nodes, smallest first.
pub fn trees_over(ranks: &[(&str, usize)], most: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new()];
    for size in 1..=most {
        let mut trees = Vec::new();
        for &(label, arity) in ranks {
            for children in forests(&by_size, arity, size - 1) {
                trees.push(if arity == 0 {
                    label.into()
                } else {
                    format!("{label}({})", children.join(", "))
                });
            }
        }
        by_size.push(trees);
    }
    by_size.concat()
}

/// The lists of `count` trees that have `size` nodes in all.
fn forests(by_size: &[Vec<String>], count: usize, size: usize) -> Vec<Vec<String>> {
    if count == 0 {
        return if size == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let mut all = Vec::new();
    for first_size in 1..=size {
        let rests = forests(by_size, count - 1, size - first_size);
        for first in &by_size[first_size] {
            all.extend(rests.iter().map(|rest| [std::slice::from_ref(first), rest].concat()));
        }
    }
    all
}

/// Those of up to five nodes, over the labels of [`tree_automata`].
pub fn small_trees() -> Vec<String> {
    trees_over(&RANKS, 5)
}

/// The number of accepting runs.
pub fn tree_runs(automaton: &TreeAutomaton, tree: &str) -> usize {
    let tree = Term::parse(tree).unwrap();
    // For each node and each state, the runs on its subtree that end in that state.
    let mut runs = vec![vec![0; automaton.len()]; tree.len()];
    for node in 0..tree.len() {
        let children = tree.children(node);
        for rule in &automaton.rules {
            if automaton.alphabet.name(rule.label) == tree.label(node)
                && rule.children.len() == children.len()
            {
                let ways: usize =
                    children.iter().zip(&rule.children).map(|(&child, &q)| runs[child][q]).product();
                runs[node][rule.to] += ways;
            }
        }
    }
    automaton.finals.ones().map(|q| runs[tree.root()][q]).sum()
}

/// The tree automaton that an algorithm has given.
pub fn trees_in(outcome: Outcome) -> TreeAutomaton {
    match outcome.object() {
        Some(Object::Trees(automaton)) => automaton,
        other => panic!("expected a tree automaton, found {other:?}"),
    }
}

/// Up to seven vertices, with some given colours and now and then a loop.
pub fn graphs() -> impl Strategy<Value = Graph> {
    const MOST: usize = 7;
    const COLORS: u8 = 3;
    let edges = prop::collection::vec((0..MOST, 0..MOST), 0..16);
    // One vertex in four has its colour given.
    let colors = prop::collection::vec(0..4 * COLORS, MOST);
    (0..=MOST, edges, colors).prop_map(|(n, mut edges, colors)| {
        // Only the last vertex of the largest graphs may have a loop.
        edges.retain(|&(u, v)| u.max(v) < n && (u != v || u == MOST - 1));
        let mut graph = Graph::new(Names::numbered(n), edges);
        graph.colors = colors[..n].iter().map(|&color| (color < COLORS).then_some(color)).collect();
        graph
    })
}

/// Whether it is a tree decomposition of the graph. Both number the vertices alike.
pub fn decomposes(graph: &Graph, Decomposition { bags, tree, .. }: &Decomposition) -> bool {
    let mut joined = BTreeSet::from([0]);
    for _ in 0..tree.len() {
        for &(x, y) in tree {
            if joined.contains(&x) || joined.contains(&y) {
                joined.extend([x, y]);
            }
        }
    }
    // A part of a tree is connected if it has one edge fewer than nodes.
    let is_connected = |v| {
        let nodes = bags.iter().filter(|bag| bag.contains(&v)).count();
        let edges = tree.iter().filter(|&&(x, y)| bags[x].contains(&v) && bags[y].contains(&v)).count();
        nodes == edges + 1
    };
    let is_covered = |(u, v)| bags.iter().any(|bag| bag.contains(&u) && bag.contains(&v));
    joined.len() == bags.len()
        && tree.len() + 1 == bags.len()
        && (0..graph.len()).all(is_connected)
        && graph.edges().all(is_covered)
}

/// A pane's trees at each step, each as `caption: root child child …`, breadth first.
pub fn drawn_trees(pane: &str, algorithm: &str, sources: &[&str]) -> Vec<Vec<String>> {
    let written = |content: Content| {
        let Content::Tree(forest) = content else { panic!("{pane} holds no trees") };
        let mut trees: Vec<String> = Vec::new();
        for node in forest.nodes {
            if node.parent.is_none() {
                trees.push(format!("{}:", node.link.text));
            }
            let tree = trees.last_mut().expect("a root comes first");
            tree.push(' ');
            tree.extend(node.label.into_iter().map(|cell| cell.text));
        }
        trees
    };
    super::pane_contents(pane, algorithm, sources, &[]).into_iter().map(written).collect()
}
