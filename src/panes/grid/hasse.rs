//! Boxes in the levels of an order, and the lines that join them.
//!
//! Each box that lines leave has a track of its own in the gap under it, and each line has its own place of
//! arrival, so that no two lines run together unless they start together.

use crate::panes::geometry::{Point, Size, point, size};

/// A line between two boxes, by their indexes. The upper has the smaller.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub upper: usize,
    pub lower: usize,
}

/// Where everything is drawn.
pub struct Hasse {
    /// The top left corner of each box.
    pub origins: Vec<Point>,
    /// The corners of each link, from the border of its upper box to that of its lower.
    pub routes: Vec<Vec<Point>>,
    pub size: Size,
}

/// A box, or the place where a long link passes a level.
struct Item {
    size: Size,
    level: usize,
    origin: Point,
    /// The items of the level above that it is joined to.
    parents: Vec<usize>,
}

impl Item {
    fn centre(&self) -> usize {
        self.origin.x + self.size.width / 2
    }
}

/// The columns that lines come down in are a multiple of this apart. Those that arrive aside use the others.
const PORT_STEP: usize = 2;

impl Hasse {
    /// `margin` is the least that is left free before each box, and between two levels.
    pub fn of(boxes: &[Size], links: &[Link], margin: Size) -> Self {
        let mut plan = Plan::in_levels(boxes, links);
        let chains: Vec<Vec<usize>> = links.iter().map(|&link| plan.add_chain(link)).collect();
        let width = plan.place_across(margin.width);
        let height = plan.place_down(margin.height);
        Self {
            origins: plan.items[..boxes.len()].iter().map(|item| item.origin).collect(),
            routes: chains.iter().map(|chain| plan.route(chain)).collect(),
            size: size(width, height),
        }
    }
}

struct Plan {
    /// The boxes come first.
    items: Vec<Item>,
    /// For each item, the row in which its lines go sideways.
    tracks: Vec<usize>,
}

impl Plan {
    fn in_levels(boxes: &[Size], links: &[Link]) -> Self {
        let mut items: Vec<Item> = Vec::new();
        for (index, &size) in boxes.iter().enumerate() {
            let uppers = links.iter().filter(|link| link.lower == index);
            let level = uppers.map(|link| items[link.upper].level + 1).max().unwrap_or(0);
            items.push(Item { size, level, origin: Point::default(), parents: Vec::new() });
        }
        Self { items, tracks: Vec::new() }
    }

    /// The items that a link goes through, one in each level.
    fn add_chain(&mut self, Link { upper, lower }: Link) -> Vec<usize> {
        let mut chain = vec![upper];
        for level in self.items[upper].level + 1..self.items[lower].level {
            chain.push(self.items.len());
            self.items.push(Item { size: size(1, 1), level, origin: Point::default(), parents: Vec::new() });
        }
        chain.push(lower);
        for pair in chain.windows(2) {
            self.items[pair[1]].parents.push(pair[0]);
        }
        chain
    }

    fn levels(&self) -> Vec<Vec<usize>> {
        let mut levels = vec![Vec::new(); self.items.iter().map(|item| item.level + 1).max().unwrap_or(0)];
        for (index, item) in self.items.iter().enumerate() {
            levels[item.level].push(index);
        }
        levels
    }

    /// Centres each level, with its items in the order of their parents. Returns the width.
    fn place_across(&mut self, margin: usize) -> usize {
        let levels = self.levels();
        let pitches: Vec<usize> =
            self.items.iter().map(|item| (margin + item.size.width).next_multiple_of(PORT_STEP)).collect();
        let width_of = |level: &[usize]| level.iter().map(|&index| pitches[index]).sum::<usize>();
        let widest = levels.iter().map(|level| width_of(level)).max().unwrap_or(0);
        for mut level in levels {
            level.sort_by_key(|&index| {
                let parents = &self.items[index].parents;
                parents.iter().map(|&parent| self.items[parent].centre()).sum::<usize>()
                    / parents.len().max(1)
            });
            let mut left = (widest - width_of(&level)) / 2;
            for &index in &level {
                let item = &mut self.items[index];
                let half = item.size.width / 2;
                let centre = (left + margin + half).next_multiple_of(PORT_STEP);
                item.origin.x = centre - half;
                left += pitches[index];
            }
        }
        self.items.iter().map(|item| item.origin.x + item.size.width).max().unwrap_or(0)
    }

    /// The column in which the line from `parent` reaches `child`.
    fn arrival(&self, parent: usize, child: usize) -> usize {
        let item = &self.items[child];
        let start = self.items[parent].centre();
        let left = item.origin.x;
        let right = left + item.size.width - 1;
        if (left + 1..right).contains(&start) || start == item.centre() {
            return start;
        }
        if item.parents.len() == 1 && !self.is_under_a_start(child) {
            return item.centre();
        }
        // The further away a line starts, the nearer to the middle it arrives.
        let is_from_left = start < item.centre();
        let starts = item.parents.iter().map(|&other| self.items[other].centre());
        let further =
            starts.filter(|&other| if is_from_left { other < start } else { other > start }).count();
        let offset = (1 + PORT_STEP * further).min((item.size.width / 2).max(2) - 1);
        if is_from_left { item.centre() - offset } else { item.centre() + offset }
    }

    /// Whether lines leave the level above in the column of this item's centre.
    fn is_under_a_start(&self, child: usize) -> bool {
        let item = &self.items[child];
        self.items.iter().any(|other| other.level + 1 == item.level && other.centre() == item.centre())
    }

    fn turns(&self, parent: usize) -> bool {
        let mut children = (0..self.items.len()).filter(|&child| self.items[child].parents.contains(&parent));
        children.any(|child| self.arrival(parent, child) != self.items[parent].centre())
    }

    /// Returns the height.
    fn place_down(&mut self, gap: usize) -> usize {
        self.tracks = vec![0; self.items.len()];
        let mut top = 0;
        let mut bottom = 0;
        for level in self.levels() {
            bottom = top + level.iter().map(|&index| self.items[index].size.height).max().unwrap_or(0);
            let mut taken: Vec<Stretch> = Vec::new();
            for &index in &level {
                self.items[index].origin.y = top;
                let mut stretch = self.stretch(index, bottom);
                if self.turns(index) {
                    while taken.iter().any(|other| other.meets(&stretch)) {
                        stretch.row += 1;
                    }
                    taken.push(stretch);
                }
                self.tracks[index] = stretch.row;
            }
            top = taken.iter().map(|stretch| stretch.row + 1).fold(bottom + gap, usize::max);
        }
        bottom
    }

    /// What the lines from `parent` would take of a row.
    fn stretch(&self, parent: usize, row: usize) -> Stretch {
        let start = self.items[parent].centre();
        let mut stretch = Stretch { row, left: start, right: start };
        for child in (0..self.items.len()).filter(|&child| self.items[child].parents.contains(&parent)) {
            let end = self.arrival(parent, child);
            stretch.left = stretch.left.min(end);
            stretch.right = stretch.right.max(end);
        }
        stretch
    }

    fn route(&self, chain: &[usize]) -> Vec<Point> {
        let first = &self.items[chain[0]];
        let mut corners = vec![point(first.centre(), first.origin.y + first.size.height - 1)];
        for pair in chain.windows(2) {
            let (parent, child) = (pair[0], pair[1]);
            let track = self.tracks[parent];
            let end = self.arrival(parent, child);
            corners.push(point(self.items[parent].centre(), track));
            corners.push(point(end, track));
            corners.push(point(end, self.items[child].origin.y));
        }
        corners
    }
}

/// A part of a row, both ends included.
#[derive(Clone, Copy)]
struct Stretch {
    row: usize,
    left: usize,
    right: usize,
}

impl Stretch {
    fn meets(&self, other: &Self) -> bool {
        self.row == other.row && self.left <= other.right && other.left <= self.right
    }
}

#[cfg(test)]
mod tests {
    use super::{Hasse, Link};
    use crate::panes::geometry::{path_through, size};

    #[test]
    fn no_line_crosses_a_box_or_runs_along_one_from_another_box() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let boxes: Vec<_> = (0..7).map(|_| size(random.usize(17..30), random.usize(3..8))).collect();
            let pairs = (0..boxes.len()).flat_map(|lower| (0..lower).map(move |upper| Link { upper, lower }));
            let links: Vec<Link> = pairs.filter(|_| random.u8(..4) == 0).collect();
            let hasse = Hasse::of(&boxes, &links, size(4, 1));
            let paths: Vec<_> = hasse.routes.iter().map(|corners| path_through(corners)).collect();
            for (link, path) in links.iter().zip(&paths) {
                for (origin, size) in hasse.origins.iter().zip(&boxes) {
                    let columns = origin.x..origin.x + size.width;
                    let rows = origin.y..origin.y + size.height;
                    let between = &path[1..path.len() - 1];
                    assert!(!between.iter().any(|at| columns.contains(&at.x) && rows.contains(&at.y)));
                }
                for (_, other) in links.iter().zip(&paths).filter(|(other, _)| other.upper != link.upper) {
                    assert!(!path.windows(2).any(|step| other.windows(2).any(|same| same == step)));
                }
            }
        }
    }
}
