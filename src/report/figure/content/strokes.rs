//! Lines and texts that belong to no node: rules, braces, paths round corners and captions.

use crate::engine::{Cell, Role};
use crate::report::figure::drawing::{Label, Link};
use crate::report::figure::geometry::{Curve, Point, point};
use crate::report::figure::lettering::text_width;

/// Where the controls of a quarter turn are, as a share of the way to its corner.
const TURN_PULL: f64 = 0.6;

pub fn stroke(curve: Curve, role: Role) -> Link {
    Link { curve, role, ..Link::default() }
}

pub fn line(start: Point, end: Point, role: Role) -> Link {
    stroke(Curve::straight(start, end), role)
}

pub fn arrow(start: Point, tip: Point, role: Role) -> Link {
    Link { has_arrow: true, ..line(start, tip, role) }
}

/// It leaves `start` towards the corner, and reaches `end` from there.
pub fn turn(start: Point, corner: Point, end: Point) -> Curve {
    Curve([start, start + (corner - start) * TURN_PULL, end + (corner - end) * TURN_PULL, end])
}

/// A broken line with its corners rounded, each as widely as `fits` allows.
pub fn rounded(corners: &[Point], fits: impl Fn(&Curve) -> bool) -> Vec<Curve> {
    /// Of the shorter side of a corner.
    const SHARES: [f64; 5] = [0.5, 0.35, 0.2, 0.1, 0.04];
    let [first, .., last] = *corners else { return Vec::new() };
    let mut curves = Vec::new();
    let mut reached = first;
    for three in corners.windows(3) {
        let [before, corner, after] = [three[0], three[1], three[2]];
        let shorter = corner.distance(before).min(corner.distance(after));
        let towards = |end: Point, length: f64| corner + (end - corner) * (length / corner.distance(end));
        let turns = SHARES
            .map(|share| turn(towards(before, share * shorter), corner, towards(after, share * shorter)));
        let chosen = turns.into_iter().find(|curve| shorter > 0.0 && fits(curve));
        let Curve([start, _, _, end]) = chosen.unwrap_or(Curve([corner; 4]));
        if reached.distance(start) > f64::from(f32::EPSILON) {
            curves.push(Curve::straight(reached, start));
        }
        curves.extend(chosen);
        reached = end;
    }
    curves.push(Curve::straight(reached, last));
    curves
}

/// One cell, centred.
pub fn caption(centre: Point, cell: &Cell) -> Label {
    Label::new(centre, vec![vec![cell.clone()]])
}

/// One cell, whose right end is at `end`.
pub fn caption_before(end: Point, cell: &Cell) -> Label {
    caption(end - point(text_width(&cell.text) / 2.0, 0.0), cell)
}

/// Without the blanks that line it up on a screen.
pub fn trimmed(cell: &Cell) -> Cell {
    Cell { text: cell.text.trim().into(), ..cell.clone() }
}

/// Where each of some lengths starts when they are set end to end, and then where the last one ends.
pub fn starts(lengths: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut starts = vec![0.0];
    for length in lengths {
        starts.push(starts[starts.len() - 1] + length);
    }
    starts
}

pub fn greatest(lengths: impl IntoIterator<Item = f64>) -> f64 {
    lengths.into_iter().fold(0.0, f64::max)
}
