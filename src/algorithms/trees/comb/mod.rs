//! Words as right combs (Amarilli, Proposition 8.7): the letters are the inner nodes from the bottom up, and
//! every leaf is ⊥. An automaton on words and one on such trees then say the same.

mod from_comb;
#[cfg(test)]
mod tests;
mod to_comb;

pub use from_comb::FROM_COMB;
pub use to_comb::TO_COMB;

use super::ON_ONE;
use crate::job::Opt;

const USUAL_LEAF: &str = "⊥";
const LEAF: Opt<String> = Opt::text("leaf", "The label of the comb's leaves").or(USUAL_LEAF);
