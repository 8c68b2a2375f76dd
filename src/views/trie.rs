//! A trie or a suffix tree with words on its edges: whole if it is small, else round the action.

use crate::engine::{Cells, Heading, PaneBuilder, Role, Scene, Sentence, Tree, TreeStyle, cell, faint};
use crate::model::{Locus, Node, Trie};

const MOST_DRAWN: usize = 120;
/// A larger tree is drawn from so far above the focus, and down to so far below it.
const ABOVE: usize = 2;
const BELOW: usize = 2;
const MOST_SIBLINGS: usize = 6;
const LONGEST_LABEL: usize = 14;

/// A trie, and what its nodes and edges are to the step.
pub struct TriePicture<'a> {
    trie: &'a Trie<'a>,
    label: Box<dyn Fn(Node) -> Cells + 'a>,
    /// The role of the edge into a node.
    edge: Box<dyn Fn(Node) -> Role + 'a>,
    point: Locus,
    lights_path: bool,
    style: TreeStyle,
}

impl<'a> TriePicture<'a> {
    pub fn new(trie: &'a Trie<'a>, label: impl Fn(Node) -> Cells + 'a) -> Self {
        Self {
            trie,
            label: Box::new(label),
            edge: Box::new(|_| Role::Plain),
            point: Locus::default(),
            lights_path: false,
            style: TreeStyle::Fitting,
        }
    }

    pub fn edges(self, role: impl Fn(Node) -> Role + 'a) -> Self {
        Self { edge: Box::new(role), ..self }
    }

    pub fn style(self, style: TreeStyle) -> Self {
        Self { style, ..self }
    }

    /// Where the action is.
    pub fn around(self, node: Node) -> Self {
        Self { point: Locus::at(node), ..self }
    }

    /// The same, with the way there from the root lit. A point inside an edge is marked in its label.
    pub fn path_into(self, point: Locus) -> Self {
        Self { point, lights_path: true, ..self }
    }

    pub fn path_to(self, node: Node) -> Self {
        self.path_into(Locus::at(node))
    }

    fn edge_text(&self, parent: Node, child: Node) -> String {
        let text = self.trie.text;
        let label = self.trie.label(parent, child);
        match self.point.inside.filter(|&(below, _)| below == child) {
            Some((_, letters)) => {
                let cut = label.start + letters;
                let rest = if cut < label.end {
                    text.show_up_to(cut..label.end, LONGEST_LABEL.saturating_sub(letters).max(4))
                } else {
                    String::new()
                };
                format!("{}•{rest}", text.show_up_to(label.start..cut, LONGEST_LABEL))
            }
            None => text.show_up_to(label, LONGEST_LABEL),
        }
    }

    pub fn draw<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        meaning: impl FnOnce(Node) -> Sentence,
    ) -> PaneBuilder<'s> {
        let trie = self.trie;
        let is_whole = trie.len() + trie.leaves <= MOST_DRAWN;
        let above = std::iter::successors(Some(self.point.node), |&node| {
            (node != Node::ROOT).then(|| trie.parent(node))
        });
        let mut path: Vec<Node> = above.take(if is_whole { MOST_DRAWN } else { ABOVE + 1 }).collect();
        let top = path[path.len() - 1];
        path.push(self.point.below());
        let mut tree = Tree::new(self.style);
        let mut drawn = Vec::new();
        // Each node to draw, its parent in the trie and in the drawing, and how many levels may follow.
        let mut pending = vec![(top, trie.parent(top), None, 0usize)];
        while let Some((node, parent, above, levels)) = pending.pop() {
            let is_on_path = path.contains(&node);
            let link = match above {
                None if top == Node::ROOT => cell(""),
                None => faint("…"),
                Some(_) => cell(self.edge_text(parent, node))
                    .role((self.edge)(node).or(Role::Used.when(is_on_path && self.lights_path))),
            };
            let mut children = trie.children(node);
            let mut label = (self.label)(node);
            let levels = if node == self.point.node { BELOW } else { levels.saturating_sub(1) };
            if !is_whole {
                let all = children.len();
                let most = if node == self.point.node {
                    MOST_SIBLINGS
                } else if is_on_path || levels > 0 {
                    MOST_SIBLINGS / 2
                } else {
                    0
                };
                let mut ranks = 0..;
                children.retain(|child| {
                    ranks.next() < Some(most) || path.contains(child) || (self.edge)(*child) != Role::Plain
                });
                if children.len() < all {
                    label.push(faint("…"));
                }
            }
            let index = tree.add(above, link, label);
            if node == self.point.below() {
                tree.focus = index;
            }
            drawn.push(node);
            pending.extend(children.into_iter().rev().map(|child| (child, node, Some(index), levels)));
        }
        scene.tree(heading, tree).lead().explain(|index, _| meaning(drawn[index]))
    }
}
