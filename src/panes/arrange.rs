//! Shares an area among panes: a main region, where the leading picture is, and a side column. Each is a pile
//! of rows of one or two panes. Every way to fill them is scored, by dynamic programming over the sets of
//! panes.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::claim::{Claim, Importance};
use super::geometry::{Size, rect, size};

/// The search is exponential, so the least important panes are left out beyond this many.
const MOST_PANES: usize = 9;
/// The widths tried for the side column, in hundredths of the area's.
const SIDE_SHARES: [usize; 5] = [22, 30, 37, 45, 55];
/// From this size on, there is room for air between panes.
const SPACIOUS: Size = size(100, 28);
const MOST_REMEMBERED: usize = 200;

/// Where a pane goes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    pub area: Rect,
    pub is_in_side_column: bool,
}

/// A place for each claim that gets one. If the code gets none, the last row is left free for its current
/// line.
pub fn arrange(claims: &[Claim], area: Rect) -> Vec<Option<Place>> {
    type Known = HashMap<(Vec<Claim>, Rect), Vec<Option<Place>>>;
    thread_local!(static KNOWN: RefCell<Known> = RefCell::default());
    KNOWN.with_borrow_mut(|known| {
        if known.len() > MOST_REMEMBERED {
            known.clear();
        }
        known.entry((claims.to_vec(), area)).or_insert_with(|| Search::new(claims, area).best()).clone()
    })
}

/// A set of the panes in play, as bits.
type PaneSet = usize;

/// One or two panes side by side, at one height.
#[derive(Clone, Copy)]
struct Row {
    left: usize,
    /// With the width of the left one.
    right: Option<(usize, usize)>,
    height: usize,
    worth: f32,
}

/// The best pile of some panes within some height: its worth, and its last row.
#[derive(Clone, Copy)]
struct Pile {
    worth: f32,
    last: Option<Row>,
}

/// For each set of panes and each height, the best pile in a column of one width.
struct Column {
    width: usize,
    is_side: bool,
    piles: Vec<Vec<Option<Pile>>>,
}

struct Search<'a> {
    claims: &'a [Claim],
    /// Indexes of claims, in their order.
    in_play: Vec<usize>,
    area: Rect,
    /// Between panes.
    gap: Size,
    /// By pane and width: its worth at each height.
    curves: HashMap<(usize, usize), Rc<[Option<f32>]>>,
}

impl<'a> Search<'a> {
    fn new(claims: &'a [Claim], area: Rect) -> Self {
        let mut in_play: Vec<usize> = (0..claims.len()).collect();
        in_play.sort_by_key(|&claim| claims[claim].importance);
        in_play.truncate(MOST_PANES);
        in_play.sort_unstable();
        let room = Size::of(area);
        let gap = size(
            if room.width >= SPACIOUS.width { 3 } else { 2 },
            usize::from(room.height >= SPACIOUS.height),
        );
        Self { claims, in_play, area, gap, curves: HashMap::new() }
    }

    fn claim(&self, pane: usize) -> &'a Claim {
        &self.claims[self.in_play[pane]]
    }

    fn set_of(&self, importance: Importance) -> PaneSet {
        (0..self.in_play.len())
            .filter(|&pane| self.claim(pane).importance == importance)
            .map(|pane| 1 << pane)
            .sum()
    }

    fn curve(&mut self, pane: usize, width: usize) -> Rc<[Option<f32>]> {
        let claim = self.claim(pane);
        let heights = 0..=usize::from(self.area.height);
        let curve = || heights.map(|height| claim.worth(size(width, height))).collect();
        self.curves.entry((pane, width)).or_insert_with(curve).clone()
    }

    /// The rows that are worth more than every lower one.
    fn rows(&mut self, left: usize, right: Option<usize>, width: usize) -> Vec<Row> {
        let mut best: Vec<Option<Row>> = vec![None; usize::from(self.area.height) + 1];
        let shared = width.saturating_sub(self.gap.width);
        let mut splits = vec![width];
        if let Some(right) = right {
            splits = self.claim(left).widths().chain([shared / 2]).collect();
            splits.extend(self.claim(right).widths().take(1).map(|needed| shared.saturating_sub(needed)));
            splits.retain(|&split| split < shared);
            splits.sort_unstable();
            splits.dedup();
        }
        for split in splits {
            let left_curve = self.curve(left, split);
            let right_curve = right.map(|right| self.curve(right, shared - split));
            for (height, known) in best.iter_mut().enumerate() {
                let beside = right_curve.as_ref().map_or(Some(0.0), |curve| curve[height]);
                let Some(worth) = left_curve[height].zip(beside).map(|(left, right)| left + right) else {
                    continue;
                };
                if known.is_none_or(|known| worth > known.worth) {
                    *known = Some(Row { left, right: right.map(|right| (right, split)), height, worth });
                }
            }
        }
        let mut rows: Vec<Row> = Vec::new();
        for row in best.into_iter().flatten() {
            if rows.last().is_none_or(|lower| row.worth > lower.worth) {
                rows.push(row);
            }
        }
        rows
    }

    fn column(&mut self, width: usize, is_side: bool) -> Column {
        // Each row is counted with the gap under it, which the last one may put outside.
        let heights = usize::from(self.area.height) + self.gap.height + 1;
        let mut piles = vec![vec![Some(Pile { worth: 0.0, last: None }); heights]];
        let mut rows: HashMap<(usize, Option<usize>), Vec<Row>> = HashMap::new();
        for set in 1..1usize << self.in_play.len() {
            let last = set.ilog2() as usize;
            let others = set ^ (1 << last);
            let mut best: Vec<Option<Pile>> = vec![None; heights];
            let mut endings = vec![(last, None)];
            if others != 0 {
                endings.push((others.ilog2() as usize, Some(last)));
            }
            for (left, right) in endings {
                let members = [Some(left), right].into_iter().flatten();
                let likings: Option<f32> =
                    members.map(|pane| self.claim(pane).liking(is_side, right.is_some())).sum();
                let Some(liking) = likings else { continue };
                let above = &piles[others & !(1 << left)];
                for row in rows.entry((left, right)).or_insert_with(|| self.rows(left, right, width)).iter() {
                    for (pile, known) in above.iter().zip(best.iter_mut().skip(row.height + self.gap.height))
                    {
                        let Some(worth) = pile.map(|pile| pile.worth + row.worth + liking) else { continue };
                        if known.is_none_or(|known| worth > known.worth) {
                            *known = Some(Pile { worth, last: Some(*row) });
                        }
                    }
                }
            }
            piles.push(best);
        }
        Column { width, is_side, piles }
    }

    /// The height that the columns have, if these panes are shown.
    fn height_for(&self, shown: PaneSet, code: PaneSet) -> usize {
        usize::from(self.area.height).saturating_sub(usize::from(code & !shown != 0))
    }

    fn best(mut self) -> Vec<Option<Place>> {
        let whole = usize::from(self.area.width);
        let code = self.set_of(Importance::Code);
        let mut side_widths: Vec<usize> = SIDE_SHARES.map(|share| whole * share / 100).into();
        side_widths.extend(
            self.claims
                .iter()
                .filter(|claim| claim.importance == Importance::Code)
                .flat_map(|code| code.widths().take(1)),
        );
        side_widths.retain(|&width| width + self.gap.width < whole);
        let mut best_worth = 0.0;
        let mut places = vec![None; self.claims.len()];
        for side_width in [0].into_iter().chain(side_widths) {
            let main =
                self.column(whole - side_width - if side_width > 0 { self.gap.width } else { 0 }, false);
            let side = self.column(side_width, true);
            let all = (1 << self.in_play.len()) - 1;
            for in_main in 1..=all {
                let rest: PaneSet = all ^ in_main;
                for in_side in
                    std::iter::successors(Some(rest), |&set| set.checked_sub(1).map(|less| less & rest))
                {
                    let height = self.height_for(in_main | in_side, code);
                    let worth = |column: &Column, set: PaneSet| {
                        column.piles[set][height + self.gap.height].map(|pile| pile.worth)
                    };
                    let Some(worth) =
                        worth(&main, in_main).zip(worth(&side, in_side)).map(|(main, side)| main + side)
                    else {
                        continue;
                    };
                    if worth > best_worth && (in_side == 0) == (side_width == 0) {
                        best_worth = worth;
                        places.fill(None);
                        self.place(&main, in_main, height, &mut places);
                        self.place(&side, in_side, height, &mut places);
                    }
                }
            }
        }
        places
    }

    /// The rows of the best pile, from the top.
    fn unpile(&self, column: &Column, mut set: PaneSet, height: usize) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut left = height + self.gap.height;
        while let Some(row) = column.piles[set][left].and_then(|pile| pile.last) {
            set &= !(1 << row.left | row.right.map_or(0, |(right, _)| 1 << right));
            left -= row.height + self.gap.height;
            rows.insert(0, row);
        }
        rows
    }

    fn place(&self, column: &Column, set: PaneSet, height: usize, places: &mut [Option<Place>]) {
        let rows = self.unpile(column, set, height);
        let x = usize::from(self.area.x)
            + if column.is_side { usize::from(self.area.width) - column.width } else { 0 };
        let mut y = usize::from(self.area.y);
        let mut unplaced: usize = rows.iter().map(|row| row.height).sum();
        let mut spare = height + self.gap.height - unplaced - rows.len() * self.gap.height;
        for (index, row) in rows.iter().enumerate() {
            // The main region spreads its spare rows; the side column keeps its panes together.
            let more =
                if column.is_side && index + 1 < rows.len() { 0 } else { spare * row.height / unplaced };
            let mut put = |pane: usize, x: usize, width: usize| {
                let area = rect(x, y, width, row.height + more);
                places[self.in_play[pane]] = Some(Place { area, is_in_side_column: column.is_side });
            };
            if let Some((right, split)) = row.right {
                let room = size(column.width - split - self.gap.width, row.height);
                let split = split + (room.width - self.claim(right).width_used(room)) / 2;
                put(row.left, x, split);
                put(right, x + split + self.gap.width, column.width - split - self.gap.width);
            } else {
                put(row.left, x, column.width);
            }
            y += row.height + more + self.gap.height;
            spare -= more;
            unplaced -= row.height;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::panes::claim::Bid;

    fn claim(importance: Importance, sizes: &[Size]) -> Claim {
        let bid = |&size: &Size| Bid::for_showing(size, importance, true, Size::of(rect(0, 0, 80, 20)));
        Claim {
            importance,
            is_picture: importance == Importance::Lead,
            bids: sizes.iter().map(bid).collect(),
        }
    }

    fn shown(claims: &[Claim], width: usize, height: usize) -> Vec<bool> {
        arrange(claims, rect(0, 0, width, height)).iter().map(Option::is_some).collect()
    }

    #[test]
    fn a_small_screen_gives_things_up_in_order() {
        let claims = [
            claim(Importance::Lead, &[size(70, 10)]),
            claim(Importance::Side, &[size(70, 6)]),
            claim(Importance::Code, &[size(70, 6)]),
        ];
        assert_eq!(shown(&claims, 80, 22), [true, true, true]);
        assert_eq!(shown(&claims, 80, 17), [true, false, true]);
        assert_eq!(shown(&claims, 80, 11), [true, false, false]);
    }

    #[test]
    fn a_roomy_size_gives_way_to_a_side_pane() {
        let claims =
            [claim(Importance::Lead, &[size(30, 6), size(78, 18)]), claim(Importance::Side, &[size(30, 6)])];
        assert_eq!(shown(&claims, 80, 20), [true, true]);
    }

    #[test]
    fn panes_never_overlap_or_leave_the_area() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let importances =
                [Importance::Lead, Importance::Main, Importance::Side, Importance::Extra, Importance::Code];
            let claims = importances
                .map(|importance| claim(importance, &[size(random.usize(1..90), random.usize(1..30))]));
            let area = rect(1, 2, random.usize(..160), random.usize(..45));
            let areas: Vec<Rect> =
                arrange(&claims, area).into_iter().flatten().map(|place| place.area).collect();
            for (index, pane) in areas.iter().enumerate() {
                assert_eq!(pane.intersection(area), *pane);
                assert!(areas[..index].iter().all(|other| !other.intersects(*pane)));
            }
        }
    }
}
