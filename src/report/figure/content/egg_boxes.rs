//! Egg-boxes: ruled boxes in the levels of their order, joined as in its Hasse diagram.

use std::ops::Range;

use super::strokes::{caption_before, greatest, line, starts};
use crate::engine::{Grid, Role};
use crate::report::figure::drawing::{Figure, Node, Shape};
use crate::report::figure::geometry::{Point, Size, point};
use crate::report::figure::lettering::text_width;

const ROW_HEIGHT: f64 = 22.0;
const LEAST_CELL_WIDTH: f64 = 26.0;
/// On each side of a cell's text, and between a box and its name.
const PADDING: f64 = 6.0;
/// Between the items of a level, and between levels.
const ITEM_GAP: f64 = 18.0;
const LEVEL_GAP: f64 = 26.0;
/// A level is lower by this share of the longest way sideways of a line into it.
const SLOPE: f64 = 0.14;

/// A ruled box.
struct EggBox {
    number: usize,
    /// Among the rows held.
    rows: Range<usize>,
    columns: usize,
    cell_width: f64,
}

/// A box, or the place where a long line passes a level.
#[derive(Default)]
struct Item {
    size: Size,
    /// The room for its name, on its left.
    name_width: f64,
    level: usize,
    /// The middle of its top side.
    top: Point,
    /// The items of the level above that it is joined to.
    uppers: Vec<usize>,
}

fn egg_boxes(grid: &Grid) -> Vec<EggBox> {
    let held = &grid.columns.held;
    let mut boxes: Vec<EggBox> = Vec::new();
    for rows in grid.boxes.chunk_by(|row, next| row.number == next.number) {
        let first = boxes.last().map_or(0, |last| last.rows.end);
        let cells = grid.cells[first..][..rows.len()].iter().flatten();
        let widest = greatest(cells.map(|cell| text_width(&cell.text)));
        boxes.push(EggBox {
            number: rows[0].number,
            rows: first..first + rows.len(),
            columns: rows[0].columns.min(held.end).saturating_sub(held.start),
            cell_width: LEAST_CELL_WIDTH.max(widest + 2.0 * PADDING),
        });
    }
    boxes
}

/// A line from a box down to another, through one item in each level.
struct Chain {
    items: Vec<usize>,
    role: Role,
}

/// The boxes come first among the items.
struct Order {
    items: Vec<Item>,
    chains: Vec<Chain>,
}

impl Order {
    /// With no links, each box is under the one before.
    fn of(grid: &Grid, boxes: &[EggBox]) -> Self {
        let index = |number| boxes.iter().position(|egg_box| egg_box.number == number);
        let ends = grid
            .box_links
            .iter()
            .filter_map(|link| Some(([index(link.upper)?, index(link.lower)?], link.role)));
        let links: Vec<([usize; 2], Role)> = ends.filter(|([upper, lower], _)| upper < lower).collect();
        let mut order = Self { items: Vec::new(), chains: Vec::new() };
        for (index, egg_box) in boxes.iter().enumerate() {
            let above = links.iter().filter(|([_, lower], _)| *lower == index);
            let level = above.map(|([upper, _], _)| order.items[*upper].level + 1).max().unwrap_or(0);
            let width = egg_box.cell_width * egg_box.columns as f64;
            let name = grid.stub.get(egg_box.rows.start).map_or(0.0, |name| text_width(&name.text));
            order.items.push(Item {
                size: Size { width, height: ROW_HEIGHT * egg_box.rows.len() as f64 },
                name_width: name + PADDING,
                level: if links.is_empty() { index } else { level },
                ..Item::default()
            });
        }
        for ([upper, lower], role) in links {
            order.add_chain(upper, lower, role);
        }
        order
    }

    fn add_chain(&mut self, upper: usize, lower: usize, role: Role) {
        let mut items = vec![upper];
        for level in self.items[upper].level + 1..self.items[lower].level {
            items.push(self.items.len());
            self.items.push(Item { level, ..Item::default() });
        }
        items.push(lower);
        for pair in items.windows(2) {
            self.items[pair[1]].uppers.push(pair[0]);
        }
        self.chains.push(Chain { items, role });
    }

    /// The mean place of the items that one hangs from.
    fn wish(&self, item: usize) -> f64 {
        let uppers = &self.items[item].uppers;
        uppers.iter().map(|&upper| self.items[upper].top.x).sum::<f64>() / uppers.len().max(1) as f64
    }

    /// Centres each level, with its items in the order of those above. Returns where each level ends.
    fn place(&mut self) -> Vec<f64> {
        let mut bottoms: Vec<f64> = Vec::new();
        for level in 0..self.items.iter().map(|item| item.level + 1).max().unwrap_or(0) {
            let mut row =
                Vec::from_iter((0..self.items.len()).filter(|&item| self.items[item].level == level));
            row.sort_by(|&one, &other| self.wish(one).total_cmp(&self.wish(other)));
            let pitch = |pair: &[usize]| {
                let [left, right] = [&self.items[pair[0]], &self.items[pair[1]]];
                (left.size.width + right.size.width) / 2.0 + right.name_width + ITEM_GAP
            };
            let xs = starts(row.windows(2).map(pitch));
            let xs = Vec::from_iter(xs.iter().map(|x| x - xs[xs.len() - 1] / 2.0));
            let items = &self.items;
            let ways = row.iter().zip(&xs).flat_map(|(&item, x)| {
                items[item].uppers.iter().map(move |&upper| (items[upper].top.x - x).abs())
            });
            let top = bottoms.last().unwrap_or(&0.0) + LEVEL_GAP + SLOPE * greatest(ways);
            bottoms.push(top + greatest(row.iter().map(|&item| items[item].size.height)));
            for (&item, x) in row.iter().zip(xs) {
                self.items[item].top = point(x, top);
            }
        }
        bottoms
    }

    /// A line goes sideways only between two levels, where nothing is in its way.
    fn corners(&self, chain: &Chain, bottoms: &[f64]) -> Vec<Point> {
        let first = &self.items[chain.items[0]];
        let mut corners = vec![first.top + point(0.0, first.size.height)];
        for pair in chain.items.windows(2) {
            let upper = &self.items[pair[0]];
            corners.extend([point(upper.top.x, bottoms[upper.level]), self.items[pair[1]].top]);
        }
        corners.dedup();
        corners
    }
}

fn add_box(figure: &mut Figure, grid: &Grid, egg_box: &EggBox, item: &Item) {
    let corner = item.top - point(item.size.width / 2.0, 0.0);
    let size = Size { width: egg_box.cell_width, height: ROW_HEIGHT };
    let name = grid.stub.get(egg_box.rows.start).cloned().unwrap_or_default();
    if !name.is_blank() {
        figure.labels.push(caption_before(corner + point(-PADDING, item.size.height / 2.0), &name));
    }
    for (row, cells) in grid.cells[egg_box.rows.clone()].iter().enumerate() {
        for (column, cell) in cells.iter().take(egg_box.columns).enumerate() {
            let centre = corner + point(size.width * (column as f64 + 0.5), size.height * (row as f64 + 0.5));
            let role = cell.role.or(name.role.min(Role::Plain));
            figure.nodes.push(Node { centre, size, role, ..Node::new(Shape::Box, vec![cell.clone()]) });
        }
    }
}

pub fn figure(grid: &Grid) -> Figure {
    let boxes = egg_boxes(grid);
    let mut order = Order::of(grid, &boxes);
    let bottoms = order.place();
    let mut figure = Figure::default();
    for (egg_box, item) in boxes.iter().zip(&order.items) {
        add_box(&mut figure, grid, egg_box, item);
    }
    // A neighbour drawn later would cover the coloured border of a cell.
    figure.nodes.sort_by_key(|node| node.role);
    for chain in &order.chains {
        let corners = order.corners(chain, &bottoms);
        figure.links.extend(corners.windows(2).map(|ends| line(ends[0], ends[1], chain.role)));
    }
    figure
}
