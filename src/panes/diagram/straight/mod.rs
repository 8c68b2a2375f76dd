//! Rings and webs: diagrams whose edges are straight, at any angle. `places` puts the vertices in the plane,
//! `figure` brings them to cells and dots at some scale, and `paint` draws a step's roles on that.

mod figure;
mod graph;
mod paint;
mod places;
mod rings;
mod stress;
#[cfg(test)]
mod tests;
mod vector;

use figure::{Figure, Scale};
pub use places::places;
use vector::{Hull, Vector, least_gap};

use super::Shape;
use crate::engine::Diagram;
use crate::panes::drawing::{Drawing, Room};
use crate::panes::geometry::{Size, size};
use crate::panes::look::Look;

/// The scales tried: the rows from the top vertex to the bottom one, and the columns that are as long as a
/// row. Two columns are true to shape; more make room for names and labels.
const HEIGHTS: [u8; 16] = [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 23, 26, 29, 32, 36, 44];
const ASPECTS: [f32; 3] = [2.1, 3.0, 4.5];
/// The rows between the nearest two vertices, from which tiles are tall, and at most.
const GAP_FOR_TALL_TILES: f32 = 4.5;
const WIDEST_GAP: f32 = 14.0;
/// A leading pane at 80x24. A figure that fits it is offered even with faults.
const SMALL_PANE: Size = size(76, 15);
/// The room that a printed figure takes, if that is enough.
const PAPER: Size = size(60, 13);
/// The sizes asked for are those that best use these rooms.
const ROOMS: [Size; 11] = [
    size(0, 0),
    size(34, 11),
    size(46, 13),
    size(46, 17),
    size(76, 13),
    size(76, 17),
    size(60, 23),
    size(96, 23),
    size(70, 29),
    size(96, 35),
    size(140, 48),
];

/// A scale, and what its figure is like.
struct Fit {
    scale: Scale,
    size: Size,
    faults: usize,
    /// It is wider than it is true to shape, which is right only if it mends a fault.
    is_squashed: bool,
}

/// Where the vertices of a shape go, and the scales at which it reads well.
pub struct Web {
    places: Vec<Vector>,
    /// There is at least one, and the lowest comes first.
    fits: Vec<Fit>,
}

fn scales(places: &[Vector]) -> Vec<Scale> {
    let nearest = least_gap(places);
    let height = Hull::of(places).height_needed().max(nearest);
    // The rows and the columns of a grid stay evenly spaced.
    let is_grid = places.iter().all(|at| at.x.fract() == 0.0 && at.y.fract() == 0.0);
    let even = |length: f32| if is_grid { length.round().max(1.0) } else { length };
    let mut downs = HEIGHTS.map(|rows| even(f32::from(rows) / height)).to_vec();
    downs.dedup();
    downs.retain(|down| down * nearest <= WIDEST_GAP);
    let scales = |down: f32| {
        let has_tall_tiles = down * nearest >= GAP_FOR_TALL_TILES;
        ASPECTS.map(|aspect| Scale { across: even(down * aspect), down, has_tall_tiles })
    };
    downs.into_iter().flat_map(scales).collect()
}

impl Web {
    /// None if its vertices are too many, or their names too long, for any screen.
    pub fn of(shape: &Shape) -> Option<Self> {
        let places = places(shape);
        let mut fits: Vec<Fit> = Vec::new();
        for scale in scales(&places) {
            let Some(Figure { size, faults, .. }) = Figure::of(shape, &places, scale) else { continue };
            let is_squashed = scale.across > scale.down * (ASPECTS[1] + ASPECTS[2]) / 2.0;
            let is_needless =
                |known: &Fit| !known.is_squashed && known.scale.down == scale.down && known.faults <= faults;
            if !is_squashed || !fits.iter().any(is_needless) {
                fits.push(Fit { scale, size, faults, is_squashed });
            }
        }
        let in_a_small_pane = fits.iter().filter(|fit| fit.size.fits(SMALL_PANE)).map(|fit| fit.faults).min();
        let tolerated = in_a_small_pane.or(fits.iter().map(|fit| fit.faults).max())?;
        fits.retain(|fit| fit.faults <= tolerated || !fit.size.fits(SMALL_PANE));
        Some(Self { places, fits })
    }

    /// The largest that fits, or else the smallest.
    fn fit(&self, room: Size) -> &Fit {
        let fitting = self.fits.iter().filter(|fit| fit.size.fits(room));
        fitting.max_by_key(|fit| fit.size.area()).unwrap_or(&self.fits[0])
    }

    /// The smallest comes first.
    pub fn sizes(&self) -> Vec<Size> {
        ROOMS.iter().map(|&room| self.fit(room).size).collect()
    }

    pub fn draw(&self, diagram: &Diagram, shape: &Shape, room: Room, look: Look) -> Option<Drawing> {
        let fit = self.fit(if room.is_on_screen() { room.size } else { PAPER });
        Some(paint::paint(diagram, shape, &Figure::of(shape, &self.places, fit.scale)?, look))
    }
}
