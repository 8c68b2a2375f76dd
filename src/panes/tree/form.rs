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
    /// Whether the tree is flat, or lies on its side, only for want of room.
    pub is_fallback: bool,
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
const TALL: [Spacing; 8] = [
    (scale(1, 0), size(0, 1)),
    (scale(1, 2), size(0, 1)),
    (scale(1, 2), size(0, 2)),
    (scale(1, 2), size(2, 3)),
    (scale(1, 4), size(6, 2)),
    (scale(1, 4), size(8, 4)),
    (scale(3, 4), size(1, 2)),
    (scale(3, 4), size(2, 3)),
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
                let is_fallback = is_fitting && (style == TreeStyle::Sideways || spread.height == 0);
                Self { style, node, spread, is_fallback }
            })
        };
        if is_fitting {
            forms(TreeStyle::Down).chain(forms(TreeStyle::Sideways)).collect()
        } else {
            forms(tree.style).collect()
        }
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
