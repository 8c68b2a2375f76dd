//! What a follower's screen, which may be much smaller than the presenter's, must not leave out.

use ratatui::layout::Rect;

use super::arrange::Place;
use super::claim::Claim;
use super::drawing::Extent;
use super::geometry::Size;
use crate::engine::{Frame, Role, Spot};

/// How far into a window lies the point that moves from the very start to the very end as it is scrolled.
fn offset_of_interest(extent: Extent, length: u16) -> u16 {
    let furthest = extent.total.saturating_sub(extent.shown).max(1);
    (usize::from(length.saturating_sub(1)) * extent.start.min(furthest) / furthest) as u16
}

/// The spot in view that a pane has been scrolled to. A picture's rows and columns mean nothing at another
/// size, but its spots do.
pub fn landmark(area: Rect, [rows, columns]: [Extent; 2], visible: &[(Spot, Rect)]) -> Option<Spot> {
    if rows.shown >= rows.total && columns.shown >= columns.total {
        return None;
    }
    let x = area.x + offset_of_interest(columns, area.width);
    let y = area.y + offset_of_interest(rows, area.height);
    // A cell is about twice as high as it is wide.
    let distance = |at: &Rect| u32::from(at.x.abs_diff(x)) + 2 * u32::from(at.y.abs_diff(y));
    visible.iter().min_by_key(|(_, at)| distance(at)).map(|&(spot, _)| spot)
}

/// Whether a pane can be talked about in this place: it is whole there, or has half the height and all the
/// width that it can use.
pub fn is_ample(claim: &Claim, place: Option<Place>, area: Rect) -> bool {
    place.is_some_and(|place| {
        let room = Size::of(place.area);
        let is_wide = place.area.width == area.width || claim.widths().any(|width| width <= room.width);
        claim.bids.iter().any(|bid| bid.size.fits(room)) || (is_wide && 2 * place.area.height >= area.height)
    })
}

/// The pane where the step's action is, if no pane with a place shows any of it. `slots` has each pane's.
pub fn slot_of_unseen_action(frame: &Frame, slots: &[usize], places: &[Option<Place>]) -> Option<usize> {
    let loudest: Vec<Role> = frame.panes.iter().map(|pane| pane.content.loudest_role()).collect();
    // What is written or worked on comes before what is only read.
    let least =
        [Role::Changed, Role::Used].into_iter().find(|&least| loudest.iter().any(|&role| role >= least))?;
    let active = (0..frame.panes.len()).filter(|&pane| loudest[pane] >= least);
    if active.clone().any(|pane| places[slots[pane]].is_some()) {
        return None;
    }
    active.min_by_key(|&pane| frame.panes[pane].rank).map(|pane| slots[pane])
}
