//! The pumping lemmas: why they hold of a regular or a context-free language, and how they refute another.

pub mod context_free;
mod factors;
pub mod game;
pub mod pump;
mod split;
