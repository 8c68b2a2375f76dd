//! Puts a line on the grid, and marks where later ones may cross it or join it.

use std::ops::Range;

use super::{Goal, Route, Router, Use, Way, Wish};

/// A line on the grid, with all that it takes to lay it again.
#[derive(Clone)]
pub(super) struct Laid {
    /// Of its route.
    pub index: usize,
    /// Of the route that it joins.
    pub trunk: Option<usize>,
    /// What it pays for all but its crossings.
    pub cost: u32,
    cells: Vec<usize>,
    /// The indexes in `cells` that its label replaces.
    label: Range<usize>,
}

impl Router<'_> {
    fn is_line(&self, cell: usize) -> bool {
        matches!(self.cells[cell], Use::Line { .. })
    }

    /// Returns false, and changes nothing, if the way runs into itself.
    pub(super) fn commit(&mut self, index: usize, wish: Wish, way: Way) -> bool {
        let mut sorted = way.cells.clone();
        sorted.sort_unstable();
        let is_simple = sorted.windows(2).all(|pair| pair[0] != pair[1]);
        let Some((span, label)) = self.place_label(&way.cells, wish.label).filter(|_| is_simple) else {
            return false;
        };
        let cost = way.cost.saturating_sub(self.crossing_cost * self.lines_crossed(&way) as u32);
        let Way { cells, ending, .. } = way;
        let end = cells[cells.len() - 1];
        let crosses_by_end =
            |&cell: &usize| self.is_line(cell) && [1, self.width].contains(&cell.abs_diff(end));
        if self.is_line(end) && cells.iter().any(crosses_by_end) {
            return false;
        }
        let trunk = match self.cells[end] {
            Use::Line { joinable: Some((trunk, _)), .. } => Some(trunk.into()),
            _ => None,
        };
        let name_width = match wish.goal {
            Goal::Node(_) => None,
            Goal::Name { width } => Some(width),
        };
        let path = cells.iter().map(|&cell| self.point(cell)).chain(ending).collect();
        self.routes[index] = Route { path, label, name_width };
        self.lay(Laid { index, trunk, cost, cells, label: span });
        true
    }

    /// Its route is in `routes` already.
    pub(super) fn lay(&mut self, laid: Laid) {
        let Laid { index, cells, label, .. } = &laid;
        let is_upright = |at: usize| cells[at].abs_diff(cells[at - 1]) > 1;
        let is_straight = |at: usize| at + 1 < cells.len() && is_upright(at) == is_upright(at + 1);
        let meets: Vec<bool> = cells.iter().map(|&cell| self.is_line(cell)).collect();
        let may_be_joined = !self.shape.undirected && self.routes[*index].name_width.is_none();
        for at in 1..cells.len() {
            let is_by_label = !label.is_empty() && (label.start - 1..=label.end).contains(&at);
            let is_open =
                is_straight(at) && !is_by_label && at > 1 && !meets[at - 1..=at + 1].contains(&true);
            let joinable = (at > label.end && may_be_joined).then_some((*index as u16, at as u16));
            let is_crossable = is_open && is_straight(at - 1) && is_straight(at + 1);
            self.cells[cells[at]] = if is_open {
                Use::Line { is_upright: is_upright(at), is_crossable, joinable }
            } else {
                Use::Taken
            };
            if meets[at] {
                // Nothing else may meet the other line right beside this.
                for side in [0, 2].map(|way| self.next(cells[at], way + usize::from(is_upright(at)))) {
                    self.cells[side] = Use::Taken;
                }
            }
        }
        for text in Vec::from_iter(self.routes[*index].texts()) {
            self.reserve_text(text);
        }
        self.laid.push(laid);
    }
}
