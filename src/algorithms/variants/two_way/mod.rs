//! Two-way automata (Amarilli §4.2). A word is accepted if the head leaves its right end in a final
//! state; a head that leaves the left end is lost.

mod crossing;
mod run;
#[cfg(test)]
mod tests;

pub use crossing::to_nfa;
pub use run::{retrace, run};
