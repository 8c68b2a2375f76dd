//! The three questions that both the plain search and antichains answer.

/// What is claimed of two automata.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// Only B counts.
    Universal,
    /// A is followed one run at a time.
    Included,
    Equivalent,
}
