//! What a state is to every machine.

/// States are numbered from 0, and stored in 32 bits.
pub type State = usize;
