//! Ways to the minimal automaton.

pub mod hopcroft;
mod quotient;
