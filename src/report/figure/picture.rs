//! A figure as a TikZ picture in the `automata` library's ordinary terms, so that it is easy to change by
//! hand.

use super::colors::{BLACK, Color};
use super::drawing::{
    Ends, Figure, LOOP_PULL, LOOP_SPREAD, Label, Link, Node, Outline, RADIUS, Route, Shape,
};
use super::geometry::{Curve, Point, Rectangle, Side, Size};
use super::lettering::{formula, typed_latex};
use crate::engine::{Cell, Cells, Role};
use crate::formats::tikz::{AUTOMATON_OPTION, PICTURE_OPTIONS};

/// TeX's lengths end at 16,383 points.
pub const LARGEST: f64 = 4000.0;
/// TikZ overflows when it works out the `bend` of an edge of some 1,000 points.
const LONGEST_BEND: f64 = 600.0;
const POINTS_PER_CENTIMETRE: f64 = 28.4528;
const ACCEPTING_STYLE: &str = "accepting/.append style={double distance=1.4pt, outer sep=1pt}";

struct Picture<'a> {
    figure: &'a Figure,
    origin: Point,
    /// Below 1 only if the figure is too large for TeX.
    scale: f64,
    /// That of the style `every state`.
    diameter: f64,
}

/// With two decimals at most.
fn number(value: f64) -> String {
    // Adding zero drops the sign of -0.
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn centimetres(points: f64) -> String {
    number(points / POINTS_PER_CENTIMETRE) + "cm"
}

fn bracketed(options: &[String]) -> String {
    if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
}

fn side_name(side: Side) -> &'static str {
    match side {
        Side::Right => "right",
        Side::AboveRight => "above right",
        Side::Above => "above",
        Side::AboveLeft => "above left",
        Side::Left => "left",
        Side::BelowLeft => "below left",
        Side::Below => "below",
        Side::BelowRight => "below right",
    }
}

fn loop_on(side: Side) -> String {
    let degrees = side.degrees();
    if degrees % 90.0 == 0.0 {
        format!("loop {}", side_name(side))
    } else {
        format!("out={}, in={}, loop", degrees + LOOP_SPREAD, degrees - LOOP_SPREAD)
    }
}

fn pulled_loop(side: Side, pull: f64) -> String {
    format!("{}, every loop/.append style={{distance={}}}", loop_on(side), centimetres(pull))
}

/// Cells side by side, where text has the colour `usual` unless it says otherwise.
fn line(cells: &[Cell], usual: Color, written: fn(&str) -> String) -> String {
    let colored = |cell: &Cell| match Color::ink(cell.role, cell.group) {
        color if color == usual => written(&cell.text),
        color => format!("\\textcolor{{{}}}{{{}}}", color.latex(), written(&cell.text)),
    };
    cells.iter().filter(|cell| !cell.text.is_empty()).map(colored).collect()
}

fn mathematics(cells: &[Cell], usual: Color) -> String {
    line(cells, usual, |text| format!("${}$", formula(text)))
}

fn label_text(label: &Label, usual: Color, options: &mut Vec<String>) -> String {
    if label.lines.len() > 1 {
        options.push("align=center".into());
    }
    label.lines.iter().map(|cells| mathematics(cells, usual)).collect::<Vec<_>>().join("\\\\ ")
}

/// A name over typed lines.
fn node_text(node: &Node) -> String {
    let usual = Color::of_role(node.role);
    let name = mathematics(&node.shown_name(), usual);
    if node.lines.is_empty() {
        return name;
    }
    let head = (!name.is_empty()).then(|| format!("\\multicolumn{{1}}{{@{{}}c@{{}}}}{{{name}}}"));
    let typed = |cells: &Cells| format!("\\ttfamily {}", line(cells, usual, typed_latex));
    let rows: Vec<String> = head.into_iter().chain(node.lines.iter().map(typed)).collect();
    format!("\\begin{{tabular}}{{@{{}}l@{{}}}}{}\\end{{tabular}}", rows.join("\\\\ "))
}

fn line_options(color: Color, role: Role) -> Vec<String> {
    let mut options = Vec::new();
    if color != BLACK {
        options.push(color.latex());
    }
    if role >= Role::Used {
        options.push("thick".into());
    }
    options
}

fn is_state(node: &Node) -> bool {
    matches!(node.shape, Shape::Circle | Shape::Ellipse | Shape::Card)
}

impl Picture<'_> {
    fn offset(&self, Point { x, y }: Point) -> String {
        let [x, y] = [x, -y].map(|length| number(self.scale * length / POINTS_PER_CENTIMETRE));
        format!("({x}, {y})")
    }

    fn place(&self, at: Point) -> String {
        self.offset(at - self.origin)
    }

    fn options(&self) -> String {
        let Figure { nodes, links, .. } = self.figure;
        let mut options = PICTURE_OPTIONS.to_owned();
        let is_marked = nodes.iter().any(|node| node.initial.is_some() || node.accepting);
        let is_directed = !links.is_empty() && links.iter().all(|link| link.has_arrow);
        // A tree, or a tree automaton's rules, must not be read back as an automaton.
        let is_diagram = nodes.iter().all(is_state) && links.iter().all(|link| link.ends.is_some());
        if is_diagram && (is_marked || is_directed) {
            options += &format!(", {AUTOMATON_OPTION}");
        }
        if nodes.iter().any(is_state) {
            let diameter = centimetres(self.diameter);
            options += &format!(",\n    every state/.style={{minimum size={diameter}, inner sep=0pt}}");
        }
        if nodes.iter().any(|node| node.accepting) {
            options += &format!(",\n    {ACCEPTING_STYLE}");
        }
        options
    }

    fn shape(&self, node: &Node) -> String {
        let Size { width, height } = node.size;
        let size = format!("minimum width={}, minimum height={}", centimetres(width), centimetres(height));
        match node.shape {
            Shape::Circle if width == self.diameter => "state".into(),
            Shape::Circle => format!("state, minimum size={}", centimetres(width)),
            Shape::Ellipse if height == self.diameter => {
                format!("state, ellipse, minimum width={}", centimetres(width))
            }
            Shape::Ellipse => format!("state, ellipse, {size}"),
            Shape::Card => format!("state, rectangle, rounded corners=3pt, {size}"),
            Shape::Dot => format!("circle, fill, inner sep=0pt, minimum size={}", centimetres(width)),
            Shape::Box => format!("draw, inner sep=0pt, {size}"),
            Shape::Text => format!("inner sep=0pt, {size}"),
        }
    }

    fn node(&self, index: usize, node: &Node) -> String {
        let mut options = vec![self.shape(node)];
        match node.initial {
            Some(Side::Left) => options.push("initial".into()),
            Some(side) => options.push(format!("initial {}", side_name(side))),
            None => {}
        }
        if node.accepting {
            options.push("accepting".into());
        }
        let is_dot = node.shape == Shape::Dot;
        options.extend(line_options(Color::ink(node.role, node.group.filter(|_| is_dot)), node.role));
        let is_filled = !is_dot && (node.shape != Shape::Text || node.group.is_some());
        let fill = Color::fill(node.role, node.group).filter(|_| is_filled);
        options.extend(fill.map(|color| format!("fill={}", color.latex())));
        let text = if is_dot { String::new() } else { node_text(node) };
        format!("  \\node{} (q{index}) at {} {{{text}}};\n", bracketed(&options), self.place(node.centre))
    }

    /// None for a straight edge.
    fn route(&self, ends: Ends, curve: Curve) -> Option<String> {
        let Curve([start, out, back, end]) = curve;
        let size = self.figure.nodes[ends.from].size;
        match ends.route {
            Route::Straight => None,
            Route::Bend(_) if start.distance(end) > LONGEST_BEND => {
                Some(format!("controls={{+{} and +{}}}", self.offset(out - start), self.offset(back - end)))
            }
            Route::Bend(bend) if bend < 0.0 => Some(format!("bend right={}", number(-bend))),
            Route::Bend(bend) => Some(format!("bend left={}", number(bend))),
            // TikZ's own loops grow with their node.
            Route::Loop(side) if size.width.max(size.height) == 2.0 * RADIUS => Some(loop_on(side)),
            Route::Loop(side) => Some(pulled_loop(side, LOOP_PULL)),
            Route::LongLoop(side, pull) => Some(pulled_loop(side, pull)),
        }
    }

    fn link(&self, link: &Link) -> String {
        let color = Color::ink(link.role, link.group);
        let mut options = Vec::from_iter(link.ends.and_then(|ends| self.route(ends, link.curve)));
        options.extend(line_options(color, link.role));
        if link.is_dashed {
            options.push("dashed".into());
        }
        let [mut perched, mut loose] = [String::new(), String::new()];
        if let Some(label) = &link.label {
            match label.perch {
                Some(perch) => {
                    let mut options = vec![side_name(perch.side).to_owned()];
                    if perch.share != 0.5 || link.ends.is_none() {
                        options.push(format!("pos={}", number(perch.share)));
                    }
                    let text = label_text(label, color, &mut options);
                    perched = format!(" node{} {{{text}}}", bracketed(&options));
                }
                None => loose = self.label(label),
            }
        }
        if let Some(Ends { from, to, .. }) = link.ends {
            let arrow = if link.has_arrow { "[->]" } else { "" };
            return format!(
                "  \\path{arrow} (q{from}) edge{}{perched} (q{to});\n{loose}",
                bracketed(&options)
            );
        }
        if link.has_arrow {
            options.insert(0, "->".into());
        }
        let [start, first, second, end] = link.curve.0.map(|at| self.place(at));
        let is_straight = link.curve == Curve::straight(link.curve.0[0], link.curve.0[3]);
        let way = if is_straight { "--".into() } else { format!(".. controls {first} and {second} ..") };
        format!("  \\draw{} {start} {way}{perched} {end};\n{loose}", bracketed(&options))
    }

    fn label(&self, label: &Label) -> String {
        let mut options = Vec::new();
        let text = label_text(label, BLACK, &mut options);
        format!("  \\node{} at {} {{{text}}};\n", bracketed(&options), self.place(label.centre))
    }

    fn outline(&self, outline: &Outline) -> String {
        let Rectangle { left, top, right, bottom } = outline.bounds;
        let [first, last] =
            [Point { x: left, y: top }, Point { x: right, y: bottom }].map(|at| self.place(at));
        let color = Color::of_role(outline.label.role.or(Role::Faint)).latex();
        format!("  \\draw[dotted, {color}] {first} rectangle {last};\n{}", self.label(&outline.caption()))
    }
}

/// A `tikzpicture`. It needs the libraries `automata` and `shapes.geometric`.
pub fn tikz(figure: &Figure) -> String {
    let Size { width, height } = figure.bounds().size();
    let circles = figure.nodes.iter().filter(|node| node.shape == Shape::Circle);
    let diameter = circles.map(|node| node.size.width).reduce(f64::min).unwrap_or(2.0 * RADIUS);
    let origin = figure.nodes.first().map(|node| node.centre).unwrap_or_default();
    let picture = Picture { figure, origin, scale: LARGEST / width.max(height).max(LARGEST), diameter };
    let mut text = format!("\\begin{{tikzpicture}}[{}]\n", picture.options());
    text.extend(figure.outlines.iter().map(|outline| picture.outline(outline)));
    text.extend(figure.nodes.iter().enumerate().map(|(index, node)| picture.node(index, node)));
    text.extend(figure.links.iter().map(|link| picture.link(link)));
    text.extend(figure.labels.iter().map(|label| picture.label(label)));
    text + "\\end{tikzpicture}"
}
