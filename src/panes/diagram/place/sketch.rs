//! A rough picture of a placement. It foretells the crossings of the routed lines at a small part of their
//! price, so thousands of moves can be tried on it.

use super::Placement;
use super::course::Course;
use super::layers::Flow;
use crate::panes::diagram::{Link, Shape};
use crate::panes::geometry::{Point, Size, point};

/// What a picture pays: for a crossing, for each row that it takes, and for each column before a start.
const CROSSING: usize = 40;
const ROW: usize = 4;
const LATE_START: usize = 100;
/// What an edge pays: for each column and each row that it spans, and for not being straight.
const ACROSS: usize = 2;
const DOWN: usize = 3;
const BEND: usize = 3;
/// What an edge that leads forwards pays if it is upright, and if it points to the left.
const UPRIGHT: usize = 7;
const BACKWARDS: usize = 18;
/// The share of the moves, at the end, that must not make the picture worse.
const COLD_SHARE: f32 = 0.15;

/// How an edge is drawn, and what it pays for all but its crossings.
#[derive(Clone, Copy, Default)]
struct Stroke {
    course: Course,
    cost: usize,
}

/// An edge between two different nodes.
#[derive(Clone, Copy)]
struct Line {
    from: usize,
    to: usize,
    leads_forwards: bool,
    stroke: Stroke,
}

#[derive(Clone)]
pub struct Sketch<'a> {
    pub placement: Placement,
    lines: Vec<Line>,
    starts: &'a [usize],
    /// The columns and the rows within which the nodes move.
    bounds: Size,
}

impl<'a> Sketch<'a> {
    pub fn new(shape: &Shape, flow: &'a Flow, placement: Placement, bounds: Size) -> Self {
        let line = |&Link { from, to, .. }: &Link| Line {
            from,
            to,
            leads_forwards: flow.leads_forwards(from, to),
            stroke: Stroke::default(),
        };
        let lines = shape.links.iter().filter(|link| link.from != link.to).map(line).collect();
        let mut sketch = Self { placement, lines, starts: &flow.starts, bounds };
        // The first lines get a second turn, once they can see the last.
        for index in (0..sketch.lines.len()).chain(0..sketch.lines.len()) {
            sketch.redraw(index);
        }
        sketch
    }

    fn crossings_of(&self, line: &Line, course: &Course) -> usize {
        // Lines to one node merge where they would cross.
        let others = self.lines.iter().filter(|other| other.to != line.to);
        others.map(|other| course.crossings(&other.stroke.course)).sum()
    }

    pub fn crossings(&self) -> usize {
        self.lines.iter().map(|line| self.crossings_of(line, &line.stroke.course)).sum::<usize>() / 2
    }

    pub fn cost(&self) -> usize {
        let strokes: usize = self.lines.iter().map(|line| line.stroke.cost).sum();
        strokes + CROSSING * self.crossings() + self.cost_of_places()
    }

    /// The part of the cost that is for not reading from left to right.
    pub fn contrariness(&self) -> usize {
        self.lines.iter().map(|line| self.cost_of_direction(line)).sum()
    }

    fn cost_of_places(&self) -> usize {
        let lateness: usize = self.starts.iter().map(|&node| self.placement[node].x).sum();
        let is_taken = |row: &usize| self.placement.iter().any(|place| place.y == *row);
        LATE_START * lateness + ROW * (0..self.bounds.height).filter(is_taken).count()
    }

    fn cost_of_direction(&self, line: &Line) -> usize {
        match self.placement[line.to].x.cmp(&self.placement[line.from].x) {
            std::cmp::Ordering::Less if line.leads_forwards => BACKWARDS,
            std::cmp::Ordering::Equal if line.leads_forwards => UPRIGHT,
            _ => 0,
        }
    }

    /// The least that a line can cost, with its ends where they are.
    fn cost_of_ends(&self, line: &Line) -> usize {
        let [p, q] = [self.placement[line.from], self.placement[line.to]];
        let slant = if p.x != q.x && p.y != q.y { BEND } else { 0 };
        ACROSS * p.x.abs_diff(q.x) + DOWN * p.y.abs_diff(q.y) + slant + self.cost_of_direction(line)
    }

    /// Gives a line its cheapest stroke among the others. Returns what it costs beyond its ends.
    fn redraw(&mut self, index: usize) -> usize {
        let line = &self.lines[index];
        let [p, q] = [self.placement[line.from], self.placement[line.to]];
        let mut best = Stroke { course: Course::straight(p, q), cost: 0 };
        let is_blocked = self.placement.iter().any(|&place| best.course.runs_through(place));
        let mut least =
            if is_blocked { usize::MAX } else { CROSSING * self.crossings_of(line, &best.course) };
        let is_upright = p.x == q.x;
        for lane in 0..=if is_upright { 1 } else { self.bounds.height } {
            let rows_astray = (p.y.min(q.y) + 1).saturating_sub(lane) + lane.saturating_sub(p.y.max(q.y));
            let cost = BEND + if is_upright { 0 } else { DOWN * (2 * rows_astray).saturating_sub(1) };
            if cost >= least {
                continue;
            }
            let course = if is_upright {
                Course::beside_column(p, q, lane == 0)
            } else {
                Course::above_row(p, q, lane)
            };
            let price = cost + CROSSING * self.crossings_of(line, &course);
            if price < least {
                best = Stroke { course, cost };
                least = price;
            }
        }
        best.cost += self.cost_of_ends(line);
        self.lines[index].stroke = best;
        least
    }

    /// Returns what the line cost.
    fn erase(&mut self, index: usize) -> usize {
        let stroke = std::mem::take(&mut self.lines[index].stroke);
        stroke.cost + CROSSING * self.crossings_of(&self.lines[index], &stroke.course)
    }

    /// Puts a node at a place, and what was there at the node's, unless that costs more than `tolerance`.
    fn try_move(&mut self, node: usize, to: Point, tolerance: usize) {
        let other = self.placement.iter().position(|&place| place == to).unwrap_or(node);
        let from = self.placement[node];
        let is_touched = |(_, line): &(usize, &Line)| {
            [node, other].iter().any(|&end| line.from == end || line.to == end)
                || line.stroke.course.runs_through(to)
        };
        let touched: Vec<(usize, Line)> =
            self.lines.iter().enumerate().filter(is_touched).map(|(index, &line)| (index, line)).collect();
        let erased: usize = touched.iter().map(|&(index, _)| self.erase(index)).sum();
        let budget = tolerance + erased + self.cost_of_places();
        self.placement[other] = from;
        self.placement[node] = to;
        let mut cost: usize = touched.iter().map(|(_, line)| self.cost_of_ends(line)).sum();
        cost += self.cost_of_places();
        for &(index, _) in &touched {
            if cost <= budget {
                cost += self.redraw(index);
            }
        }
        if cost > budget {
            self.placement[other] = to;
            self.placement[node] = from;
            for (index, line) in touched {
                self.lines[index] = line;
            }
        }
    }

    /// Simulated annealing. An early move may make the picture worse by about `heat`, to get it out of a rut.
    pub fn annealed(self, moves: usize, heat: f32, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut sketch = self.clone();
        for moves_left in (0..moves).rev() {
            let Some(&Line { from, to, .. }) = random.choice(&sketch.lines) else { break };
            // One end of a line goes near one end of it.
            let [node, near] = [[from, to], [to, from], [from, from], [to, to]][random.usize(..4)];
            let column = (sketch.placement[near].x + random.usize(..3)).saturating_sub(1);
            let place = point(column.min(self.bounds.width - 1), random.usize(..self.bounds.height));
            let warmth = (moves_left as f32 / moves as f32 - COLD_SHARE).max(0.0);
            if place != sketch.placement[node] {
                sketch.try_move(node, place, (heat * warmth * -(1.0 - random.f32()).ln()) as usize);
            }
        }
        if sketch.cost() < self.cost() { sketch } else { self }
    }
}
