//! What a presenter's app tells those who watch it. It is data, so nothing comes back the other way.
#![cfg_attr(not(feature = "ssh"), allow(dead_code))]

use std::sync::Arc;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;

use super::chrome::{self, Hint, hint};
use super::keys::{self, Command, Place};
use super::slide_text::SlideText;
use super::view::View;
use crate::panes::{Canvas, Look, Patience};
use crate::teaching::Launch;
use crate::teaching::homework::Assignment;

/// The viewers, as the presenter's app knows them.
pub trait Audience: Send + Sync {
    /// How to join, and how many have.
    fn invitation(&self) -> String;

    /// A line that lets viewers check the server's key.
    fn fingerprint(&self) -> String;

    /// How many there are now.
    fn viewers(&self) -> usize;

    /// Passes on a new screen. It must not block.
    fn show(&self, broadcast: Broadcast);

    /// Ends the lecture, and waits a moment for the viewers' terminals to be put back in order.
    fn dismiss(&self);
}

/// Whether a follower's key is one that needs a private copy of the app.
pub fn explores(key: KeyEvent) -> bool {
    !matches!(
        keys::lookup(Place::Stepper, key),
        None | Some(Command::Rejoin | Command::Back | Command::Suspend)
    )
}

/// Where a viewer's private copy starts.
#[derive(Clone)]
pub enum Bookmark {
    Run(Arc<Launch>),
    /// Without the presenter's answers.
    Homework(Assignment),
}

/// The presenter's screen, without its dialogs, which may list files.
pub struct Broadcast {
    pub(super) slide: Option<SlideText>,
    pub(super) view: Option<View>,
    pub(super) bookmark: Option<Bookmark>,
}

impl Default for Broadcast {
    fn default() -> Self {
        let caption =
            "The presenter is choosing what to show. Any arrow opens a gallery of your own meanwhile.".into();
        let slide = SlideText {
            title: "nerode".into(),
            caption,
            position: String::new(),
            is_alone: true,
            board: None,
        };
        Self { slide: Some(slide), view: None, bookmark: None }
    }
}

impl Broadcast {
    /// The whole screen of a follower.
    pub fn draw(&self, buffer: &mut Buffer, look: Look) {
        if let Some(mut area) = chrome::usable(buffer, look) {
            let bar = chrome::cut_bottom(&mut area, 1);
            if let Some(slide) = &self.slide {
                slide.draw(buffer, &mut area, look);
            }
            if let Some(view) = &self.view {
                view.draw(buffer, area, look, &Patience::Wait);
            }
            let offer =
                if self.bookmark.is_some() { "explore your own copy" } else { "a gallery of your own" };
            let hints: [Hint; 3] = [
                hint(&[], "● following"),
                hint(&[Command::Previous, Command::Next], offer),
                hint(&[Command::Quit], "leave"),
            ];
            chrome::hints(&mut Canvas::new(buffer, bar, look), Place::Stepper, &hints);
        }
        look.finish(buffer);
    }

    /// The exercises on screen, if there are any, for a private copy to start on.
    #[cfg(feature = "ssh")]
    pub fn assignment(&self) -> Option<Assignment> {
        if let Some(Bookmark::Homework(assignment)) = &self.bookmark {
            Some(assignment.clone())
        } else {
            None
        }
    }

    /// Where it starts otherwise.
    #[cfg(feature = "ssh")]
    pub fn launch(&self) -> Launch {
        let (Some(Bookmark::Run(bookmark)), Some(view)) = (&self.bookmark, &self.view) else {
            return Launch::default();
        };
        let step = view.frame.as_ref().map_or(0, |frame| frame.step);
        Launch {
            step,
            focus: view.focused_title(),
            is_zoomed: view.controls.is_zoomed,
            ..Launch::clone(bookmark)
        }
    }
}
