//! What is built on the algorithms for a class: scripted lectures, races, questions and exercises.

pub mod exam;
pub mod exercise;
mod fields;
pub mod grading;
pub mod homework;
mod launch;
pub mod poll;
pub mod quiz;
pub mod race;
pub mod script;
pub mod trial;

pub use launch::Launch;
