//! A figure as an SVG image. Each element has its colours as attributes, and classes by which a page can
//! change them: its kind (`paper`, `node`, `dot`, `edge`, `arrowhead`, `outline`, `text`), `role-…` and
//! `group-N`. There are no ids, so a page may hold many.

use super::colors::Color;
use super::drawing::{Figure, Label, Link, Node, PADDING, Shape};
use super::geometry::{Curve, Point, Rectangle, Size, point};
use super::lettering::{LINE, SvgLine};
use crate::engine::{Cell, Role};

const MARGIN: f64 = 6.0;
const PIXELS_PER_POINT: f64 = 1.6;
const FONTS: &str = "'Latin Modern Roman', 'CMU Serif', 'Times New Roman', 'Liberation Serif', Times, serif";
/// From the middle of a line to its baseline.
const BASELINE: f64 = 2.6;
/// Between the two rings of a final state.
const RING_GAP: f64 = 2.2;
const CORNER: f64 = 3.0;
/// From an arrow's tip to its barbs and to the notch between them, and the angle of a barb.
const BARB: f64 = 6.0;
const NOTCH: f64 = 4.0;
const BARB_DEGREES: f64 = 22.0;

struct Image {
    ascii: bool,
    body: String,
}

fn class(kind: &str, role: Role, group: Option<usize>) -> String {
    let role = match role {
        Role::Faint => "faint",
        Role::Plain => "plain",
        Role::Waiting => "waiting",
        Role::Rejected => "rejected",
        Role::Accepted => "accepted",
        Role::Used => "used",
        Role::Changed => "changed",
        Role::New => "new",
        Role::Current => "current",
    };
    let group = group.map(|group| format!(" group-{group}")).unwrap_or_default();
    format!("class=\"{kind} role-{role}{group}\"")
}

/// The attributes of a line.
fn stroke(kind: &str, role: Role, group: Option<usize>, color: Color) -> String {
    let weight = if role >= Role::Used { " stroke-width=\"1.1\"" } else { "" };
    format!("{} stroke=\"{}\"{weight}", class(kind, role, group), color.svg())
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}

fn rectangle(bounds: Rectangle) -> String {
    let Size { width, height } = bounds.size();
    format!("x=\"{:.1}\" y=\"{:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"", bounds.left, bounds.top)
}

impl Image {
    /// Cells side by side. `written` gives the markup of a text.
    fn line(&mut self, at: Point, cells: &[Cell], style: &str, written: fn(&mut SvgLine, &str) -> String) {
        if cells.iter().all(|cell| cell.text.is_empty()) {
            return;
        }
        let mut line = SvgLine::new(self.ascii);
        let span = |cell: &Cell| {
            let class = class("text", cell.role, cell.group);
            let color = Color::ink(cell.role, cell.group).svg();
            format!("<tspan {class} fill=\"{color}\">{}</tspan>", written(&mut line, &cell.text))
        };
        let spans: String = cells.iter().map(span).collect();
        // Or some viewers would drop a blank at the start of a span.
        let blanks = " xml:space=\"preserve\"";
        let Point { x, y } = at + point(0.0, BASELINE);
        self.body += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\"{style}{blanks}>{spans}</text>\n");
    }

    fn label(&mut self, label: &Label) {
        let top = label.centre.y - LINE * label.lines.len() as f64 / 2.0;
        for (index, line) in label.lines.iter().enumerate() {
            self.line(
                point(label.centre.x, top + LINE * (index as f64 + 0.5)),
                line,
                "",
                SvgLine::mathematics,
            );
        }
    }

    fn curve(&mut self, link: &Link) {
        let color = Color::ink(link.role, link.group);
        let Curve([start, first, second, tip]) = link.curve;
        let back = tip.heading(link.curve.at(0.96));
        let behind = |turn: f64, length: f64| tip + Point::towards(back + turn) * length;
        // A line that went on to the tip would blunt it.
        let end = if link.has_arrow { behind(0.0, NOTCH / 2.0) } else { tip };
        let [start, first, second, end] = [start, first, second, end].map(pair);
        let stroke = stroke("edge", link.role, link.group, color);
        let dashes = if link.is_dashed { " stroke-dasharray=\"3 3\"" } else { "" };
        self.body += &format!("<path d=\"M{start} C{first} {second} {end}\" {stroke}{dashes}/>\n");
        if link.has_arrow {
            let corners = [tip, behind(BARB_DEGREES, BARB), behind(0.0, NOTCH), behind(-BARB_DEGREES, BARB)];
            let class = class("arrowhead", link.role, link.group);
            let corners = corners.map(pair).join(" ");
            self.body += &format!("<polygon points=\"{corners}\" {class} fill=\"{}\"/>\n", color.svg());
        }
    }

    fn border(&mut self, node: &Node, inset: f64) {
        let ink = Color::of_role(node.role);
        let fill = Color::fill(node.role, node.group).map_or("none".into(), Color::svg);
        let paint = match node.shape {
            Shape::Dot => {
                let color = Color::ink(node.role, node.group).svg();
                format!("{} fill=\"{color}\"", class("dot", node.role, node.group))
            }
            Shape::Text if node.group.is_none() => return,
            Shape::Text => {
                format!("{} fill=\"{fill}\" stroke-width=\"0\"", class("node", node.role, node.group))
            }
            _ => format!("{} fill=\"{fill}\"", stroke("node", node.role, node.group, ink)),
        };
        let bounds = node.bounds().grown(-inset);
        if node.is_round() {
            let Point { x, y } = node.centre;
            let [rx, ry] = [bounds.right - x, bounds.bottom - y];
            self.body +=
                &format!("<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" {paint}/>\n");
        } else {
            let corner = if node.shape == Shape::Box { 0.0 } else { CORNER };
            self.body += &format!("<rect {} rx=\"{corner}\" {paint}/>\n", rectangle(bounds));
        }
    }

    fn node(&mut self, node: &Node) {
        self.border(node, 0.0);
        if node.accepting {
            self.border(node, RING_GAP);
        }
        if let Some(side) = node.initial {
            self.curve(&Link {
                curve: node.initial_arrow(side),
                role: node.role,
                has_arrow: true,
                ..Link::default()
            });
        }
        if node.shape == Shape::Dot {
            return;
        }
        let has_name = node.name.iter().any(|cell| !cell.text.is_empty());
        let rows = node.lines.len() + usize::from(has_name);
        let middle = |row: usize| node.centre.y + LINE * (row as f64 + 0.5 - rows as f64 / 2.0);
        self.line(point(node.centre.x, middle(0)), &node.shown_name(), "", SvgLine::mathematics);
        for (row, line) in (usize::from(has_name)..).zip(&node.lines) {
            let style = " text-anchor=\"start\" font-family=\"monospace\"";
            self.line(point(node.bounds().left + PADDING, middle(row)), line, style, SvgLine::typed);
        }
    }
}

/// A whole file. With `ascii`, other characters are written as entities.
pub fn svg(figure: &Figure, ascii: bool) -> String {
    svg_within(figure, figure.bounds().grown(MARGIN), ascii)
}

/// The same, of a given part of the plane.
pub fn svg_within(figure: &Figure, bounds: Rectangle, ascii: bool) -> String {
    let mut image = Image { ascii, body: String::new() };
    for outline in &figure.outlines {
        let Cell { role, group, .. } = outline.label;
        let role = role.or(Role::Faint);
        let stroke = stroke("outline", role, group, Color::of_role(role));
        image.body += &format!("<rect {} {stroke} stroke-dasharray=\"1 2\"/>\n", rectangle(outline.bounds));
        image.label(&outline.caption());
    }
    for node in &figure.nodes {
        image.node(node);
    }
    for link in &figure.links {
        image.curve(link);
    }
    for label in figure.links.iter().flat_map(|link| &link.label).chain(&figure.labels) {
        image.label(label);
    }
    let Size { width, height } = bounds.size();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"figure\" viewBox=\"{:.1} {:.1} {width:.1} \
         {height:.1}\" width=\"{:.0}\" height=\"{:.0}\" fill=\"none\" stroke-width=\"0.7\" \
         font-family=\"{FONTS}\" font-size=\"10\" text-anchor=\"middle\">\n<rect class=\"paper\" {} \
         fill=\"white\"/>\n{}</svg>\n",
        bounds.left,
        bounds.top,
        PIXELS_PER_POINT * width,
        PIXELS_PER_POINT * height,
        rectangle(bounds),
        image.body
    )
}
