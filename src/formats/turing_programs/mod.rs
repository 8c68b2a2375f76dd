//! Turing machines written as plain text.

pub mod five_columns;
pub mod one_line;
pub mod simulator;
