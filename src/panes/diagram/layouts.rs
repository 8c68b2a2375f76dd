//! A shape's cleanest layout in each of two styles, and the choice among their sizes.

use super::Shape;
use super::layout::{Layout, SCREEN};
use super::place::{self, Candidate};
use super::route::Crossings;
use super::stretch::Stretch;
use super::wiring::lay_out;
use crate::panes::drawing::Room;
use crate::panes::geometry::Size;

/// Routing is the dear part, so in each style no further placement is tried after this effort.
const MOST_EFFORT: usize = 180_000;
/// A layout that fits the screen and has no crossing ends the search, once so many have been tried.
const LEAST_TRIED: usize = 2;
/// Beside a layout's own untidiness: for each crossing, and for each unit of its placement's contrariness.
const COST_OF_A_CROSSING: usize = 80;
const COST_OF_CONTRARINESS: usize = 4;
/// A picture with more rows of states is no longer a line, and is worse for being folded.
const MOST_ROWS_FOLDED: usize = 2;
/// Folded boxes are for the main region of a large screen.
const WIDEST_FOLDED_BOXES: usize = 100;

pub struct Layouts {
    /// Either is missing only if the graph is too dense for the grid.
    pub boxed: Option<Layout>,
    pub compact: Option<Layout>,
    /// Of a chain that is too long for a small screen: with boxes, and compact.
    folded: Vec<Layout>,
}

fn cleanest(shape: &Shape, candidates: &[Candidate], is_compact: bool) -> Option<Layout> {
    let mut tried = Vec::new();
    for candidate in candidates {
        // A graph that is too dense for one placement is so for all, and finding that out is dear.
        let Some(mut layout) = lay_out(shape, &candidate.placement, is_compact) else { break };
        let crossings = Crossings::of(&layout.routes);
        let is_clean = crossings.drawn == 0 && layout.size.fits(SCREEN);
        layout.untidiness +=
            COST_OF_A_CROSSING * crossings.by_edge + COST_OF_CONTRARINESS * candidate.contrariness;
        tried.push(layout);
        let effort: usize = tried.iter().map(|layout| layout.effort).sum();
        if shape.is_fleeting || effort > MOST_EFFORT || (is_clean && tried.len() >= LEAST_TRIED) {
            break;
        }
    }
    tried.into_iter().min_by_key(|layout| layout.untidiness)
}

/// The same style as `layout`, in as few bands as bring it within `width`.
fn folded(shape: &Shape, chain: &Candidate, layout: &Layout, width: usize) -> Option<Layout> {
    let bands = layout.size.width.div_ceil(width);
    let in_bands = |bands| lay_out(shape, &place::folded(&chain.placement, bands), layout.is_compact);
    (bands.max(2)..=bands + 1).filter_map(in_bands).find(|folded| folded.size.width <= width)
}

impl Layouts {
    pub fn of(shape: &Shape) -> Self {
        let candidates = place::candidates(shape);
        let compact = cleanest(shape, &candidates, true);
        let needs_boxes = !shape.is_of_a_huge_one || compact.is_none();
        let boxed = if needs_boxes { cleanest(shape, &candidates, false) } else { None };
        let may_fold = !shape.is_fleeting
            && !shape.has_given_places()
            && compact.as_ref().is_some_and(|compact| compact.size.width > SCREEN.width);
        let is_chain = |best: &&Candidate| place::extent(&best.placement).height <= MOST_ROWS_FOLDED;
        let chain = candidates.first().filter(is_chain).filter(|_| may_fold);
        let styles = [(&boxed, WIDEST_FOLDED_BOXES), (&compact, SCREEN.width)].into_iter();
        let folded =
            styles.filter_map(|(layout, width)| folded(shape, chain?, layout.as_ref()?, width)).collect();
        Self { boxed, compact, folded }
    }

    /// The compact sizes, then those with boxes, then the folded ones. None if there is no layout.
    pub fn sizes(&self) -> Option<Vec<Size>> {
        let smallest = self.compact.as_ref().or(self.boxed.as_ref())?;
        let sizes = |layout| Stretch::all_for(layout).iter().map(move |stretch| stretch.size(layout));
        let folded = self.folded.iter().map(|layout| layout.size);
        Some(sizes(smallest).chain(self.boxed.iter().flat_map(sizes)).chain(folded).collect())
    }

    /// The largest boxes that fit, or else the compact style, or else a folded one. Paper gets boxes that are
    /// not stretched.
    pub fn for_room(&self, room: Room) -> Option<Layout> {
        let largest = |layout: &Layout| {
            let stretches = if room.is_on_screen() { Stretch::all_for(layout) } else { &[Stretch::PAPER] };
            let fitting = stretches.iter().filter(|stretch| stretch.size(layout).fits(room.size));
            fitting.max_by_key(|stretch| stretch.size(layout).area()).map(|stretch| stretch.apply(layout))
        };
        let smallest = self.compact.as_ref().or(self.boxed.as_ref())?;
        let fitting = self.boxed.iter().chain(&self.compact).chain(&self.folded).find_map(largest);
        Some(fitting.unwrap_or_else(|| Stretch::LEAST.apply(smallest)))
    }
}
