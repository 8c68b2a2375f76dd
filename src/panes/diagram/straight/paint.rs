//! Draws one step's diagram on a figure: edges in Braille dots, and vertices as tiles.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use super::figure::{DOTS, Figure, Stroke, cell_of};
use super::vector::Vector;
use crate::engine::{Cell, Diagram, Edge, Role, Vertex};
use crate::panes::canvas::{Canvas, DOUBLE_BOX, ROUND_BOX, blank};
use crate::panes::diagram::Shape;
use crate::panes::drawing::Drawing;
use crate::panes::geometry::{Bounds, Point, point, rect};
use crate::panes::look::Look;
use crate::panes::tile::Tile;

const NO_DOTS: u32 = 0x2800;
/// The bit of each dot of a Braille cell, by row and column.
const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// Clockwise from the top.
const ARROWHEADS: [char; 8] = ['▲', '◥', '▶', '◢', '▼', '◣', '◀', '◤'];
/// The dots in a dash, and in the gap after it.
const DASH: usize = 2;

/// The dots in one cell, and the label of the edge that gives them its colour.
struct Dots<'a> {
    bits: u8,
    label: &'a Cell,
}

pub fn paint(diagram: &Diagram, shape: &Shape, figure: &Figure, look: Look) -> Drawing {
    let mut buffer = blank(figure.size.width, figure.size.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut edges: Vec<(&Edge, usize)> =
        diagram.edges.iter().filter_map(|edge| Some((edge, shape.link(edge)?))).collect();
    // Lit edges go last, on top of the others.
    edges.sort_by_key(|(edge, _)| edge.label.role);
    let mut cells = BTreeMap::new();
    for &(edge, link) in &edges {
        add_dots(&mut cells, edge, &figure.strokes[link]);
    }
    for (cell, Dots { bits, label }) in cells {
        let glyph = char::from_u32(NO_DOTS + u32::from(bits)).unwrap_or(' ');
        canvas.glyph(cell.x, cell.y, glyph, look.line_style(label.role, label.group));
    }
    for (Edge { label, .. }, link) in edges {
        let stroke = &figure.strokes[link];
        if let Some((cell, way)) = stroke.arrowhead {
            canvas.glyph(cell.x, cell.y, arrowhead(way), look.line_style(label.role, label.group));
        }
        let room = shape.links[link].label.width;
        let x = stroke.label.x + room.saturating_sub(look.width(&label.text)) / 2;
        canvas.clipped(x, stroke.label.y, &label.text, room, look.ink_style(label.role, label.group));
    }
    let mut spots = Vec::new();
    for vertex in &diagram.nodes {
        let Some(node) = shape.node(vertex.id) else { continue };
        let tile = figure.tiles[node];
        draw_vertex(&mut canvas, vertex, tile, shape.nodes[node].width);
        if let Some(entry) = figure.entries[node].filter(|_| vertex.initial) {
            entry.draw(&mut canvas, tile);
        }
        spots.push(((vertex.id, 0), rect(tile.x + 1, tile.y + tile.height / 2, tile.width - 2, 1)));
    }
    Drawing::picture(buffer, spots, diagram.focus.map(|id| (id, 0)))
}

/// A marked edge is twice as thick, which shows without colour too, and has its cells to itself.
fn add_dots<'a>(cells: &mut BTreeMap<Point, Dots<'a>>, edge: &'a Edge, stroke: &Stroke) {
    let label = &edge.label;
    let is_marked = label.role > Role::Waiting;
    let is_steep = match stroke.dots[..] {
        [first, .., last] => first.y.abs_diff(last.y) > first.x.abs_diff(last.x),
        _ => false,
    };
    for (index, &dot) in stroke.dots.iter().enumerate() {
        if edge.is_dashed && index / DASH % 2 == 1 {
            continue;
        }
        let beside = if is_steep { point(dot.x + 1, dot.y) } else { point(dot.x, dot.y + 1) };
        for dot in [dot, if is_marked { beside } else { dot }] {
            let dots = cells.entry(cell_of(dot)).or_insert(Dots { bits: 0, label });
            if is_marked && dots.label.role < label.role {
                dots.bits = 0;
            }
            dots.bits |= BITS[dot.y % DOTS.height][dot.x % DOTS.width];
            dots.label = label;
        }
    }
}

fn arrowhead(way: Vector) -> char {
    let turns = way.x.atan2(-way.y) / TAU + 1.0;
    ARROWHEADS[(turns * ARROWHEADS.len() as f32).round() as usize % ARROWHEADS.len()]
}

/// `room` is the most that its name may take.
fn draw_vertex(canvas: &mut Canvas, vertex: &Vertex, bounds: Bounds, room: usize) {
    let Bounds { x, y, width, height } = bounds;
    let look = canvas.look;
    let label = &vertex.label;
    let middle = y + height / 2;
    let is_tall = height > 1;
    // A vertex with a group keeps its hue while it is worked on: a border says that it is.
    let keeps_hue = is_tall && label.group.is_some() && label.role >= Role::Used && look.has_tints();
    let ground = if keeps_hue { Cell::default().group(label.group) } else { label.clone() };
    let fill = look.tile_style(&ground);
    canvas.tile(Tile { bounds, is_centred: true }, &[Cell { text: String::new(), ..ground }]);
    let border = look.line_style(label.role, label.group);
    if is_tall && (vertex.accepting || keeps_hue) {
        canvas.outline(bounds, if vertex.accepting { DOUBLE_BOX } else { ROUND_BOX }, border);
    }
    let start = x + (width - look.width(&label.text).min(room)) / 2;
    let end = canvas.clipped(start, middle, &label.text, room, fill);
    if is_tall {
        canvas.mark(start, end, middle, label);
    } else if vertex.accepting || !look.has_tints() {
        let [open, close] = look.marks(label.role).unwrap_or(['(', ')']);
        let layers = 1 + usize::from(vertex.accepting);
        canvas.run(x, middle, layers, open, fill.not_underlined());
        canvas.run(x + width - layers, middle, layers, close, fill.not_underlined());
    }
}
