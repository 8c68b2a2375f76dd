//! The screens. Events go in and a buffer comes out, so the whole app runs on any terminal, and in tests.
//!
//! A screen or a dialog changes only itself. Whatever else it wants done, it returns as a
//! [`request::Request`], which only the [`App`] carries out.

mod app;
mod audience;
mod chrome;
mod command_line;
mod context;
mod dialog;
mod drafts;
mod editor;
mod event_loop;
mod export;
mod field;
mod file_names;
mod fuzzy;
mod gallery;
mod help;
mod homework;
mod keys;
mod lecture;
mod live_job;
mod loading;
mod mouse;
mod notice;
mod poll;
mod progress;
mod recent;
mod request;
mod room;
mod slide_question;
mod slide_text;
mod source;
mod stepper;
#[cfg(test)]
mod tests;
mod title;
mod unattended;
mod view;

pub use app::{App, Exit, Start};
pub use audience::Audience;
#[cfg(feature = "ssh")]
pub use audience::{Broadcast, Follower, explores, rejoins};
pub use chrome::SMALLEST_SCREEN;
pub use context::Context;
pub use drafts::Drafts;
pub use event_loop::{Message, Surface, run};
#[cfg(feature = "ssh")]
pub use keys::in_usual_spelling;
pub use loading::SlowFile;
pub use progress::Progress;
pub use recent::RecentFiles;
pub use request::Pace;
#[cfg(feature = "ssh")]
pub use room::{AnswerLine, BallotBox, Posed, Voter};
pub use unattended::{Snapshot, film, screen_text, slide, snapshot};
