//! What is built on the algorithms for a class: scripted lectures, races, questions and exercises.

pub mod exercise;
pub mod grading;
mod opening;
pub mod quiz;
pub mod race;
pub mod script;

pub use opening::Opening;
