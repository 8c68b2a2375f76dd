//! The subset construction on trees, and the Boolean operations.

mod complement;
mod product;
mod subsets;
#[cfg(test)]
mod tests;
mod union;

pub use complement::COMPLEMENT;
pub use product::{DIFFERENCE, INTERSECT};
pub use subsets::{DETERMINIZE, Table, tabulated};
pub use union::UNION;

use super::{ON_ONE, ON_TWO};
