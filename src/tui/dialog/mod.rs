//! The prompts and lists that cover a screen. Each ends in a request.

pub mod menus;
mod picker;
mod prompt;
pub mod questions;
pub mod recovery;

use crossterm::event::KeyEvent;

use self::picker::Picker;
pub use self::picker::Purpose;
use self::prompt::Prompt;
use super::context::advised;
use super::keys::Command;
use super::mouse::Mouse;
use super::request::Request;
use crate::model::{Error, Result};

/// Takes all the keys for as long as it is open.
pub enum Dialog {
    Prompt(Prompt),
    Picker(Picker),
}

/// What becomes of a dialog after a key or a click.
#[derive(Clone, Copy, PartialEq)]
pub enum Reaction {
    Stay,
    Cancel,
    /// Its request is to be carried out.
    Submit,
}

impl From<Prompt> for Dialog {
    fn from(prompt: Prompt) -> Self {
        Self::Prompt(prompt)
    }
}

impl From<Picker> for Dialog {
    fn from(picker: Picker) -> Self {
        Self::Picker(picker)
    }
}

impl Dialog {
    pub fn purpose(&self) -> Purpose {
        match self {
            Self::Prompt(_) => Purpose::Ordinary,
            Self::Picker(picker) => picker.purpose,
        }
    }

    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Reaction {
        match (command, self) {
            (Some(Command::Back), _) => Reaction::Cancel,
            (Some(Command::Accept), _) => Reaction::Submit,
            (_, Self::Prompt(prompt)) => {
                prompt.key(command, key);
                Reaction::Stay
            }
            (_, Self::Picker(picker)) => submit_if(picker.key(command, key)),
        }
    }

    pub fn mouse(&mut self, mouse: Mouse) -> Reaction {
        match self {
            Self::Prompt(_) => Reaction::Stay,
            Self::Picker(picker) => submit_if(picker.mouse(mouse)),
        }
    }

    /// Pastes a text.
    pub fn insert(&mut self, text: &str) {
        match self {
            Self::Prompt(prompt) => prompt.insert(text),
            Self::Picker(picker) => picker.insert(text),
        }
    }

    /// What it asks for as it now stands. None if it is a list in which nothing matches.
    pub fn request(&self) -> Option<Result<Request>> {
        match self {
            Self::Prompt(prompt) => Some(prompt.request()),
            Self::Picker(picker) => picker.request().map(Ok),
        }
    }

    /// Shows why its request failed.
    pub fn refuse(&mut self, error: Error, is_guest: bool) {
        let reason = advised(error, is_guest).one_line();
        match self {
            Self::Prompt(prompt) => prompt.refuse(reason),
            Self::Picker(picker) => picker.refuse(reason),
        }
    }
}

fn submit_if(is_picked: bool) -> Reaction {
    if is_picked { Reaction::Submit } else { Reaction::Stay }
}
