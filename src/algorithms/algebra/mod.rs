//! The transition monoid, and what it is good for.

pub mod maintain;
pub mod monoid;
