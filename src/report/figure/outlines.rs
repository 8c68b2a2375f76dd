//! A diagram's enclosures on paper: rectangles, each a margin wider than those inside it.

use super::{Disc, LINE, Point};
use crate::engine::{Cell, Diagram, Enclosure};

/// From an outline to the next inside it. Above, there is a line more for its label.
const MARGIN: f64 = 5.0;

pub struct Outline {
    pub top_left: Point,
    pub bottom_right: Point,
    pub label: Cell,
}

/// For each enclosure, how many are nested in it at most, itself included.
fn depths(enclosures: &[Enclosure]) -> Vec<f64> {
    let mut order = Vec::from_iter(0..enclosures.len());
    order.sort_by_key(|&index| enclosures[index].vertices.len());
    let mut depths = vec![1.0; enclosures.len()];
    for (rank, &outer) in order.iter().enumerate() {
        for &inner in &order[..rank] {
            if enclosures[inner].vertices.first().is_some_and(|id| enclosures[outer].vertices.contains(id)) {
                depths[outer] = f64::max(depths[outer], depths[inner] + 1.0);
            }
        }
    }
    depths
}

/// What the outlines may take between two columns, and between two rows.
pub fn room(diagram: &Diagram) -> Point {
    let deepest = depths(&diagram.enclosures).into_iter().fold(0.0, f64::max);
    Point { x: 2.0 * MARGIN * deepest, y: (2.0 * MARGIN + LINE) * deepest }
}

pub fn outlines(diagram: &Diagram, discs: &[Disc]) -> Vec<Outline> {
    let outline = |(enclosure, depth): (&Enclosure, f64)| {
        let members = || discs.iter().filter(|disc| enclosure.vertices.contains(&disc.vertex.id));
        let least = |side: fn(&Disc) -> f64| members().map(side).reduce(f64::min);
        let most = |side: fn(&Disc) -> f64| members().map(side).reduce(f64::max);
        Some(Outline {
            top_left: Point {
                x: least(|disc| disc.centre.x - disc.half_width)? - MARGIN * depth,
                y: least(|disc| disc.centre.y - disc.half_height)? - LINE * depth,
            },
            bottom_right: Point {
                x: most(|disc| disc.centre.x + disc.half_width)? + MARGIN * depth,
                y: most(|disc| disc.centre.y + disc.half_height)? + MARGIN * depth,
            },
            label: enclosure.label.clone(),
        })
    };
    diagram.enclosures.iter().zip(depths(&diagram.enclosures)).filter_map(outline).collect()
}
