//! The operations that regular languages are closed under.

pub mod complement;
pub mod disjoint_union;
pub mod least_words;
pub mod parts;
pub mod product;
pub mod quotient;
pub mod rational;
pub mod shuffle;
pub mod substitution;
