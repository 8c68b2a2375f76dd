//! The ground that an arrow crosses, as a fine grid: where it may not go, and where it would meet a line.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::report::figure::drawing::{Figure, Label, Node};
use crate::report::figure::geometry::{Curve, Point, Rectangle, point};

/// The side of a square.
const STEP: f64 = 2.5;
/// Round a node or a label. It is more than half a square's diagonal.
const CLEARANCE: f64 = 3.5;
/// Round the figure.
const MARGIN: f64 = 50.0;
/// A way that is near a line counts so many times as long, which keeps crossings few and steep.
const TOLL: f64 = 6.0;
const NEAR_A_LINE: f64 = 3.5;
/// A curve starts on its node's border, which rounding may put just inside.
const INSIDE: f64 = 0.97;
/// Costs in a search are whole numbers of such parts of a point.
const PARTS: f64 = 16.0;

#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Free,
    /// Open only to the arrows of that node.
    Round(u32),
    Closed,
}

/// The nodes that an arrow joins.
#[derive(Clone, Copy)]
pub struct Journey {
    pub from: usize,
    pub to: usize,
}

pub struct Field<'a> {
    nodes: &'a [Node],
    corner: Point,
    columns: usize,
    ground: Vec<Ground>,
    has_line: Vec<bool>,
}

/// Points of a curve, no further apart than the squares are.
fn samples(curve: &Curve) -> impl Iterator<Item = Point> {
    let Curve([start, first, second, end]) = *curve;
    let longest = start.distance(first).max(first.distance(second)).max(second.distance(end));
    let pieces = (3.0 * longest / STEP).ceil().max(1.0);
    (0..=pieces as usize).map(move |piece| curve.at(piece as f64 / pieces))
}

impl<'a> Field<'a> {
    pub fn of(figure: &'a Figure) -> Self {
        let bounds = figure.bounds().grown(MARGIN);
        let [columns, rows] = [bounds.size().width, bounds.size().height].map(|side| (side / STEP) as usize);
        let mut field = Self {
            nodes: &figure.nodes,
            corner: point(bounds.left, bounds.top),
            columns,
            ground: vec![Ground::Free; columns * rows],
            has_line: vec![false; columns * rows],
        };
        for (index, node) in figure.nodes.iter().enumerate() {
            for square in field.squares_in(node.bounds().grown(CLEARANCE)) {
                if node.reach(field.centre(square), CLEARANCE) < 1.0 {
                    let is_shared = field.ground[square] != Ground::Free;
                    field.ground[square] =
                        if is_shared { Ground::Closed } else { Ground::Round(index as u32) };
                }
            }
        }
        let labels = figure.links.iter().flat_map(|link| &link.label).chain(&figure.labels);
        for area in labels.map(Label::bounds) {
            for square in field.squares_in(area.grown(CLEARANCE)) {
                field.ground[square] = Ground::Closed;
            }
        }
        for link in &figure.links {
            field.add_line(&link.curve);
        }
        field
    }

    pub fn add_line(&mut self, curve: &Curve) {
        for at in samples(curve) {
            for square in self.squares_in(Rectangle::at(at).grown(NEAR_A_LINE)) {
                self.has_line[square] = true;
            }
        }
    }

    fn square(&self, at: Point) -> Option<usize> {
        let [column, row] = [(at.x - self.corner.x) / STEP, (at.y - self.corner.y) / STEP];
        let is_within = column >= 0.0 && row >= 0.0 && (column as usize) < self.columns;
        Some(row as usize * self.columns + column as usize)
            .filter(|&square| is_within && square < self.ground.len())
    }

    fn centre(&self, square: usize) -> Point {
        self.corner + point((square % self.columns) as f64 + 0.5, (square / self.columns) as f64 + 0.5) * STEP
    }

    /// Those whose centres it holds.
    fn squares_in(&self, area: Rectangle) -> impl Iterator<Item = usize> + use<> {
        let columns = self.columns;
        let index = |length: f64, count: usize| ((length / STEP).round() as usize).min(count);
        let [left, right] = [area.left, area.right].map(|x| index(x - self.corner.x, columns));
        let [top, bottom] =
            [area.top, area.bottom].map(|y| index(y - self.corner.y, self.ground.len() / columns));
        (top..bottom).flat_map(move |row| row * columns + left..row * columns + right)
    }

    /// What each point of length costs there. None if the square is closed.
    fn rate(&self, square: usize, journey: Journey) -> Option<f64> {
        let is_open = match self.ground[square] {
            Ground::Free => true,
            Ground::Round(node) => node as usize == journey.from || node as usize == journey.to,
            Ground::Closed => false,
        };
        is_open.then_some(if self.has_line[square] { TOLL } else { 1.0 })
    }

    /// Its length with its tolls. None if that is over `most`, or if it touches a node or a label.
    pub fn cost(&self, curve: &Curve, journey: Journey, most: f64) -> Option<f64> {
        let mut cost = 0.0;
        let mut last = curve.0[0];
        for at in samples(curve) {
            let square = self.square(at)?;
            cost += self.rate(square, journey)? * at.distance(last);
            let is_inside = match self.ground[square] {
                Ground::Round(node) => self.nodes[node as usize].reach(at, 0.0) < INSIDE,
                Ground::Free | Ground::Closed => false,
            };
            if is_inside || cost > most {
                return None;
            }
            last = at;
        }
        Some(cost)
    }

    /// The cheapest way from centre to centre, square by square, by A*.
    pub fn way(&self, journey: Journey) -> Option<Vec<Point>> {
        let goal = self.nodes[journey.to].centre;
        let first = self.square(self.nodes[journey.from].centre)?;
        let last = self.square(goal)?;
        let mut costs = vec![u32::MAX; self.ground.len()];
        let mut came_from = vec![None::<u32>; self.ground.len()];
        let mut is_done = vec![false; self.ground.len()];
        let mut pending = BinaryHeap::from([(Reverse(0), first)]);
        costs[first] = 0;
        while let Some((_, square)) = pending.pop() {
            if square == last {
                let back = std::iter::successors(Some(last), |&square| Some(came_from[square]? as usize));
                let mut way: Vec<Point> = back.map(|square| self.centre(square)).collect();
                way.reverse();
                return Some(way);
            }
            if std::mem::replace(&mut is_done[square], true) {
                continue;
            }
            let here = self.centre(square);
            for next in self.squares_in(Rectangle::at(here).grown(1.5 * STEP)) {
                let Some(rate) = self.rate(next, journey).filter(|_| !is_done[next]) else { continue };
                let there = self.centre(next);
                let cost = costs[square] + (PARTS * rate * here.distance(there)) as u32;
                if cost < costs[next] {
                    costs[next] = cost;
                    came_from[next] = Some(square as u32);
                    pending.push((Reverse(cost + (PARTS * there.distance(goal)) as u32), next));
                }
            }
        }
        None
    }
}
