//! Trees: root on top, root on the left, or as an outline, with nodes from bare labels to tiles.

mod arrows;
mod form;
mod layout;
#[cfg(test)]
mod tests;

pub use form::TreeForm;
pub use layout::TreeLayout;
use ratatui::style::Style;

use super::canvas::{Canvas, blank, leading_cell, line_width};
use super::drawing::Drawing;
use super::geometry::{Bounds, point, rect};
use super::look::Look;
use super::tile::{Tile, text_row};
use super::wires::{FourArms, Wires};
use crate::engine::{Cell, Cells, Role, Tree, TreeStyle, cell};

/// Stands for a node that has no name.
const DOT: &str = "●";

/// The width of each node's label.
pub fn widths(tree: &Tree, look: Look) -> Vec<usize> {
    tree.nodes.iter().map(|node| line_width(&node.label, look).max(1)).collect()
}

/// `widths` are as [`widths`] gives them, or more.
pub fn draw(tree: &Tree, form: TreeForm, widths: &[usize], look: Look) -> Drawing {
    let layout = TreeLayout::of(tree, form, widths, look);
    let mut buffer = blank(layout.size.width, layout.size.height);
    let mut canvas = Canvas::whole(&mut buffer, look);
    let mut wires = Wires::default();
    for (node, corners) in tree.nodes.iter().zip(&layout.links).filter(|(_, corners)| !corners.is_empty()) {
        wires.add_corners(corners, node.link.role);
    }
    wires.paint(&mut canvas, FourArms::Junction);
    let mut spots = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let bounds = layout.nodes[index];
        let row = point(bounds.x, bounds.y + text_row(bounds.height));
        let link = layout.link_texts[index];
        canvas.clipped(
            link.x,
            link.y,
            &node.link.text,
            usize::MAX,
            look.ink_style(node.link.role, node.link.group),
        );
        if form.style == TreeStyle::Sideways {
            canvas.glyph(
                row.x - 1 - usize::from(form.is_bare()),
                row.y,
                '▶',
                look.line_style(node.link.role, None),
            );
        }
        draw_node(&mut canvas, bounds, &node.label, form);
        for (offset, cell) in node.below.iter().enumerate() {
            let x = (bounds.x + bounds.width / 2).saturating_sub(look.width(&cell.text) / 2);
            canvas.line(x, bounds.y + bounds.height + offset, std::slice::from_ref(cell));
        }
        spots.push(((index, 0), rect(row.x, row.y, bounds.width, 1)));
    }
    arrows::paint(&mut canvas, tree, &layout);
    Drawing::picture(buffer, spots, Some((tree.focus, 0)))
}

fn draw_node(canvas: &mut Canvas, bounds: Bounds, label: &Cells, form: TreeForm) {
    let look = canvas.look;
    let dot = vec![Cell { text: DOT.into(), ..leading_cell(label) }];
    let label = if line_width(label, look) == 0 { &dot } else { label };
    if form.is_bare() {
        let end = canvas.line(bounds.x, bounds.y, label);
        if form.style == TreeStyle::Sideways {
            canvas.glyph(end, bounds.y, ' ', Style::new());
        }
        if form.style != TreeStyle::Outline {
            canvas.mark(bounds.x, end, bounds.y, &leading_cell(label));
        }
        return;
    }
    // A link ends under the tile, and must not show through one that is only outlined.
    for y in bounds.y..bounds.y + bounds.height {
        canvas.run(bounds.x, y, bounds.width, ' ', look.line_style(Role::Plain, None));
    }
    let shown: Cells = label.iter().filter(|cell| !cell.text.is_empty()).cloned().collect();
    // Whole rows are a tile of one more in pitch, without the gap under it.
    let is_solid = bounds.height >= 3 && form.style == TreeStyle::Down && look.has_tints();
    let shown = if is_solid { in_one_colour(shown) } else { shown };
    let height = bounds.height + usize::from(is_solid);
    canvas.tile(Tile { bounds: Bounds { height, ..bounds }, is_centred: true }, &shown);
}

/// A label as one cell, which colours the whole tile, if the step works on it or it has just one hue.
fn in_one_colour(label: Cells) -> Cells {
    let role = leading_cell(&label).role;
    let mut groups = label.iter().filter_map(|cell| cell.group);
    let group = groups.next();
    let has_one_hue = group.is_some() && groups.all(|other| Some(other) == group);
    if role < Role::Changed && !has_one_hue {
        return label;
    }
    let text: String = label.iter().map(|cell| cell.text.as_str()).collect();
    vec![cell(text).role(role).group(group)]
}
