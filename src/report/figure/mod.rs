//! Pictures for paper. A [`Figure`] is plain geometry, which `svg` and `picture` write, and `layout` makes
//! one of a diagram.

mod colors;
mod content;
mod drawing;
mod egg_boxes;
mod geometry;
mod layout;
mod lettering;
mod picture;
mod strips;
mod strokes;
mod svg;
mod tables;
mod tikz;
mod tree;
mod tree_objects;

pub use colors::Color;
pub use drawing::Figure;
pub use layout::Easel;
pub use picture::tikz;
pub use svg::{svg, svg_within};
pub use tikz::tikz_page;
