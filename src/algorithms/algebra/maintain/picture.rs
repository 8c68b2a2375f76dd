//! The tree as rows of bars, each node over its factor. A large one is folded round the nodes in use.

use std::ops::Range;

use super::{Event, Node, ROOT, SegmentTree};
use crate::engine::{Cell, Heading, PaneBuilder, Role, Scene, Sentence, cell, faint, say};
use crate::model::prose;

pub const SEGMENT_TREE: Heading = Heading::new("segment-tree", "Segment tree");

/// A larger tree is folded around the active path.
pub(super) const LEAVES_DRAWN: usize = 16;
/// A larger tree has no room for a node's old element beside its new one, nor for arrows between its levels.
const LEAVES_IN_DETAIL: usize = 8;
const NARROWEST_LEAF: usize = 3;

/// Whether `node` is `below` or one of its ancestors.
fn leads_to(node: Node, below: Node) -> bool {
    below >= node && below >> (below.ilog2() - node.ilog2()) == node
}

/// A node that is drawn, and the columns that it spans.
struct Bar {
    node: Node,
    columns: Range<usize>,
}

/// The nodes that are drawn.
#[derive(Default)]
struct Unfolding {
    bars: Vec<Bar>,
    /// For each column, the leaf or the folded subtree that it stands for.
    columns: Vec<Node>,
}

impl Unfolding {
    fn add(&mut self, node: Node, is_unfolded: &impl Fn(Node) -> bool) {
        let start = self.columns.len();
        if is_unfolded(node) {
            self.add(2 * node, is_unfolded);
            self.add(2 * node + 1, is_unfolded);
        } else {
            self.columns.push(node);
        }
        self.bars.push(Bar { node, columns: start..self.columns.len() });
    }

    fn at_depth(&self, depth: u32) -> impl Iterator<Item = &Bar> {
        self.bars.iter().filter(move |bar| bar.node.ilog2() == depth)
    }

    fn columns_of(&self, node: Node) -> Range<usize> {
        self.bars.iter().find(|bar| bar.node == node).map_or(0..0, |bar| bar.columns.clone())
    }
}

impl SegmentTree<'_> {
    fn unfold(&self, event: Event) -> Unfolding {
        let active = match event {
            Event::Build(node) => vec![2 * node],
            Event::Climb { leaf, .. } => vec![leaf],
            Event::Multiply(_) => self.cover.clone(),
            Event::Leaves => vec![self.leaves],
            // The root's grandchildren.
            Event::Done => (4..8).collect(),
        };
        let is_above_active = |node| active.iter().any(|&end| end != node && leads_to(node, end));
        let is_unfolded = |node| node < self.leaves && (self.leaves <= LEAVES_DRAWN || is_above_active(node));
        let mut unfolding = Unfolding::default();
        unfolding.add(ROOT, &is_unfolded);
        unfolding
    }

    fn current_node(&self, event: Event) -> Node {
        match event {
            Event::Leaves => self.leaves,
            Event::Build(node) | Event::Climb { node, .. } => node,
            Event::Multiply(multiplied) => self.cover[multiplied - 1],
            Event::Done => ROOT,
        }
    }

    fn role(&self, event: Event, node: Node) -> Role {
        match event {
            Event::Build(current) if node == current => Role::New,
            Event::Climb { node: current, .. } if node == current => Role::Current,
            Event::Climb { node: current, leaf } if node > current && leads_to(node, leaf) => Role::Changed,
            Event::Build(current) | Event::Climb { node: current, .. } if node / 2 == current => Role::Used,
            Event::Multiply(multiplied) if self.cover[..multiplied].contains(&node) => Role::Current,
            Event::Multiply(_) if self.cover.contains(&node) => Role::Changed,
            Event::Multiply(_) => Role::Faint,
            _ => Role::Faint.when(self.span(node).first >= self.word.len()),
        }
    }

    pub(super) fn is_built(&self, event: Event, node: Node) -> bool {
        match event {
            Event::Leaves => node >= self.leaves,
            Event::Build(current) => {
                node.ilog2() > current.ilog2() || (node.ilog2() == current.ilog2() && node <= current)
            }
            _ => true,
        }
    }

    fn label(&self, event: Event, node: Node) -> Cell {
        let role = self.role(event, node);
        if !self.is_built(event, node) {
            return cell("?").role(role.or(Role::Faint));
        }
        let label = self.namer.label(self.map(node)).role(role);
        let is_rewritten = matches!(event, Event::Climb { node: current, .. } if current == node);
        if is_rewritten && self.leaves <= LEAVES_IN_DETAIL {
            return label.after(format!("{} → ", self.namer.name(&self.replaced)));
        }
        label
    }

    fn verdict_cell(&self, map: &[u8]) -> Cell {
        let is_accepted = self.accepts(map);
        let verdict = if is_accepted { "✓ accepted" } else { "✗ rejected" };
        cell(verdict).role(Role::verdict(is_accepted))
    }

    /// A query's product so far, then the nodes that are still to be multiplied, from left to right.
    fn query_bars(&self, multiplied: usize, unfolding: &Unfolding) -> Vec<(Range<usize>, Cell)> {
        let start = unfolding.columns_of(self.cover[0]).start;
        let end = unfolding.columns_of(self.cover[multiplied - 1]).end;
        let mut product = self.namer.label(&self.product);
        if multiplied == self.cover.len() {
            product = product.before(if self.accepts(&self.product) { " ✓" } else { " ✗" });
        }
        let to_come = self.cover[multiplied..]
            .iter()
            .map(|&node| (unfolding.columns_of(node), self.namer.label(self.map(node)).role(Role::Changed)));
        [(start..end, product)].into_iter().chain(to_come).collect()
    }

    /// The top row: what is known of the word, or of the factor that is asked about.
    fn answer_bars(&self, event: Event, unfolding: &Unfolding) -> Vec<(Range<usize>, Cell)> {
        let answer = match event {
            Event::Multiply(multiplied) => return self.query_bars(multiplied, unfolding),
            _ if self.current_node(event) == ROOT => self.verdict_cell(self.map(ROOT)),
            _ => faint("accepted?"),
        };
        vec![(unfolding.columns_of(ROOT), answer)]
    }

    /// Whether the step, or the update that it is part of, has multiplied the children of `node`.
    fn is_recomputed(event: Event, node: Node) -> bool {
        match event {
            Event::Build(current) => node == current,
            Event::Climb { node: current, leaf } => node >= current && leads_to(node, leaf),
            _ => false,
        }
    }

    /// A leaf's letter, or the position at which a folded subtree starts.
    fn letter_cell(&self, event: Event, node: Node) -> Cell {
        let first = self.span(node).first;
        if node < self.leaves {
            return faint(first + 1).before("…");
        }
        let is_in_use = self.factor_in_use(event).is_some_and(|factor| factor.contains(first));
        // Narrower columns would let the side panes take the room that the lowest nodes need.
        let width = if self.leaves == LEAVES_DRAWN { NARROWEST_LEAF } else { 0 };
        cell(prose::centred(self.letter(first), width))
            .role(Role::Used.when(is_in_use).or(Role::Faint.when(first >= self.word.len())))
    }

    /// `depths` gets the depth of each row's nodes, if it has any.
    fn add_levels<'s>(
        &self,
        mut pane: PaneBuilder<'s>,
        event: Event,
        unfolding: &Unfolding,
        depths: &mut Vec<Option<u32>>,
    ) -> PaneBuilder<'s> {
        let height = self.leaves.ilog2();
        for depth in 0..=height {
            let bars =
                unfolding.at_depth(depth).map(|bar| (bar.columns.clone(), self.label(event, bar.node)));
            pane = pane.bars(faint(if depth == 0 { "root" } else { "" }), bars);
            depths.push(Some(depth));
            if depth < height && self.leaves <= LEAVES_IN_DETAIL {
                let recomputed = unfolding.at_depth(depth).filter(|bar| Self::is_recomputed(event, bar.node));
                pane = pane.braces(recomputed.map(|bar| (bar.columns.clone(), cell("▲").role(Role::Used))));
                depths.push(None);
            }
        }
        pane
    }

    fn explain_place(
        &self,
        event: Event,
        unfolding: &Unfolding,
        depth: Option<u32>,
        column: usize,
    ) -> Sentence {
        let bar = depth.and_then(|depth| unfolding.at_depth(depth).find(|bar| bar.columns.contains(&column)));
        let node = bar.map_or(unfolding.columns[column], |bar| bar.node);
        if self.span(node).first >= self.word.len() {
            return say!("This place lies past the word, and holds the identity.");
        }
        self.explain_node(event, node)
    }

    pub(super) fn draw_tree(&self, event: Event, scene: &mut Scene) {
        let unfolding = self.unfold(event);
        let columns = &unfolding.columns;
        let focus = unfolding.columns_of(self.current_node(event));
        let mut pane = scene.strips(SEGMENT_TREE, columns.len(), focus.start.midpoint(focus.end)).lead();
        if self.leaves <= LEAVES_IN_DETAIL {
            pane = pane.head(|column| faint(column + 1));
        } else if self.leaves <= LEAVES_DRAWN {
            pane = pane.ruler();
        }
        pane = pane.bars(faint("answer"), self.answer_bars(event, &unfolding));
        let mut depths = vec![Some(0)];
        self.add_levels(pane, event, &unfolding, &mut depths)
            .strip("word", |column| self.letter_cell(event, columns[column]))
            .explain(|row, column| {
                self.explain_place(event, &unfolding, depths.get(row).copied().flatten(), column)
            });
    }
}
