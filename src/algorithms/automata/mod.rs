//! Bringing finite automata into shape.

pub mod board;
pub mod complete;
pub mod determinize;
pub mod normalize;
pub mod prepare;
pub mod remove_epsilon;
pub mod reverse;
pub mod simulation;
pub mod trim;
