//! The loops that many algorithms share, each with its steps and its panes.

mod explore;
mod ids;
mod search;
mod workbench;

pub use explore::{Construction, explore};
pub use search::{Decision, Walk, Witness, decide, first_word_quietly};
pub use workbench::{AutomatonPiece, Board, GrammarPiece, PushdownPiece, TreeAutomatonPiece, Workbench};
