//! Results, worked solutions, errors and the catalogue, as text or data to print.

mod catalogue;
mod data;
mod diagnostic;
pub mod exam;
pub mod figure;
mod format;
mod handout;
pub mod page;
pub mod pictures;
pub mod recording;
mod result;
mod solution;
mod steps;
mod summary;

pub use catalogue::list;
pub use data::rows;
pub use diagnostic::diagnostic;
pub use format::{Drawing, Format, Markup, safe_lines};
#[cfg(test)]
pub use result::result_fields;
pub use result::{document, file, result, summary};
pub use solution::{Style, frame_page, write_solution};
pub use steps::{Ending, panes, write_steps};
pub use summary::Summary;
