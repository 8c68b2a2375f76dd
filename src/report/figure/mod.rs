//! Pictures for paper. A [`Figure`] is plain geometry, which `svg` and `picture` write, and `layout` makes
//! one of a diagram.

mod colors;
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
pub use picture::{LARGEST, tikz};
pub use svg::svg;
pub use tikz::{LATEX_END, LATEX_START, latex_cell, latex_color, tikz_page};

/// The width of a character, in points.
pub const CHARACTER: f64 = 5.6;
