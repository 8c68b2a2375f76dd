//! A bag's table, one colouring to a column, so that it is as high as the bag is large.

use super::Tables;
use super::coloring::Coloring;
use crate::algorithms::treewidth::view::{color_name, hue};
use crate::engine::{Cell, Heading, PaneBuilder, Role, Scene, cell, faint, mark};
use crate::model::prose;

pub const TABLE: Heading = Heading::new("table", "Table");
/// Of a child's bag as the name of a row, in characters.
const LONGEST_BAG: usize = 14;

fn tick(holds: bool) -> Cell {
    mark(if holds { "✓" } else { "✗" }).role(Role::verdict(holds))
}

impl Tables<'_> {
    /// Which child of the last bag ruled out one of the refused colourings.
    pub(super) fn refusing_child(&self, refused: usize) -> Option<usize> {
        self.refused_so_far.iter().position(|&so_far| refused < so_far)
    }

    /// A row for each vertex of the bag.
    fn draw_colorings<'s>(
        &self,
        scene: &'s mut Scene,
        bag: usize,
        others: &[Coloring],
        taken: Option<usize>,
    ) -> PaneBuilder<'s> {
        let kept = self.table(bag);
        // The sentence is about the first of the others.
        let focus = taken.unwrap_or(if others.is_empty() { 0 } else { kept.len() });
        let mut pane = scene.strips(TABLE, (kept.len() + others.len()).max(1), focus);
        for (place, &v) in self.rooted.bags[bag].iter().enumerate().take(Coloring::PLACES) {
            pane = pane.strip(&self.graph.name(v), |column| {
                let Some(coloring) = kept.iter().chain(others).nth(column) else { return faint("–") };
                let color = coloring.at(place);
                let is_passed_over = taken.is_some_and(|taken| taken != column);
                cell(color_name(color)).group(hue(color)).role(Role::Faint.when(is_passed_over))
            });
        }
        pane
    }

    /// All the proper colourings, with a row for each child's verdict.
    pub(super) fn draw_candidates(&self, scene: &mut Scene, bag: usize) {
        let kept = self.table(bag).len();
        let children = if self.candidates == 0 { &[][..] } else { &self.rooted.children[bag] };
        let mut pane = self.draw_colorings(scene, bag, &self.refused, None);
        for (place, &child) in children.iter().enumerate() {
            let name = prose::clipped(&self.say_bag(child).to_string(), LONGEST_BAG);
            pane = pane.strip(&name, |column| {
                match column.checked_sub(kept).and_then(|refused| self.refusing_child(refused)) {
                    // The first child to refuse spares the next the question.
                    Some(refusing) if refusing < place => cell(""),
                    refusing => tick(refusing != Some(place)),
                }
            });
        }
        pane.note(if children.is_empty() { "a column is a colouring" } else { "✓ that child extends it" });
    }

    pub(super) fn draw_choice(&self, scene: &mut Scene, bag: usize, taken: usize) {
        self.draw_colorings(scene, bag, &[], Some(taken))
            .pointer(Some(taken), cell("taken").role(Role::Current))
            .note("a column is a colouring");
    }
}
