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
use crate::panes::{BACKGROUND_QUERY, Canvas, Look, Reply, Tone, ansi};
use crate::tui::{Exit, explores};

/// Each new size costs the painter a new arrangement.
const RESIZE_TIME: Duration = Duration::from_millis(100);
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
    copy: Option<PrivateCopy>,
    /// Whether a private copy was refused or closed, and the viewer is yet to be told.
    is_refused: bool,
}

/// An error ends the visit, and is what the viewer is told.
type Visit = Result<(), &'static str>;

/// Ctrl-d too, since it is what ends any other ssh session.
fn is_quit(key: KeyEvent) -> bool {
    key.code == KeyCode::Char('q')
        || (key.modifiers == KeyModifiers::CONTROL && matches!(key.code, KeyCode::Char('c' | 'd')))
}

impl Viewer {
    pub fn new(seat: Seat, channel: ChannelWriteHalf<Msg>, look: Look, area: watch::Receiver<Rect>) -> Self {
        Self {
            seat,
            channel,
            look,
            decoder: Decoder::default(),
            answer_due: None,
            area,
            shown: Arc::default(),
            copy: None,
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
        let Some(copy) = &self.copy else { return self.follow().await };
        copy.set_background(background);
        Ok(())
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

    /// With no presenter there is nothing to follow, and only a private copy to see.
    async fn follow(&mut self) -> Visit {
        self.copy = None;
        if self.seat.hub.options.unpresented.is_some() {
            return if self.is_refused { Err(BUSY) } else { self.open_copy() };
        }
        let area = *self.area.borrow();
        let mut screen = self.seat.hub.painting(Terminal { area, look: self.look }).await.ok_or(BYE)?;
        if std::mem::take(&mut self.is_refused) {
            let mut bar = Canvas::new(
                Arc::make_mut(&mut screen),
                Rect { y: area.height - 1, height: 1, ..area },
                self.look,
            );
            bar.clear();
            bar.text(1, 0, BUSY, Tone::Warning);
        }
        self.show(screen).await
    }

    fn open_copy(&mut self) -> Visit {
        self.copy = PrivateCopy::open(&self.seat.hub, self.look, self.area.clone());
        self.is_refused = self.copy.is_none();
        if self.is_refused && self.seat.hub.options.unpresented.is_some() { Err(BUSY) } else { Ok(()) }
    }

    async fn handle(&mut self, events: Vec<Event>) -> Visit {
        for event in events {
            match event.as_key_event().filter(|_| self.copy.is_none()) {
                Some(key) if is_quit(key) => return Err(BYE),
                Some(key) if explores(key) => self.open_copy()?,
                _ => {}
            }
            if let Some(copy) = &self.copy {
                copy.send(event);
            }
        }
        if self.is_refused { self.follow().await } else { Ok(()) }
    }

    async fn watch(&mut self, keys: &mut mpsc::Receiver<Vec<u8>>) -> Visit {
        let mut news = self.seat.hub.news.subscribe();
        let mut window = self.area.clone();
        window.mark_unchanged();
        self.write(ansi::ENTER.into()).await?;
        if self.look.needs_background() {
            self.ask_for_background().await?;
        }
        self.follow().await?;
        loop {
            let is_following = self.copy.is_none();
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
                Ok(()) = news.changed(), if is_following => self.follow().await?,
                Some(report) = async { Some(self.copy.as_mut()?.report().await) } => self.take(report).await?,
            }
        }
    }

    async fn resize(&mut self, area: Rect) -> Visit {
        self.shown = Arc::default();
        let Some(copy) = &self.copy else { return self.follow().await };
        copy.send(Event::Resize(area.width, area.height));
        Ok(())
    }

    async fn take(&mut self, report: Report) -> Visit {
        match report {
            Report::Screen(screen) => self.show(screen).await,
            Report::Ended(Exit::Follow) => self.follow().await,
            Report::Ended(_) => Err(BYE),
            Report::Closed => {
                self.is_refused = true;
                self.follow().await
            }
        }
    }
}
