//! Rows of letters under a ruler, and counters set against their bounds.

use std::ops::Range;

use crate::engine::{Cell, Cells, Heading, PaneBuilder, Role, Scene, cell, faint, say};
use crate::model::{Text, prose};

const GAUGE: usize = 10;

/// A text with its positions. Further rows can be added under it.
pub fn text_row<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    text: &Text,
    focus: usize,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    scene
        .strips(heading, text.len().max(1), focus.min(text.len().saturating_sub(1)))
        .ruler()
        .strip("", |index| if text.is_empty() { faint("ε") } else { cell(text.at(index)).role(role(index)) })
        .explain(|_, index| {
            if text.is_empty() {
                say!("The empty word has no letter.")
            } else {
                super::say_place(index, text.len(), text.say_letter(index))
            }
        })
}

/// The cell at `index` of a row that underlines `factor`.
pub fn underline(factor: &Range<usize>, index: usize) -> Cell {
    cell(match index {
        _ if !factor.contains(&index) => "",
        _ if factor.len() == 1 => "▲",
        _ if index == factor.start => "╰",
        _ if index + 1 == factor.end => "╯",
        _ => "─",
    })
}

/// `━━━───────`, filled in the ratio of `value` to `most`.
fn bar(value: usize, most: usize, width: usize, role: Role) -> [Cell; 2] {
    let filled = (value as u128 * width as u128).div_ceil(most.max(1) as u128).min(width as u128) as usize;
    [cell("━".repeat(filled)).role(role), faint("─".repeat(width - filled))]
}

/// A count against the bound that is proven for it.
pub fn gauge(name: &str, value: usize, formula: &str, bound: usize) -> [Cells; 2] {
    let figures = format!("{name} {} ≤ {}", prose::grouped(value), prose::grouped(bound));
    let drawn = bar(value, bound, GAUGE, Role::Used).into_iter().chain([faint(format!(" {formula}"))]);
    [vec![cell(figures)], drawn.collect()]
}
