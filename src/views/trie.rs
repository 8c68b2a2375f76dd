//! A trie or a suffix tree with words on its edges: whole if it is small, else round the action.

use std::ops::Range;

use crate::engine::{
    Arrow, Cells, Heading, PaneBuilder, Rank, Role, Scene, Sentence, Tree, TreeStyle, cell, faint,
};
use crate::model::{Locus, Node, Trie};

const MOST_DRAWN: usize = 120;
/// A larger tree is drawn from so far above the focus, and down to so far below it.
const ABOVE: usize = 2;
const BELOW: usize = 2;
const MOST_SIBLINGS: usize = 6;
/// Of the links, only so many near the focus are listed.
const MOST_LISTED: usize = 16;
const LONGEST_LABEL: usize = 14;

/// What an edge says of the factor that it reads.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum EdgeLabels {
    #[default]
    Words,
    /// Where it starts and ends in the text, as `(i,j)`.
    Positions,
    /// The same, while the text is still being read: a leaf's edge has no end.
    OpenPositions,
    /// Nothing, since each node has the letter that leads to it.
    Blank,
}

/// A suffix link or a failure link.
pub struct Link {
    pub to: Node,
    pub role: Role,
}

/// A trie, and what its nodes and edges are to the step.
pub struct TriePicture<'a> {
    trie: &'a Trie<'a>,
    label: Box<dyn Fn(Node) -> Cells + 'a>,
    /// The role of the edge into a node.
    edge: Box<dyn Fn(Node) -> Role + 'a>,
    link: Box<dyn Fn(Node) -> Option<Link> + 'a>,
    has_arrow: Box<dyn Fn(Node, Role) -> bool + 'a>,
    lists_links: bool,
    edge_labels: EdgeLabels,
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
            link: Box::new(|_| None),
            has_arrow: Box::new(|_, _| true),
            lists_links: false,
            edge_labels: EdgeLabels::Words,
            point: Locus::default(),
            lights_path: false,
            style: TreeStyle::Fitting,
        }
    }

    pub fn edges(self, role: impl Fn(Node) -> Role + 'a) -> Self {
        Self { edge: Box::new(role), ..self }
    }

    /// The link that leaves each node, if any does.
    pub fn links(self, link: impl Fn(Node) -> Option<Link> + 'a) -> Self {
        Self { link: Box::new(link), ..self }
    }

    /// Which links are drawn, by the node that they leave and their role.
    pub fn arrows_where(self, has_arrow: impl Fn(Node, Role) -> bool + 'a) -> Self {
        Self { has_arrow: Box::new(has_arrow), ..self }
    }

    /// Where a list has the links, the screen draws only those in use.
    pub fn with_links_listed(self, lists_links: bool) -> Self {
        Self { lists_links, ..self }
    }

    pub fn edge_labels(self, edge_labels: EdgeLabels) -> Self {
        Self { edge_labels, ..self }
    }

    /// With the root on the left, so that words read from left to right.
    pub fn sideways(self) -> Self {
        Self { style: TreeStyle::Sideways, ..self }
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

    /// `is_open` if the letters lead to a leaf.
    fn factor_text(&self, letters: Range<usize>, is_open: bool) -> String {
        match self.edge_labels {
            EdgeLabels::OpenPositions if is_open => format!("({},∞)", letters.start + 1),
            EdgeLabels::Blank => String::new(),
            _ if letters.is_empty() => String::new(),
            EdgeLabels::Words => self.trie.text.show_up_to(letters, LONGEST_LABEL),
            _ => format!("({},{})", letters.start + 1, letters.end),
        }
    }

    fn edge_text(&self, parent: Node, child: Node) -> String {
        let label = self.trie.label(parent, child);
        match self.point.inside.filter(|&(below, _)| below == child) {
            Some((_, letters)) if self.edge_labels != EdgeLabels::Words => {
                format!("{}•{letters}", self.factor_text(label, child.is_leaf()))
            }
            Some((_, letters)) => {
                let cut = label.start + letters;
                let passed = self.factor_text(label.start..cut, false);
                format!("{passed}•{}", self.factor_text(cut..label.end, child.is_leaf()))
            }
            None => self.factor_text(label, child.is_leaf()),
        }
    }

    /// The arrows between the nodes that are drawn, the shallowest first. Those to the top come last, so
    /// that one of them can come and go without moving the others.
    fn arrows(&self, drawn: &[Node]) -> Vec<Arrow> {
        let arrow = |(from, &node): (usize, &Node)| {
            let Link { to, role } = (self.link)(node)?;
            let to = drawn.iter().position(|&other| other == to)?;
            (self.has_arrow)(node, role).then_some(Arrow { from, to, role })
        };
        let mut arrows: Vec<Arrow> = drawn.iter().enumerate().filter_map(arrow).collect();
        arrows.sort_by_key(|arrow| (arrow.to == 0, self.trie.depth(drawn[arrow.from])));
        arrows
    }

    /// In a tree that is too large to draw: the first few children, and those that the step is about.
    fn thin_out(&self, children: &mut Vec<Node>, visit: &Visit, path: &[Node]) {
        let most = if visit.node == self.point.node {
            MOST_SIBLINGS
        } else if path.contains(&visit.node) || visit.levels > 0 {
            MOST_SIBLINGS / 2
        } else {
            0
        };
        let mut ranks = 0..;
        children.retain(|child| {
            ranks.next() < Some(most) || path.contains(child) || (self.edge)(*child) != Role::Plain
        });
    }

    /// The links as a list, for a tree in which so many arrows would tangle.
    pub fn list_links(&self, scene: &mut Scene, heading: Heading) {
        let trie = self.trie;
        let name = |node| trie.text.show_up_to(trie.word(node), LONGEST_LABEL);
        let near = if self.point.node.is_leaf() { 0 } else { self.point.node.index() };
        let first = near.saturating_sub(MOST_LISTED).max(1);
        let end = trie.len().min(first + MOST_LISTED + 1);
        let mut nodes = Vec::from_iter((first..end).map(Node::numbered));
        nodes.sort_by_key(|&node| trie.depth(node));
        let mut line = Vec::new();
        for node in nodes {
            if let Some(Link { to, role }) = (self.link)(node) {
                line.extend([cell(format!("{}╌▶{}", name(node), name(to))).role(role), faint("   ")]);
            }
        }
        if end - first + 1 < trie.len() {
            line.push(faint("…"));
        } else if line.pop().is_none() {
            line.push(faint("none"));
        }
        scene.paragraphs(heading, vec![line]).rank(Rank::Main);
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
        let mut tree = Tree { is_part: !is_whole, ..Tree::new(self.style) };
        let mut drawn: Vec<Node> = Vec::new();
        let mut pending = vec![Visit { node: top, above: None, levels: 0 }];
        while let Some(visit) = pending.pop() {
            let Visit { node, above, levels } = visit;
            let role = (self.edge)(node).or(Role::Used.when(self.lights_path && path.contains(&node)));
            let link = above.map_or(cell(""), |above| cell(self.edge_text(drawn[above], node)).role(role));
            let mut label = (self.label)(node);
            if node == top && top != Node::ROOT {
                label.insert(0, faint("…"));
            }
            let mut children = trie.children(node);
            let all = children.len();
            if !is_whole {
                self.thin_out(&mut children, &visit, &path);
            }
            if children.len() < all {
                label.push(faint("…"));
            }
            let index = tree.add(above, link, label);
            if node == self.point.below() {
                tree.focus = index;
            }
            drawn.push(node);
            let levels = if node == self.point.node { BELOW } else { levels }.saturating_sub(1);
            pending.extend(children.into_iter().rev().map(|node| Visit { node, above: Some(index), levels }));
        }
        let is_on_screen = |arrow: &Arrow| !self.lists_links || arrow.role != Role::Plain;
        (tree.arrows, tree.spare_arrows) = self.arrows(&drawn).into_iter().partition(is_on_screen);
        scene.tree(heading, tree).lead().explain(|index, _| meaning(drawn[index]))
    }
}

/// A node that is yet to be drawn.
struct Visit {
    node: Node,
    /// Its parent's place in the drawing.
    above: Option<usize>,
    /// How many levels may follow it.
    levels: usize,
}
