//! A folder for each chapter, a module for each algorithm, and the catalogue that lists and runs them.

pub mod algebra;
mod automata;
mod catalogue;
mod closure;
mod combinatorics;
mod conversions;
mod decisions;
mod derivations;
mod dispatch;
mod expressions;
mod grammars;
mod lexing;
mod machines;
mod minimisation;
mod on_screen;
mod overview;
mod parsing;
mod pumping;
mod runs;
mod searching;
mod trees;
mod treewidth;
mod tries;
mod variants;

pub use catalogue::{CATALOGUE, applying_to, find};
pub use conversions::{to_grammar, to_nfa};
pub use decisions::compare::{EQUIVALENT, INCLUDED};
pub use derivations::generate::ENTRY as GENERATE;
pub use minimisation::hopcroft::ENTRY as HOPCROFT;
pub use overview::{APPLICABLE, FACTS, OVERVIEW, list_first_words, portrait};
pub use parsing::earley::ENTRY as EARLEY;
pub use runs::ENTRY as RUN;
pub use trees::comb::TO_COMB;
pub use treewidth::elimination::ENTRY as DECOMPOSE;
pub use treewidth::view::lit_graph;
