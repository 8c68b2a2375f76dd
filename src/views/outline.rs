//! Any ordered forest as a tree pane: whole if it is small, and else the part round one node.

use crate::engine::{Cell, Cells, Tree, TreeStyle, faint};

const MOST_DRAWN: usize = 150;
/// A part has at most so many nodes, and so many levels above the focus.
const MOST_IN_PART: usize = 40;
const LEVELS_ABOVE: usize = 4;
const LEVELS_BELOW: usize = 3;
const MOST_CHILDREN: usize = 8;

/// The nodes are numbers.
pub struct Outline<'a> {
    pub size: usize,
    pub roots: &'a [usize],
    pub parent: &'a dyn Fn(usize) -> Option<usize>,
    /// A node's children, up to so many.
    pub children: &'a dyn Fn(usize, usize) -> Vec<usize>,
}

impl Outline<'_> {
    /// The tree, and the node that each of its own stands for. `paint` gives a node's link and label.
    pub fn tree(
        &self,
        style: TreeStyle,
        focus: Option<usize>,
        paint: impl Fn(usize) -> (Cell, Cells),
    ) -> (Tree, Vec<usize>) {
        let is_whole = self.size <= MOST_DRAWN;
        let path: Vec<usize> =
            std::iter::successors(focus.or(self.roots.first().copied()), |&node| (self.parent)(node))
                .take(LEVELS_ABOVE + 1)
                .collect();
        let tops = if is_whole { self.roots } else { &path[path.len().saturating_sub(1)..] };
        let mut tree = Tree { is_part: !is_whole, ..Tree::new(style) };
        let mut drawn = Vec::new();
        // Breadth first, so that what is left out is the deepest. Each node knows how many levels may follow.
        let mut pending: std::collections::VecDeque<_> =
            tops.iter().map(|&top| (top, None, 0usize)).collect();
        while let Some((node, above, levels)) = pending.pop_front() {
            let ((link, mut label), mut children) =
                (paint(node), (self.children)(node, if is_whole { MOST_DRAWN } else { MOST_CHILDREN + 1 }));
            let place = path.iter().position(|&other| other == node);
            let levels = place.map_or(levels, |place| if place == 0 { LEVELS_BELOW } else { 2 });
            if !is_whole {
                let all = children.len();
                let on_path = place.and_then(|place| place.checked_sub(1)).map(|place| path[place]);
                let has_room = levels > 0 && (place.is_some() || drawn.len() + pending.len() < MOST_IN_PART);
                children.truncate(if has_room { MOST_CHILDREN } else { 0 });
                children.extend(on_path.filter(|child| !children.contains(child)));
                if children.len() < all {
                    label.push(faint("…"));
                }
            }
            if above.is_none() && (self.parent)(node).is_some() {
                label.insert(0, faint("…"));
            }
            let index = tree.add(above, link, label);
            if focus == Some(node) {
                tree.focus = index;
            }
            drawn.push(node);
            pending.extend(children.into_iter().map(|child| (child, Some(index), levels.saturating_sub(1))));
        }
        (tree, drawn)
    }
}
