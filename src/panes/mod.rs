//! From frames to cells: a drawing for each kind of pane, their arrangement on screen, and the theme.

pub mod ansi;
mod arrange;
mod board;
mod boxes;
mod canvas;
mod diagram;
mod drawing;
mod folding;
mod grid;
mod list;
mod look;
mod measures;
mod tree;

pub use board::{Board, CODE, Focus, Handling, PaintedPane, pane_text};
pub use canvas::{Canvas, buffer_lines};
pub use diagram::{Patience, placement};
pub use folding::wrap;
#[cfg(test)]
pub use look::Colors;
pub use look::{Look, Tone};
pub use measures::Measures;
