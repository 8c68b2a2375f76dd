//! The steps of a tree that grows. They share the layout of the last, so that a node stays where it is.

use super::tidy::Family;
use super::{Layout, direction, nodes, outline, spreads};
use crate::engine::Tree;
use crate::report::figure::drawing::{Figure, Node};
use crate::report::figure::geometry::Point;
use crate::report::figure::lettering::text_width;

/// A step's tree, as a part of the one that it grows into.
struct Part<'a> {
    tree: &'a Tree,
    /// What each of its nodes is in the whole.
    in_whole: Vec<usize>,
}

impl Figure {
    /// One for each step of a pane. While a tree only gains nodes, each has its last place and room for its
    /// widest name.
    pub fn of_tree_steps(trees: &[&Tree]) -> Vec<Self> {
        let mut figures = Vec::new();
        let mut rest = trees;
        while let Some((&whole, mut earlier)) = rest.split_last() {
            let mut parts = vec![Part { tree: whole, in_whole: (0..whole.nodes.len()).collect() }];
            while let Some((&tree, before)) = earlier.split_last()
                && let Some(next) = parts.last()
                && let Some(in_next) = embedding(tree, next.tree)
            {
                let in_whole = in_next.into_iter().map(|node| next.in_whole[node]).collect();
                parts.push(Part { tree, in_whole });
                earlier = before;
            }
            figures.extend(laid_out_together(whole, &parts));
            rest = earlier;
        }
        figures.reverse();
        figures
    }
}

/// What each node of `before` has become in `after`, if that only adds to it. Nodes have no identity, so
/// where siblings were added they are told apart by how their links' labels begin, or else by their order.
fn embedding(before: &Tree, after: &Tree) -> Option<Vec<usize>> {
    if before.style != after.style {
        return None;
    }
    let [old, new] = [before, after].map(Family::of_tree);
    let initial = |tree: &Tree, node: usize| tree.nodes[node].link.text.chars().next();
    let mut images = vec![0; before.nodes.len()];
    let mut pending = vec![(&old.roots, &new.roots)];
    while let Some((siblings, candidates)) = pending.pop() {
        let are_the_same = siblings.len() == candidates.len();
        let mut candidates = candidates.iter().copied();
        for &node in siblings {
            let image =
                candidates.find(|&other| are_the_same || initial(after, other) == initial(before, node))?;
            images[node] = image;
            pending.push((&old.children[node], &new.children[image]));
        }
    }
    Some(images)
}

/// The whole tree, with the longest label that each link ever has, and with arrows if any step has some.
fn roomiest_tree(whole: &Tree, parts: &[Part]) -> Tree {
    let mut roomiest = whole.clone();
    for Part { tree, in_whole } in parts {
        for (node, &place) in tree.nodes.iter().zip(in_whole) {
            let link = &mut roomiest.nodes[place].link;
            if text_width(&node.link.text) > text_width(&link.text) {
                link.clone_from(&node.link);
            }
        }
        // They are never drawn, but make the layout leave lanes.
        roomiest.spare_arrows.extend(tree.arrows.first().cloned());
    }
    roomiest
}

/// Each node of the whole at its widest, and as high as it ever is.
fn roomiest_nodes(whole: &Tree, parts: &[Part]) -> Vec<Node> {
    let mut roomiest = nodes(whole);
    for Part { tree, in_whole } in parts {
        for (node, &place) in nodes(tree).into_iter().zip(in_whole) {
            let height = node.size.height.max(roomiest[place].size.height);
            if node.size.width > roomiest[place].size.width {
                roomiest[place] = node;
            }
            roomiest[place].size.height = height;
        }
    }
    roomiest
}

impl Part<'_> {
    /// A node keeps its size while its name changes.
    fn nodes(&self, roomiest: &[Node]) -> Vec<Node> {
        let widened = |(node, &place): (Node, &usize)| {
            let widest = &roomiest[place];
            let is_alike = node.shape == widest.shape && node.size.height == widest.size.height;
            if is_alike { Node { size: widest.size, ..node } } else { node }
        };
        nodes(self.tree).into_iter().zip(&self.in_whole).map(widened).collect()
    }

    fn layout(&self, whole: &Layout) -> Layout<'_> {
        let family = Family::of_tree(self.tree).within(&whole.family, &self.in_whole);
        Layout { tree: self.tree, family, nodes: self.nodes(&whole.nodes), direction: whole.direction }
    }

    fn centres(&self, of_whole: &[Point]) -> Vec<Point> {
        self.in_whole.iter().map(|&place| of_whole[place]).collect()
    }
}

/// Edges are straight only if they can be at every step.
fn laid_out_together(whole: &Tree, parts: &[Part]) -> Vec<Figure> {
    let nodes = roomiest_nodes(whole, parts);
    let Some(direction) = direction(whole) else {
        let figure = |part: &Part| outline(part.tree, &Family::of_tree(part.tree), part.nodes(&nodes));
        return parts.iter().map(figure).collect();
    };
    let tree = &roomiest_tree(whole, parts);
    let whole = Layout { tree, family: Family::of_tree(tree), nodes, direction };
    let straight = spreads(tree).iter().find_map(|&spread| {
        let centres = whole.centres(spread, false);
        parts.iter().map(|part| part.layout(&whole).straight(&part.centres(&centres))).collect()
    });
    straight.unwrap_or_else(|| {
        let centres = whole.centres(1.0, true);
        let bands = whole.label_bands();
        parts.iter().map(|part| part.layout(&whole).bent(&part.centres(&centres), &bands)).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{TreeStyle, cell};

    /// Its words are closed under prefixes and sorted.
    fn trie(words: &[&str]) -> Tree {
        let mut tree = Tree::new(TreeStyle::Fitting);
        tree.add(None, cell(""), vec![cell("root")]);
        for word in words {
            let (prefix, letter) = word.split_at(word.len() - 1);
            let parent = words.iter().position(|other| *other == prefix).map_or(0, |place| place + 1);
            tree.add(Some(parent), cell(letter), vec![cell(word)]);
        }
        tree
    }

    fn centre(figure: &Figure, name: &str) -> (f64, f64) {
        let node = figure.nodes.iter().find(|node| node.name[0].text == name).unwrap();
        (node.centre.x, node.centre.y)
    }

    #[test]
    fn a_node_stays_in_place_as_elder_siblings_and_children_are_added() {
        let steps = [trie(&["c"]), trie(&["a", "c"]), trie(&["a", "ab", "b", "c", "ca", "cb"])];
        let figures = Figure::of_tree_steps(&Vec::from_iter(&steps));
        assert_eq!(Vec::from_iter(figures.iter().map(|figure| figure.nodes.len())), [2, 3, 7]);
        assert_eq!(centre(&figures[0], "c"), centre(&figures[2], "c"));
        assert_eq!(centre(&figures[1], "a"), centre(&figures[2], "a"));
    }

    #[test]
    fn a_tree_that_loses_nodes_is_laid_out_again() {
        let steps = [trie(&["a", "b"]), trie(&["b"])];
        let figures = Figure::of_tree_steps(&Vec::from_iter(&steps));
        assert_eq!(centre(&figures[1], "b").0, centre(&figures[1], "root").0);
    }
}
