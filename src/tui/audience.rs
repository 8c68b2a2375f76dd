//! What a presenter's app tells those who watch it. It is data, and only ballots come back the other way.
#![cfg_attr(not(feature = "ssh"), allow(dead_code))]

use std::sync::Arc;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;

use super::chrome::{self, Hint, hint};
use super::keys::{self, Command, Place};
use super::room::Posed;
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
    #[cfg_attr(not(unix), allow(dead_code))]
    fn dismiss(&self);
}

/// Whether a follower's key is one that needs a private copy of the app.
pub fn explores(key: KeyEvent) -> bool {
    !matches!(
        keys::lookup(Place::Stepper, key),
        None | Some(Command::Rejoin | Command::Back | Command::Suspend)
    )
}

/// Whether it is the one that gives a private copy up.
pub fn rejoins(key: KeyEvent) -> bool {
    keys::lookup(Place::Stepper, key) == Some(Command::Rejoin)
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
    pub(super) question: Option<Posed>,
}

/// How one follower's screen differs from the others' of its size.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Follower {
    /// Whether a question has called them out of a private copy.
    pub has_copy: bool,
    /// The one that they look at alone, to answer a question.
    pub pane: Option<usize>,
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
        Self::of(Some(slide), None, None)
    }
}

impl Broadcast {
    /// With no question.
    pub(super) fn of(slide: Option<SlideText>, view: Option<View>, bookmark: Option<Bookmark>) -> Self {
        Self { slide, view, bookmark, question: None }
    }

    pub fn question(&self) -> Option<&Posed> {
        self.question.as_ref()
    }

    /// The one that a viewer has come to by asking so often for the next. A round ends on the whole screen.
    pub fn pane_after(&self, turns: usize) -> Option<usize> {
        self.question().filter(|posed| posed.takes_typing())?;
        let panes = self.view.as_ref()?.frame.as_ref()?.panes.len();
        (turns % (panes + 1)).checked_sub(1)
    }

    /// The whole screen of a follower, but for the rows of their own answer.
    pub fn draw(&self, buffer: &mut Buffer, look: Look, follower: Follower) {
        if let Some(mut area) = chrome::usable(buffer, look) {
            let bar = chrome::cut_bottom(&mut area, 1);
            if let Some(posed) = &self.question {
                chrome::cut_bottom(&mut area, posed.private_rows());
                if posed.board.is_none() {
                    posed.draw_count(buffer, &mut area, look);
                }
            }
            if let Some(slide) = &self.slide {
                slide.draw(buffer, &mut area, look);
            }
            if let Some(view) = self.view.as_ref().filter(|_| !self.is_all_text()) {
                let zoomed = follower.pane.map(|pane| view.zoomed_on(pane));
                zoomed.as_ref().unwrap_or(view).draw(buffer, area, look, &Patience::Wait);
            }
            self.draw_hints(&mut Canvas::new(buffer, bar, look), follower);
        }
        look.finish(buffer);
    }

    fn is_all_text(&self) -> bool {
        self.slide.as_ref().is_some_and(|slide| slide.is_alone)
    }

    fn draw_hints(&self, bar: &mut Canvas, follower: Follower) {
        use Command::{Accept, Epsilon, Next, NextPane, Previous, Quit, Rejoin};
        let offer = match &self.bookmark {
            _ if follower.has_copy => "back to your own copy",
            Some(_) => "explore your own copy",
            None => "a gallery of your own",
        };
        let mut hints: Vec<Hint> = Vec::new();
        match &self.question {
            Some(posed) if posed.takes_typing() => {
                hints.push(hint(&[Accept], "send"));
                hints.extend((!self.is_all_text()).then_some(hint(&[NextPane], "next pane")));
                hints.push(hint(&[Epsilon], "ε"));
            }
            Some(posed) if posed.takes_building() => hints.push(hint(&[Accept], "open your editor")),
            Some(posed) if !posed.is_revealed => hints.push(hint(&[], "● no more answers are taken")),
            _ => hints.extend([hint(&[], "● following"), hint(&[Previous, Next], offer)]),
        }
        hints.extend((follower.has_copy && self.question.is_none()).then_some(hint(&[Rejoin], "drop it")));
        hints.push(hint(&[Quit], "leave"));
        chrome::hints(bar, if self.question.is_some() { Place::Voting } else { Place::Stepper }, &hints);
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
