//! The figure of a pane, whatever it holds, and of the objects that are drawn as trees.

mod egg_boxes;
mod strips;
mod strokes;
mod tables;
#[cfg(test)]
mod tests;
mod tree;
mod tree_objects;

use crate::engine::Content;
use crate::report::figure::drawing::Figure;

impl Figure {
    /// None for what is better set as a table or a list.
    pub fn of_content(content: &Content) -> Option<Self> {
        let is_text = match content {
            Content::Table(grid) => grid.boxes.is_empty(),
            Content::List(list) => !list.is_stack,
            Content::Strips(_) | Content::Tree(_) | Content::Diagram(_) => false,
        };
        (!is_text).then(|| Self::of_any_content(content))
    }

    /// For a file that can hold nothing but a figure.
    pub fn of_any_content(content: &Content) -> Self {
        match content {
            Content::Table(grid) if grid.boxes.is_empty() => tables::table(grid),
            Content::Table(grid) => egg_boxes::figure(grid),
            Content::Strips(grid) => strips::figure(grid),
            Content::List(list) if list.is_stack => tables::stack(list),
            Content::List(list) => tables::list(list),
            Content::Tree(tree) => tree::figure(tree),
            Content::Diagram(diagram) => Self::of(diagram),
        }
    }
}
