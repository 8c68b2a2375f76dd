//! Waits for something to happen, and draws if that changed the screen.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::{App, Exit};
use super::room::Voter;
use crate::panes::Background;

/// Work that ends within this time is never seen half done.
const GRACE: Duration = Duration::from_millis(150);
/// Keys that come faster than this share a frame, so a held key builds no backlog on a slow link.
const FRAME_TIME: Duration = Duration::from_millis(30);

/// What other threads tell the event loop.
pub enum Message {
    Input(Event),
    /// The terminal has said what its background is.
    Background(Background),
    /// The presenter has put an exercise to this app's viewer.
    #[cfg_attr(not(feature = "ssh"), allow(dead_code))]
    Exercise(Voter),
    /// A worker has news.
    Wake,
    #[cfg_attr(not(unix), allow(dead_code))]
    Suspend,
    HangUp,
}

/// Where an app is drawn.
pub trait Surface {
    fn area(&self) -> std::io::Result<Rect>;

    /// Replaces the screen `old`, which is empty if it is not known.
    fn show(&mut self, old: &Buffer, new: &Buffer) -> std::io::Result<()>;
}

/// Decides when the screen is drawn.
struct Painter {
    shown: Buffer,
    is_stale: bool,
    drawn_at: Instant,
    /// Since when a new screen has been held back for work to end.
    waiting_since: Option<Instant>,
}

impl Painter {
    /// Brings the surface up to date, or else returns when to try again.
    fn refresh(
        &mut self,
        app: &mut App,
        surface: &mut impl Surface,
        now: Instant,
    ) -> std::io::Result<Option<Instant>> {
        if !self.is_stale {
            return Ok(None);
        }
        if now < self.drawn_at + FRAME_TIME {
            return Ok(Some(self.drawn_at + FRAME_TIME));
        }
        let patient_until = *self.waiting_since.get_or_insert(now) + GRACE;
        if app.is_between_steps() && now < patient_until {
            return Ok(Some(patient_until));
        }
        let mut buffer = Buffer::empty(surface.area()?);
        app.draw(&mut buffer);
        // Only drawing finds that a diagram is not laid out yet.
        if app.is_busy() && now < patient_until {
            return Ok(Some(patient_until));
        }
        if buffer != self.shown {
            surface.show(&self.shown, &buffer)?;
            app.broadcast();
            self.shown = buffer;
            self.drawn_at = Instant::now();
        }
        self.is_stale = false;
        if !app.is_busy() {
            self.waiting_since = None;
        }
        Ok(None)
    }
}

/// Runs the app until it wants to stop. It can then be run again.
pub fn run(app: &mut App, surface: &mut impl Surface, inbox: &Receiver<Message>) -> std::io::Result<Exit> {
    let drawn_at = Instant::now() - FRAME_TIME;
    let mut painter = Painter { shown: Buffer::default(), is_stale: true, drawn_at, waiting_since: None };
    loop {
        let now = Instant::now();
        painter.is_stale |= app.tick(now);
        if let Some(exit) = app.exit.take() {
            return Ok(exit);
        }
        let next_tick = app.next_tick(now);
        let deadline = painter.refresh(app, surface, now)?.map_or(next_tick, |retry| retry.min(next_tick));
        let first = match inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(message) => message,
            Err(RecvTimeoutError::Timeout) => continue,
            Err(RecvTimeoutError::Disconnected) => Message::HangUp,
        };
        for message in [first].into_iter().chain(inbox.try_iter()) {
            match message {
                Message::Input(event) => {
                    if matches!(event, Event::Resize(..)) {
                        painter.shown = Buffer::default();
                    }
                    app.handle(event);
                }
                Message::Background(background) => app.set_background(background),
                Message::Exercise(voter) => app.take_exercise(voter),
                Message::Wake => {}
                Message::Suspend => return Ok(Exit::Suspend),
                Message::HangUp => return Ok(Exit::Quit),
            }
            if let Some(exit) = app.exit.take() {
                return Ok(exit);
            }
        }
        painter.is_stale = true;
    }
}
