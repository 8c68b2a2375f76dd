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

use super::hub::{FAREWELL, Seat};
use super::keys::Decoder;
use super::painter::Terminal;
use super::private_copy::{PrivateCopy, Report};
use crate::panes::{Canvas, Look, Tone, ansi};
use crate::tui::{Exit, explores};

/// After this long, an escape is the key and no start of a sequence.
const ESCAPE_TIME: Duration = Duration::from_millis(50);
/// Each new size costs the painter a new arrangement.
const RESIZE_TIME: Duration = Duration::from_millis(100);
const BUSY: &str = "The server has no room for your own copy just now.";
const BYE: &str = "Thank you for coming.";

/// Someone who has got in, and has a terminal.
pub struct Viewer {
    seat: Seat,
    channel: ChannelWriteHalf<Msg>,
    look: Look,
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
        Self { seat, channel, look, area, shown: Arc::default(), copy: None, is_refused: false }
    }

    /// Shows screens and takes keys until either side ends the visit.
    pub async fn attend(mut self, keys: mpsc::Receiver<Vec<u8>>) {
        let hub = self.seat.hub.clone();
        let mut window = self.area.clone();
        let ending = tokio::select! {
            ending = self.watch(keys) => ending.err().unwrap_or(BYE),
            () = hub.closing() => "The lecture is over.",
            // The connection has gone, perhaps while a frame was waiting for room.
            () = async { while window.changed().await.is_ok() {} } => return,
        };
        let farewell = async {
            self.write(format!("{}{ending}\r\n", ansi::LEAVE).into()).await.ok()?;
            self.channel.exit_status(0).await.ok()?;
            self.channel.close().await.ok()
        };
        let _ = tokio::time::timeout(FAREWELL, farewell).await;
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

    async fn watch(&mut self, mut keys: mpsc::Receiver<Vec<u8>>) -> Visit {
        let mut news = self.seat.hub.news.subscribe();
        let mut decoder = Decoder::default();
        let mut window = self.area.clone();
        window.mark_unchanged();
        self.write(ansi::ENTER.into()).await?;
        self.follow().await?;
        loop {
            let is_following = self.copy.is_none();
            tokio::select! {
                bytes = keys.recv() => self.handle(decoder.feed(&bytes.ok_or(BYE)?)).await?,
                () = tokio::time::sleep(ESCAPE_TIME), if decoder.has_lone_escape() => {
                    self.handle(decoder.flush()).await?;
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
