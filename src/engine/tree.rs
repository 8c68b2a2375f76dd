//! A pane's tree, as data.

use super::{Cell, Cells, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeStyle {
    /// Root on top.
    Down,
    /// Root on the left, a column for each depth.
    Sideways,
    /// Root on top where there is room for that, and else on the left.
    Fitting,
    /// One node a line, indented.
    Outline,
}

/// A forest. A parent comes before its children.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    pub style: TreeStyle,
    pub nodes: Vec<TreeNode>,
    pub focus: usize,
    /// Suffix and failure links. Where they would tangle, only those with a role are drawn.
    pub arrows: Vec<Arrow>,
    /// More links, which only paper has room for.
    pub spare_arrows: Vec<Arrow>,
    /// Whether it is only the part of a large tree that lies round the focus.
    pub is_part: bool,
}

/// A link between two nodes of a [`Tree`], beside those of parent to child.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub role: Role,
}

/// A node of a [`Tree`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TreeNode {
    pub parent: Option<usize>,
    pub label: Cells,
    /// The link from the parent: its text and its role. Over a root on top, the text is a caption.
    pub link: Cell,
    /// Lines under a leaf of a `Down` tree.
    pub below: Vec<Cell>,
}

impl TreeNode {
    pub(super) fn cells_mut(&mut self) -> impl Iterator<Item = &mut Cell> {
        self.label.iter_mut().chain([&mut self.link]).chain(&mut self.below)
    }
}

impl Tree {
    pub fn new(style: TreeStyle) -> Self {
        Self {
            style,
            nodes: Vec::new(),
            focus: 0,
            arrows: Vec::new(),
            spare_arrows: Vec::new(),
            is_part: false,
        }
    }

    pub fn add(&mut self, parent: Option<usize>, link: Cell, label: Cells) -> usize {
        self.nodes.push(TreeNode { parent, label, link, below: Vec::new() });
        self.nodes.len() - 1
    }
}
