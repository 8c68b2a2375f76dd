//! Places at one scale: the cells of each tile, and the dots, the arrowhead and the label of each edge.

use std::collections::{BTreeMap, BTreeSet};
use std::f32::consts::TAU;

use super::vector::{Hull, Vector, vector};
use crate::panes::diagram::states::Entry;
use crate::panes::diagram::{Link, Shape};
use crate::panes::geometry::{Bounds, Point, Size, point, size};

/// A Braille cell has two columns and four rows of dots, which are about as far apart each way.
pub const DOTS: Size = size(2, 4);
/// The cells kept free on each side while a figure is made, for its loops and labels.
const MARGIN: Size = size(48, 12);
/// In dots: how far the middle of an edge may leave the straight line, to its left, to pass a tile.
const BOWS: [f32; 7] = [0.0, 3.0, -3.0, 6.0, -6.0, 10.0, -10.0];
/// An edge that has an opposite keeps to its own side.
const BOWS_OF_A_PAIR: [f32; 3] = [3.0, 6.0, 10.0];
const LOOP_RADIUS: f32 = 3.6;
/// The sides of a tile that a loop may take, in eighths of a turn from the top. Rows are scarce, so the right
/// and the left come first.
const LOOP_SIDES: [u8; 8] = [2, 6, 0, 4, 1, 7, 3, 5];
/// Where a label may sit, in hundredths of its edge.
const LABEL_SITES: [usize; 9] = [50, 40, 60, 30, 70, 22, 78, 12, 88];
/// What counts against a figure. A bent edge is only a blemish.
const BLEMISH: usize = 1;
const FAULT: usize = 4;

/// How large a figure is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// The columns and the rows for a unit of the places.
    pub across: f32,
    pub down: f32,
    /// Tiles are three rows high, and else one.
    pub has_tall_tiles: bool,
}

/// One edge, from the border of a tile to the border of a tile.
#[derive(Default)]
pub struct Stroke {
    pub dots: Vec<Point>,
    /// Its cell, and the way that it points.
    pub arrowhead: Option<(Point, Vector)>,
    /// Its first cell.
    pub label: Point,
}

pub struct Figure {
    pub size: Size,
    /// By node.
    pub tiles: Vec<Bounds>,
    pub entries: Vec<Option<Entry>>,
    /// By link.
    pub strokes: Vec<Stroke>,
    /// It is 0 if all edges are straight and all labels clear.
    pub faults: usize,
}

pub fn cell_of(dot: Point) -> Point {
    point(dot.x / DOTS.width, dot.y / DOTS.height)
}

fn dot_at(at: Vector) -> Point {
    point(at.x as usize, at.y as usize)
}

fn holds(tile: Bounds, cell: Point) -> bool {
    (tile.x..tile.x + tile.width).contains(&cell.x) && (tile.y..tile.y + tile.height).contains(&cell.y)
}

/// In dots.
fn centre(tile: Bounds) -> Vector {
    let twice = point((2 * tile.x + tile.width) * DOTS.width, (2 * tile.y + tile.height) * DOTS.height);
    vector(twice.x as f32 - 1.0, twice.y as f32 - 1.0) * 0.5
}

/// Whether they touch or overlap.
fn meet(first: Bounds, second: Bounds) -> bool {
    let meet_across = first.x <= second.x + second.width && second.x <= first.x + first.width;
    meet_across && first.y < second.y + second.height && second.y < first.y + first.height
}

fn row_of(start: Point, width: usize) -> impl Iterator<Item = Point> + Clone {
    (start.x..start.x + width).map(move |x| point(x, start.y))
}

fn cells_of(Bounds { x, y, width, height }: Bounds) -> impl Iterator<Item = Point> {
    (y..y + height).flat_map(move |row| row_of(point(x, row), width))
}

/// A parabola whose middle is `bow` dots to the left of the straight line.
fn curve(from: Vector, to: Vector, bow: f32) -> Vec<Point> {
    let along = to - from;
    let aside = along.direction().to_the_left() * (4.0 * bow);
    let steps = (along.x.abs().max(along.y.abs()) + 2.0 * bow.abs()).max(1.0) as usize;
    let at = |share: f32| from + along * share + aside * (share * (1.0 - share));
    let mut dots: Vec<Point> = (0..=steps).map(|step| dot_at(at(step as f32 / steps as f32))).collect();
    dots.dedup();
    dots
}

fn tiles(shape: &Shape, places: &[Vector], scale: Scale) -> Vec<Bounds> {
    let hull = Hull::of(places);
    // Rounding from the middle outwards keeps a symmetric picture symmetric.
    let whole = |offset: f32, span: f32, unit: f32| {
        let half = (span * unit).round() / 2.0;
        let odd = half.fract();
        (half + (((offset * unit).abs() - odd).max(0.0).round() + odd).copysign(offset)) as usize
    };
    let tile = |(index, &at): (usize, &Vector)| {
        let node = &shape.nodes[index];
        let width = node.width + if scale.has_tall_tiles || node.accepting { 4 } else { 2 };
        let offset = at - hull.centre();
        Bounds {
            x: MARGIN.width + whole(offset.x, hull.span.x, scale.across) - width / 2,
            y: MARGIN.height + whole(offset.y, hull.span.y, scale.down),
            width,
            height: if scale.has_tall_tiles { 3 } else { 1 },
        }
    };
    places.iter().enumerate().map(tile).collect()
}

/// A figure in the making.
struct Draft<'a> {
    shape: &'a Shape,
    tiles: Vec<Bounds>,
    strokes: Vec<Stroke>,
    /// The cells of tiles, arrows and labels.
    taken: BTreeSet<Point>,
    /// How many edges pass through each cell.
    traffic: BTreeMap<Point, usize>,
    faults: usize,
}

impl Figure {
    /// None if its tiles would meet.
    pub fn of(shape: &Shape, places: &[Vector], scale: Scale) -> Option<Self> {
        let tiles = tiles(shape, places, scale);
        if (0..tiles.len()).any(|index| tiles[..index].iter().any(|&other| meet(other, tiles[index]))) {
            return None;
        }
        let strokes = shape.links.iter().map(|_| Stroke::default()).collect();
        let mut draft =
            Draft { shape, tiles, strokes, taken: BTreeSet::new(), traffic: BTreeMap::new(), faults: 0 };
        draft.taken.extend(draft.tiles.iter().copied().flat_map(cells_of));
        let (loops, edges): (Vec<usize>, Vec<usize>) =
            (0..shape.links.len()).partition(|&index| shape.links[index].from == shape.links[index].to);
        for &index in &edges {
            draft.add_edge(index);
        }
        let entries =
            (0..places.len()).map(|node| shape.nodes[node].initial.then(|| draft.add_entry(node))).collect();
        for index in loops {
            draft.add_loop(index);
        }
        for index in edges {
            draft.add_label(index);
        }
        Some(draft.cropped(entries))
    }
}

impl Draft<'_> {
    fn take(&mut self, cells: impl IntoIterator<Item = Point>) {
        self.taken.extend(cells);
    }

    fn is_taken(&self, cell: Point) -> bool {
        self.taken.contains(&cell)
    }

    fn traffic(&self, cell: Point) -> usize {
        self.traffic.get(&cell).copied().unwrap_or(0)
    }

    /// How badly something at these cells would be in the way.
    fn clashes(&self, cells: impl IntoIterator<Item = Point>) -> usize {
        cells.into_iter().map(|cell| self.traffic(cell) + FAULT * usize::from(self.is_taken(cell))).sum()
    }

    /// An initial vertex's arrow comes from the left, unless edges do.
    fn add_entry(&mut self, node: usize) -> Entry {
        let cells = |entry: Entry| cells_of(entry.bounds(self.tiles[node]));
        let is_top_clearer = self.clashes(cells(Entry::Top)) < self.clashes(cells(Entry::Left));
        let entry = if is_top_clearer { Entry::Top } else { Entry::Left };
        self.take(cells_of(entry.bounds(self.tiles[node])));
        entry
    }

    fn keep_dots(&mut self, index: usize, dots: Vec<Point>) {
        let mut cells: Vec<Point> = dots.iter().copied().map(cell_of).collect();
        cells.dedup();
        for cell in cells {
            *self.traffic.entry(cell).or_default() += 1;
        }
        self.strokes[index].dots = dots;
    }

    fn add_edge(&mut self, index: usize) {
        let Link { from, to, .. } = self.shape.links[index];
        let ends = [self.tiles[from], self.tiles[to]];
        let has_opposite = self.shape.links.iter().any(|link| link.from == to && link.to == from);
        let bows = if has_opposite && !self.shape.undirected { &BOWS_OF_A_PAIR[..] } else { &BOWS };
        let bowed = |bow: f32| {
            let mut dots = curve(centre(ends[0]), centre(ends[1]), bow);
            dots.retain(|&dot| !holds(ends[0], cell_of(dot)) && !holds(ends[1], cell_of(dot)));
            dots
        };
        let is_clear = |dots: &Vec<Point>| {
            !dots.iter().map(|&dot| cell_of(dot)).any(|cell| self.tiles.iter().any(|&tile| holds(tile, cell)))
        };
        let clear = bows.iter().map(|&bow| bowed(bow)).enumerate().find(|(_, dots)| is_clear(dots));
        let (faults, dots) = match clear {
            Some((0, dots)) => (0, dots),
            Some((_, dots)) => (BLEMISH, dots),
            None => (FAULT, bowed(bows[0])),
        };
        let least_length = DOTS.height * if self.shape.undirected { 1 } else { 2 };
        self.faults += faults + if dots.len() < least_length { FAULT } else { 0 };
        self.keep_dots(index, dots);
        if !self.shape.undirected {
            self.add_arrowhead(index);
        }
    }

    /// As near its target as other arrowheads let it be.
    fn add_arrowhead(&mut self, index: usize) {
        let dots = &self.strokes[index].dots;
        let Some(tip) = dots.iter().rposition(|&dot| !self.is_taken(cell_of(dot))) else { return };
        let behind = dots[tip.saturating_sub(2 * DOTS.height)];
        let way = centre(self.tiles[self.shape.links[index].to]) - vector(behind.x as f32, behind.y as f32);
        let cell = cell_of(dots[tip]);
        self.strokes[index].arrowhead = Some((cell, way));
        self.take([cell]);
    }

    /// A circle on one side of a tile, with its label beyond it.
    fn loop_on(&self, link: Link, side: u8) -> Stroke {
        let tile = self.tiles[link.from];
        let way = Vector::on_the_clock(TAU * f32::from(side) / 8.0);
        let reach = |cells: usize, dots: usize| (cells * dots) as f32 / 2.0 + LOOP_RADIUS / 2.0;
        let middle = centre(tile)
            + vector(
                way.x.round() * reach(tile.width, DOTS.width),
                way.y.round() * reach(tile.height, DOTS.height),
            );
        let around = |step: u8| middle + Vector::on_the_clock(TAU * f32::from(step) / 32.0) * LOOP_RADIUS;
        let dots = (0..32).map(|step| dot_at(around(step))).filter(|&dot| !holds(tile, cell_of(dot)));
        let far = cell_of(dot_at(middle + way * LOOP_RADIUS));
        let x = match side {
            0 | 4 => far.x - link.label.width / 2,
            1..=3 => far.x + 1,
            _ => far.x.saturating_sub(link.label.width),
        };
        Stroke { dots: dots.collect(), arrowhead: None, label: point(x, far.y) }
    }

    fn add_loop(&mut self, index: usize) {
        let link = self.shape.links[index];
        let tile = self.tiles[link.from];
        // What it would encircle counts too.
        let cells = |stroke: &Stroke| -> Vec<Point> {
            let round = stroke.dots.iter().map(|&dot| Bounds::of_cell(cell_of(dot))).reduce(Bounds::union);
            let inside = round.into_iter().flat_map(cells_of).filter(|&cell| !holds(tile, cell));
            inside.chain(row_of(stroke.label, link.label.width)).collect()
        };
        let clashes = |stroke: &Stroke| self.clashes(cells(stroke));
        let sides = LOOP_SIDES.iter().map(|&side| self.loop_on(link, side));
        let Some(stroke) = sides.min_by_key(clashes) else { return };
        self.faults += clashes(&stroke).min(BLEMISH);
        self.take(cells(&stroke));
        self.strokes[index] = stroke;
    }

    /// On its own line, where no other passes.
    fn add_label(&mut self, index: usize) {
        let width = self.shape.links[index].label.width;
        let dots = &self.strokes[index].dots;
        let site = |hundredths: &usize| {
            let middle = cell_of(*dots.get(dots.len() * hundredths / 100)?);
            Some(point(middle.x.saturating_sub(width / 2), middle.y))
        };
        let clashes = |start: &Point| {
            let is_on_its_line = |cell: Point| dots.iter().any(|&dot| cell_of(dot) == cell);
            let mut cells = row_of(*start, width);
            if cells.clone().any(|cell| self.is_taken(cell)) {
                2 * FAULT
            } else if cells.any(|cell| self.traffic(cell) > usize::from(is_on_its_line(cell))) {
                BLEMISH
            } else {
                0
            }
        };
        let beside_source = cell_of(dot_at(centre(self.tiles[self.shape.links[index].from])));
        let start = LABEL_SITES.iter().filter_map(site).min_by_key(clashes).unwrap_or(beside_source);
        self.faults += clashes(&start);
        self.strokes[index].label = start;
        if width > 0 {
            // Two labels side by side would read as one.
            self.take(row_of(point(start.x.saturating_sub(1), start.y), width + 2));
        }
    }

    fn cropped(mut self, entries: Vec<Option<Entry>>) -> Figure {
        let cells = || self.taken.iter().chain(self.traffic.keys());
        let left = cells().map(|cell| cell.x).min().unwrap_or(0);
        let top = cells().map(|cell| cell.y).min().unwrap_or(0);
        let size = cells()
            .fold(Size::default(), |all, &Point { x, y }| all.covering(size(x + 1 - left, y + 1 - top)));
        let moved = |cell: Point| point(cell.x.saturating_sub(left), cell.y.saturating_sub(top));
        for tile in &mut self.tiles {
            tile.x -= left;
            tile.y -= top;
        }
        for stroke in &mut self.strokes {
            for dot in &mut stroke.dots {
                *dot = point(dot.x - left * DOTS.width, dot.y - top * DOTS.height);
            }
            stroke.arrowhead = stroke.arrowhead.map(|(cell, way)| (moved(cell), way));
            stroke.label = moved(stroke.label);
        }
        Figure { size, tiles: self.tiles, entries, strokes: self.strokes, faults: self.faults }
    }
}
