//! Draws one step's diagram on a layout, which may have room for states and edges still to come.

use super::layout::INITIAL_ARROW;
use super::route::Route;
use super::{Layout, Shape};
use crate::engine::{Cell, Diagram, Edge, Role, Vertex};
use crate::panes::canvas::{Canvas, DOUBLE_BOX, ROUND_BOX, blank};
use crate::panes::drawing::Drawing;
use crate::panes::geometry::{Bounds, Point, rect};
use crate::panes::look::Look;
use crate::panes::wires::{FourArms, Wires};

/// By direction: up, then clockwise.
const ARROWHEADS: [char; 4] = ['▲', '▶', '▼', '◀'];
const PORTS: [char; 4] = ['┴', '├', '┬', '┤'];
const DOUBLE_PORTS: [char; 4] = ['╧', '╟', '╤', '╢'];

pub fn paint(diagram: &Diagram, shape: &Shape, layout: &Layout, look: Look) -> Drawing {
    let mut buffer = blank(layout.size.width, layout.size.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let routed = |edge| Some((edge, &layout.routes[shape.link(edge)?]));
    let mut edges: Vec<(&Edge, &Route)> = diagram.edges.iter().filter_map(routed).collect();
    // Lit edges go last, because joined edges share an arrowhead.
    edges.sort_by_key(|(edge, _)| edge.label.role);
    let mut wires = Wires::default();
    for (edge, route) in &edges {
        wires.add(&route.path, edge.label.role);
    }
    wires.paint(&mut canvas, FourArms::Crossing);
    let mut spots = Vec::new();
    for vertex in &diagram.nodes {
        let Some(node) = shape.node(vertex.id) else { continue };
        let bounds = layout.boxes[node];
        draw_state(&mut canvas, vertex, bounds, shape.nodes[node].width);
        spots.push(((vertex.id, 0), rect(bounds.x + 1, bounds.y + bounds.height / 2, bounds.width - 2, 1)));
    }
    for (edge, route) in edges {
        draw_ends(&mut canvas, diagram, edge, &route.path, layout.is_compact);
        let room = route.label.width;
        let x = route.label.start.x + room.saturating_sub(look.width(&edge.label.text)) / 2;
        canvas.clipped(
            x,
            route.label.start.y,
            &edge.label.text,
            room,
            look.ink_style(edge.label.role, edge.label.group),
        );
    }
    Drawing::picture(buffer, spots, diagram.focus.map(|id| (id, 0)))
}

/// Where an edge meets the borders of its states, and its arrowhead.
fn draw_ends(canvas: &mut Canvas, diagram: &Diagram, edge: &Edge, path: &[Point], is_compact: bool) {
    let look = canvas.look;
    let last = path.len() - 1;
    let mut draw_port = |id: usize, port: Point, outside: Point| {
        let Some(vertex) = diagram.nodes.iter().find(|vertex| vertex.id == id && !is_compact) else { return };
        let glyphs = if vertex.accepting { DOUBLE_PORTS } else { PORTS };
        canvas.glyph(
            port.x,
            port.y,
            glyphs[port.direction_to(outside)],
            look.line_style(vertex.label.role, vertex.label.group),
        );
    };
    draw_port(edge.from, path[0], path[1]);
    if diagram.undirected {
        draw_port(edge.to, path[last], path[last - 1]);
    } else if !(is_compact && edge.from == edge.to) {
        let tip = path[last - 1];
        canvas.glyph(
            tip.x,
            tip.y,
            ARROWHEADS[tip.direction_to(path[last])],
            look.line_style(edge.label.role, None),
        );
    }
}

/// `room` is the most that its name may take.
fn draw_state(canvas: &mut Canvas, vertex: &Vertex, bounds: Bounds, room: usize) {
    let Bounds { x, y, width, height } = bounds;
    let look = canvas.look;
    let label = &vertex.label;
    // A state with a group keeps its hue while it is worked on: its border says that it is.
    let keeps_hue = label.group.is_some() && label.role >= Role::Used && look.has_tints() && height > 3;
    let fill = look.tile_style(&if keeps_hue { Cell::default().group(label.group) } else { label.clone() });
    let middle = y + height / 2;
    for row in y..y + height {
        canvas.run(x, row, width, ' ', fill.not_underlined());
    }
    let start = x + (width - look.width(&label.text).min(room)) / 2;
    let end = canvas.clipped(start, middle, &label.text, room, fill);
    if height == 1 {
        let [open, close] = look.marks(label.role).unwrap_or(['(', ')']);
        let layers = 1 + usize::from(vertex.accepting);
        canvas.run(x, middle, layers, open, fill.not_underlined());
        canvas.run(x + width - layers, middle, layers, close, fill.not_underlined());
    } else {
        canvas.mark(start, end, middle, label);
        let glyphs = if vertex.accepting { DOUBLE_BOX } else { ROUND_BOX };
        canvas.outline(bounds, glyphs, look.line_style(label.role, label.group));
    }
    if vertex.initial {
        canvas.glyph(x - INITIAL_ARROW, middle, '─', look.line_style(Role::Plain, None));
        canvas.glyph(x - 1, middle, '▶', look.line_style(Role::Plain, None));
    }
}
