//! States in one row. Neighbours are joined straight, and the other edges are arcs, nested above and below.
//! Arcs to one state share a line.

mod bundles;

use bundles::{Bundle, Sides, WIDEST_UPRIGHT_LABEL};

use super::Link;
use super::layout::{Layout, Outline};
use super::route::{CROSSING, Label, Route};
use super::spacing::Spacing;
use super::states::{Entry, INITIAL_ARROW, least_size};
use crate::panes::geometry::{Bounds, Point, path_through, point, size};

const LOOP_WIDTH: usize = 3;
/// Left and right of the spine.
const MARGIN: usize = 4;

/// Where a line meets the top or the bottom of a box.
#[derive(Clone, Copy)]
struct Port {
    user: User,
    /// Of its label, if that is on its upright.
    width: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum User {
    Loop,
    Bundle(usize),
}

struct Spine<'a> {
    spacing: &'a Spacing<'a>,
    /// By link.
    is_below: Vec<bool>,
    bundles: Vec<Bundle>,
    /// By node: those above and those below, from the left.
    ports: Vec<[Vec<Port>; 2]>,
    boxes: Vec<Bounds>,
}

/// With margins. None unless the placement is one row, with no stub, and no stack but on a straight edge.
pub fn layout(spacing: &Spacing) -> Option<Layout> {
    let Spacing { shape, placement, is_compact, .. } = *spacing;
    let is_arc = |link: &Link| link.from != link.to && !spacing.is_straight(link);
    let is_plain = |link: &Link| {
        let widest = if link.from == link.to { WIDEST_UPRIGHT_LABEL } else { usize::MAX };
        spacing.is_straight(link) || link.label.fits(size(widest, 1))
    };
    let arcs: Vec<usize> = (0..shape.links.len()).filter(|&link| is_arc(&shape.links[link])).collect();
    let is_spine = placement.iter().all(|place| place.y == 0 && place.x < placement.len())
        && shape.stubs.is_empty()
        && shape.links.iter().all(is_plain)
        && !(is_compact && shape.nodes.iter().any(|node| node.lines.height > 1));
    if !is_spine || arcs.len() < 2 {
        return None;
    }
    let sides = Sides::best(shape, placement, &arcs);
    let bundles = sides.bundles();
    let mut spine =
        Spine { spacing, bundles, is_below: sides.is_below, ports: Vec::new(), boxes: Vec::new() };
    spine.ports =
        (0..placement.len()).map(|node| [false, true].map(|side| spine.ports_of(node, side))).collect();
    spine.boxes = spine.place_boxes();
    Some(spine.into_layout())
}

/// With a blank between any two.
fn total_width(ports: &[Port]) -> usize {
    ports.iter().map(|port| port.width + 1).sum::<usize>().saturating_sub(1)
}

impl Spine<'_> {
    fn links(&self) -> &[Link] {
        &self.spacing.shape.links
    }

    /// The outer lines are in the middle, so that no two cross at their state.
    fn ports_of(&self, node: usize, is_below: bool) -> Vec<Port> {
        let column = self.spacing.placement[node].x;
        let meets = |bundle: &Bundle| bundle.is_below == is_below && bundle.pins.contains(&column);
        let mut here: Vec<usize> = (0..self.bundles.len()).filter(|&at| meets(&self.bundles[at])).collect();
        here.sort_by_key(|&index| self.bundles[index].lane);
        let (rightwards, leftwards): (Vec<usize>, Vec<usize>) =
            here.into_iter().partition(|&index| self.bundles[index].first() == column);
        let port = |index: usize| {
            let links = &self.bundles[index].links;
            let leaving = links.iter().map(|&link| self.links()[link]).find(|link| link.from == node);
            let label = leaving.filter(|_| links.len() > 1).map_or(0, |link| link.label.width);
            Port { user: User::Bundle(index), width: label.max(1) }
        };
        let mut sides = self.links().iter().zip(&self.is_below);
        let has_loop = sides.any(|(link, &side)| (link.from, link.to, side) == (node, node, is_below));
        let middle = has_loop.then_some(Port { user: User::Loop, width: LOOP_WIDTH });
        leftwards.into_iter().map(port).chain(middle).chain(rightwards.into_iter().rev().map(port)).collect()
    }

    /// The columns at the left of a box's top that its initial arrow takes.
    fn entry_width(&self, node: usize, is_below: bool) -> usize {
        if !is_below && self.spacing.entry(node) == Some(Entry::Top) { 2 } else { 0 }
    }

    /// The rows between the tallest box and the first lane.
    fn clearance(&self, is_below: bool) -> usize {
        let spacing = self.spacing;
        let taken = |node: usize| {
            let has_loop = self.ports[node][usize::from(is_below)].iter().any(|port| port.user == User::Loop);
            let arrow = if self.entry_width(node, is_below) > 0 { INITIAL_ARROW + 1 } else { 0 };
            arrow.max(if has_loop { spacing.loop_height(node) } else { 1 })
        };
        let is_joined = |bundle: &Bundle| bundle.is_below == is_below && bundle.links.len() > 1;
        let labels = if self.bundles.iter().any(is_joined) { self.label_distance() } else { 1 };
        let stacks =
            self.links().iter().map(|link| link.label.height / 2 + usize::from(link.label.height > 1));
        (0..self.ports.len()).map(taken).chain(stacks).fold(labels, usize::max)
    }

    /// From a box to the label on an upright.
    fn label_distance(&self) -> usize {
        if self.spacing.is_compact { 1 } else { 2 }
    }

    fn depth(&self, is_below: bool) -> usize {
        let lanes = self.bundles.iter().filter(|bundle| bundle.is_below == is_below);
        self.clearance(is_below) + lanes.map(|bundle| bundle.lane + 1).max().unwrap_or(0)
    }

    /// The gap after a column holds the labels of the straight edges there and of the arcs that start there.
    fn gap_after(&self, column: usize) -> usize {
        let placement = self.spacing.placement;
        let starts_here = |link: &&Link| {
            let [from, to] = [placement[link.from].x, placement[link.to].x];
            (from == column && to > from) || (from == column + 1 && to < from)
        };
        let label = self.links().iter().filter(starts_here).map(|link| link.label.width).max();
        label.unwrap_or(0).max(1) + if self.spacing.is_compact { 3 } else { 4 }
    }

    fn place_boxes(&self) -> Vec<Bounds> {
        let Spacing { shape, placement, is_compact, .. } = *self.spacing;
        let sizes: Vec<_> = shape.nodes.iter().map(|node| least_size(node, is_compact)).collect();
        let middle = self.depth(false) + sizes.iter().map(|size| size.height / 2).max().unwrap_or(0);
        let mut order = Vec::from_iter(0..placement.len());
        order.sort_by_key(|&node| placement[node].x);
        let mut boxes = vec![Bounds::default(); placement.len()];
        let mut x = MARGIN;
        for node in order {
            let height = sizes[node].height;
            let [above, below] = &self.ports[node];
            let ports = total_width(below).max(total_width(above) + self.entry_width(node, false));
            let width = sizes[node].width.max(ports + if height > 1 { 2 } else { 0 });
            boxes[node] = Bounds { x, y: middle - height / 2, width, height };
            x += width + self.gap_after(placement[node].x);
        }
        boxes
    }

    /// The cell of a box where a user's port has its middle.
    fn port(&self, node: usize, is_below: bool, user: User) -> Point {
        let bounds = self.boxes[node];
        let ports = &self.ports[node][usize::from(is_below)];
        let entry = self.entry_width(node, is_below);
        let first = bounds.x + entry + (bounds.width - entry - total_width(ports)) / 2;
        let before: usize =
            ports.iter().take_while(|port| port.user != user).map(|port| port.width + 1).sum();
        let width = ports.iter().find(|port| port.user == user).map_or(0, |port| port.width);
        point(first + before + width / 2, if is_below { bounds.bottom() } else { bounds.y })
    }

    fn straight(&self, link: Link) -> Route {
        let [from, to] = [self.boxes[link.from], self.boxes[link.to]];
        let y = from.y + from.height / 2;
        let [start, end] = if from.x < to.x { [from.right(), to.x] } else { [from.x, to.right()] };
        let spare = start.abs_diff(end) - 1 - link.label.width;
        let before = if start < end { spare.div_ceil(2) } else { spare / 2 };
        let label = Label {
            start: point(start.min(end) + 1 + before, y),
            size: link.label,
            above: link.label.height / 2,
        };
        Route { path: path_through(&[point(start, y), point(end, y)]), label, name_width: None }
    }

    fn arc(&self, link: Link, index: usize, band: Bounds) -> Route {
        let Bundle { is_below, lane, ref links, .. } = self.bundles[index];
        let outwards = |y: usize, rows: usize| if is_below { y + rows } else { y - rows };
        let y = outwards(if is_below { band.bottom() } else { band.y }, self.clearance(is_below) + lane + 1);
        let [from, to] = [link.from, link.to].map(|node| self.port(node, is_below, User::Bundle(index)));
        let source = self.boxes[link.from];
        let width = link.label.width;
        let start = if links.len() > 1 {
            point(from.x - width / 2, outwards(from.y, self.label_distance()))
        } else if from.x < to.x {
            point(source.right() + 2, y)
        } else {
            point(source.x - 1 - width, y)
        };
        let path = path_through(&[from, point(from.x, y), point(to.x, y), to]);
        Route { path, label: Label { start, size: link.label, above: 0 }, name_width: None }
    }

    fn into_layout(self) -> Layout {
        let Spacing { shape, is_compact, .. } = *self.spacing;
        let band = self.boxes.iter().copied().reduce(Bounds::union).unwrap_or_default();
        let route = |(index, &link): (usize, &Link)| {
            let is_below = self.is_below[index];
            match self.bundles.iter().position(|bundle| bundle.links.contains(&index)) {
                Some(bundle) => self.arc(link, bundle, band),
                None if link.from != link.to => self.straight(link),
                None => self.spacing.loop_at(&link, self.port(link.from, is_below, User::Loop), is_below),
            }
        };
        let routes: Vec<Route> = shape.links.iter().enumerate().map(route).collect();
        let cells = crate::model::sorted_set(routes.iter().flat_map(|route| route.path.iter().copied()));
        Layout {
            is_compact,
            size: size(band.right() + MARGIN, band.bottom() + 1 + self.depth(true)),
            entries: self.spacing.entries(),
            outlines: Outline::all(shape, &self.boxes, &routes),
            effort: 0,
            untidiness: 2 * cells.len() + CROSSING as usize * bundles::crossings(&self.bundles),
            boxes: self.boxes,
            routes,
        }
    }
}
