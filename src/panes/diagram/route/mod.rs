//! Finds each edge its cheapest way across the grid (A*), around what is there already.
//!
//! Lines never run along each other. They may cross at right angles, and a line that already has its
//! label may join another that has its own and goes to the same state.

mod labels;
mod lay;
mod ports;
mod queue;
mod untangle;

pub use labels::Label;
use lay::Laid;
use ports::Port;
use queue::{Entry, Queue};
pub use untangle::Crossings;

use super::{Shape, Stub};
use crate::panes::geometry::{Bounds, Point, Size, point};

/// What a line pays, by direction: a row is twice as tall as a column is wide. The other costs are in the
/// same units, so a line goes forty columns out of its way to avoid a crossing. Among given places or in
/// a dense graph, where some must cross, it goes only fifteen.
const STEP: [u32; 4] = [4, 2, 4, 2];
const BEND: u32 = 7;
pub const CROSSING: u32 = 80;
const EXPECTED_CROSSING: u32 = 30;
const JOIN: u32 = 16;
/// For brushing past a box, which also takes its ports.
const BRUSH: u32 = 7;
/// A line with so many crossings is harder to follow than its target's name is to find.
const TANGLE: usize = 3;
/// With more edges for each node, a graph is not planar.
const DENSE: usize = 3;
/// No stub wanders further.
const DEAREST_STUB: u32 = 160;

/// Up, right, down, left.
type Direction = usize;

#[derive(Clone, Debug, Default)]
pub struct Route {
    /// From a cell of the source to a cell of the target.
    pub path: Vec<Point>,
    pub label: Label,
    /// For a stub, the width of the name at which it ends.
    pub name_width: Option<usize>,
}

impl Route {
    /// Where a stub has its target's name.
    pub fn name(&self) -> Option<Label> {
        let [.., tip, end] = self.path[..] else { return None };
        Label::ahead(end, tip.direction_to(end), self.name_width?)
    }

    /// Where it has text.
    pub fn texts(&self) -> impl Iterator<Item = Bounds> {
        [self.label].into_iter().chain(self.name()).filter(|text| text.size.width > 0).map(Label::bounds)
    }

    /// All the cells that it takes.
    pub fn parts(&self) -> impl Iterator<Item = Bounds> {
        self.path.iter().copied().map(Bounds::of_cell).chain(self.texts())
    }
}

/// A line that is to be routed.
#[derive(Clone, Copy)]
struct Wish {
    from: usize,
    goal: Goal,
    label: Size,
    is_dashed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Node(usize),
    /// Any place with room for a name.
    Name {
        width: usize,
    },
}

/// A way for a line.
#[derive(Clone)]
struct Way {
    /// From inside the source up to the arrowhead or the junction.
    cells: Vec<usize>,
    /// The rest of its path.
    ending: Vec<Point>,
    cost: u32,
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
    shape: &'a Shape,
    /// The labels so far, if the shape has stacks: one that touched another label would seem to hold it.
    labels: Option<Vec<Bounds>>,
    pub routes: Vec<Route>,
    /// In the order in which they were laid.
    laid: Vec<Laid>,
    crossing_cost: u32,
    /// The search states taken from the queue so far: a clock that is the same on every machine.
    pub effort: usize,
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

impl<'a> Router<'a> {
    pub fn new(Size { width, height }: Size, boxes: &'a [Bounds], shape: &'a Shape) -> Self {
        let is_rim = |cell: usize| {
            [0, width - 1].contains(&(cell % width)) || [0, height - 1].contains(&(cell / width))
        };
        let expects_crossings = shape.has_given_places() || shape.links.len() > DENSE * shape.nodes.len();
        let mut router = Self {
            width,
            cells: (0..width * height)
                .map(|cell| if is_rim(cell) { Use::Taken } else { Use::Free })
                .collect(),
            is_by_box: vec![false; width * height],
            boxes,
            shape,
            labels: shape.links.iter().any(|link| link.label.height > 1).then(Vec::new),
            routes: vec![Route::default(); shape.links.len() + shape.stubs.len()],
            laid: Vec::new(),
            effort: 0,
            crossing_cost: if expects_crossings { EXPECTED_CROSSING } else { CROSSING },
            best: vec![UNSEEN; 8 * width * height],
            visited: Vec::new(),
        };
        for &bounds in boxes {
            router.reserve(bounds);
            router.shun(bounds.grown(1, 1));
        }
        router
    }

    /// Later lines keep out of `bounds` if they can.
    pub fn shun(&mut self, Bounds { x, y, width, height }: Bounds) {
        for y in y..y + height {
            self.is_by_box[y * self.width + x..][..width].fill(true);
        }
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

    /// Routes one link, as a stub if it `may_be_stub` and would tangle. Returns false if it has no way.
    pub fn connect(&mut self, index: usize, may_be_stub: bool) -> bool {
        let link = self.shape.links[index];
        let wish =
            Wish { from: link.from, goal: Goal::Node(link.to), label: link.label, is_dashed: link.is_dashed };
        let Some(way) = self.search(wish) else { return false };
        let width = self.shape.nodes[link.to].width;
        let is_stub = may_be_stub
            && self.lines_crossed(&way) >= TANGLE
            && width > 0
            && self.add(index, Wish { goal: Goal::Name { width }, ..wish });
        is_stub || self.commit(index, wish, way)
    }

    fn lines_crossed(&self, way: &Way) -> usize {
        way.cells[1..way.cells.len() - 1].iter().filter(|&&cell| !self.is_free(cell)).count()
    }

    /// Routes one of the shape's stubs. Returns false if it has no room.
    pub fn add_stub(&mut self, index: usize) -> bool {
        let Stub { from, label, name_width, .. } = self.shape.stubs[index];
        let wish = Wish { from, goal: Goal::Name { width: name_width }, label, is_dashed: false };
        self.add(self.shape.links.len() + index, wish)
    }

    fn add(&mut self, index: usize, wish: Wish) -> bool {
        self.search(wish).is_some_and(|way| self.commit(index, wish, way))
    }

    /// For each cell, the least that a line pays from there to beside `target`.
    fn estimates(&self, target: Option<Bounds>) -> Vec<u32> {
        let Some(target) = target else { return vec![0; self.cells.len()] };
        let gap = |at: usize, start: usize, length: usize| {
            (start.saturating_sub(at + 1) + at.saturating_sub(start + length)) as u32
        };
        let mut estimates = Vec::with_capacity(self.cells.len());
        for y in 0..self.cells.len() / self.width {
            let down = STEP[0] * gap(y, target.y, target.height);
            estimates.extend((0..self.width).map(|x| down + STEP[1] * gap(x, target.x, target.width)));
        }
        estimates
    }

    fn search(&mut self, wish: Wish) -> Option<Way> {
        for state in self.visited.drain(..) {
            self.best[state] = UNSEEN;
        }
        let offset = self.offset(wish);
        let (target, arrivals, dearest) = match wish.goal {
            Goal::Node(node) => (Some(self.boxes[node]), self.ports(node, offset), u32::MAX),
            Goal::Name { .. } => (None, Vec::new(), DEAREST_STUB + STEP[1] * wish.label.width as u32),
        };
        let estimates = self.estimates(target);
        let estimate = |cell: usize| estimates[cell];
        let mut queue = Queue::default();
        for Port { cell, way_out, cost } in self.ports(wish.from, offset) {
            let start = state(cell, way_out, wish.label.width == 0);
            self.best[start] = Reached { cost, previous: NO_STATE };
            self.visited.push(start);
            queue.push(Entry { priority: cost + estimate(cell), is_open: true, state: start });
        }
        while let Some(Entry { priority, is_open, state: current }) = queue.pop() {
            self.effort += 1;
            let cost = self.best[current].cost;
            if !is_open {
                return Some(self.unwind(current, priority));
            }
            let remaining = estimate(current / 8);
            if priority > cost + remaining || cost > dearest {
                continue;
            }
            if let Some(extra) = self.finish_cost(current, wish, &arrivals) {
                queue.push(Entry { priority: cost + extra + remaining, is_open: false, state: current });
            }
            self.expand(current, wish.label, |router, next, extra| {
                if cost + extra < router.best[next].cost {
                    router.best[next] = Reached { cost: cost + extra, previous: current as u32 };
                    router.visited.push(next);
                    queue.push(Entry {
                        priority: cost + extra + estimate(next / 8),
                        is_open: true,
                        state: next,
                    });
                }
            });
        }
        None
    }

    /// Offers each state that can follow `current`, with the cost of getting there.
    fn expand(&mut self, current: usize, label: Size, mut offer: impl FnMut(&mut Self, usize, u32)) {
        let (cell, heading, is_labelled) = parts_of(current);
        if matches!(self.cells[cell], Use::Line { is_crossable: false, .. }) {
            return;
        }
        let is_crossing = !self.is_free(cell);
        let keeps_straight = is_crossing || self.has_just_crossed(current);
        let directions = [heading, (heading + 1) % 4, (heading + 3) % 4];
        for &direction in &directions[..if keeps_straight { 1 } else { 3 }] {
            let next = self.next(cell, direction);
            let is_barred = match self.cells[next] {
                Use::Free => false,
                Use::Taken => true,
                Use::Line { is_upright, .. } => is_upright == (direction % 2 == 0) || direction != heading,
            };
            if is_barred {
                continue;
            }
            let turn = if direction == heading { 0 } else { BEND }
                + if is_crossing { self.crossing_cost } else { 0 };
            let step = STEP[direction] + if self.is_by_box[next] && self.is_by_box[cell] { BRUSH } else { 0 };
            offer(self, state(next, direction, is_labelled), turn + step);
            if is_labelled {
                continue;
            }
            let length = labels::length(label, direction) + 1;
            let end =
                cell.saturating_add_signed(next.wrapping_sub(cell).cast_signed() * length.cast_signed());
            let extra = turn + length as u32 * step + labels::cost(label, direction);
            // Looking for the label's room is dear, so it comes last.
            let known = self.best.get(state(end, direction, true));
            if known.is_some_and(|known| self.best[current].cost + extra < known.cost)
                && self.label_after(cell, direction, label).is_some()
            {
                offer(self, state(end, direction, true), extra);
            }
        }
    }

    fn has_just_crossed(&self, state: usize) -> bool {
        matches!(self.cells[self.next(state / 8, (state / 2 + 2) % 4)], Use::Line { .. })
    }

    /// What it costs to end here, with an arrowhead or by joining another line, if that is allowed.
    fn finish_cost(&self, state: usize, wish: Wish, arrivals: &[Port]) -> Option<u32> {
        let (cell, heading, is_labelled) = parts_of(state);
        if !is_labelled || self.best[state].previous == NO_STATE || self.has_just_crossed(state) {
            return None;
        }
        let is_alike = |other: u16| {
            let other = self.shape.links[usize::from(other)];
            wish.goal == Goal::Node(other.to) && wish.is_dashed == other.is_dashed
        };
        match (self.cells[cell], wish.goal) {
            (_, Goal::Name { width }) => self.has_room_for_name(cell, heading, width).then_some(0),
            (Use::Line { joinable: Some((other, _)), .. }, _) if is_alike(other) => Some(JOIN),
            _ => arrivals
                .iter()
                .find(|port| port.cell == cell && port.way_out == (heading + 2) % 4)
                .map(|port| port.cost),
        }
    }

    fn unwind(&self, last: usize, cost: u32) -> Way {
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
        Way { cells, ending, cost }
    }
}
