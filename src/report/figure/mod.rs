//! Pictures for paper. A [`Figure`] is plain geometry, which `svg` and `picture` write, and `layout` makes
//! one of a diagram.

mod colors;
mod content;
mod drawing;
mod geometry;
mod layout;
mod lettering;
mod picture;
mod svg;
mod tikz;

pub use colors::Color;
pub use drawing::Figure;
pub use layout::Easel;
pub use picture::tikz;
pub use svg::{svg, svg_within};
pub use tikz::tikz_page;
