//! Finds each edge its cheapest way across the grid (A*), around what is there already.
//!
//! Lines never run along each other. They may cross at right angles, and a line that already has its
//! label may join another that has its own and goes to the same state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Link;
use crate::panes::geometry::{Bounds, Point, Size, point};

/// What a line pays, by direction: a row is twice as tall as a column is wide. The other costs are in the
/// same units, so a line goes fifteen columns out of its way to avoid a crossing.
const STEP: [u32; 4] = [4, 2, 4, 2];
const BEND: u32 = 7;
const CROSSING: u32 = 30;
const JOIN: u32 = 16;
/// For brushing past a box, which also takes its ports.
const BRUSH: u32 = 7;
const UPRIGHT_LABEL: u32 = 4;

/// Up, right, down, left.
type Direction = usize;

#[derive(Clone, Copy, Debug, Default)]
pub struct Label {
    pub start: Point,
    pub width: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Route {
    /// From a cell of the source to a cell of the target.
    pub path: Vec<Point>,
    pub label: Label,
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Free,
    Taken,
    /// A straight piece of a line, and if others may join it there, its link and its index in the path.
    Line {
        is_upright: bool,
        /// A crossing beside a corner or a junction would look like part of it.
        is_crossable: bool,
        joinable: Option<(u16, u16)>,
    },
}

pub struct Router<'a> {
    width: usize,
    cells: Vec<Use>,
    is_by_box: Vec<bool>,
    boxes: &'a [Bounds],
    links: &'a [Link],
    undirected: bool,
    pub routes: Vec<Route>,
    pub cost: u32,
    /// By search state.
    best: Vec<Reached>,
    visited: Vec<usize>,
}

/// A cell, the direction of arrival, and whether the label has been passed.
fn state(cell: usize, direction: Direction, is_labelled: bool) -> usize {
    cell * 8 + direction * 2 + usize::from(is_labelled)
}

fn parts_of(state: usize) -> (usize, Direction, bool) {
    (state / 8, state / 2 % 4, state % 2 == 1)
}

/// The cheapest way to a search state so far.
#[derive(Clone, Copy)]
struct Reached {
    cost: u32,
    previous: u32,
}

/// The `previous` of a state where a line starts.
const NO_STATE: u32 = u32::MAX;
const UNSEEN: Reached = Reached { cost: u32::MAX, previous: NO_STATE };

/// A cell just outside a box, where a line may start or end.
#[derive(Clone, Copy)]
struct Port {
    cell: usize,
    way_out: Direction,
    /// The sides are best, then the middle of the bottom.
    cost: u32,
}

impl<'a> Router<'a> {
    pub fn new(
        Size { width, height }: Size,
        boxes: &'a [Bounds],
        links: &'a [Link],
        undirected: bool,
    ) -> Self {
        let is_rim = |cell: usize| {
            [0, width - 1].contains(&(cell % width)) || [0, height - 1].contains(&(cell / width))
        };
        let mut router = Self {
            width,
            cells: (0..width * height)
                .map(|cell| if is_rim(cell) { Use::Taken } else { Use::Free })
                .collect(),
            is_by_box: vec![false; width * height],
            boxes,
            links,
            undirected,
            routes: vec![Route::default(); links.len()],
            cost: 0,
            best: vec![UNSEEN; 8 * width * height],
            visited: Vec::new(),
        };
        for &bounds in boxes {
            router.reserve(bounds);
            for y in bounds.y - 1..=bounds.y + bounds.height {
                router.is_by_box[y * width + bounds.x - 1..=y * width + bounds.x + bounds.width].fill(true);
            }
        }
        router
    }

    pub fn reserve(&mut self, Bounds { x, y, width, height }: Bounds) {
        for y in y..y + height {
            self.cells[y * self.width + x..][..width].fill(Use::Taken);
        }
    }

    fn point(&self, cell: usize) -> Point {
        point(cell % self.width, cell / self.width)
    }

    fn next(&self, cell: usize, direction: Direction) -> usize {
        [cell - self.width, cell + 1, cell + self.width, cell - 1][direction]
    }

    fn is_free(&self, cell: usize) -> bool {
        self.cells.get(cell) == Some(&Use::Free)
    }

    fn ports(&self, node: usize) -> Vec<Port> {
        let Bounds { x, y, width, height } = self.boxes[node];
        let port = |x: usize, y: usize, way_out, cost| Port { cell: y * self.width + x, way_out, cost };
        let corner = usize::from(height > 1);
        let middle = y + height / 2;
        let mut ports = vec![port(x + width, middle, 1, 0), port(x - 1, middle, 3, 0)];
        for column in x + corner..x + width - corner {
            let off_centre = u32::from(column != x + width / 2);
            ports.extend([
                port(column, y + height, 2, 1 + off_centre),
                port(column, y - 1, 0, 3 + off_centre),
            ]);
        }
        ports.retain(|port| self.is_free(port.cell));
        ports
    }

    /// Whether a label fits on a line that goes on from `cell`; then, the cells that the line advances.
    fn label_room(&self, cell: usize, direction: Direction, label: usize) -> Option<usize> {
        let mut ahead =
            std::iter::successors(Some(cell), |&at| self.is_free(at).then(|| self.next(at, direction)));
        if direction % 2 == 1 {
            return ahead.nth(label + 2).map(|_| label + 1);
        }
        let centre = ahead.clone().nth(1)?;
        let is_clear =
            label <= 3 && (centre - label / 2 - 1..=centre + label.div_ceil(2)).all(|at| self.is_free(at));
        ahead.nth(3).filter(|_| is_clear).map(|_| 2)
    }

    /// Routes one link. Returns false if it has no way.
    pub fn connect(&mut self, index: usize) -> bool {
        let Some((cells, ending)) = self.search(self.links[index]) else { return false };
        let mut sorted = cells.clone();
        sorted.sort_unstable();
        sorted.windows(2).all(|pair| pair[0] != pair[1]) && self.commit(index, &cells, ending)
    }

    /// The cells from inside the source up to the arrowhead or the junction, and the rest of the path.
    fn search(&mut self, link: Link) -> Option<(Vec<usize>, Vec<Point>)> {
        for state in self.visited.drain(..) {
            self.best[state] = UNSEEN;
        }
        let target = self.boxes[link.to];
        let arrivals = self.ports(link.to);
        let width = self.width;
        let estimate = |cell: usize| {
            let gap = |at: usize, start: usize, length: usize| {
                (start.saturating_sub(at + 1) + at.saturating_sub(start + length)) as u32
            };
            STEP[1] * gap(cell % width, target.x, target.width)
                + STEP[0] * gap(cell / width, target.y, target.height)
        };
        // An entry is a state to expand, or one to finish at.
        let mut heap = BinaryHeap::new();
        for Port { cell, way_out, cost } in self.ports(link.from) {
            let start = state(cell, way_out, link.width == 0);
            self.best[start] = Reached { cost, previous: NO_STATE };
            self.visited.push(start);
            heap.push(Reverse((cost + estimate(cell), true, start)));
        }
        while let Some(Reverse((priority, is_open, current))) = heap.pop() {
            let (cell, heading, is_labelled) = parts_of(current);
            let cost = self.best[current].cost;
            if !is_open {
                self.cost += priority;
                return Some(self.unwind(current));
            }
            if priority > cost + estimate(cell) {
                continue;
            }
            if let Some(extra) = self.finish_cost(current, link, &arrivals) {
                heap.push(Reverse((cost + extra + estimate(cell), false, current)));
            }
            let is_crossing = !self.is_free(cell);
            if matches!(self.cells[cell], Use::Line { is_crossable: false, .. }) {
                continue;
            }
            let keeps_straight = is_crossing || self.has_just_crossed(current);
            let mut offer = |router: &mut Self, next: usize, extra: u32| {
                if cost + extra < router.best[next].cost {
                    router.best[next] = Reached { cost: cost + extra, previous: current as u32 };
                    router.visited.push(next);
                    heap.push(Reverse((cost + extra + estimate(next / 8), true, next)));
                }
            };
            for direction in [heading, (heading + 1) % 4, (heading + 3) % 4]
                .into_iter()
                .take(if keeps_straight { 1 } else { 3 })
            {
                let turn =
                    if direction == heading { 0 } else { BEND } + if is_crossing { CROSSING } else { 0 };
                let next = self.next(cell, direction);
                let brush = |router: &Self, at: usize| {
                    if router.is_by_box[at] && router.is_by_box[cell] { BRUSH } else { 0 }
                };
                match self.cells[next] {
                    Use::Taken => continue,
                    Use::Line { is_upright, .. }
                        if is_upright == (direction % 2 == 0) || direction != heading =>
                    {
                        continue;
                    }
                    _ => offer(
                        self,
                        state(next, direction, is_labelled),
                        turn + STEP[direction] + brush(self, next),
                    ),
                }
                if let Some(length) = self.label_room(cell, direction, link.width).filter(|_| !is_labelled) {
                    let end = (0..length).fold(cell, |at, _| self.next(at, direction));
                    let extra = length as u32 * (STEP[direction] + brush(self, next))
                        + if direction % 2 == 0 { UPRIGHT_LABEL } else { 0 };
                    offer(self, state(end, direction, true), turn + extra);
                }
            }
        }
        None
    }

    fn has_just_crossed(&self, state: usize) -> bool {
        matches!(self.cells[self.next(state / 8, (state / 2 + 2) % 4)], Use::Line { .. })
    }

    /// What it costs to end here, with an arrowhead or by joining another line, if that is allowed.
    fn finish_cost(&self, state: usize, link: Link, arrivals: &[Port]) -> Option<u32> {
        let (cell, heading, is_labelled) = parts_of(state);
        if !is_labelled || self.best[state].previous == NO_STATE || self.has_just_crossed(state) {
            return None;
        }
        match self.cells[cell] {
            Use::Line { joinable: Some((other, _)), .. } if self.links[usize::from(other)].to == link.to => {
                Some(JOIN)
            }
            _ => arrivals
                .iter()
                .find(|port| port.cell == cell && port.way_out == (heading + 2) % 4)
                .map(|port| port.cost),
        }
    }

    fn unwind(&self, last: usize) -> (Vec<usize>, Vec<Point>) {
        let mut cells = vec![last / 8];
        let mut current = last;
        loop {
            let back = (current / 2 + 2) % 4;
            let previous = self.best[current].previous;
            let mut at = self.next(current / 8, back);
            cells.push(at);
            if previous == NO_STATE {
                break;
            }
            current = previous as usize;
            while at != current / 8 {
                at = self.next(at, back);
                cells.push(at);
            }
        }
        cells.reverse();
        let ending = match self.cells[last / 8] {
            Use::Line { joinable: Some((other, at)), .. } => {
                self.routes[usize::from(other)].path[usize::from(at) + 1..].to_vec()
            }
            _ => vec![self.point(self.next(last / 8, last / 2 % 4))],
        };
        (cells, ending)
    }

    /// The indexes in `cells` of the line that the label replaces: the middle of the first level
    /// stretch that has room, or failing that of an upright one.
    fn label_span(&self, cells: &[usize], label: usize) -> Option<std::ops::Range<usize>> {
        let spans = |direction: Direction| {
            let fits = move |index: &usize| {
                let length = self.label_room(cells[*index], direction, label);
                length.is_some_and(|length| {
                    (0..length).all(|step| {
                        cells.get(index + step + 1) == Some(&self.next(cells[index + step], direction))
                    })
                })
            };
            let first = (1..cells.len() - 1).find(fits)?;
            let slack = (first..cells.len() - 1).take_while(fits).count();
            let start = first + 1 + (slack / 2).min(5);
            Some(start..start + if direction % 2 == 1 { label } else { 1 })
        };
        let earliest = |directions: [Direction; 2]| {
            directions.into_iter().filter_map(spans).min_by_key(|span| span.start)
        };
        earliest([1, 3]).or_else(|| earliest([0, 2]))
    }

    fn commit(&mut self, index: usize, cells: &[usize], ending: Vec<Point>) -> bool {
        let label = self.links[index].width;
        let Some(span) = (if label == 0 { Some(1..1) } else { self.label_span(cells, label) }) else {
            return false;
        };
        let is_upright = |at: usize| cells[at].abs_diff(cells[at - 1]) > 1;
        let is_straight = |at: usize| at + 1 < cells.len() && is_upright(at) == is_upright(at + 1);
        let meets: Vec<bool> =
            cells.iter().map(|&cell| matches!(self.cells[cell], Use::Line { .. })).collect();
        let last = cells.len() - 1;
        let is_by_end = |at: usize| [1, self.width].contains(&cells[at].abs_diff(cells[last]));
        if meets[last] && (1..last).any(|at| meets[at] && is_by_end(at)) {
            return false;
        }
        for at in 1..cells.len() {
            let is_by_label = label > 0 && (span.start - 1..=span.end).contains(&at);
            let is_open =
                is_straight(at) && !is_by_label && at > 1 && !meets[at - 1..=at + 1].contains(&true);
            let joinable = (at > span.end && !self.undirected).then_some((index as u16, at as u16));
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
        let Point { mut x, y } = self.point(cells[span.start].min(cells[span.end.max(span.start + 1) - 1]));
        if label > 0 && is_upright(span.start) {
            x -= label / 2;
            self.reserve(Bounds { x: x - 1, y, width: label + 2, height: 1 });
        }
        self.routes[index] = Route {
            path: cells.iter().map(|&cell| self.point(cell)).chain(ending).collect(),
            label: Label { start: point(x, y), width: label },
        };
        true
    }
}
