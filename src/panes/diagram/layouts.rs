//! A shape's cleanest layout in each of two styles, and the choice among their sizes.

use super::layout::Layout;
use super::stretch::Stretch;
use super::{Shape, place};
use crate::panes::drawing::Room;
use crate::panes::geometry::Size;

/// Routing is the dear part, so about this many edges are routed in all, over at most so many placements.
const EDGES_ROUTED: usize = 120;
const MOST_PLACEMENTS: usize = 8;

/// Either is missing only if the graph is too dense for the grid.
pub struct Layouts {
    pub boxed: Option<Layout>,
    pub compact: Option<Layout>,
}

impl Layouts {
    pub fn of(shape: &Shape) -> Self {
        let most = if shape.is_fleeting {
            1
        } else {
            (EDGES_ROUTED / shape.links.len().max(1)).clamp(1, MOST_PLACEMENTS)
        };
        let placements = place::candidates(shape, most);
        let best = |is_compact| {
            let attempt = |placement| Layout::of(shape, placement, is_compact);
            placements.iter().filter_map(attempt).min_by_key(|layout| layout.untidiness)
        };
        let compact = best(true);
        Self { boxed: if shape.is_of_a_huge_one && compact.is_some() { None } else { best(false) }, compact }
    }

    /// The compact sizes, then those with boxes. None if there is no layout.
    pub fn sizes(&self) -> Option<Vec<Size>> {
        let smallest = self.compact.as_ref().or(self.boxed.as_ref())?;
        let sizes = |layout| Stretch::all_for(layout).iter().map(move |stretch| stretch.size(layout));
        Some(sizes(smallest).chain(self.boxed.iter().flat_map(sizes)).collect())
    }

    /// The largest boxes that fit, and otherwise the compact style. Paper gets boxes that are not stretched.
    pub fn for_room(&self, room: Room) -> Option<Layout> {
        let largest = |layout: &Layout| {
            let stretches = if room.is_on_screen() { Stretch::all_for(layout) } else { &[Stretch::PAPER] };
            let fitting = stretches.iter().filter(|stretch| stretch.size(layout).fits(room.size));
            fitting.max_by_key(|stretch| stretch.size(layout).area()).map(|stretch| stretch.apply(layout))
        };
        let smallest = self.compact.as_ref().or(self.boxed.as_ref())?;
        let fitting = self.boxed.iter().chain(&self.compact).find_map(largest);
        Some(fitting.unwrap_or_else(|| Stretch::LEAST.apply(smallest)))
    }
}
