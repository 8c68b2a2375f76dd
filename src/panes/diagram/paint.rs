//! Draws one step's diagram on a layout, which may have room for states and edges still to come.

use super::enclosures::draw_enclosures;
use super::route::{Label, Route};
use super::states::{draw_state, shown_lines};
use super::{Layout, Shape};
use crate::engine::{Cell, Diagram, Edge, Role, faint};
use crate::panes::canvas::{Canvas, blank};
use crate::panes::drawing::Drawing;
use crate::panes::geometry::{Point, point, rect};
use crate::panes::look::Look;
use crate::panes::wires::{FourArms, Wires};

/// By direction: up, then clockwise.
const ARROWHEADS: [char; 4] = ['▲', '▶', '▼', '◀'];
const PORTS: [char; 4] = ['┴', '├', '┬', '┤'];
const DOUBLE_PORTS: [char; 4] = ['╧', '╟', '╤', '╢'];

pub fn paint(diagram: &Diagram, shape: &Shape, layout: &Layout, look: Look) -> Drawing {
    let mut buffer = blank(layout.size.width, layout.size.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    draw_enclosures(&mut canvas, diagram, shape, layout);
    let routed = |edge| Some((edge, &layout.routes[shape.route(edge)?]));
    let mut edges: Vec<(&Edge, &Route)> = diagram.edges.iter().filter_map(routed).collect();
    // Lit edges go last, because joined edges share an arrowhead.
    edges.sort_by_key(|(edge, _)| edge.label.role);
    let mut wires = Wires::default();
    for (edge, route) in &edges {
        wires.add_line(&route.path, edge.label.role, edge.is_dashed);
    }
    wires.paint(&mut canvas, FourArms::Crossing);
    let mut spots = Vec::new();
    for vertex in &diagram.nodes {
        let Some(index) = shape.node(vertex.id) else { continue };
        let node = &shape.nodes[index];
        let bounds = layout.boxes[index];
        draw_state(&mut canvas, vertex, node, bounds, layout.is_compact);
        if let Some(entry) = layout.entries[index].filter(|_| vertex.initial) {
            entry.draw(&mut canvas, bounds);
        }
        let rows = node.lines.height.max(1);
        let top = bounds.y + (bounds.height + 1 - rows) / 2;
        spots.push(((vertex.id, 0), rect(bounds.x + 1, top, bounds.width - 2, rows)));
    }
    for (edge, route) in edges {
        draw_label(&mut canvas, edge, route);
        draw_ends(&mut canvas, diagram, edge, route, |id| {
            shape.node(id).is_some_and(|node| layout.boxes[node].height > 1)
        });
    }
    Drawing::picture(buffer, spots, diagram.focus.map(|id| (id, 0)))
}

/// Where an edge meets the borders of its states, its arrowhead, and a stub's name.
fn draw_ends(
    canvas: &mut Canvas,
    diagram: &Diagram,
    edge: &Edge,
    route: &Route,
    has_border: impl Fn(usize) -> bool,
) {
    let look = canvas.look;
    let path = &route.path;
    let last = path.len() - 1;
    let vertex = |id: usize| diagram.nodes.iter().find(|vertex| vertex.id == id);
    let mut draw_port = |id: usize, port: Point, outside: Point| {
        let Some(vertex) = vertex(id).filter(|_| has_border(id)) else { return };
        let glyphs = if vertex.accepting { DOUBLE_PORTS } else { PORTS };
        let style = look.line_style(vertex.label.role, vertex.label.group);
        canvas.glyph(port.x, port.y, glyphs[port.direction_to(outside)], style);
    };
    draw_port(edge.from, path[0], path[1]);
    if diagram.undirected && route.name_width.is_none() {
        draw_port(edge.to, path[last], path[last - 1]);
    } else if !diagram.undirected && (edge.from != edge.to || has_border(edge.to) || edge.stub.is_some()) {
        let tip = path[last - 1];
        let style = look.line_style(edge.label.role, None);
        canvas.glyph(tip.x, tip.y, ARROWHEADS[tip.direction_to(path[last])], style);
    }
    let name = edge.stub.as_ref().or_else(|| vertex(edge.to).map(|target| &target.label));
    if let (Some(name), Some(Label { start, size, .. })) = (name, route.name()) {
        let style = look.ink_style(edge.label.role, name.group);
        canvas.run(start.x, start.y, size.width, ' ', style);
        canvas.clipped(start.x, start.y, &name.text, size.width, style.italic());
    }
}

/// An edge's label, or its rules one under the other.
fn draw_label(canvas: &mut Canvas, edge: &Edge, route: &Route) {
    let look = canvas.look;
    let Label { start, size, above } = route.label;
    let lines = edge.lines();
    let shown = shown_lines(lines.iter().map(|line| line.role).collect(), size.height);
    let widest = lines.iter().map(|line| look.width(&line.text)).max().unwrap_or(0);
    let x = start.x + size.width.saturating_sub(widest) / 2;
    // Fewer rules than there is room for stay by their line.
    let top = start.y - above * shown.len() / size.height.max(1);
    for (y, line) in (top..).zip(shown) {
        let mut line = line.map_or_else(|| faint("…"), |line| lines[line].clone());
        if lines.len() == 1 {
            line.role = line.role.or(edge.label.role);
        }
        // A heavy line says that an edge is used, but not by which rule, nor that it has just been written.
        let is_marked = match line.role {
            Role::New | Role::Changed => true,
            Role::Used | Role::Current => lines.len() > 1,
            _ => false,
        };
        if is_marked {
            draw_marked(canvas, &line, point(x, y), route);
        } else {
            canvas.clipped(x, y, &line.text, size.width, look.ink_style(line.role, line.group));
        }
    }
}

/// As in a table. Its marks take the line on each side of it, but leave the arrowhead.
fn draw_marked(canvas: &mut Canvas, line: &Cell, Point { mut x, y }: Point, route: &Route) {
    let look = canvas.look;
    let width = look.width(&line.text).min(route.label.size.width);
    if let ([_, between @ .., tip, _], Some(_)) = (&route.path[..], look.marks(line.role)) {
        let is_line = |x: usize| between.contains(&point(x, y));
        if *tip == point(x + width, y) && is_line(x.saturating_sub(2)) {
            x -= 1;
        } else if point(tip.x + 1, tip.y) == point(x, y) && is_line(x + width + 1) {
            x += 1;
        }
    }
    let end = canvas.clipped(x, y, &line.text, width, look.style(line));
    canvas.mark(x, end, y, line);
    // A fill of one column would drown its letter.
    let is_level = |run: &[Point], x: usize| run[1] == point(x, y) && run[0].y == y && run[2].y == y;
    let before_tip = &route.path[..route.path.len() - 1];
    let sides = [x.saturating_sub(1), end];
    if look.has_tints() && sides.iter().all(|&x| before_tip.windows(3).any(|run| is_level(run, x))) {
        for x in sides {
            canvas.glyph(x, y, ' ', look.style(line).not_underlined());
        }
    }
}
