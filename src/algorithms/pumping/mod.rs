//! The pumping lemma: why it holds of a regular language, and how it refutes another.

pub mod game;
pub mod pump;
mod split;
