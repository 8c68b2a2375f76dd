//! An object as nodes and labelled edges, for the formats and figures that draw it.

use std::collections::BTreeMap;

use crate::model::graph::{Decomposition, Graph, show_bag};
use crate::model::ranges::DASH;
use crate::model::{Automaton, Object, State, Symbol, Transitions, sorted_set};

/// The whole of a machine, a graph or a decomposition, with no layout.
#[derive(Default)]
pub struct LabelledGraph {
    pub nodes: Vec<Node>,
    /// At most one joins two nodes in a given direction.
    pub edges: Vec<Edge>,
    pub is_undirected: bool,
    /// Whether its labels are a machine's rules, one a line, rather than letters.
    pub has_rules: bool,
}

/// A state, a vertex or a bag.
#[derive(Default)]
pub struct Node {
    pub label: String,
    /// Of a graph's vertex.
    pub color: Option<usize>,
    pub is_initial: bool,
    pub is_final: bool,
}

/// Its ends are indexes of nodes.
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// One for each transition.
    pub labels: Vec<String>,
}

/// A place on paper, in points. Downwards is positive.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl LabelledGraph {
    /// None for what has no picture, such as a grammar.
    pub fn of(object: &Object) -> Option<Self> {
        if let Some(machine) = object.machine() {
            let rules = (0..machine.rule_count()).map(|rule| {
                let (from, to) = machine.ends(rule);
                (from, machine.label(rule), to)
            });
            return Some(Self::of_rules(machine.states(), rules));
        }
        match object {
            Object::Graph(graph) => Some(Self::of_graph(graph)),
            Object::Decomposition(decomposition) => Some(Self::of_decomposition(decomposition)),
            Object::Automaton(automaton) if automaton.alphabet.is_wide() => {
                Some(Self::with_ranges(automaton))
            }
            _ => {
                let automaton = object.graph()?;
                let transitions =
                    automaton.transitions().map(|(p, a, q)| (p, automaton.alphabet.name(a).to_owned(), q));
                Some(Self::of_transitions(&automaton, transitions))
            }
        }
    }

    /// Its edges read `a–z` in place of 26 letters.
    fn with_ranges(automaton: &Automaton) -> Self {
        let mut bundles = BTreeMap::<_, Vec<Symbol>>::new();
        for (p, a, q) in automaton.transitions() {
            bundles.entry((p, q)).or_default().push(a);
        }
        let alphabet = &automaton.alphabet;
        let ranges = bundles.into_iter().flat_map(|((p, q), letters)| {
            alphabet
                .ranges_with(DASH, &letters, |a| alphabet.name(a))
                .into_iter()
                .map(move |range| (p, range, q))
        });
        Self::of_transitions(automaton, ranges)
    }

    /// All that is written on an edge.
    pub fn label(&self, edge: &Edge) -> String {
        edge.labels.join(if self.has_rules { "\n" } else { ", " })
    }

    pub fn of_rules(states: &Automaton, rules: impl Iterator<Item = (State, String, State)>) -> Self {
        Self { has_rules: true, ..Self::of_transitions(states, rules) }
    }

    /// Parallel transitions share an edge.
    pub fn of_transitions(
        states: &Automaton,
        transitions: impl Iterator<Item = (State, String, State)>,
    ) -> Self {
        let mut labels = BTreeMap::<_, Vec<String>>::new();
        for (p, label, q) in transitions {
            labels.entry((p, q)).or_default().push(label);
        }
        let node = |(q, name): (State, String)| Node {
            label: if states.universal.contains(q) { format!("∀{name}") } else { name },
            color: None,
            is_initial: states.is_initial(q),
            is_final: states.finals.contains(q),
        };
        let edges = labels.into_iter().map(|((from, to), labels)| Edge { from, to, labels });
        Self {
            nodes: states.names.distinct().into_iter().enumerate().map(node).collect(),
            edges: edges.collect(),
            ..Self::default()
        }
    }

    fn of_graph(graph: &Graph) -> Self {
        let names = graph.names.distinct().into_iter();
        let nodes = names.zip(&graph.colors).map(|(label, color)| Node {
            label,
            color: color.map(usize::from),
            ..Node::default()
        });
        Self::undirected(nodes.collect(), &sorted_set(graph.edges()))
    }

    fn of_decomposition(decomposition: &Decomposition) -> Self {
        let nodes = decomposition.bags.iter().zip(1..).map(|(bag, number)| Node {
            label: format!("{number}: {}", show_bag(&decomposition.names, bag)),
            ..Node::default()
        });
        Self::undirected(nodes.collect(), &decomposition.tree)
    }

    fn undirected(nodes: Vec<Node>, edges: &[(usize, usize)]) -> Self {
        let edges = edges.iter().map(|&(from, to)| Edge { from, to, labels: Vec::new() });
        Self { nodes, edges: edges.collect(), is_undirected: true, has_rules: false }
    }
}
