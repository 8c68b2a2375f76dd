//! Outlines round parts of a diagram. They are added after routing, in rows and columns of their own
//! (lanes), so lines only ever cross them.

use std::cmp::Reverse;

use super::layout::{Layout, Outline};
use super::route::Route;
use super::{Link, Shape, indexes};
use crate::engine::{Cell, Diagram, Role};
use crate::panes::canvas::Canvas;
use crate::panes::geometry::{Bounds, Point, point, size};

/// Dotted and square, so that they are not taken for edges.
const FAINT: [char; 6] = ['┌', '┐', '└', '┘', '┈', '┊'];
const LOUD: [char; 6] = ['┏', '┓', '┗', '┛', '┉', '┋'];
pub const FEW_LANES: usize = 2;

impl Link {
    pub(super) fn is_among(&self, nodes: &[usize]) -> bool {
        nodes.contains(&self.from) && nodes.contains(&self.to)
    }
}

impl Outline {
    pub fn all(shape: &Shape, boxes: &[Bounds], routes: &[Route]) -> Vec<Self> {
        let enclosures = &shape.enclosures;
        let outline = |(index, members): (usize, &Vec<usize>)| Self {
            bounds: Self::hull(shape, members, boxes, routes),
            parent: (index + 1..enclosures.len())
                .find(|&other| members.iter().all(|node| enclosures[other].contains(node))),
        };
        enclosures.iter().enumerate().map(outline).collect()
    }

    /// The bounds of some nodes, of the arrowheads on their left, and of the lines among them so far.
    pub fn hull(shape: &Shape, members: &[usize], boxes: &[Bounds], routes: &[Route]) -> Bounds {
        let with_arrowhead = |bounds: Bounds| Bounds { x: bounds.x - 1, width: bounds.width + 1, ..bounds };
        let inner = shape.links.iter().zip(routes).filter(|(link, _)| link.is_among(members));
        let lines = inner.flat_map(|(_, route)| route.parts());
        let states = members.iter().map(|&node| with_arrowhead(boxes[node]));
        states.chain(lines).reduce(Bounds::union).unwrap_or_default()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Across,
    Down,
}

impl Axis {
    fn ends(self, bounds: Bounds) -> [usize; 2] {
        if self == Self::Across { [bounds.x, bounds.right()] } else { [bounds.y, bounds.bottom()] }
    }

    /// Whether the column or row beside one `side` of a hull can take an outline: lines at most cross it.
    fn is_clear_beside(self, layout: &Layout, hull: Bounds, side: usize) -> bool {
        let whole = Bounds { x: 0, y: 0, width: layout.size.width, height: layout.size.height };
        let around = hull.grown(1, 1);
        let at = self.ends(around)[side];
        let line = match self {
            Self::Across => Bounds { x: at, width: 1, ..around },
            Self::Down => Bounds { y: at, height: 1, ..around },
        };
        let runs_along = |route: &Route| {
            route.path.windows(2).any(|pair| pair.iter().all(|&cell| line.meets(Bounds::of_cell(cell))))
        };
        let mut solid = layout.boxes.iter().copied().chain(layout.routes.iter().flat_map(Route::texts));
        self.ends(hull)[side] != self.ends(whole)[side]
            && !solid.any(|part| part.meets(line))
            && !layout.routes.iter().any(runs_along)
    }
}

/// The lanes along one axis.
struct Lanes {
    /// Where each old column or row goes.
    places: Vec<usize>,
    /// Where each outline starts and ends.
    sides: Vec<[usize; 2]>,
    length: usize,
}

impl Lanes {
    /// Outlines beyond the `most` share the last lane. If they are few, room is short: then a column or a row
    /// that is clear serves as a lane, and so does the column of the arrowheads.
    fn new(layout: &Layout, axis: Axis, most: usize) -> Self {
        let outlines = &layout.outlines;
        let is_tight = most <= FEW_LANES;
        let pitch: usize = if axis == Axis::Across && !is_tight { 2 } else { 1 };
        let nearest = [if axis == Axis::Across && is_tight { 0 } else { pitch }, pitch];
        let mut distances = vec![nearest; outlines.len()];
        let mut added =
            vec![[0; 2]; if axis == Axis::Across { layout.size.width } else { layout.size.height }];
        for (index, outline) in outlines.iter().enumerate() {
            for (side, end) in axis.ends(outline.bounds).into_iter().enumerate() {
                let distance = distances[index][side];
                let is_clear = is_tight && axis.is_clear_beside(layout, outline.bounds, side);
                added[end][side] = distance.saturating_sub(usize::from(is_clear)).max(added[end][side]);
                if let Some(parent) = outline.parent.filter(|&at| axis.ends(outlines[at].bounds)[side] == end)
                {
                    let furthest = nearest[side] + (most - 1) * pitch;
                    distances[parent][side] = (distance + pitch).clamp(distances[parent][side], furthest);
                }
            }
        }
        let mut places = Vec::new();
        let mut length = 0;
        for [before, after] in added {
            places.push(length + before);
            length += before + 1 + after;
        }
        let sides = |(outline, [before, after]): (&Outline, [usize; 2])| {
            let [first, last] = axis.ends(outline.bounds);
            [places[first] - before, places[last] + after]
        };
        Self { sides: outlines.iter().zip(distances).map(sides).collect(), places, length }
    }
}

/// With room for `most` nested outlines side by side.
pub fn with_lanes(layout: &Layout, most: usize) -> Layout {
    let [columns, rows] = [Axis::Across, Axis::Down].map(|axis| Lanes::new(layout, axis, most));
    let mut framed = layout.moved(&columns.places, &rows.places, size(columns.length, rows.length));
    for (index, outline) in framed.outlines.iter_mut().enumerate() {
        let [first, last] = [0, 1].map(|side| point(columns.sides[index][side], rows.sides[index][side]));
        outline.bounds = Bounds::of_cell(first).union(Bounds::of_cell(last));
    }
    framed
}

/// Whether two outlines have no cell in common.
fn are_apart(one: Bounds, other: Bounds) -> bool {
    let is_inside = |inner: Bounds, outer: Bounds| {
        outer.x < inner.x
            && inner.right() < outer.right()
            && outer.y < inner.y
            && inner.bottom() < outer.bottom()
    };
    !one.meets(other) || is_inside(one, other) || is_inside(other, one)
}

/// Whether two outermost outlines meet only in the line between them, which a small room has them share.
fn are_stacked(one: &Outline, other: &Outline) -> bool {
    let touch = one.bounds.bottom() == other.bounds.y || other.bounds.bottom() == one.bounds.y;
    touch && one.parent.is_none() && other.parent.is_none()
}

/// Of outlines that share a lane, one with a role is drawn, or else the outermost.
pub fn draw_enclosures(canvas: &mut Canvas, diagram: &Diagram, shape: &Shape, layout: &Layout) {
    let mut enclosures = Vec::from_iter(&diagram.enclosures);
    enclosures
        .sort_by_key(|enclosure| Reverse((enclosure.label.role.max(Role::Plain), enclosure.vertices.len())));
    let mut drawn: Vec<(Outline, &Cell)> = Vec::new();
    for enclosure in enclosures {
        let members = indexes(&shape.nodes, &enclosure.vertices);
        let Some(index) = shape.enclosures.iter().position(|known| *known == members) else { continue };
        let outline = layout.outlines[index];
        if drawn
            .iter()
            .all(|(other, _)| are_apart(outline.bounds, other.bounds) || are_stacked(&outline, other))
        {
            drawn.push((outline, &enclosure.label));
        }
    }
    // A shared line goes to the lower outline, whose label is on it.
    drawn.sort_by_key(|(outline, _)| outline.bounds.y);
    for (outline, label) in drawn {
        draw_outline(canvas, outline.bounds, label, layout);
    }
}

fn draw_outline(canvas: &mut Canvas, bounds: Bounds, label: &Cell, layout: &Layout) {
    let look = canvas.look;
    let is_quiet = label.role <= Role::Plain && label.group.is_none();
    let role = if is_quiet { Role::Faint } else { label.role };
    let glyphs = if role >= Role::Changed { LOUD } else { FAINT };
    canvas.outline(bounds, glyphs, look.line_style(role, label.group));
    if label.text.is_empty() {
        return;
    }
    let room = bounds.width.saturating_sub(2);
    let text =
        if look.width(&label.text) + 2 <= room { format!(" {} ", label.text) } else { label.text.clone() };
    let width = look.width(&text).min(room);
    let is_uncrossed = |&Point { x, y }: &Point| {
        let place = Bounds { x, y, width, height: 1 };
        !layout.routes.iter().flat_map(Route::parts).any(|part| part.meets(place))
    };
    let along = |y| (bounds.x + 1..=bounds.x + 1 + room - width).map(move |x| point(x, y));
    let start = along(bounds.y).chain(along(bounds.bottom())).find(is_uncrossed);
    let Point { x, y } = start.unwrap_or(point(bounds.x + 1, bounds.y));
    let style = if role >= Role::Changed { look.style(label) } else { look.ink_style(role, label.group) };
    canvas.clipped(x, y, &text, width, style);
}
