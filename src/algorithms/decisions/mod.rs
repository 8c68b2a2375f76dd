//! Questions about a language, each answered with its first witness.

pub mod words;
