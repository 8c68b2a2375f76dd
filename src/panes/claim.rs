//! What a pane asks of the screen, and what each size is worth to it.
//!
//! The figures give the order in which a small screen gives things up: the history, roomy sizes, side panes,
//! the code, and last of all the leading picture. So no roomy size is worth as much as a side pane.

use super::geometry::{Size, size};

/// Less than this of a clipped pane shows nothing useful.
const LEAST_CLIPPED: Size = size(14, 4);
/// A side list that follows the action is nearly as good at this height as at any.
const AMPLE_LIST: usize = 8;

/// From the last to be given up to the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Importance {
    Lead,
    /// The user has asked for it.
    Focused,
    Main,
    Code,
    Side,
    Extra,
    History,
}

impl Importance {
    /// What it is worth to see the pane whole, at its smallest.
    fn worth(self) -> f32 {
        match self {
            Self::Lead => 60.0,
            Self::Focused => 40.0,
            Self::Main => 14.0,
            Self::Code => 6.5,
            Self::Side => 4.5,
            Self::Extra => 2.0,
            Self::History => 0.7,
        }
    }
}

/// A size that a pane can use, its title included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bid {
    pub size: Size,
    /// What it adds to the pane's worth, in thousandths, so that claims can be compared exactly.
    pub merit: i32,
}

impl Bid {
    /// Larger is better, with diminishing returns, and more so for a picture than for a list.
    pub fn for_showing(size: Size, importance: Importance, is_picture: bool, screen: Size) -> Self {
        let appetite = match importance {
            Importance::Lead | Importance::Focused => 6.5,
            Importance::Main if is_picture => 4.0,
            _ if is_picture => 3.2,
            Importance::Main => 3.0,
            _ => 1.3,
        };
        let share = (size.area() as f32 / screen.area().max(1) as f32).min(1.0);
        Self { size, merit: (1000.0 * appetite * share.sqrt()) as i32 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub importance: Importance,
    /// A picture is poor when clipped; a table or a list scrolls.
    pub is_picture: bool,
    /// The most compact comes first.
    pub bids: Vec<Bid>,
}

impl Claim {
    pub fn widths(&self) -> impl Iterator<Item = usize> {
        self.bids.iter().map(|bid| bid.size.width)
    }

    fn whole_in(&self, room: Size) -> Option<usize> {
        (0..self.bids.len())
            .filter(|&bid| self.bids[bid].size.fits(room))
            .max_by_key(|&bid| self.bids[bid].merit)
    }

    /// The bid to draw in `room`: the best that fits, or else the one that is clipped least.
    pub fn choice(&self, room: Size) -> usize {
        let shown = |bid: usize| self.share_shown(self.bids[bid].size, room);
        let least_clipped = || (0..self.bids.len()).rev().max_by(|&x, &y| shown(x).total_cmp(&shown(y)));
        self.whole_in(room).or_else(least_clipped).unwrap_or(0)
    }

    pub fn width_used(&self, room: Size) -> usize {
        self.whole_in(room).map_or(room.width, |bid| self.bids[bid].size.width)
    }

    /// How good a clipped drawing is, from 0 to 1. Losing columns is worse than losing rows, which scroll by
    /// themselves.
    fn share_shown(&self, needed: Size, room: Size) -> f32 {
        let share = |given: usize, needed: usize| (given as f32 / needed.max(1) as f32).min(1.0);
        let across = share(room.width, needed.width);
        let down = share(room.height, needed.height);
        if self.is_picture {
            // The leading picture must not give its columns to a side table.
            0.65 * across * down * if self.importance == Importance::Lead { across } else { 1.0 }
        } else if self.importance >= Importance::Side {
            across.powi(4) * (0.75 * share(room.height, needed.height.min(AMPLE_LIST)) + 0.15 * down)
        } else {
            (if across < 1.0 { 0.6 } else { 0.8 }) * across * across * down.sqrt()
        }
    }

    /// None if the pane is better left out than given so little.
    pub fn worth(&self, room: Size) -> Option<f32> {
        if let Some(bid) = self.whole_in(room) {
            return Some(self.importance.worth() + self.bids[bid].merit as f32 / 1000.0);
        }
        let shown = self.bids.iter().map(|bid| self.share_shown(bid.size, room)).fold(0.0, f32::max);
        let is_of_use = match self.importance {
            Importance::Lead | Importance::Focused => room.area() > 0,
            Importance::Main => LEAST_CLIPPED.fits(room),
            Importance::Side => LEAST_CLIPPED.fits(room) && shown > 0.3,
            Importance::Extra => self.is_picture && shown > 0.58,
            Importance::Code | Importance::History => false,
        };
        is_of_use.then(|| self.importance.worth() * shown)
    }

    /// What a column adds to its worth, or none if it may not go there. Pictures belong in the main region,
    /// and lists and the code at the side; a pane would rather have its row to itself.
    pub fn liking(&self, is_side: bool, shares_row: bool) -> Option<f32> {
        let is_at_home = match self.importance {
            Importance::Lead if is_side => return None,
            Importance::History if !is_side || shares_row => return None,
            Importance::Code | Importance::History => is_side,
            _ if self.is_picture => !is_side,
            Importance::Lead | Importance::Focused | Importance::Main => !is_side,
            Importance::Side | Importance::Extra => is_side,
        };
        Some(if is_at_home { 0.35 } else { 0.0 } - if shares_row { 0.05 } else { 0.0 })
    }
}
