//! Machines that go beyond the plain automaton without leaving the regular, and two harder questions.

pub mod alternating;
pub mod separate;
pub mod synchronize;
pub mod to_nfa;
pub mod transducer;
pub mod two_way;
