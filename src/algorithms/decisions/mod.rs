//! Questions about a language, each answered with its first witness.

pub mod antichains;
pub mod bisimulation;
pub mod compare;
pub mod count;
pub mod empty;
pub mod finite;
pub mod local;
mod relation;
pub mod unambiguous;
pub mod words;
