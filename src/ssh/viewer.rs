//! One viewer's screen: the presenter's, or that of their private copy. It always sends the latest, and
//! waits until that has gone, so a stalled viewer has no queue.

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::{mpsc, watch};
use tokio::time::Instant;

use super::hub::{FAREWELL, Seat};
use super::keys::Decoder;
use super::painter::Terminal;
use super::private_copy::{PrivateCopy, Report};
use super::voting::Voting;
use crate::panes::{BACKGROUND_QUERY, Canvas, Look, Reply, Tone, ansi};
use crate::tui::{Broadcast, Exit, Follower, Posed, explores, in_usual_spelling, rejoins};

/// Each new size costs the painter a new arrangement.
const RESIZE_TIME: Duration = Duration::from_millis(100);
/// Letters that follow an answer's this closely belong to it, even if its question has just gone.
const TYPING_PAUSE: Duration = Duration::from_secs(2);
const BUSY: &str = "The server has no room for your own copy just now.";
const BYE: &str = "Thank you for coming.";

/// Someone who has got in, and has a terminal.
pub struct Viewer {
    seat: Seat,
    channel: ChannelWriteHalf<Msg>,
    look: Look,
    decoder: Decoder,
    /// Until the terminal has answered about its background, when it should have.
    answer_due: Option<Instant>,
    area: watch::Receiver<Rect>,
    shown: Arc<Buffer>,
    /// The presenter's screen, as this viewer last took it in.
    broadcast: Arc<Broadcast>,
    copy: Option<PrivateCopy>,
    /// Whether a question has called the viewer out of their copy. It keeps their work, but is neither shown
    /// nor given keys.
    is_copy_set_aside: bool,
    /// For the latest question.
    voting: Option<Voting>,
    /// When the viewer last typed at a question.
    typed_at: Option<Instant>,
    /// Whether a private copy was refused or closed, and the viewer is yet to be told.
    is_refused: bool,
}

/// An error ends the visit, and is what the viewer is told.
type Visit = Result<(), &'static str>;

/// Ctrl-d too, since it is what ends any other ssh session.
fn is_interrupt(key: KeyEvent) -> bool {
    key.modifiers == KeyModifiers::CONTROL && matches!(key.code, KeyCode::Char('c' | 'd'))
}

/// Whether a key may be part of an answer.
fn is_typing(key: KeyEvent) -> bool {
    matches!(key.code, KeyCode::Char(_) | KeyCode::Enter | KeyCode::Backspace)
}

impl Viewer {
    pub fn new(seat: Seat, channel: ChannelWriteHalf<Msg>, look: Look, area: watch::Receiver<Rect>) -> Self {
        Self {
            broadcast: seat.hub.latest(),
            seat,
            channel,
            look,
            decoder: Decoder::default(),
            answer_due: None,
            area,
            shown: Arc::default(),
            copy: None,
            is_copy_set_aside: false,
            voting: None,
            typed_at: None,
            is_refused: false,
        }
    }

    /// Shows screens and takes keys until either side ends the visit.
    pub async fn attend(mut self, mut keys: mpsc::Receiver<Vec<u8>>) {
        let hub = self.seat.hub.clone();
        let mut window = self.area.clone();
        let ending = tokio::select! {
            ending = self.watch(&mut keys) => ending.err().unwrap_or(BYE),
            () = hub.closing() => "The lecture is over.",
            // The connection has gone, perhaps while a frame was waiting for room.
            () = async { while window.changed().await.is_ok() {} } => return,
        };
        self.await_answer(&mut keys).await;
        let farewell = async {
            self.write(format!("{}{ending}\r\n", ansi::LEAVE).into()).await.ok()?;
            self.channel.exit_status(0).await.ok()?;
            self.channel.close().await.ok()
        };
        let _ = tokio::time::timeout(FAREWELL, farewell).await;
    }

    /// An answer that is still on its way would go to the viewer's shell.
    async fn await_answer(&mut self, keys: &mut mpsc::Receiver<Vec<u8>>) {
        let Some(due) = self.answer_due else { return };
        let answered = async {
            while self.decoder.answer.is_none()
                && let Some(bytes) = keys.recv().await
            {
                self.decoder.feed(&bytes);
            }
        };
        let _ = tokio::time::timeout_at(due, answered).await;
    }

    async fn ask_for_background(&mut self) -> Visit {
        self.answer_due = Some(Instant::now() + Reply::DUE_WITHIN);
        self.write(BACKGROUND_QUERY.into()).await
    }

    /// Only the first answer counts, since each costs a painting.
    async fn take_answer(&mut self) -> Visit {
        let answer = self.decoder.answer.take();
        let Some(background) = answer.filter(|_| self.answer_due.is_some()) else { return Ok(()) };
        self.answer_due = None;
        self.look.background = background;
        if let Some(copy) = &self.copy {
            copy.set_background(background);
        }
        self.refresh().await
    }

    async fn write(&self, bytes: Vec<u8>) -> Visit {
        if bytes.is_empty() { Ok(()) } else { self.channel.data_bytes(bytes).await.map_err(|_| BYE) }
    }

    async fn show(&mut self, screen: Arc<Buffer>) -> Visit {
        let old = std::mem::replace(&mut self.shown, screen);
        let bytes = ansi::update(&old, &self.shown);
        drop(old);
        self.write(bytes).await
    }

    /// The private copy, if that is what the viewer sees.
    fn copy_in_use(&self) -> Option<&PrivateCopy> {
        self.copy.as_ref().filter(|_| !self.is_copy_set_aside)
    }

    /// Brings a follower's screen up to date. With no presenter there is only a private copy to see.
    async fn refresh(&mut self) -> Visit {
        self.catch_up()?;
        if self.copy_in_use().is_some() {
            return Ok(());
        }
        if self.seat.hub.options.unpresented.is_some() {
            return if self.is_refused { Err(BUSY) } else { self.open_copy() };
        }
        let area = *self.area.borrow();
        let pane_turns = self.voting.as_ref().map_or(0, |voting| voting.line.pane_turns);
        let follower =
            Follower { has_copy: self.copy.is_some(), pane: self.broadcast.pane_after(pane_turns) };
        let terminal = Terminal { area, look: self.look, follower };
        let mut screen = self.seat.hub.painting(self.broadcast.clone(), terminal).await.ok_or(BYE)?;
        if let Some((voting, posed)) = self.voting.as_ref().zip(self.broadcast.question()) {
            voting.line.draw(Arc::make_mut(&mut screen), posed, self.look);
        }
        if std::mem::take(&mut self.is_refused) {
            let row = Rect { y: area.height - 1, height: 1, ..area };
            let mut bar = Canvas::new(Arc::make_mut(&mut screen), row, self.look);
            bar.clear();
            bar.text(1, 0, BUSY, Tone::Warning);
        }
        self.show(screen).await
    }

    /// Takes in the presenter's latest screen. A question calls the viewer out of their copy, and so does
    /// its end.
    fn catch_up(&mut self) -> Visit {
        let broadcast = self.seat.hub.latest();
        self.broadcast = broadcast.clone();
        if let Some(posed) = broadcast.question()
            && !self.voting.as_ref().is_some_and(|voting| voting.is_for(&posed.ballot_box))
        {
            self.voting = Some(Voting::new(&posed.ballot_box));
            self.is_copy_set_aside = true;
            if posed.takes_building() {
                self.open_exercise()?;
            }
        }
        let is_open = broadcast.question().is_some_and(|posed| posed.is_open);
        if let Some(voting) = self.voting.as_mut().filter(|voting| !is_open && !voting.has_ended) {
            voting.has_ended = true;
            self.is_copy_set_aside = true;
        }
        Ok(())
    }

    /// Goes back to the copy that was set aside, if there is one.
    fn open_copy(&mut self) -> Visit {
        self.is_copy_set_aside = false;
        if let Some(copy) = &self.copy {
            // That makes it draw its whole screen again.
            let area = *self.area.borrow();
            copy.send(Event::Resize(area.width, area.height));
            return Ok(());
        }
        self.copy = PrivateCopy::open(&self.seat.hub, self.look, self.area.clone());
        self.is_refused = self.copy.is_none();
        if self.is_refused && self.seat.hub.options.unpresented.is_some() { Err(BUSY) } else { Ok(()) }
    }

    /// In the viewer's own copy, where they may have begun it already.
    fn open_exercise(&mut self) -> Visit {
        self.open_copy()?;
        if let Some(voting) = &self.voting {
            self.copy.take_if(|copy| !copy.set_exercise(voting.line.voter.clone()));
        }
        Ok(())
    }

    async fn handle(&mut self, events: Vec<Event>) -> Visit {
        self.catch_up()?;
        let broadcast = self.broadcast.clone();
        for event in events.into_iter().map(in_usual_spelling) {
            let key = event.as_key_event();
            if key.is_some_and(|key| self.belongs_to_an_answer(key)) {
                self.typed_at = Some(Instant::now());
            } else {
                self.typed_at = self.typed_at.filter(|_| key.is_none());
            }
            match (self.copy_in_use(), broadcast.question()) {
                (Some(copy), _) => copy.send(event),
                _ if key.is_some_and(is_interrupt) => return Err(BYE),
                (None, Some(posed)) if !posed.is_revealed => self.answer(&event, posed)?,
                _ if self.typed_at.is_some() => {}
                _ => key.map_or(Ok(()), |key| self.follower_key(key))?,
            }
        }
        self.refresh().await
    }

    /// Whether a key is typed at a question, or runs on from one that was.
    fn belongs_to_an_answer(&self, key: KeyEvent) -> bool {
        let runs_on = self.typed_at.is_some_and(|time| time.elapsed() < TYPING_PAUSE);
        is_typing(key) && (runs_on || self.broadcast.question().is_some())
    }

    /// Until a question is revealed, no key leads anywhere else.
    fn answer(&mut self, event: &Event, posed: &Posed) -> Visit {
        match &mut self.voting {
            Some(voting) if posed.takes_typing() => voting.take(event, &self.seat.hub.judge),
            _ if posed.takes_building() && event.is_key_press() => self.open_exercise()?,
            _ => {}
        }
        Ok(())
    }

    fn follower_key(&mut self, key: KeyEvent) -> Visit {
        if key.code == KeyCode::Char('q') {
            return Err(BYE);
        } else if rejoins(key) {
            self.copy = None;
        } else if explores(key) {
            let is_new = self.copy.is_none();
            self.open_copy()?;
            // In a copy that was set aside, the key might undo or change the viewer's work.
            if let Some(copy) = self.copy.as_ref().filter(|_| is_new) {
                copy.send(Event::Key(key));
            }
        }
        Ok(())
    }

    async fn watch(&mut self, keys: &mut mpsc::Receiver<Vec<u8>>) -> Visit {
        let hub = self.seat.hub.clone();
        let mut news = hub.news.subscribe();
        let mut window = self.area.clone();
        window.mark_unchanged();
        self.write(ansi::ENTER.into()).await?;
        if self.look.needs_background() {
            self.ask_for_background().await?;
        }
        self.refresh().await?;
        loop {
            let patience = self.decoder.patience();
            tokio::select! {
                bytes = keys.recv() => {
                    let events = self.decoder.feed(&bytes.ok_or(BYE)?);
                    self.take_answer().await?;
                    self.handle(events).await?;
                }
                () = tokio::time::sleep(patience.unwrap_or_default()), if patience.is_some() => {
                    let events = self.decoder.flush();
                    self.handle(events).await?;
                }
                Ok(()) = window.changed() => {
                    tokio::time::sleep(RESIZE_TIME).await;
                    let area = *window.borrow_and_update();
                    self.resize(area).await?;
                }
                Ok(()) = news.changed() => self.refresh().await?,
                Some(()) = async { self.voting.as_mut()?.hear(&hub.judge).await } => self.refresh().await?,
                Some(report) = async { Some(self.copy.as_mut()?.report().await) } => self.take(report).await?,
            }
        }
    }

    async fn resize(&mut self, area: Rect) -> Visit {
        self.shown = Arc::default();
        if let Some(copy) = &self.copy {
            copy.send(Event::Resize(area.width, area.height));
        }
        self.refresh().await
    }

    async fn take(&mut self, report: Report) -> Visit {
        match report {
            Report::Screen(_) if self.is_copy_set_aside => return Ok(()),
            Report::Screen(screen) => return self.show(screen).await,
            Report::Ended(Exit::Follow) => {}
            Report::Ended(_) => return Err(BYE),
            Report::Closed => self.is_refused = true,
        }
        self.copy = None;
        self.refresh().await
    }
}
