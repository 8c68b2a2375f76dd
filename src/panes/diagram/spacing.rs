//! How large each box is, and how far apart the columns and the rows of a placement stand.

use super::place::Placement;
use super::route::{Label, Route};
use super::states::{Entry, INITIAL_ARROW, least_size};
use super::{Link, Shape};
use crate::panes::geometry::{Bounds, Point, Size, point, size};

/// Round all the boxes, for the lines that pass outside.
const MARGIN: usize = 6;
/// More rows between boxes, for the arcs that have to stay inside an enclosure. Those left over are squeezed
/// out.
const ROWS_FOR_ARCS: usize = 4;

pub struct Spacing<'a> {
    pub shape: &'a Shape,
    pub placement: &'a Placement,
    pub is_compact: bool,
    /// Each level leaves more room between boxes.
    pub level: usize,
}

impl Spacing<'_> {
    fn nodes(&self) -> std::ops::Range<usize> {
        0..self.placement.len()
    }

    /// Large enough for what it holds, and for the lines that start and end at it.
    fn box_size(&self, index: usize) -> Size {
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
            + self.shape.stubs.iter().filter(|stub| stub.from == index).count()
            + arriving
            + usize::from(node.initial)
            + 3 * usize::from(self.shape.loop_label(index).is_some());
        let needed = (ports + self.level * ports / 4).saturating_sub(2).div_ceil(2);
        let least = least_size(node, self.is_compact);
        let corners = if least.height > 1 { 2 } else { 0 };
        size(least.width.max(needed + corners), least.height)
    }

    /// The rows from a box to the bend of its loop.
    pub fn loop_reach(&self, node: usize) -> usize {
        1 + usize::from(least_size(&self.shape.nodes[node], self.is_compact).height > 1)
    }

    /// The rows that a loop takes, its label included. One letter sits on the bend itself.
    pub fn loop_height(&self, node: usize) -> usize {
        let label_rows = |label: Size| if label.fits(size(1, 1)) { 0 } else { label.height };
        self.shape.loop_label(node).map_or(0, |label| self.loop_reach(node) + label_rows(label))
    }

    /// Whether a link's ends share a row or a column, with no box between them.
    pub fn joins_neighbours(&self, link: &Link) -> bool {
        let [from, to] = [self.placement[link.from], self.placement[link.to]];
        let between = Bounds::of_cell(from).union(Bounds::of_cell(to));
        (from.x == to.x) != (from.y == to.y)
            && self.placement.iter().filter(|&&place| between.meets(Bounds::of_cell(place))).count() == 2
    }

    /// Of two opposite links between neighbours, only the one that goes right or down is straight.
    pub fn is_straight(&self, link: &Link) -> bool {
        let has_opposite = || self.shape.has_link(link.to, link.from);
        self.joins_neighbours(link)
            && (self.placement[link.from] < self.placement[link.to] || !has_opposite())
    }

    /// A loop round `port`, a cell of its box's top or bottom.
    pub fn loop_at(&self, link: &Link, port: Point, is_below: bool) -> Route {
        let reach = self.loop_reach(link.from);
        let row = |distance: usize| if is_below { port.y + distance } else { port.y - distance };
        let up = (0..=reach).map(|distance| point(port.x - 1, row(distance)));
        let down = (0..=reach).rev().map(|distance| point(port.x + 1, row(distance)));
        let label = Label {
            start: point(port.x - link.label.width / 2, row(self.loop_height(link.from).min(reach + 1))),
            size: link.label,
            above: if is_below { 0 } else { link.label.height - 1 },
        };
        Route { path: up.chain([point(port.x, row(reach))]).chain(down).collect(), label, name_width: None }
    }

    /// The links between a node and the next in its column, above or below.
    fn upright_links(&self, node: usize, is_below: bool) -> impl Iterator<Item = &Link> {
        let place = self.placement[node];
        self.shape.links.iter().filter(move |link| {
            let other = self.placement[if link.from == node { link.to } else { link.from }];
            [link.from, link.to].contains(&node)
                && other.x == place.x
                && (other.y > place.y) == is_below
                && self.joins_neighbours(link)
        })
    }

    /// A loop keeps out of the way of an upright line. Otherwise it goes on top, except in the last of
    /// several rows, where the outside is below.
    pub fn loops_below(&self, node: usize) -> bool {
        let row = self.placement[node].y;
        match [false, true].map(|is_below| self.upright_links(node, is_below).next().is_some()) {
            [true, false] => true,
            _ if self.entry(node) == Some(Entry::Top) => true,
            _ => row > 0 && self.placement.iter().all(|place| place.y <= row),
        }
    }

    /// None if the node is never initial.
    pub fn entry(&self, node: usize) -> Option<Entry> {
        if !self.shape.nodes[node].initial {
            return None;
        }
        let place = self.placement[node];
        let from_left = self.shape.links.iter().filter(|link| {
            [link.from, link.to].contains(&node)
                && self.placement[link.from].x.min(self.placement[link.to].x) < place.x
        });
        let is_level = |link: &&Link| self.placement[link.from].y == self.placement[link.to].y;
        let is_side_taken = from_left.clone().filter(is_level).any(|link| self.joins_neighbours(link));
        Some(if !self.shape.enclosures.is_empty() && from_left.clone().any(|link| link.to == node) {
            Entry::Shared
        } else if is_side_taken && self.upright_links(node, false).next().is_none() {
            Entry::Top
        } else {
            Entry::Left
        })
    }

    pub fn entries(&self) -> Vec<Option<Entry>> {
        self.nodes().map(|node| self.entry(node)).collect()
    }

    /// The links between a layer and the next.
    fn links_after(&self, layer: usize) -> impl Iterator<Item = &Link> {
        self.shape.links.iter().filter(move |link| {
            let ends = [self.placement[link.from].x, self.placement[link.to].x];
            ends == [layer, layer + 1] || ends == [layer + 1, layer]
        })
    }

    /// The columns between a layer and the next, for the labels and the bends of the edges that join them.
    fn gap_after(&self, layer: usize) -> usize {
        let is_slanted = |link: &&Link| self.placement[link.from].y != self.placement[link.to].y;
        let slanted = self.links_after(layer).filter(is_slanted).count();
        let label = self.links_after(layer).map(|link| link.label.width).max().unwrap_or(1);
        label + if self.is_compact { 3 } else { 4 } + slanted / 2 + 3 * self.level
    }

    /// Gives the boxes their columns. Returns the column after the last.
    fn spread_across(&self, boxes: &mut [Bounds], margin: usize) -> usize {
        let mut x = margin;
        let mut after_loops = 0;
        for layer in 0..self.placement.iter().map(|place| place.x + 1).max().unwrap_or(0) {
            let members: Vec<usize> = self.nodes().filter(|&node| self.placement[node].x == layer).collect();
            let loop_labels = members.iter().filter_map(|&node| self.shape.loop_label(node));
            let loops = loop_labels.map(|label| label.width).max().unwrap_or(0);
            // A loop's label hangs over the gaps beside its box, unless a stack of rules may rise there.
            let beside = self.links_after(layer).chain(self.links_after(layer.saturating_sub(1)));
            let tallest = beside.map(|link| link.label.height).max().unwrap_or(0);
            let may_overhang = tallest / 2 < if self.is_compact { 1 } else { 3 };
            let widest = members.iter().map(|&node| boxes[node].width).max().unwrap_or(0);
            let width = if may_overhang { widest } else { widest.max(loops) };
            if layer > 0 && members.iter().any(|&node| self.entry(node) == Some(Entry::Left)) {
                x += INITIAL_ARROW;
            }
            let centre = (x + width / 2).max(after_loops + loops.max(width) / 2);
            for node in members {
                boxes[node].x = centre - boxes[node].width / 2;
            }
            after_loops = centre + loops.div_ceil(2) + 3 + self.level;
            x = centre + width.div_ceil(2) + self.gap_after(layer);
        }
        x
    }

    fn row(&self, row: usize) -> impl Iterator<Item = usize> {
        self.nodes().filter(move |&node| self.placement[node].y == row)
    }

    /// The rows above a row of boxes, for loops and for upright lines with their labels.
    fn gap_above(&self, row: usize) -> usize {
        let loops = |row: usize, is_below: bool| {
            let looping = self.row(row).filter(|&node| self.shape.loop_label(node).is_some());
            let on_this_side = looping.filter(|&node| self.loops_below(node) == is_below);
            on_this_side.map(|node| self.loop_height(node)).max().unwrap_or(0)
        };
        let has_arrow = self.row(row).any(|node| self.entry(node) == Some(Entry::Top));
        let arrow = if has_arrow { INITIAL_ARROW } else { 0 };
        let loops = loops(row, false).max(arrow) + row.checked_sub(1).map_or(0, |above| loops(above, true));
        let upright = self.row(row).flat_map(|node| self.upright_links(node, false));
        // The labels of two opposite lines stand one above the other.
        let rows = |link: &Link| link.label.height + usize::from(self.shape.has_link(link.to, link.from));
        let labels = upright.filter(|link| link.label.width > 0).map(rows).max();
        let lines = 2 + labels.unwrap_or(usize::from(self.is_compact));
        let arcs = if self.shape.enclosures.is_empty() { 0 } else { ROWS_FOR_ARCS };
        let stubs = if self.shape.stubs.is_empty() { 0 } else { 2 };
        (loops + 1).max(lines) + arcs + stubs + self.level
    }

    /// Gives the boxes their rows, with their middles in line. Returns the row after the last.
    fn spread_down(&self, boxes: &mut [Bounds], margin: usize) -> usize {
        let mut y = margin;
        for row in 0..self.placement.iter().map(|place| place.y + 1).max().unwrap_or(0) {
            let starts_here = |link: &&Link| link.from != link.to && self.placement[link.from].y == row;
            let stacks = self.shape.links.iter().filter(starts_here).map(|link| link.label.height);
            let height = self.row(row).map(|node| boxes[node].height).chain(stacks).max().unwrap_or(0);
            y += self.gap_above(row);
            for node in self.row(row) {
                boxes[node].y = y + height / 2 - boxes[node].height / 2;
            }
            y += height;
        }
        y
    }

    /// The boxes, and the size of the grid round them.
    pub fn boxes(&self) -> (Vec<Bounds>, Size) {
        let unplaced = |Size { width, height }| Bounds { x: 0, y: 0, width, height };
        let mut boxes: Vec<Bounds> = self.nodes().map(|node| unplaced(self.box_size(node))).collect();
        let stubs =
            self.shape.stubs.iter().map(|stub| size(stub.label.width + stub.name_width, stub.label.height));
        let labels = self.shape.links.iter().map(|link| link.label).chain(stubs);
        let label = labels.fold(Size::default(), Size::covering);
        let margin = MARGIN + 2 * self.level;
        let width = self.spread_across(&mut boxes, margin + label.width);
        let height = self.spread_down(&mut boxes, margin + label.height.saturating_sub(1));
        (boxes, size(width + margin + label.width, height + margin + label.height + 1))
    }
}
