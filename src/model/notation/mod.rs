//! How people spell things, shared by every reader so that a sign is never silently a letter.
//!
//! A piece of input ends in one of three ways:
//!
//! | When | Then | With |
//! |---|---|---|
//! | only one reading makes sense | it is read as meant, in silence | [`Sign`], [`latex`] |
//! | the literal reading makes sense too | that one stays, and one warning names the other | [`Doubt`] |
//! | it cannot be honoured | it is refused by name | [`unsupported`] |

mod commands;
mod doubt;
mod empty_word;
pub mod latex;
pub mod lists;
mod signs;
mod words;

pub use doubt::{Doubt, Doubts};
pub use empty_word::doubt_about_empty_word;
pub use signs::{Power, Sign, power_at};
pub use words::WordReader;

use super::Error;

/// The refusal of a construct or a format that is understood but cannot be honoured. The caller adds a cure
/// and a place.
pub fn unsupported(construct: &str, reason: &str) -> Error {
    Error::bad(format!("{construct} cannot be read: {reason}"))
}
