//! Completing and trimming a tree automaton.

mod complete;
#[cfg(test)]
mod tests;
mod trim;

pub use complete::COMPLETE;
pub use trim::{TRIM, trim, trimmed};

use super::ON_ONE;
