//! Reingold and Tilford's tidy tree, for nodes of any breadth, in linear time and without recursion.
//!
//! Each subtree is pushed against those before it, and a parent stands midway between its outer children.

use crate::engine::Tree;

/// How far a node and what belongs to it reach from its centre, along its level.
#[derive(Clone, Copy)]
pub struct Breadth {
    pub before: f64,
    pub after: f64,
}

/// Where a level of a subtree starts and ends.
#[derive(Clone, Copy)]
struct Stretch {
    start: f64,
    end: f64,
}

/// The outline of one subtree, or of several side by side.
#[derive(Default)]
struct Contour {
    /// The deepest comes first, so that a parent is added at the end.
    levels: Vec<Stretch>,
    /// Added to all of them, so that moving a subtree costs nothing.
    shift: f64,
}

impl Contour {
    fn downwards(&self) -> impl Iterator<Item = Stretch> {
        let shifted =
            |level: &Stretch| Stretch { start: level.start + self.shift, end: level.end + self.shift };
        self.levels.iter().rev().map(shifted)
    }

    /// How far `next` must move to stay `gap` after this, on so many `levels` from the top.
    fn clearing(&self, next: &Self, gap: f64, levels: usize) -> f64 {
        let overlaps = self.downwards().zip(next.downwards()).map(|(this, next)| this.end + gap - next.start);
        overlaps.take(levels).reduce(f64::max).unwrap_or(0.0)
    }

    fn joined(self, other: Self) -> Self {
        let (mut deep, shallow) =
            if self.levels.len() >= other.levels.len() { (self, other) } else { (other, self) };
        for (level, added) in deep.levels.iter_mut().rev().zip(shallow.downwards()) {
            level.start = level.start.min(added.start - deep.shift);
            level.end = level.end.max(added.end - deep.shift);
        }
        deep
    }
}

/// Where a node stands among its siblings.
#[derive(Clone, Copy, Default)]
pub struct BirthOrder {
    pub elder: usize,
    /// With itself.
    pub siblings: usize,
}

/// A forest, in which a parent comes before its children.
pub struct Family {
    pub parents: Vec<Option<usize>>,
    pub children: Vec<Vec<usize>>,
    pub depths: Vec<usize>,
    pub roots: Vec<usize>,
    pub birth_orders: Vec<BirthOrder>,
}

impl Family {
    pub fn of(parents: Vec<Option<usize>>) -> Self {
        let mut children = vec![Vec::new(); parents.len()];
        let mut depths = vec![0; parents.len()];
        let mut roots = Vec::new();
        for (node, &parent) in parents.iter().enumerate() {
            match parent {
                Some(parent) => {
                    children[parent].push(node);
                    depths[node] = depths[parent] + 1;
                }
                None => roots.push(node),
            }
        }
        let mut birth_orders = vec![BirthOrder::default(); parents.len()];
        for siblings in &children {
            for (elder, &node) in siblings.iter().enumerate() {
                birth_orders[node] = BirthOrder { elder, siblings: siblings.len() };
            }
        }
        Self { parents, children, depths, roots, birth_orders }
    }

    pub fn of_tree(tree: &Tree) -> Self {
        Self::of(tree.nodes.iter().map(|node| node.parent).collect())
    }

    /// The same as a part of `whole`, where a node has the siblings that are still to come too.
    pub fn within(self, whole: &Self, in_whole: &[usize]) -> Self {
        Self { birth_orders: in_whole.iter().map(|&node| whole.birth_orders[node]).collect(), ..self }
    }

    pub fn levels(&self) -> usize {
        self.depths.iter().max().map_or(0, |deepest| deepest + 1)
    }

    /// The place of each node along its level. Neighbours stay `gap` apart, and whole trees twice that.
    pub fn places(&self, breadths: &[Breadth], gap: f64) -> Vec<f64> {
        let mut contours: Vec<Contour> = breadths.iter().map(|_| Contour::default()).collect();
        // From the parent, until the last loop.
        let mut places = vec![0.0; breadths.len()];
        for (node, breadth) in breadths.iter().enumerate().rev() {
            let mut contour = self.line_up(&self.children[node], gap, &mut contours, &mut places);
            let shift = contour.shift;
            contour.levels.push(Stretch { start: -breadth.before - shift, end: breadth.after - shift });
            contours[node] = contour;
        }
        self.line_up(&self.roots, 2.0 * gap, &mut contours, &mut places);
        for (node, &parent) in self.parents.iter().enumerate() {
            places[node] += parent.map_or(0.0, |parent| places[parent]);
        }
        places
    }

    /// Sets siblings side by side round 0, and gives the contour of them all.
    fn line_up(&self, siblings: &[usize], gap: f64, contours: &mut [Contour], places: &mut [f64]) -> Contour {
        let mut row = Contour::default();
        // The leaves since the last larger subtree. They share the room that lies between it and the next.
        let mut leaves: Vec<usize> = Vec::new();
        for &sibling in siblings {
            let mut contour = std::mem::take(&mut contours[sibling]);
            let clearing = row.clearing(&contour, gap, usize::MAX);
            if self.children[sibling].is_empty() {
                leaves.push(sibling);
            } else {
                let share = (clearing - row.clearing(&contour, gap, 1)) / (leaves.len() + 1) as f64;
                for (index, leaf) in leaves.drain(..).enumerate() {
                    places[leaf] += share * (index + 1) as f64;
                }
            }
            places[sibling] = clearing;
            contour.shift += clearing;
            row = row.joined(contour);
        }
        let middle = siblings.last().map_or(0.0, |&last| places[last] / 2.0);
        for &sibling in siblings {
            places[sibling] -= middle;
        }
        row.shift -= middle;
        row
    }
}
