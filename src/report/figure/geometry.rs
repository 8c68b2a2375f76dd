//! Points, rectangles and curves. Lengths are in points, downwards is positive, and angles are in degrees,
//! anticlockwise from the right as TikZ counts them.

use std::ops::{Add, Mul, Sub};

pub use crate::formats::labelled_graph::Point;

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// Of length 1.
    pub fn towards(degrees: f64) -> Self {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        point(cosine, -sine)
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub fn heading(self, to: Self) -> f64 {
        (self.y - to.y).atan2(to.x - self.x).to_degrees()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Size {
    /// The least that holds either.
    pub fn covering(self, other: Self) -> Self {
        Self { width: self.width.max(other.width), height: self.height.max(other.height) }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rectangle {
    pub fn round(centre: Point, size: Size) -> Self {
        let [across, down] = [size.width / 2.0, size.height / 2.0];
        Self {
            left: centre.x - across,
            top: centre.y - down,
            right: centre.x + across,
            bottom: centre.y + down,
        }
    }

    pub fn at(Point { x, y }: Point) -> Self {
        Self { left: x, top: y, right: x, bottom: y }
    }

    /// The least that holds them all.
    pub fn hull(points: &[Point]) -> Self {
        points.iter().map(|&at| Self::at(at)).reduce(Self::covering).unwrap_or_default()
    }

    pub fn size(self) -> Size {
        Size { width: self.right - self.left, height: self.bottom - self.top }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    /// The least that holds both.
    pub fn covering(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

/// A cubic Bézier curve: its start, its two controls and its end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn straight(start: Point, end: Point) -> Self {
        let third = (end - start) * (1.0 / 3.0);
        Self([start, start + third, end - third, end])
    }

    /// `share` goes from 0 at the start to 1 at the end.
    pub fn at(&self, share: f64) -> Point {
        let [start, first, second, end] = &self.0;
        let rest = 1.0 - share;
        let [a, b, c, d] = [
            rest * rest * rest,
            3.0 * share * rest * rest,
            3.0 * share * share * rest,
            share * share * share,
        ];
        point(
            a * start.x + b * first.x + c * second.x + d * end.x,
            a * start.y + b * first.y + c * second.y + d * end.y,
        )
    }

    /// The corners of a broken line of so many pieces that follows it.
    pub fn corners(&self, pieces: usize) -> Vec<Point> {
        (0..=pieces).map(|piece| self.at(piece as f64 / pieces as f64)).collect()
    }
}

/// One of eight directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    AboveRight,
    Above,
    AboveLeft,
    Left,
    BelowLeft,
    Below,
    BelowRight,
}

impl Side {
    pub const ALL: [Self; 8] = [
        Self::Right,
        Self::AboveRight,
        Self::Above,
        Self::AboveLeft,
        Self::Left,
        Self::BelowLeft,
        Self::Below,
        Self::BelowRight,
    ];

    pub fn nearest(degrees: f64) -> Self {
        Self::ALL[(degrees.rem_euclid(360.0) / 45.0).round() as usize % Self::ALL.len()]
    }

    pub fn degrees(self) -> f64 {
        45.0 * f64::from(self as u8)
    }
}
