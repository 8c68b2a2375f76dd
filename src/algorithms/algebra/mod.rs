//! The monoid of a language, what it tells about the language, and what it is good for.

pub mod cayley;
pub mod classify;
mod composition;
pub mod counter_free;
pub mod divides;
pub mod factor_index;
pub mod green;
pub mod maintain;
mod map_product;
pub mod match_factors;
pub mod monoid;
mod namer;
pub mod piecewise;
pub mod piecewise_expression;
pub mod powers;
pub mod presentation;
pub mod quotient;
pub mod same_subwords;
pub mod schutzenberger;
pub mod star_free;
pub mod submonoid;
mod subword_classes;
pub mod table;
mod task;
pub mod to_dfa;

pub use self::task::letter_after_operations;
use crate::engine::Heading;

/// The pane of the automaton that a syntactic monoid comes from.
const MINIMAL_AUTOMATON: Heading = Heading::new("minimal-automaton", "Minimal automaton");
const CAYLEY_TABLE: Heading = Heading::new("cayley-table", "Cayley table");
