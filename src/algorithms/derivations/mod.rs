//! The algorithms of the chapter on grammars that need a parser: derivations, and the decisions with their
//! witnesses.

pub mod decide;
pub mod derive;
pub mod generate;
mod sample;
