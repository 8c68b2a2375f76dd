//! The rough course of one edge: a straight line, or three pieces that pass round the nodes in its way.

use crate::panes::geometry::Point;

/// The units from one column or row to the next.
const PITCH: i64 = 256;
/// The longer of two detours keeps further out, so that they nest: by so many units a step, up to a limit.
const NESTING: i64 = 4;
const MOST_NESTING: i64 = PITCH / 4;

#[derive(Clone, Copy, Default)]
struct Corner {
    x: i64,
    y: i64,
}

/// The default is not drawn, and crosses nothing.
#[derive(Clone, Copy, Default)]
pub struct Course {
    corners: [Corner; 4],
    pieces: usize,
    /// The rectangle round it.
    least: Corner,
    most: Corner,
}

fn corner(place: Point) -> Corner {
    Corner { x: place.x as i64 * PITCH, y: place.y as i64 * PITCH }
}

/// Which side of the line from `p` to `q` has `r`: −1, 1, or 0 if it is on it.
fn side(p: Corner, q: Corner, r: Corner) -> i64 {
    ((q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x)).signum()
}

fn nesting(p: Corner, q: Corner) -> i64 {
    (NESTING * ((p.x - q.x).abs() + (p.y - q.y).abs()) / PITCH).min(MOST_NESTING)
}

impl Course {
    fn new(corners: [Corner; 4], pieces: usize) -> Self {
        let [p, q, r, s] = corners;
        let least = Corner { x: p.x.min(q.x).min(r.x).min(s.x), y: p.y.min(q.y).min(r.y).min(s.y) };
        let most = Corner { x: p.x.max(q.x).max(r.x).max(s.x), y: p.y.max(q.y).max(r.y).max(s.y) };
        Self { corners, pieces, least, most }
    }

    pub fn straight(from: Point, to: Point) -> Self {
        Self::new([from, to, to, to].map(corner), 1)
    }

    /// Between two columns, along the lane above a row.
    pub fn above_row(from: Point, to: Point, row: usize) -> Self {
        let [p, q] = [from, to].map(corner);
        let lane = row as i64 * PITCH - PITCH / 2;
        let outwards = ((lane - p.y).signum() + (lane - q.y).signum()) / 2;
        let y = lane + outwards * nesting(p, q);
        let inwards = (q.x - p.x).signum() * (PITCH / 3 - nesting(p, q));
        Self::new([p, Corner { x: p.x + inwards, y }, Corner { x: q.x - inwards, y }, q], 3)
    }

    /// Within one column, along its right or its left.
    pub fn beside_column(from: Point, to: Point, is_on_the_right: bool) -> Self {
        let [p, q] = [from, to].map(corner);
        let x = p.x + (PITCH / 4 + nesting(p, q)) * if is_on_the_right { 1 } else { -1 };
        let inwards = (q.y - p.y).signum() * PITCH / 4;
        Self::new([p, Corner { x, y: p.y + inwards }, Corner { x, y: q.y - inwards }, q], 3)
    }

    /// Whether it is straight, and has `place` between its ends.
    pub fn runs_through(&self, place: Point) -> bool {
        let [p, q, ..] = self.corners;
        let r = corner(place);
        self.pieces == 1 && (r.x - p.x) * (r.x - q.x) + (r.y - p.y) * (r.y - q.y) < 0 && side(p, q, r) == 0
    }

    pub fn crossings(&self, other: &Self) -> usize {
        let are_apart = self.most.x <= other.least.x
            || other.most.x <= self.least.x
            || self.most.y <= other.least.y
            || other.most.y <= self.least.y;
        if are_apart {
            return 0;
        }
        let mut count = 0;
        for piece in 0..self.pieces {
            let [p, q] = [self.corners[piece], self.corners[piece + 1]];
            for other_piece in 0..other.pieces {
                let [r, s] = [other.corners[other_piece], other.corners[other_piece + 1]];
                count += usize::from(side(p, q, r) * side(p, q, s) < 0 && side(r, s, p) * side(r, s, q) < 0);
            }
        }
        count
    }
}
