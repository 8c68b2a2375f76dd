//! A diagram's enclosures on paper: rectangles, each a margin wider than those inside it.

use super::plot::Plot;
use crate::report::figure::drawing::Node;
use crate::report::figure::geometry::Rectangle;
use crate::report::figure::lettering::LINE;

/// From an outline to the next inside it. Above, there is a line instead, for its label.
pub const MARGIN: f64 = 5.0;

pub struct Fence {
    pub ids: Vec<usize>,
    /// The indexes of their nodes.
    members: Vec<usize>,
    /// How many outlines are nested in it at most, itself included.
    depth: f64,
    caption_width: f64,
}

impl Fence {
    pub fn caption(&self, nodes: &[Node]) -> Option<Rectangle> {
        let bounds = self.bounds(nodes)?;
        Some(Rectangle { right: bounds.left + self.caption_width, bottom: bounds.top + LINE, ..bounds })
    }

    pub fn bounds(&self, nodes: &[Node]) -> Option<Rectangle> {
        let inside = self.members.iter().map(|&node| nodes[node].bounds()).reduce(Rectangle::covering)?;
        Some(Rectangle { top: inside.top - LINE * self.depth, ..inside.grown(MARGIN * self.depth) })
    }
}

pub fn fences(plot: &Plot) -> Vec<Fence> {
    let all = plot.ids();
    let mut enclosures = Vec::from_iter(&plot.enclosures);
    enclosures.sort_by_key(|(ids, _)| ids.len());
    let mut fences: Vec<Fence> = Vec::new();
    for (ids, &caption_width) in enclosures {
        let is_inside = |inner: &&Fence| inner.ids.iter().all(|id| ids.binary_search(id).is_ok());
        let depth = 1.0 + fences.iter().filter(is_inside).map(|inner| inner.depth).fold(0.0, f64::max);
        let members = ids.iter().filter_map(|id| all.binary_search(id).ok()).collect();
        fences.push(Fence { ids: ids.clone(), members, depth, caption_width });
    }
    fences
}

/// How many margins lie round one node and not round the other.
pub fn margins(fences: &[Fence], inside: usize, outside: usize) -> f64 {
    let holds = |fence: &Fence, node: usize| fence.members.binary_search(&node).is_ok();
    let parting = fences.iter().filter(|fence| holds(fence, inside) && !holds(fence, outside));
    parting.map(|fence| fence.depth).fold(0.0, f64::max)
}
