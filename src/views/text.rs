//! Rows of letters under a ruler, the braces under them, and counters set against their bounds.

use std::ops::Range;

use crate::engine::{Cell, CellKind, Cells, Heading, PaneBuilder, Role, Scene, cell, faint, say};
use crate::model::{Text, prose};

const GAUGE: usize = 10;
/// No frame holds a column of strips that is further from the one in its middle.
const REACH: usize = 160;
/// Of braces that overlap, no more are set one under the other.
const MOST_LANES: usize = 4;

/// Some columns, and what a brace or a bar calls them.
pub type Labelled = (Range<usize>, Cell);

/// A text with its positions. Further rows can be added under it.
pub fn text_row<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    text: &Text,
    focus: usize,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    tinted_text_row(scene, heading, text, focus, role, |_| None)
}

/// The same, with letters that have the hue of what they are part of.
pub fn tinted_text_row<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    text: &Text,
    focus: usize,
    role: impl Fn(usize) -> Role,
    group: impl Fn(usize) -> Option<usize>,
) -> PaneBuilder<'s> {
    let letter = |index| cell(text.at(index)).role(role(index)).group(group(index));
    scene
        .strips(heading, text.len().max(1), focus.min(text.len().saturating_sub(1)))
        .ruler()
        .strip("", |index| if text.is_empty() { faint("ε") } else { letter(index) })
        .explain(|_, index| {
            if text.is_empty() {
                say!("The empty word has no letter.")
            } else {
                super::say_place(index, text.len(), text.say_letter(index))
            }
        })
}

/// The spans that the next pane can show, however many `columns` it has. `span_at` gives the one that covers
/// a column.
pub fn spans_in_view(
    scene: &Scene,
    columns: usize,
    focus: usize,
    span_at: impl Fn(usize) -> Option<Labelled>,
) -> Vec<Labelled> {
    let centre = scene.anchor().map_or(focus, |(_, column)| column).min(columns);
    let mut spans = Vec::new();
    let mut column = centre.saturating_sub(REACH);
    while column < columns.min(centre + REACH) {
        let span = span_at(column);
        column = span.as_ref().map_or(0, |(covered, _)| covered.end).max(column + 1);
        spans.extend(span);
    }
    spans
}

/// Braces that may overlap, each in the first row that has room for it. They come in the order of their ends.
pub fn braces_in_lanes(pane: PaneBuilder<'_>, braces: impl IntoIterator<Item = Labelled>) -> PaneBuilder<'_> {
    let mut lanes: [Vec<Labelled>; MOST_LANES] = Default::default();
    for (columns, label) in braces {
        let is_free =
            |lane: &&mut Vec<Labelled>| lane.last().is_none_or(|(last, _)| last.end <= columns.start);
        if let Some(lane) = lanes.iter_mut().find(is_free) {
            lane.push((columns, label));
        }
    }
    lanes.into_iter().filter(|lane| !lane.is_empty()).fold(pane, PaneBuilder::braces)
}

/// `━━━───────`, filled in the ratio of `value` to `most`.
fn bar(value: usize, most: usize, width: usize, role: Role) -> [Cell; 2] {
    let filled = (value as u128 * width as u128).div_ceil(most.max(1) as u128).min(width as u128) as usize;
    [
        cell("━".repeat(filled)).role(role).kind(CellKind::Gauge { is_filled: true }),
        faint("─".repeat(width - filled)).kind(CellKind::Gauge { is_filled: false }),
    ]
}

/// A count against the bound that is proven for it.
pub fn gauge(name: &str, value: usize, formula: &str, bound: usize) -> [Cells; 2] {
    let figures = format!("{name} {} ≤ {}", prose::grouped(value), prose::grouped(bound));
    let drawn = bar(value, bound, GAUGE, Role::Used).into_iter().chain([faint(format!(" {formula}"))]);
    [vec![cell(figures)], drawn.collect()]
}
