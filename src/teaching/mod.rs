//! What is built on the algorithms for a class: scripted lectures, races, questions and exercises.

pub mod exercise;
pub mod grading;
mod launch;
pub mod quiz;
pub mod race;
pub mod script;

pub use launch::Launch;
