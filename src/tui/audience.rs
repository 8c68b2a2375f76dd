//! What a presenter's app tells those who watch it. It is data, so nothing comes back the other way.
#![cfg_attr(not(feature = "ssh"), allow(dead_code))]

use std::sync::Arc;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;

use super::app::Screen;
use super::keys::{self, Command, Place};
use super::lecture::{Heading, Lecture};
use super::view::View;
use super::{App, chrome};
use crate::panes::{Canvas, Look, Patience};
use crate::teaching::Opening;

pub trait Audience: Send + Sync {
    /// How to join, and how many have.
    fn invitation(&self) -> String;

    fn fingerprint(&self) -> String;

    fn viewers(&self) -> usize;

    /// Must not block.
    fn show(&self, broadcast: Broadcast);

    /// Ends the lecture, and waits a moment for the viewers' terminals to be put back in order.
    fn dismiss(&self);
}

/// Whether a follower's key is one that needs a copy of their own.
pub fn explores(key: KeyEvent) -> bool {
    !matches!(
        keys::lookup(Place::Stepper, key),
        None | Some(Command::Rejoin | Command::Back | Command::Suspend)
    )
}

/// The presenter's screen, without its dialogs, which may list files.
pub struct Broadcast {
    heading: Option<Heading>,
    view: Option<View>,
    bookmark: Option<Arc<Opening>>,
}

impl Default for Broadcast {
    fn default() -> Self {
        let caption =
            "The presenter is choosing what to show. Any arrow opens a gallery of your own meanwhile.".into();
        Self {
            heading: Some(Heading { title: "nerode".into(), caption, is_alone: true, ..Heading::default() }),
            view: None,
            bookmark: None,
        }
    }
}

impl Broadcast {
    pub fn draw(&self, buffer: &mut Buffer, look: Look) {
        if let Some(mut area) = chrome::usable(buffer, look) {
            let bar = chrome::cut_bottom(&mut area, 1);
            self.heading.iter().for_each(|heading| heading.draw(buffer, &mut area, look));
            self.view.iter().for_each(|view| _ = view.draw(buffer, area, look, &Patience::Wait));
            let hints: [chrome::Hint; 3] = [
                (&[], "● following"),
                (
                    &[Command::Previous, Command::Next],
                    if self.bookmark.is_some() { "explore your own copy" } else { "a gallery of your own" },
                ),
                (&[Command::Quit], "leave"),
            ];
            chrome::hints(&mut Canvas::new(buffer, bar, look), Place::Stepper, &hints);
        }
        look.finish(buffer);
    }

    /// Where a viewer's own copy starts.
    pub fn opening(&self) -> Opening {
        let (Some(bookmark), Some(view)) = (&self.bookmark, &self.view) else { return Opening::default() };
        let step = view.frame.as_ref().map_or(0, |frame| frame.step);
        Opening {
            step,
            focus: view.focused_title(),
            is_zoomed: view.handling.is_zoomed,
            ..Opening::clone(bookmark)
        }
    }
}

impl App {
    pub fn audience(&self) -> Option<Arc<dyn Audience>> {
        self.context.audience.clone()
    }

    pub(super) fn broadcast(&self) -> Broadcast {
        let heading = self.lecture.as_ref().and_then(Lecture::heading);
        match self.screens.last() {
            Some(Screen::Stepper(stepper)) => Broadcast {
                heading,
                view: Some(stepper.view(&self.trail())),
                bookmark: Some(stepper.bookmark()),
            },
            Some(Screen::Editor(editor)) => Broadcast { heading, view: Some(editor.view()), bookmark: None },
            None if heading.is_some() => Broadcast { heading, view: None, bookmark: None },
            None => Broadcast::default(),
        }
    }
}
