//! What an algorithm is to the rest of the program: its [`Entry`] in the catalogue, the [`Job`] that it is
//! given, with typed options, and the [`Outcome`] that it gives back.

mod entry;
mod exercise;
mod inputs;
pub mod options;
mod outcome;
mod words;

pub use entry::{Chapter, Controls, Entry};
pub use exercise::{Dice, RandomInput};
pub use inputs::{Conversions, Job};
pub use options::{Choice, Opt, OptKind, OptSpec};
pub use outcome::{Claim, Outcome, Verdict};
