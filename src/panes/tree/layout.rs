//! Where a tree's nodes and links go.

use super::form::{TreeForm, has_link_texts};
use crate::engine::{Tree, TreeStyle};
use crate::panes::canvas::line_width;
use crate::panes::geometry::{Bounds, Point, Size, point, size};
use crate::panes::look::Look;
use crate::panes::tile::text_row;

/// Kept free to the right of a tree and under it, so that arrows can go round.
const ARROW_MARGIN: Size = size(2, 1);
/// More columns between trees that have captions.
const FOREST_GAP: isize = 3;
/// A parent that is no further from the line of one child stands right over it.
const SNAP: isize = 2;

/// Each list has an item for each node.
pub struct TreeLayout {
    pub size: Size,
    pub nodes: Vec<Bounds>,
    /// The corners of the line from its parent, and where that line's text starts.
    pub links: Vec<Vec<Point>>,
    pub link_texts: Vec<Point>,
}

struct Planner<'a> {
    tree: &'a Tree,
    form: TreeForm,
    has_texts: bool,
    /// The last list holds the roots.
    children: Vec<Vec<usize>>,
    widths: &'a [usize],
    look: Look,
    layout: TreeLayout,
}

/// The columns that one row of a subtree takes, counted from its root's centre.
#[derive(Clone, Copy)]
struct Reach {
    left: isize,
    right: isize,
}

impl TreeLayout {
    pub fn of(tree: &Tree, form: TreeForm, widths: &[usize], look: Look) -> Self {
        let count = tree.nodes.len();
        let mut children = vec![Vec::new(); count + 1];
        for (index, node) in tree.nodes.iter().enumerate() {
            children[node.parent.unwrap_or(count)].push(index);
        }
        let layout = Self {
            size: Size::default(),
            nodes: vec![Bounds::default(); count],
            links: vec![Vec::new(); count],
            link_texts: vec![Point::default(); count],
        };
        let mut planner =
            Planner { tree, form, has_texts: has_link_texts(tree), children, widths, look, layout };
        match form.style {
            TreeStyle::Down | TreeStyle::Fitting => planner.down(),
            TreeStyle::Sideways => planner.sideways(),
            TreeStyle::Outline => planner.outline(),
        }
        let mut layout = planner.layout;
        for (index, node) in tree.nodes.iter().enumerate() {
            let bounds = layout.nodes[index];
            let widest_below = node.below.iter().map(|cell| look.width(&cell.text)).max().unwrap_or(0);
            let right = (bounds.x + bounds.width)
                .max(bounds.x + bounds.width / 2 + widest_below.div_ceil(2))
                .max(layout.link_texts[index].x + look.width(&node.link.text));
            layout.size = layout.size.covering(size(right + 1, bounds.y + bounds.height + node.below.len()));
        }
        if !tree.arrows.is_empty() {
            layout.size =
                size(layout.size.width + ARROW_MARGIN.width, layout.size.height + ARROW_MARGIN.height);
        }
        layout
    }
}

impl Planner<'_> {
    fn roots(&self) -> &[usize] {
        &self.children[self.tree.nodes.len()]
    }

    fn node_width(&self, node: usize) -> usize {
        line_width(&self.tree.nodes[node].label, self.look).max(1) + self.form.node.padding
    }

    fn link_width(&self, node: usize) -> usize {
        self.look.width(&self.tree.nodes[node].link.text)
    }

    fn caption_width(&self, node: usize) -> usize {
        if self.tree.nodes[node].parent.is_none() { self.link_width(node) } else { 0 }
    }

    fn place(&mut self, node: usize, corner: Point) {
        let height = self.form.node.pitch;
        self.layout.nodes[node] = Bounds { x: corner.x, y: corner.y, width: self.node_width(node), height };
    }

    /// The rows between a node and its children.
    fn gap(&self) -> usize {
        1 + self.form.spread.height
    }

    fn level_height(&self) -> usize {
        self.form.node.pitch + self.gap()
    }

    /// From an upright edge to the start of its text.
    fn text_indent(&self) -> usize {
        1 + usize::from(self.form.spread.width > 0)
    }

    fn reach(&self, width: usize) -> Reach {
        let width = (width + self.form.spread.width) as isize;
        Reach { left: -width / 2 - 1, right: (width + 1) / 2 + isize::from(self.form.is_bare()) }
    }

    /// Sets subtrees side by side, as close as their contours allow (Reingold and Tilford).
    fn pack(&self, siblings: &[usize], offsets: &mut [isize]) -> Vec<Reach> {
        let mut packed: Vec<Reach> = Vec::new();
        for &sibling in siblings {
            let contour = self.contour(sibling, offsets);
            let shift =
                packed.iter().zip(&contour).map(|(taken, next)| taken.right - next.left).max().unwrap_or(0);
            let is_apart = !packed.is_empty() && self.caption_width(sibling) > 0;
            let shift = shift + if is_apart { FOREST_GAP } else { 0 };
            offsets[sibling] = shift;
            for (row, reach) in contour.into_iter().enumerate() {
                match packed.get_mut(row) {
                    Some(taken) => taken.right = reach.right + shift,
                    None => packed.push(Reach { left: reach.left + shift, right: reach.right + shift }),
                }
            }
        }
        let middle = siblings.last().map_or(0, |&last| offsets[last] / 2);
        let mut inner = siblings.iter().rev().skip(1).map(|&sibling| offsets[sibling]);
        let near = inner.find(|&offset| self.has_texts && offset > 0 && (offset - middle).abs() <= SNAP);
        let centre = near.unwrap_or(middle);
        for &sibling in siblings {
            offsets[sibling] -= centre;
        }
        packed
            .into_iter()
            .map(|reach| Reach { left: reach.left - centre, right: reach.right - centre })
            .collect()
    }

    /// Where edges have texts, a contour starts with the edge above its node.
    fn contour(&self, node: usize, offsets: &mut [isize]) -> Vec<Reach> {
        let children = &self.children[node];
        let subtrees = self.pack(children, offsets);
        let mut body = self.reach((self.widths[node] + self.form.node.padding).max(self.caption_width(node)));
        let mut contour = Vec::new();
        if self.has_texts {
            let right = (2 * self.text_indent() + self.link_width(node)) as isize;
            contour.resize(self.gap(), Reach { left: -1, right });
            for &child in children {
                body.left = body.left.min(offsets[child] - 1);
                body.right = body.right.max(offsets[child] + 2);
            }
        }
        contour.extend(vec![body; self.form.node.pitch]);
        let below = &self.tree.nodes[node].below;
        contour.extend(below.iter().map(|cell| self.reach(self.look.width(&cell.text).saturating_sub(1))));
        if let Some(&first) = subtrees.first() {
            contour.resize(self.level_height(), first);
            contour.extend(subtrees);
        }
        contour
    }

    /// Edges with texts fork at their parent's sides, which leaves the whole gap to the texts.
    fn fork_row(&self) -> usize {
        let pitch = self.form.node.pitch;
        if self.has_texts { text_row(pitch) } else { pitch + self.form.spread.height / 2 }
    }

    fn down(&mut self) {
        let level_height = self.level_height();
        let mut offsets = vec![0; self.tree.nodes.len()];
        let contour = self.pack(self.roots(), &mut offsets);
        let left = contour.iter().map(|reach| reach.left).min().unwrap_or(0).unsigned_abs();
        let has_captions = self.roots().iter().any(|&root| self.caption_width(root) > 0);
        let root = point(left.saturating_sub(self.form.spread.width / 2), usize::from(has_captions));
        // The middle of each node's top row.
        let mut tops: Vec<Point> = Vec::new();
        for (index, node) in self.tree.nodes.iter().enumerate() {
            let above = node.parent.map(|parent| tops[parent]);
            let base = above.map_or(root, |above| point(above.x, above.y + level_height));
            let top = point(base.x.saturating_add_signed(offsets[index]), base.y);
            tops.push(top);
            self.place(index, point(top.x.saturating_sub(self.node_width(index) / 2), top.y));
            if let Some(above) = above {
                let fork = above.y + self.fork_row();
                self.layout.links[index] = vec![point(above.x, fork), point(top.x, fork), top];
                if !self.has_texts {
                    self.layout.links[index].insert(0, above);
                }
                self.layout.link_texts[index] = point(top.x + self.text_indent(), top.y - 1 - self.gap() / 2);
            } else {
                self.layout.link_texts[index] = point(top.x.saturating_sub(self.link_width(index) / 2), 0);
            }
        }
    }

    /// A branch keeps its row through first children; the others drop to the highest free row.
    fn place_branch(
        &self,
        start: usize,
        depth: usize,
        lowest: usize,
        skyline: &mut Vec<usize>,
        rows: &mut [usize],
    ) {
        let branch: Vec<usize> =
            std::iter::successors(Some(start), |&node| self.children[node].first().copied()).collect();
        let span = depth..depth + branch.len();
        skyline.resize(skyline.len().max(span.end), 0);
        let row = skyline[span.clone()].iter().copied().fold(lowest, usize::max);
        skyline[span].fill(row + 1);
        for (offset, &node) in branch.iter().enumerate().rev() {
            rows[node] = row;
            for &fork in self.children[node].iter().skip(1) {
                self.place_branch(fork, depth + offset + 1, row + 1, skyline, rows);
            }
        }
    }

    fn sideways(&mut self) {
        let nodes = &self.tree.nodes;
        let mut rows = vec![0; nodes.len()];
        let mut skyline = Vec::new();
        for &root in self.roots() {
            self.place_branch(root, 0, 0, &mut skyline, &mut rows);
        }
        let mut depths = vec![0; nodes.len()];
        let mut link_widths = vec![0; skyline.len()];
        let mut node_widths = vec![0; skyline.len()];
        for (index, node) in nodes.iter().enumerate() {
            let depth = node.parent.map_or(0, |parent| depths[parent] + 1);
            depths[index] = depth;
            let spread = if depth == 0 { 0 } else { self.form.spread.width };
            link_widths[depth] = link_widths[depth].max(self.link_width(index) + spread);
            node_widths[depth] = node_widths[depth].max(self.node_width(index));
        }
        // A column is a fork, the link's text, an arrow and the node. A bare one needs room for its marks.
        let marks = usize::from(self.form.is_bare());
        let mut forks = vec![0];
        for depth in 0..skyline.len() {
            forks.push(forks[depth] + link_widths[depth] + node_widths[depth] + 3 + marks);
        }
        let pitch = self.form.node.pitch + self.form.spread.height;
        let middle = text_row(self.form.node.pitch);
        // A text stands over its edge where that row is free, and else on it.
        let lift = usize::from(self.has_texts && pitch > 1);
        let first_row = middle.max(lift);
        for (index, node) in nodes.iter().enumerate() {
            let depth = depths[index];
            let fork = point(forks[depth], rows[index] * pitch + first_row);
            let tip = point(fork.x + link_widths[depth] + 1, fork.y);
            self.place(index, point(tip.x + 1 + marks, fork.y - middle));
            let indent = (link_widths[depth] - self.link_width(index)).min(self.form.spread.width) / 2;
            self.layout.link_texts[index] = point(fork.x + 1 + indent, fork.y - lift);
            if let Some(parent) = node.parent.map(|parent| self.layout.nodes[parent]) {
                let y = parent.y + middle;
                self.layout.links[index] =
                    vec![point(parent.x + parent.width - 1 + marks, y), point(fork.x, y)];
            }
            self.layout.links[index].extend([fork, tip]);
        }
    }

    fn outline(&mut self) {
        let mut pending: Vec<usize> = self.roots().iter().rev().copied().collect();
        let middle = text_row(self.form.node.pitch);
        let mut y = 0;
        while let Some(node) = pending.pop() {
            let above = self.tree.nodes[node].parent.map(|parent| self.layout.nodes[parent]);
            let x = above.map_or(1, |above| above.x + 3 + self.form.spread.width / 2);
            self.layout.link_texts[node] = point(x - 1, y + middle);
            let text = self.link_width(node);
            let x = if text == 0 { x } else { x + text + 1 };
            self.place(node, point(x, y));
            if let Some(above) = above {
                let stem = above.x + usize::from(!self.form.is_bare());
                self.layout.links[node] =
                    vec![point(stem, above.y), point(stem, y + middle), point(x - 1, y + middle)];
            }
            pending.extend(self.children[node].iter().rev());
            y += self.form.node.pitch + self.form.spread.height.min(1);
        }
    }
}
