//! A question put to an audience: the box that collects the answers, the line that a viewer types on, and
//! the presenter's way from asking to revealing.
#![cfg_attr(not(feature = "ssh"), allow(dead_code))]

mod answer_line;
mod ballot_box;
mod question;
mod review;

#[cfg(feature = "ssh")]
pub use self::answer_line::AnswerLine;
pub use self::ballot_box::{BallotBox, Voter};
pub use self::question::{Origin, Posed, RoomQuestion};
