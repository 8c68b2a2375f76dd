//! The objects that are drawn as trees: a decomposition, and the rules of a tree automaton.

use super::strokes::greatest;
use super::tree;
use crate::engine::{Cell, Tree, TreeStyle, cell};
use crate::model::graph::{Decomposition, show_bag};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Object, State, TreeAutomaton};
use crate::report::figure::drawing::{Figure, Link, Node, Route, Shape};
use crate::report::figure::geometry::{Point, Size, point};

/// From a rule's label to the state that it gives.
const ARROW_LENGTH: f64 = 22.0;
/// Between two rules, and between two rows of them.
const RULE_GAP: f64 = 26.0;
const ROW_GAP: f64 = 22.0;
/// That of a page's text. Rows are longer only where the picture would be far higher than wide.
const ROW_WIDTH: f64 = 430.0;
/// The room for a final state's second ring.
const RING: f64 = 4.0;

impl Figure {
    /// None for any other object.
    pub fn of_trees(object: &Object) -> Option<Self> {
        match object {
            Object::Decomposition(decomposition) => Self::of_bags(decomposition),
            Object::Trees(automaton) => Some(Self::of_tree_rules(automaton)),
            _ => None,
        }
    }

    /// From the first bag of each component. None if its links close a cycle.
    fn of_bags(decomposition: &Decomposition) -> Option<Self> {
        let Decomposition { names, bags, tree: links } = decomposition;
        let mut neighbours = vec![Vec::new(); bags.len()];
        for &(one, other) in links {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
        let mut tree = Tree::new(TreeStyle::Fitting);
        let mut is_seen = vec![false; bags.len()];
        for root in 0..bags.len() {
            let mut pending = vec![(root, None)];
            while let Some((bag, parent)) = pending.pop() {
                if !std::mem::replace(&mut is_seen[bag], true) {
                    let node = tree.add(parent, cell(""), vec![cell(show_bag(names, &bags[bag]))]);
                    pending.extend(neighbours[bag].iter().rev().map(|&next| (next, Some(node))));
                }
            }
        }
        let drawn = tree.nodes.iter().filter(|node| node.parent.is_some()).count();
        (drawn == links.len()).then(|| tree::figure(&tree))
    }

    /// Each rule as a small tree, in rows. A state that no rule names stands alone at the end.
    fn of_tree_rules(automaton: &TreeAutomaton) -> Self {
        let mut is_named = vec![false; automaton.len()];
        for rule in &automaton.rules {
            for &q in rule.children.iter().chain([&rule.to]) {
                is_named[q] = true;
            }
        }
        let alone = |q| Self { nodes: vec![state_node(automaton, q)], ..Self::default() };
        let ranks = automaton.rules.chunk_by(|rule, next| rule.children.len() == next.children.len());
        let mut groups: Vec<Vec<Self>> =
            ranks.map(|rules| rules.iter().map(|rule| rule_figure(automaton, rule)).collect()).collect();
        groups.push((0..automaton.len()).filter(|&q| !is_named[q]).map(alone).collect());
        in_rows(groups)
    }

    /// Adds another figure, with its origin at `offset`.
    fn add(&mut self, part: Self, offset: Point) {
        let first = self.nodes.len();
        self.nodes.extend(part.nodes.into_iter().map(|node| Node { centre: node.centre + offset, ..node }));
        for mut link in part.links {
            link.curve.0 = link.curve.0.map(|at| at + offset);
            if let Some(ends) = &mut link.ends {
                ends.from += first;
                ends.to += first;
            }
            self.links.push(link);
        }
    }
}

fn state_name(automaton: &TreeAutomaton, q: State) -> Cell {
    cell(&automaton.names[q]).group(q)
}

fn state_node(automaton: &TreeAutomaton, q: State) -> Node {
    let node = tree::compact(Node::new(Shape::Card, vec![state_name(automaton, q)]));
    let accepting = automaton.finals[q];
    let ring = if accepting { RING } else { 0.0 };
    Node { accepting, size: Size { width: node.size.width + ring, height: node.size.height + ring }, ..node }
}

/// A label over its children's states, and an arrow from it to the state that it gives.
fn rule_figure(automaton: &TreeAutomaton, rule: &TreeRule) -> Figure {
    let mut term = Tree::new(TreeStyle::Down);
    let root = term.add(None, cell(""), Vec::new());
    let mut nodes = vec![Node::new(Shape::Text, vec![cell(automaton.alphabet.name(rule.label))])];
    for &child in &rule.children {
        term.add(Some(root), cell(""), Vec::new());
        nodes.push(state_node(automaton, child));
    }
    let mut figure = tree::with_nodes(&term, nodes);
    let target = state_node(automaton, rule.to);
    let label = &figure.nodes[root];
    // The target stays clear of the edge to the last child.
    let start = greatest(figure.nodes.iter().map(|node| node.centre.x - label.centre.x)) / 2.0;
    let x = start.max(label.size.width / 2.0) + ARROW_LENGTH + target.size.width / 2.0;
    figure.nodes.push(Node { centre: label.centre + point(x, 0.0), ..target });
    let arrow = Link::between(&figure.nodes, root, figure.nodes.len() - 1, Route::Straight);
    figure.links.push(Link { has_arrow: true, ..arrow });
    figure
}

/// Each group starts a row, and has columns of one width. The origins of a row's figures are level.
fn in_rows(groups: Vec<Vec<Figure>>) -> Figure {
    let area = |part: &Figure| {
        let Size { width, height } = part.bounds().size();
        (width + RULE_GAP) * (height + ROW_GAP)
    };
    let row_width = ROW_WIDTH.max(groups.iter().flatten().map(area).sum::<f64>().sqrt());
    let mut whole = Figure::default();
    let mut top = 0.0;
    for group in groups {
        let Some(bounds) = group.iter().map(Figure::bounds).reduce(|one, other| one.covering(other)) else {
            continue;
        };
        let pitch = point(bounds.size().width + RULE_GAP, bounds.size().height + ROW_GAP);
        let most_columns = (((row_width + RULE_GAP) / pitch.x) as usize).max(1);
        let rows = group.len().div_ceil(most_columns);
        let columns = group.len().div_ceil(rows);
        for (index, part) in group.into_iter().enumerate() {
            let place = point(pitch.x * (index % columns) as f64, top + pitch.y * (index / columns) as f64);
            whole.add(part, place - point(bounds.left, bounds.top));
        }
        top += pitch.y * rows as f64;
    }
    whole
}
