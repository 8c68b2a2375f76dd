//! The groups' hues, which are those of the screen.

use std::collections::BTreeSet;

use crate::engine::{Cell, Span};
use crate::panes::{Background, Colors, Look, channels};

/// The groups that a page shows.
#[derive(Default)]
pub struct Groups(BTreeSet<usize>);

fn rule(group: usize) -> String {
    let [light, dark] = [Background::Light, Background::Dark].map(|background| {
        let style =
            Look { colors: Colors::Full, background, ascii: false }.style(&Cell::default().group(group));
        [style.fg, style.bg].map(|color| {
            let [red, green, blue] = color.and_then(channels).unwrap_or_default();
            format!("#{red:02x}{green:02x}{blue:02x}")
        })
    });
    let [ink, tint] = [0, 1].map(|part| format!("light-dark({}, {})", light[part], dark[part]));
    format!(".group-{group} {{ --hue: {ink}; --hue-tint: {tint}; }}\n")
}

impl Groups {
    pub fn add_cell(&mut self, cell: &Cell) {
        self.0.extend(cell.group);
    }

    pub fn add_values(&mut self, values: &[Span]) {
        self.0.extend(values.iter().filter_map(|span| span.group));
    }

    /// A rule for each.
    pub fn style_sheet(&self) -> String {
        self.0.iter().map(|&group| rule(group)).collect()
    }
}
