//! The sizes and directions in which a tree can be drawn.

use crate::engine::{Tree, TreeStyle};
use crate::panes::geometry::{Size, size};
use crate::panes::tile::{Scale, scale};

/// How a tree is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TreeForm {
    /// Never `Fitting`, which stands for two of the others.
    pub style: TreeStyle,
    /// Of a node. Its pitch is odd.
    pub node: Scale,
    /// More columns between nodes, and more rows.
    pub spread: Size,
    /// Of a tree that may take either direction: how much it gives up for want of room.
    pub drawbacks: i32,
}

type Spacing = (Scale, Size);

const USUAL: [Spacing; 11] = [
    (scale(1, 0), size(0, 0)),
    (scale(1, 2), size(0, 0)),
    (scale(1, 2), size(2, 1)),
    (scale(1, 4), size(5, 0)),
    (scale(1, 4), size(6, 1)),
    (scale(3, 2), size(0, 0)),
    (scale(3, 4), size(1, 0)),
    (scale(3, 6), size(5, 0)),
    (scale(3, 4), size(2, 1)),
    (scale(3, 6), size(6, 1)),
    (scale(3, 8), size(10, 3)),
];
const LARGEST: [Spacing; 2] = [(scale(5, 10), size(4, 1)), (scale(5, 12), size(10, 3))];
/// Texts on the edges make a tree wide, so such a tree may also grow in height alone.
const TALL: [Spacing; 11] = [
    (scale(1, 0), size(0, 1)),
    (scale(1, 2), size(0, 1)),
    (scale(1, 2), size(0, 2)),
    (scale(1, 2), size(0, 4)),
    (scale(1, 2), size(2, 3)),
    (scale(1, 4), size(6, 2)),
    (scale(1, 4), size(8, 4)),
    (scale(3, 4), size(1, 2)),
    (scale(3, 4), size(2, 3)),
    (scale(3, 4), size(2, 6)),
    (scale(3, 4), size(8, 6)),
];

impl TreeForm {
    /// The forms that the tree may take, the most compact first.
    pub fn all(tree: &Tree) -> Vec<Self> {
        let mut spacings = Vec::from(USUAL);
        if has_link_texts(tree) {
            spacings.extend(TALL);
        }
        if tree.style == TreeStyle::Down {
            spacings.extend(LARGEST);
        }
        let is_fitting = tree.style == TreeStyle::Fitting;
        let forms = |style| {
            spacings.iter().map(move |&(node, spread)| {
                let form = Self { style, node, spread, drawbacks: 0 };
                Self { drawbacks: if is_fitting { form.count_drawbacks() } else { 0 }, ..form }
            })
        };
        if is_fitting {
            forms(TreeStyle::Down).chain(forms(TreeStyle::Sideways)).collect()
        } else {
            forms(tree.style).collect()
        }
    }

    /// Lying on its side is worse than short edges and bare nodes together.
    fn count_drawbacks(self) -> i32 {
        let is_flat = self.spread.height == 0;
        3 * i32::from(self.style == TreeStyle::Sideways) + i32::from(is_flat) + i32::from(self.is_bare())
    }

    /// Whether arrows find a free row between the nodes, beside that of the edges' texts.
    pub fn has_room_for_arrows(self) -> bool {
        let rows_needed = if self.style == TreeStyle::Sideways { 2 } else { 1 };
        !self.is_bare() && self.spread.height >= rows_needed
    }

    /// Whether a node is only its label.
    pub fn is_bare(self) -> bool {
        self.node.padding == 0
    }
}

/// A root has an edge only in a tree that lies on its side. Elsewhere its text is a caption.
pub fn has_link_texts(tree: &Tree) -> bool {
    let mut linked =
        tree.nodes.iter().filter(|node| node.parent.is_some() || tree.style == TreeStyle::Sideways);
    linked.any(|node| !node.link.text.is_empty())
}
