//! A tree's suffix and failure links: dashed arrows that find their way round its nodes and its edges.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::layout::TreeLayout;
use crate::engine::{Arrow, Role, Tree};
use crate::panes::canvas::Canvas;
use crate::panes::geometry::{Bounds, Point, Size, path_through, point};
use crate::panes::look::Look;
use crate::panes::tile::text_row;

/// With more arrows, or on more cells, only those with a role are drawn.
const MOST_ARROWS: usize = 16;
const MOST_CELLS: usize = 12_000;

// What a route pays. A row is as tall as two columns are wide.
const COLUMN: u32 = 2;
const ROW: u32 = 4;
const TURN: u32 = 7;
/// For each column that an end is from its node's centre.
const OFF_CENTRE: u32 = 1;
/// A row off centre counts as so many columns, since a head there points at a corner.
const ROW_OFF_CENTRE: usize = 24;
/// For each side on which it brushes against something.
const BRUSH: u32 = 3;
const CROSSING: u32 = 14;
/// For a cell where it cannot be seen: under a node, a text or another line.
const HIDDEN: u32 = 150;

/// In the order of [`Point::direction_to`].
const HEADS: [char; 4] = ['▲', '▶', '▼', '◀'];
const DIRECTIONS: usize = HEADS.len();

fn opposite(direction: usize) -> usize {
    (direction + DIRECTIONS / 2) % DIRECTIONS
}

fn is_upright(direction: usize) -> bool {
    direction.is_multiple_of(2)
}

/// What lies on a cell.
#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Free,
    /// A straight line, which can be crossed.
    Line {
        is_upright: bool,
        is_arrow: bool,
    },
    Solid,
}

/// A cell, and the direction of a route in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Heading {
    at: Point,
    direction: usize,
}

/// A cell next to a node, facing away from it.
struct Port {
    heading: Heading,
    cost: u32,
}

struct Route {
    /// Each with the direction in which it is entered.
    cells: Vec<Heading>,
    /// Where its head points.
    facing: usize,
    role: Role,
    is_partly_hidden: bool,
    arrows_crossed: usize,
}

#[derive(Clone)]
struct Field {
    size: Size,
    grounds: Vec<Ground>,
}

impl Field {
    fn of(tree: &Tree, layout: &TreeLayout, size: Size, look: Look) -> Self {
        let mut field = Self { size, grounds: vec![Ground::Free; size.area()] };
        for corners in &layout.links {
            field.add_line(&path_through(corners), false);
        }
        for (index, node) in tree.nodes.iter().enumerate() {
            let bounds = layout.nodes[index];
            field.fill(bounds);
            let Point { x, y } = layout.link_texts[index];
            field.fill(Bounds { x, y, width: look.width(&node.link.text), height: 1 });
            // No arrow comes between an edge and its text.
            let before = point(x.saturating_sub(1), y);
            if !node.link.text.is_empty() && field.contains(before) && field.ground(before) == Ground::Free {
                field.put(before, Ground::Solid);
            }
            for (cell, y) in node.below.iter().zip(bounds.y + bounds.height..) {
                let width = look.width(&cell.text);
                let x = (bounds.x + bounds.width / 2).saturating_sub(width / 2);
                field.fill(Bounds { x, y, width, height: 1 });
            }
        }
        field
    }

    fn contains(&self, at: Point) -> bool {
        at.x < self.size.width && at.y < self.size.height
    }

    fn index(&self, at: Point) -> usize {
        at.y * self.size.width + at.x
    }

    fn ground(&self, at: Point) -> Ground {
        self.grounds[self.index(at)]
    }

    /// Two different things on one cell leave no way through it.
    fn put(&mut self, at: Point, ground: Ground) {
        if self.contains(at) {
            let is_alone = [Ground::Free, ground].contains(&self.ground(at));
            let index = self.index(at);
            self.grounds[index] = if is_alone { ground } else { Ground::Solid };
        }
    }

    fn fill(&mut self, bounds: Bounds) {
        for y in bounds.y..bounds.y + bounds.height {
            for x in bounds.x..bounds.x + bounds.width {
                self.put(point(x, y), Ground::Solid);
            }
        }
    }

    fn add_line(&mut self, path: &[Point], is_arrow: bool) {
        for pair in path.windows(2) {
            let line = Ground::Line { is_upright: pair[0].x == pair[1].x, is_arrow };
            self.put(pair[0], line);
            self.put(pair[1], line);
        }
        for &end in path.first().into_iter().chain(path.last()) {
            self.put(end, Ground::Solid);
        }
    }

    fn neighbour(&self, at: Point, direction: usize) -> Option<Point> {
        let (across, down) = [(0, -1), (1, 0), (0, 1), (-1, 0)][direction];
        let next = point(at.x.checked_add_signed(across)?, at.y.checked_add_signed(down)?);
        self.contains(next).then_some(next)
    }

    fn ports(&self, node: Bounds) -> Vec<Port> {
        let centre = point(node.x + node.width / 2, node.y + text_row(node.height));
        let mut ports = Vec::new();
        let mut add = |rim: Point, direction, distance: usize| {
            let Some(at) = self.neighbour(rim, direction).filter(|_| self.contains(rim)) else { return };
            let taken = match self.ground(at) {
                Ground::Free => 0,
                Ground::Line { .. } => HIDDEN,
                Ground::Solid => 10 * HIDDEN,
            };
            ports.push(Port {
                heading: Heading { at, direction },
                cost: taken + OFF_CENTRE * distance as u32,
            });
        };
        for x in node.x..node.x + node.width {
            add(point(x, node.y), 0, x.abs_diff(centre.x));
            add(point(x, node.y + node.height - 1), 2, x.abs_diff(centre.x));
        }
        for y in node.y..node.y + node.height {
            add(point(node.x + node.width - 1, y), 1, ROW_OFF_CENTRE * y.abs_diff(centre.y));
            add(point(node.x, y), 3, ROW_OFF_CENTRE * y.abs_diff(centre.y));
        }
        ports
    }

    fn hides(&self, heading: Heading) -> bool {
        match self.ground(heading.at) {
            Ground::Free => false,
            Ground::Line { is_upright: upright, .. } => upright == is_upright(heading.direction),
            Ground::Solid => true,
        }
    }

    fn cost_of_entering(&self, heading: Heading) -> u32 {
        let Heading { at, direction } = heading;
        let length = if is_upright(direction) { ROW } else { COLUMN };
        if self.ground(at) != Ground::Free {
            return length + if self.hides(heading) { HIDDEN } else { CROSSING };
        }
        let side = (direction + 1) % DIRECTIONS;
        let brushes = |side| self.neighbour(at, side).is_some_and(|next| self.ground(next) != Ground::Free);
        length + BRUSH * (u32::from(brushes(side)) + u32::from(brushes(opposite(side))))
    }

    fn cost_of_turning(&self, from: Heading, direction: usize) -> u32 {
        match self.ground(from.at) {
            _ if from.direction == direction => 0,
            Ground::Free => TURN,
            _ => HIDDEN,
        }
    }

    /// The cheapest way between two nodes (Dijkstra), and the direction in which it meets the second.
    fn search(&self, from: Bounds, to: Bounds) -> Option<(Vec<Heading>, usize)> {
        let slot = |heading: Heading| DIRECTIONS * self.index(heading.at) + heading.direction;
        let goals = self.ports(to);
        let mut costs = vec![u32::MAX; DIRECTIONS * self.grounds.len()];
        let mut previous: Vec<Option<Heading>> = vec![None; costs.len()];
        let mut queue = BinaryHeap::new();
        for Port { heading, cost } in self.ports(from) {
            costs[slot(heading)] = cost;
            queue.push(Reverse((cost, heading)));
        }
        let mut best: Option<(Heading, usize)> = None;
        let mut least = u32::MAX;
        while let Some(Reverse((cost, here))) = queue.pop().filter(|Reverse((cost, _))| *cost < least) {
            if cost > costs[slot(here)] {
                continue;
            }
            for goal in goals.iter().filter(|goal| goal.heading.at == here.at) {
                let facing = opposite(goal.heading.direction);
                // A head that is met from the side is hard to read.
                let total = cost + goal.cost + 3 * self.cost_of_turning(here, facing);
                if total < least {
                    least = total;
                    best = Some((here, facing));
                }
            }
            for direction in (0..DIRECTIONS).filter(|&direction| direction != opposite(here.direction)) {
                let Some(at) = self.neighbour(here.at, direction) else { continue };
                let next = Heading { at, direction };
                let cost = cost + self.cost_of_turning(here, direction) + self.cost_of_entering(next);
                if cost < costs[slot(next)] {
                    costs[slot(next)] = cost;
                    previous[slot(next)] = Some(here);
                    queue.push(Reverse((cost, next)));
                }
            }
        }
        let (last, facing) = best?;
        let mut cells: Vec<_> = std::iter::successors(Some(last), |&here| previous[slot(here)]).collect();
        cells.reverse();
        Some((cells, facing))
    }

    /// Finds an arrow's route, which later ones then keep off.
    fn route(&mut self, arrow: &Arrow, layout: &TreeLayout) -> Option<Route> {
        let (cells, facing) = self.search(*layout.nodes.get(arrow.from)?, *layout.nodes.get(arrow.to)?)?;
        let is_on_arrow =
            |cell: &&Heading| matches!(self.ground(cell.at), Ground::Line { is_arrow: true, .. });
        let arrows_crossed = cells.iter().filter(is_on_arrow).count();
        let is_partly_hidden = cells.iter().any(|&cell| self.hides(cell));
        self.add_line(&Vec::from_iter(cells.iter().map(|cell| cell.at)), true);
        Some(Route { cells, facing, role: arrow.role, is_partly_hidden, arrows_crossed })
    }

    /// Routes for all the arrows, unless they would tangle. Roles play no part, so that none moves when it
    /// is lit.
    fn route_all(mut self, arrows: &[Arrow], layout: &TreeLayout) -> Option<Vec<Route>> {
        if arrows.len() > MOST_ARROWS || self.size.area() > MOST_CELLS {
            return None;
        }
        let in_sight = |arrow| self.route(arrow, layout).filter(|route| !route.is_partly_hidden);
        let routes: Vec<Route> = arrows.iter().map(in_sight).collect::<Option<_>>()?;
        let crossings: usize = routes.iter().map(|route| route.arrows_crossed).sum();
        (crossings <= routes.len()).then_some(routes)
    }

    fn route_active(mut self, arrows: &[Arrow], layout: &TreeLayout) -> Vec<Route> {
        let active = arrows.iter().filter(|arrow| arrow.role > Role::Plain).take(MOST_ARROWS);
        active.filter_map(|arrow| self.route(arrow, layout)).collect()
    }
}

/// The glyph of a cell that is entered in one direction and left in another.
fn stroke(entered: usize, left: usize, role: Role) -> char {
    let is_heavy = role >= Role::Rejected;
    match (entered, left) {
        (0, 1) | (3, 2) => '╭',
        (0, 3) | (1, 2) => '╮',
        (2, 1) | (3, 0) => '╰',
        (2, 3) | (1, 0) => '╯',
        _ if is_upright(entered) && is_heavy => '╏',
        _ if is_upright(entered) => '╎',
        _ if is_heavy => '╍',
        _ => '╌',
    }
}

/// Draws the arrows over a finished tree. They pass under its nodes, texts and edges.
pub fn paint(canvas: &mut Canvas, tree: &Tree, layout: &TreeLayout) {
    if tree.arrows.is_empty() {
        return;
    }
    let size = Size { width: canvas.width(), height: canvas.height() };
    let field = Field::of(tree, layout, size, canvas.look);
    let all = field.clone().route_all(&tree.arrows, layout);
    let mut routes = all.unwrap_or_else(|| field.clone().route_active(&tree.arrows, layout));
    routes.sort_by_key(|route| route.role);
    for Route { cells, facing, role, .. } in routes {
        let style = canvas.look.line_style(role, None);
        for pair in cells.windows(2).filter(|pair| field.ground(pair[0].at) == Ground::Free) {
            let Heading { at, direction } = pair[0];
            canvas.glyph(at.x, at.y, stroke(direction, pair[1].direction, role), style);
        }
        if let Some(Heading { at, .. }) = cells.last() {
            canvas.glyph(at.x, at.y, HEADS[facing], style);
        }
    }
}
