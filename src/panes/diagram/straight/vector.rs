//! Points of the plane, where a unit is as long across as down.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector {
    pub x: f32,
    /// It grows downwards.
    pub y: f32,
}

pub const fn vector(x: f32, y: f32) -> Vector {
    Vector { x, y }
}

/// Less than this is a rounding error.
pub const TINY: f32 = 1e-3;
/// A pane is about so many times as wide as it is high.
pub const PANE_ASPECT: f32 = 2.2;

impl Vector {
    /// Of length 1, so many radians clockwise from the top.
    pub fn on_the_clock(angle: f32) -> Self {
        vector(angle.sin(), -angle.cos())
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f32 {
        (self - other).length()
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn direction(self) -> Self {
        self * (1.0 / self.length().max(TINY))
    }

    /// A quarter turn anticlockwise.
    pub fn to_the_left(self) -> Self {
        vector(self.y, -self.x)
    }

    /// As it lies once the plane is turned so that `level`, of length 1, points to the right.
    pub fn levelled(self, level: Self) -> Self {
        vector(self.dot(level), -self.dot(level.to_the_left()))
    }

    pub fn distance_to_segment(self, [from, to]: [Self; 2]) -> f32 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(TINY)).clamp(0.0, 1.0);
        self.distance(from + along * share)
    }
}

/// Whether two segments meet at a point inside both.
pub fn cross(first: [Vector; 2], second: [Vector; 2]) -> bool {
    let parts = |[from, to]: [Vector; 2], [p, q]: [Vector; 2]| {
        let normal = (to - from).to_the_left();
        normal.dot(p - from) * normal.dot(q - from) < 0.0
    };
    parts(first, second) && parts(second, first)
}

/// The distance between the nearest two points, or 1 if there are not two.
pub fn least_gap(points: &[Vector]) -> f32 {
    let gaps = |index: usize| points[..index].iter().map(move |at| at.distance(points[index]));
    (0..points.len()).flat_map(gaps).reduce(f32::min).unwrap_or(1.0).max(TINY)
}

/// The least rectangle round some points.
#[derive(Clone, Copy)]
pub struct Hull {
    pub corner: Vector,
    pub span: Vector,
}

impl Hull {
    pub fn of(points: &[Vector]) -> Self {
        let extreme = |pick: fn(f32, f32) -> f32| {
            let both = |all: Vector, at: Vector| vector(pick(all.x, at.x), pick(all.y, at.y));
            points.iter().copied().reduce(both).unwrap_or_default()
        };
        let corner = extreme(f32::min);
        Self { corner, span: extreme(f32::max) - corner }
    }

    pub fn centre(self) -> Vector {
        self.corner + self.span * 0.5
    }

    /// The height of the least pane that holds it.
    pub fn height_needed(self) -> f32 {
        self.span.y.max(self.span.x / PANE_ASPECT).max(TINY)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        vector(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        vector(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Vector {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        vector(self.x * factor, self.y * factor)
    }
}
