//! Constructions that give a pushdown automaton (Amarilli §5): from a grammar, a counter machine or a Turing
//! machine, from one that accepts in the other mode, and as the product with a finite automaton. Each takes
//! time linear in its result.

mod from_counter;
mod from_grammar;
mod from_turing;
mod ledger;
mod product;
mod switch;
#[cfg(test)]
mod tests;

pub use from_counter::FROM_COUNTER;
pub use from_grammar::FROM_GRAMMAR;
pub use from_turing::FROM_TURING;
pub use product::PRODUCT;
pub use switch::{SWITCH, switched};

use super::{BASE, tell_size};
