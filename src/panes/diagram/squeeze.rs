//! Takes out the rows and the columns that a routed layout turned out not to need.

use super::layout::{Layout, SCREEN};
use crate::panes::geometry::{Bounds, size};

/// The most columns in a row that stay though lines only pass through them. Of such rows, one stays.
const IDLE_COLUMNS: usize = 3;
/// Boxes that are wider than this in all do not fit the main region of a large screen.
const WIDE: usize = 100;

/// Without its margins. One that is too wide for its screen keeps only one idle column at a time.
pub fn squeezed(layout: &Layout) -> Layout {
    let mut is_busy_column = vec![false; layout.size.width];
    let mut is_busy_row = vec![false; layout.size.height];
    for part in rigid_parts(layout) {
        is_busy_column[part.x..=part.right()].fill(true);
        is_busy_row[part.y..=part.bottom()].fill(true);
    }
    let length = |places: &[usize]| places.last().map_or(0, |last| last + 1);
    let rows = closed_up(&is_busy_row, 1);
    let mut columns = closed_up(&is_busy_column, IDLE_COLUMNS);
    if length(&columns) > if layout.is_compact { SCREEN.width } else { WIDE } {
        columns = closed_up(&is_busy_column, 1);
    }
    layout.moved(&columns, &rows, size(length(&columns), length(&rows)))
}

/// All but the straight pieces of lines.
fn rigid_parts(layout: &Layout) -> Vec<Bounds> {
    let mut parts = layout.boxes.clone();
    let entries = layout.entries.iter().zip(&layout.boxes);
    parts.extend(entries.filter_map(|(entry, &state)| entry.map(|entry| entry.bounds(state))));
    parts.extend(layout.outlines.iter().map(|outline| Bounds { width: 1, height: 1, ..outline.bounds }));
    for route in &layout.routes {
        let bends = route.path.windows(3).filter(|run| run[0].x != run[2].x && run[0].y != run[2].y);
        let tip = route.path.iter().rev().nth(1).copied();
        parts.extend(bends.map(|run| run[1]).chain(tip).map(Bounds::of_cell));
        // A stack's rules have their marks in the columns beside it.
        parts.extend(route.texts().map(|text| text.grown(usize::from(text.height > 1), 0)));
    }
    parts
}

/// Where each column or row goes, if no more than `most_idle` in a row stay, and none at the ends.
fn closed_up(is_busy: &[bool], most_idle: usize) -> Vec<usize> {
    let first = is_busy.iter().position(|&is_busy| is_busy).unwrap_or(0);
    let last = is_busy.iter().rposition(|&is_busy| is_busy).unwrap_or(0);
    let mut place = 0;
    let mut idle = 0;
    let mut places = Vec::new();
    for (index, &is_busy) in is_busy.iter().enumerate() {
        idle = if is_busy { 0 } else { idle + 1 };
        place += usize::from(first < index && index <= last && idle <= most_idle);
        places.push(place);
    }
    places
}
