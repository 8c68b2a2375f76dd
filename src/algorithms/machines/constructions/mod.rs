//! Constructions that give a pushdown automaton (Amarilli §5): from a grammar, from one that accepts in the
//! other mode, and as the product with a finite automaton. Each takes time linear in its result.

mod from_grammar;
mod product;
mod switch;
#[cfg(test)]
mod tests;

pub use from_grammar::FROM_GRAMMAR;
pub use product::PRODUCT;
pub use switch::{SWITCH, switched};

use super::{BASE, tell_size};
