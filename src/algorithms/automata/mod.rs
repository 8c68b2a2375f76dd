//! Running finite automata, and bringing them into shape.

pub mod complete;
pub mod determinize;
pub mod run;
pub mod trim;
