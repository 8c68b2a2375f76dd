//! From frames to cells: a drawing for each kind of pane, their arrangement on screen, and the theme.

pub mod ansi;
mod arrange;
mod bidding;
mod canvas;
mod claim;
mod code;
mod diagram;
mod drawing;
mod folding;
mod following;
mod furniture;
mod geometry;
mod grid;
mod history;
mod list;
mod look;
mod measure;
mod panel;
pub mod sentence;
mod stages;
mod tile;
mod tree;
mod wires;

pub use canvas::{Canvas, buffer_lines};
pub use diagram::{Patience, web_places};
pub use folding::wrap;
pub use furniture::TitleRule;
pub use history::EarlierStep;
pub use look::{BACKGROUND_QUERY, Background, Colors, Look, Reply, Tone, channels};
pub use panel::{CODE, Focus, HISTORY, PaintedPane, PaneControls, StepPanes, pane_text};
pub use stages::Measures;
