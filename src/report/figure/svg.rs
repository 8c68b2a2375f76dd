//! A figure as an SVG image.

use std::f64::consts::FRAC_PI_2;

use super::{
    Arc, Disc, Figure, LABEL_POSITION, LINE, Outline, PADDING, Point, along, color, heading, on_curve,
    widest, width,
};
use crate::engine::{Cell, Role};
use crate::formats::markup::{harmless, xml};

const MARGIN: f64 = 8.0;
const PIXELS_PER_POINT: f64 = 1.6;
/// Where a line's baseline is, as a share of its height.
const BASELINE: f64 = 0.78;
/// Between the two rings of a final state.
const RING_GAP: f64 = 2.5;
const ARROWHEAD_LENGTH: f64 = 7.0;
/// Of each side, in radians.
const ARROWHEAD_ANGLE: f64 = 0.35;
const DASHED: &str = " stroke-dasharray=\"4 3\"";
const DOTTED: &str = " stroke-dasharray=\"1 2\"";

#[derive(Default)]
struct Image {
    ascii: bool,
    body: String,
    top_left: Point,
    bottom_right: Point,
}

impl Image {
    /// Grows to hold a box.
    fn cover(&mut self, Point { x, y }: Point, half_width: f64, half_height: f64) {
        self.top_left.x = self.top_left.x.min(x - half_width);
        self.top_left.y = self.top_left.y.min(y - half_height);
        self.bottom_right.x = self.bottom_right.x.max(x + half_width);
        self.bottom_right.y = self.bottom_right.y.max(y + half_height);
    }

    fn text(&mut self, centre: Point, text: &str, color: &str) {
        let height = LINE * text.lines().count() as f64;
        self.cover(centre, width(text) / 2.0, height / 2.0);
        for (index, line) in text.lines().enumerate() {
            let x = centre.x;
            let y = centre.y - height / 2.0 + LINE * (index as f64 + BASELINE);
            let line = xml(&harmless(line), self.ascii);
            self.body +=
                &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{color}\" stroke=\"none\">{line}</text>\n");
        }
    }

    /// Cells side by side, from the top left corner of their line.
    fn typed(&mut self, Point { x, y }: Point, line: &[Cell]) {
        let span = |cell: &Cell| {
            format!("<tspan fill=\"{}\">{}</tspan>", color(cell.role), xml(&harmless(&cell.text), self.ascii))
        };
        let spans: String = line.iter().map(span).collect();
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" stroke=\"none\" text-anchor=\"start\" font-family=\"monospace\" \
             xml:space=\"preserve\">{spans}</text>\n",
            y + LINE * BASELINE
        );
    }

    fn rectangle(&mut self, Point { x, y }: Point, width: f64, height: f64, color: &str, dashes: &str) {
        self.cover(Point { x: x + width / 2.0, y: y + height / 2.0 }, width / 2.0, height / 2.0);
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"3\" \
             stroke=\"{color}\"{dashes}/>\n"
        );
    }

    fn outline(&mut self, Outline { top_left, bottom_right, label }: &Outline) {
        let color = color(label.role.or(Role::Faint));
        self.rectangle(*top_left, bottom_right.x - top_left.x, bottom_right.y - top_left.y, color, DOTTED);
        let centre = Point { x: top_left.x + PADDING + width(&label.text) / 2.0, y: top_left.y + LINE / 2.0 };
        self.text(centre, &label.text, color);
    }

    fn curve(&mut self, curve: [Point; 4], has_head: bool, color: &str, dashes: &str) {
        let shown = |Point { x, y }| format!("{x:.1},{y:.1}");
        for eighth in 0..=8 {
            self.cover(on_curve(curve, f64::from(eighth) / 8.0), 0.0, 0.0);
        }
        let [start, first, second, end] = curve.map(shown);
        self.body += &format!("<path d=\"M{start} C{first} {second} {end}\" stroke=\"{color}\"{dashes}/>\n");
        if has_head {
            let [.., tip] = curve;
            let back = heading(tip, on_curve(curve, 0.95));
            let [left, right] = [ARROWHEAD_ANGLE, -ARROWHEAD_ANGLE]
                .map(|turn| shown(along(tip, back + turn, ARROWHEAD_LENGTH)));
            self.body += &format!("<polygon points=\"{end} {left} {right}\" fill=\"{color}\"/>\n");
        }
    }

    fn node(&mut self, disc: &Disc) {
        let Point { x, y } = disc.centre;
        let color = color(disc.vertex.label.role);
        let insets: &[f64] = if disc.vertex.accepting { &[0.0, RING_GAP] } else { &[0.0] };
        for inset in insets {
            let rx = disc.half_width - inset;
            let ry = disc.half_height - inset;
            if disc.is_card() {
                self.rectangle(Point { x: x - rx, y: y - ry }, 2.0 * rx, 2.0 * ry, color, "");
            } else {
                self.body += &format!(
                    "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" \
                     stroke=\"{color}\"/>\n"
                );
            }
        }
        self.cover(disc.centre, disc.half_width, disc.half_height);
        let lines = LINE * disc.vertex.lines.len() as f64;
        self.text(Point { x, y: y - lines / 2.0 }, &harmless(&disc.vertex.label.text), color);
        let top = y + disc.half_height - PADDING - lines;
        for (index, line) in disc.vertex.lines.iter().enumerate() {
            self.typed(Point { x: x - disc.half_width + PADDING, y: top + LINE * index as f64 }, line);
        }
        if disc.vertex.initial {
            let arrow = [18.0, 12.0, 6.0, 0.0].map(|gap| Point { x: x - disc.half_width - gap, y });
            self.curve(arrow, true, color, "");
        }
    }

    fn edge(&mut self, figure: &Figure, arc: &Arc) {
        let curve = figure.curve(arc);
        self.curve(curve, !figure.undirected, color(arc.role), if arc.is_dashed { DASHED } else { "" });
        // The label stands on the outer side of the bend, just clear of the curve.
        let [start, .., end] = curve;
        let foot = on_curve(curve, if arc.is_loop() { 0.5 } else { LABEL_POSITION });
        let outwards = heading(start, end) - if arc.bend < 0.0 { -FRAC_PI_2 } else { FRAC_PI_2 };
        let across = widest(&arc.lines) / 2.0 + 3.0;
        let up = LINE * arc.lines.len() as f64 / 2.0 + 1.0;
        let centre = along(foot, outwards, across * outwards.cos().abs() + up * outwards.sin().abs());
        for (index, line) in arc.lines.iter().enumerate() {
            let y = centre.y + LINE * (index as f64 - (arc.lines.len() - 1) as f64 / 2.0);
            self.text(Point { y, ..centre }, &line.text, color(line.role));
        }
    }

    fn finish(self) -> String {
        let x = self.top_left.x - MARGIN;
        let y = self.top_left.y - MARGIN;
        let width = self.bottom_right.x - self.top_left.x + 2.0 * MARGIN;
        let height = self.bottom_right.y - self.top_left.y + 2.0 * MARGIN;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
             width=\"{:.0}\" height=\"{:.0}\" fill=\"none\" stroke-width=\"0.8\" font-family=\"sans-serif\" \
             font-size=\"10\" text-anchor=\"middle\">\n<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" \
             height=\"{height:.0}\" fill=\"white\"/>\n{}</svg>\n",
            PIXELS_PER_POINT * width,
            PIXELS_PER_POINT * height,
            self.body
        )
    }
}

/// A whole file. With `ascii`, other characters are written as entities.
pub fn svg(figure: &Figure, ascii: bool) -> String {
    let mut image = Image { ascii, ..Image::default() };
    for outline in &figure.outlines {
        image.outline(outline);
    }
    for disc in &figure.nodes {
        image.node(disc);
    }
    for arc in &figure.edges {
        image.edge(figure, arc);
    }
    image.finish()
}
