//! What is built on the algorithms for a class: scripted lectures, races, questions and exercises.

mod chart;
pub mod exercise;
pub mod grading;
mod lane;
mod opening;
pub mod quiz;
pub mod race;
pub mod script;

pub use opening::Opening;
