//! Turns a placement into boxes and lines.

use super::place::Placement;
use super::route::{Label, Route, Router};
use super::{Link, Shape};
use crate::panes::geometry::{Bounds, Point, Size, point, size};

/// The inside of a zoomed pane at 80x24.
const SCREEN: Size = size(78, 17);
/// What a layout pays beside its lines: rows are scarcer than columns, and not fitting the screen is a fault
/// in itself.
const COST_OF_A_ROW: usize = 10;
const COST_OF_OVERFLOW: usize = 200;
/// Each level leaves more room between boxes, until every line finds a way.
const LEVELS: usize = 7;
pub const INITIAL_ARROW: usize = 2;

/// Where the states and the edges of a shape go.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// States are one row high: `(0)`, or `((0))` if final.
    pub is_compact: bool,
    pub size: Size,
    pub(super) boxes: Vec<Bounds>,
    /// By link.
    pub(super) routes: Vec<Route>,
    pub(super) untidiness: usize,
}

impl Layout {
    /// With no more room between its boxes than its lines need. None if they find no way at all.
    pub fn of(shape: &Shape, placement: &Placement, is_compact: bool) -> Option<Self> {
        (0..LEVELS).find_map(|level| Attempt { shape, placement, is_compact, level }.run())
    }
}

struct Attempt<'a> {
    shape: &'a Shape,
    placement: &'a Placement,
    is_compact: bool,
    level: usize,
}

impl Attempt<'_> {
    fn box_height(&self) -> usize {
        if self.is_compact { 1 } else { 3 }
    }

    /// Wide enough for its name, and for the lines that start and end at it.
    fn box_width(&self, index: usize) -> usize {
        let node = &self.shape.nodes[index];
        let links = &self.shape.links;
        let count = |end: fn(&Link) -> usize| {
            links.iter().filter(|link| end(link) == index && link.from != link.to).count()
        };
        let arriving = if self.shape.undirected {
            count(|link| link.to)
        } else {
            count(|link| link.to).min(1 + self.level)
        };
        let ports = count(|link| link.from)
            + arriving
            + usize::from(node.initial)
            + 3 * usize::from(self.shape.loop_width(index).is_some());
        let needed = (ports + self.level * ports / 4).saturating_sub(2).div_ceil(2);
        if self.is_compact {
            (node.width + if node.accepting { 4 } else { 2 }).max(needed)
        } else {
            (node.width + 2).max(needed) + 2
        }
    }

    /// The rows that a loop takes, its label included.
    fn loop_height(&self, node: usize) -> usize {
        self.shape
            .loop_width(node)
            .map_or(0, |label| 2 - usize::from(self.is_compact) + usize::from(label > 1))
    }

    /// Loops go on top, except in the last of several rows, where the outside is below.
    fn loops_below(&self, node: usize) -> bool {
        let row = self.placement[node].y;
        row > 0 && self.placement.iter().all(|place| place.y <= row)
    }

    /// The columns between a layer and the next, for the labels and the bends of the edges that join them.
    fn gap_after(&self, layer: usize) -> usize {
        let placement = self.placement;
        let joins = |link: &&Link| {
            let ends = [placement[link.from].x, placement[link.to].x];
            ends == [layer, layer + 1] || ends == [layer + 1, layer]
        };
        let across = || self.shape.links.iter().filter(joins);
        let slanted = across().filter(|link| placement[link.from].y != placement[link.to].y).count();
        let label = across().map(|link| link.width).max().unwrap_or(1);
        label + if self.is_compact { 3 } else { 4 } + slanted / 2 + 3 * self.level
    }

    /// The boxes, and the size of the grid round them.
    fn boxes(&self) -> (Vec<Bounds>, Size) {
        let Self { shape, placement, .. } = *self;
        let nodes = || 0..placement.len();
        let margin = 6 + 2 * self.level;
        let widest_label = shape.links.iter().map(|link| link.width).max().unwrap_or(0);
        let mut boxes = vec![Bounds { height: self.box_height(), ..Bounds::default() }; placement.len()];
        let mut x = margin + widest_label;
        for layer in 0..placement.iter().map(|place| place.x + 1).max().unwrap_or(0) {
            let members = || nodes().filter(move |&node| placement[node].x == layer);
            let width = members()
                .map(|node| self.box_width(node).max(shape.loop_width(node).unwrap_or(0)))
                .max()
                .unwrap_or(0);
            if layer > 0 && members().any(|node| shape.nodes[node].initial) {
                x += INITIAL_ARROW;
            }
            for node in members() {
                boxes[node].width = self.box_width(node);
                boxes[node].x = x + width / 2 - boxes[node].width / 2;
            }
            x += width + self.gap_after(layer);
        }
        let mut y = margin;
        for row in 0..placement.iter().map(|place| place.y + 1).max().unwrap_or(0) {
            let members = || nodes().filter(move |&node| placement[node].y == row);
            let loops = members()
                .filter(|&node| !self.loops_below(node))
                .map(|node| self.loop_height(node))
                .max()
                .unwrap_or(0);
            y += (loops + 1).max(if self.is_compact { 3 } else { 2 }) + self.level;
            for node in members() {
                boxes[node].y = y;
            }
            y += self.box_height();
        }
        (boxes, size(x + margin + widest_label, y + margin + 2))
    }

    fn add_loop(&self, router: &mut Router, index: usize, bounds: Bounds) {
        let Link { from: node, width, .. } = self.shape.links[index];
        let centre = bounds.x + bounds.width / 2;
        let reach = 2 - usize::from(self.is_compact);
        let row = |distance: usize| {
            if self.loops_below(node) { bounds.y + bounds.height - 1 + distance } else { bounds.y - distance }
        };
        let up = (0..=reach).map(|distance| point(centre - 1, row(distance)));
        let down = (0..=reach).rev().map(|distance| point(centre + 1, row(distance)));
        let start = point(centre - width / 2, row(self.loop_height(node)));
        let path = up.chain([point(centre, row(reach))]).chain(down).collect();
        router.routes[index] = Route { path, label: Label { start, width } };
        for distance in 1..=reach {
            router.reserve(Bounds { x: centre - 1, y: row(distance), width: 3, height: 1 });
        }
        if width > 1 {
            router.reserve(Bounds { x: start.x - 1, y: start.y, width: width + 2, height: 1 });
        }
    }

    fn run(&self) -> Option<Layout> {
        let shape = self.shape;
        let (boxes, grid) = self.boxes();
        let (loops, mut order): (Vec<usize>, Vec<usize>) =
            (0..shape.links.len()).partition(|&index| shape.links[index].from == shape.links[index].to);
        // Short forward edges go first, so that they are the straight ones.
        order.sort_by_key(|&index| {
            let from = self.placement[shape.links[index].from];
            let to = self.placement[shape.links[index].to];
            (2 * from.x.abs_diff(to.x) + 3 * from.y.abs_diff(to.y), to.x < from.x)
        });
        for _ in 0..3 {
            let mut router = Router::new(grid, &boxes, &shape.links, shape.undirected);
            for (bounds, _) in boxes.iter().zip(&shape.nodes).filter(|(_, node)| node.initial) {
                router.reserve(Bounds {
                    x: bounds.x - INITIAL_ARROW - 1,
                    y: bounds.y + bounds.height / 2,
                    width: INITIAL_ARROW + 1,
                    height: 1,
                });
            }
            for &index in &loops {
                self.add_loop(&mut router, index, boxes[shape.links[index].from]);
            }
            match order.iter().position(|&index| !router.connect(index)) {
                // The edge that was walled in gets the first pick next time.
                Some(stuck) => order[..=stuck].rotate_right(1),
                None => return Some(self.cropped(boxes.clone(), router.routes, router.cost as usize)),
            }
        }
        None
    }

    fn cropped(&self, mut boxes: Vec<Bounds>, mut routes: Vec<Route>, wiring: usize) -> Layout {
        let mut points: Vec<Point> = Vec::new();
        for (bounds, node) in boxes.iter().zip(&self.shape.nodes) {
            points.push(point(bounds.x - if node.initial { INITIAL_ARROW } else { 0 }, bounds.y));
            points.push(point(bounds.x + bounds.width - 1, bounds.y + bounds.height - 1));
        }
        for Route { path, label } in &routes {
            points.extend(path);
            points.extend([label.start, point(label.start.x + label.width.max(1) - 1, label.start.y)]);
        }
        let left = points.iter().map(|at| at.x).min().unwrap_or(0);
        let top = points.iter().map(|at| at.y).min().unwrap_or(0);
        let size = points
            .iter()
            .fold(Size::default(), |all, at| all.covering(size(at.x + 1 - left, at.y + 1 - top)));
        for bounds in &mut boxes {
            bounds.x -= left;
            bounds.y -= top;
        }
        for at in routes.iter_mut().flat_map(|route| route.path.iter_mut().chain([&mut route.label.start])) {
            *at = point(at.x - left, at.y - top);
        }
        let excess = size.width.saturating_sub(SCREEN.width) + 4 * size.height.saturating_sub(SCREEN.height);
        let overflow = if excess > 0 { COST_OF_OVERFLOW + 4 * excess } else { 0 };
        let untidiness = wiring + size.width + COST_OF_A_ROW * size.height + overflow;
        Layout { is_compact: self.is_compact, size, boxes, routes, untidiness }
    }
}
