//! Where a tree's nodes and links go.

use crate::engine::{Tree, TreeStyle};
use crate::panes::canvas::line_width;
use crate::panes::geometry::{Bounds, Point, Size, point, size};
use crate::panes::look::Look;
use crate::panes::tile::{Scale, scale, text_row};

/// How a tree is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TreeForm {
    /// Never `Fitting`, which stands for two of the others.
    pub style: TreeStyle,
    /// Of a node. Its pitch is odd.
    pub node: Scale,
    /// More columns between nodes, and more rows.
    pub spread: Size,
}

impl TreeForm {
    /// The forms that a tree of this style may take, the most compact first.
    pub fn all(style: TreeStyle) -> Vec<Self> {
        let form = |style, node, across, down| Self { style, node, spread: size(across, down) };
        let sizes = |style| {
            [
                form(style, scale(1, 0), 0, 0),
                form(style, scale(1, 2), 0, 0),
                form(style, scale(1, 2), 2, 1),
                form(style, scale(1, 4), 5, 0),
                form(style, scale(1, 4), 6, 1),
                form(style, scale(3, 2), 0, 0),
                form(style, scale(3, 4), 1, 0),
                form(style, scale(3, 6), 5, 0),
                form(style, scale(3, 4), 2, 1),
                form(style, scale(3, 6), 6, 1),
                form(style, scale(3, 8), 10, 3),
            ]
        };
        match style {
            TreeStyle::Fitting => [sizes(TreeStyle::Down), sizes(TreeStyle::Sideways)].concat(),
            TreeStyle::Down => {
                let largest = [form(style, scale(5, 10), 4, 1), form(style, scale(5, 12), 10, 3)];
                sizes(style).into_iter().chain(largest).collect()
            }
            style => sizes(style).into(),
        }
    }

    /// Whether a node is only its label.
    pub fn is_bare(self) -> bool {
        self.node.padding == 0
    }
}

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
        let mut planner = Planner { tree, form, children, widths, look, layout };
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

    fn place(&mut self, node: usize, corner: Point) {
        let height = self.form.node.pitch;
        self.layout.nodes[node] = Bounds { x: corner.x, y: corner.y, width: self.node_width(node), height };
    }

    /// A node's own rows, its fork, and a row for the links' texts if there are any.
    fn level_height(&self) -> usize {
        let has_texts = self.tree.nodes.iter().any(|node| !node.link.text.is_empty());
        self.form.node.pitch + 1 + usize::from(has_texts) + self.form.spread.height
    }

    fn reach(&self, width: usize) -> Reach {
        let width = (width + self.form.spread.width) as isize;
        Reach { left: -width / 2 - 1, right: (width + 1) / 2 + isize::from(self.form.is_bare()) }
    }

    /// Sets subtrees side by side, as close as their contours allow (Reingold and Tilford).
    fn pack(&self, siblings: &[usize], level_height: usize, offsets: &mut [isize]) -> Vec<Reach> {
        let mut packed: Vec<Reach> = Vec::new();
        for &sibling in siblings {
            let contour = self.contour(sibling, level_height, offsets);
            let shift =
                packed.iter().zip(&contour).map(|(taken, next)| taken.right - next.left).max().unwrap_or(0);
            offsets[sibling] = shift;
            for (row, reach) in contour.into_iter().enumerate() {
                match packed.get_mut(row) {
                    Some(taken) => taken.right = reach.right + shift,
                    None => packed.push(Reach { left: reach.left + shift, right: reach.right + shift }),
                }
            }
        }
        let centre = siblings.last().map_or(0, |&last| offsets[last] / 2);
        for &sibling in siblings {
            offsets[sibling] -= centre;
        }
        packed
            .into_iter()
            .map(|reach| Reach { left: reach.left - centre, right: reach.right - centre })
            .collect()
    }

    fn contour(&self, node: usize, level_height: usize, offsets: &mut [isize]) -> Vec<Reach> {
        let width = (self.widths[node] + self.form.node.padding).max(self.link_width(node));
        let mut contour = vec![self.reach(width); self.form.node.pitch];
        let below = &self.tree.nodes[node].below;
        contour.extend(below.iter().map(|cell| self.reach(self.look.width(&cell.text).saturating_sub(1))));
        let subtrees = self.pack(&self.children[node], level_height, offsets);
        if let Some(&first) = subtrees.first() {
            contour.resize(level_height, first);
            contour.extend(subtrees);
        }
        contour
    }

    fn down(&mut self) {
        let level_height = self.level_height();
        let mut offsets = vec![0; self.tree.nodes.len()];
        let contour = self.pack(self.roots(), level_height, &mut offsets);
        let left = contour.iter().map(|reach| reach.left).min().unwrap_or(0).unsigned_abs();
        let root = point(left.saturating_sub(self.form.spread.width / 2), 0);
        // The middle of each node's top row.
        let mut tops: Vec<Point> = Vec::new();
        for (index, node) in self.tree.nodes.iter().enumerate() {
            let above = node.parent.map(|parent| tops[parent]);
            let base = above.map_or(root, |above| point(above.x, above.y + level_height));
            let top = point(base.x.saturating_add_signed(offsets[index]), base.y);
            tops.push(top);
            self.place(index, point(top.x.saturating_sub(self.node_width(index) / 2), top.y));
            if let Some(above) = above {
                let fork = above.y + self.form.node.pitch + self.form.spread.height / 2;
                self.layout.links[index] = vec![above, point(above.x, fork), point(top.x, fork), top];
                self.layout.link_texts[index] =
                    point(top.x.saturating_sub(self.link_width(index) / 2), top.y - 1);
            } else {
                // A root's link has nowhere to go.
                self.layout.link_texts[index] = top;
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
            link_widths[depth] = link_widths[depth].max(self.link_width(index) + self.form.spread.width);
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
        for (index, node) in nodes.iter().enumerate() {
            let depth = depths[index];
            let fork = point(forks[depth], rows[index] * pitch + middle);
            let tip = point(fork.x + link_widths[depth] + 1, fork.y);
            self.place(index, point(tip.x + 1 + marks, fork.y - middle));
            self.layout.link_texts[index] = point(fork.x + 1 + self.form.spread.width / 2, fork.y);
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
