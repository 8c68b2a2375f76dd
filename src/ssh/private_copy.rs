//! A viewer's private app, on a thread of its own. It is an ordinary app, given no disk and small limits.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tokio::sync::watch;

use super::hub::{GUEST_LIMITS, Hub};
use super::leases::Lease;
use super::threads::{Duty, spawn};
use crate::formats::{Disk, Reading};
use crate::panes::{Background, Look};
use crate::tui::{self, App, Context, Exit, Message, Start, Surface, Voter};

const MOST_EVENTS: usize = 256;

/// What a copy tells its viewer.
#[derive(Clone)]
pub enum Report {
    Screen(Arc<Buffer>),
    Ended(Exit),
    /// To free memory.
    Closed,
}

/// The way to the app, which ends when this is dropped.
pub struct PrivateCopy {
    inbox: SyncSender<Message>,
    /// Only the latest is kept, so a slow viewer skips the others.
    reports: watch::Receiver<Report>,
    lease: Lease,
}

struct Window {
    area: watch::Receiver<Rect>,
    reports: watch::Sender<Report>,
}

impl Surface for Window {
    fn area(&self) -> std::io::Result<Rect> {
        if self.reports.is_closed() {
            Err(std::io::ErrorKind::BrokenPipe.into())
        } else {
            Ok(*self.area.borrow())
        }
    }

    fn show(&mut self, _: &Buffer, new: &Buffer) -> std::io::Result<()> {
        self.reports.send_replace(Report::Screen(Arc::new(new.clone())));
        Ok(())
    }
}

fn guest_context(hub: &Hub, look: Look, inbox: SyncSender<Message>) -> Context {
    let reading = Reading { limits: GUEST_LIMITS, disk: Disk::Absent, ..hub.options.reading.clone() };
    let mut context = Context::new(reading, look);
    context.wake = Arc::new(move || drop(inbox.try_send(Message::Wake)));
    context.is_guest = true;
    context.can_follow = hub.options.unpresented.is_none();
    context
}

/// A guest has no shell to be suspended to.
fn run(mut app: App, mut window: Window, messages: &Receiver<Message>) {
    while let Ok(exit) = tui::run(&mut app, &mut window, messages) {
        if exit != Exit::Suspend {
            window.reports.send_replace(Report::Ended(exit));
            return;
        }
    }
}

impl PrivateCopy {
    /// None if the server cannot afford it.
    pub fn open(hub: &Hub, look: Look, area: watch::Receiver<Rect>) -> Option<Self> {
        let lease = hub.lease()?;
        let (inbox, messages) = sync_channel(MOST_EVENTS);
        let (sender, reports) = watch::channel(Report::Closed);
        let context = guest_context(hub, look, inbox.clone());
        let unpresented = hub.options.unpresented.clone();
        let latest = hub.latest();
        let work = move || {
            // The inputs are copied here, rather than on the thread that all viewers share.
            let start = unpresented
                .or_else(|| latest.assignment().map(Start::Homework))
                .unwrap_or_else(|| Start::Open(latest.launch()));
            if let Ok(app) = App::new(start, context) {
                run(app, Window { area, reports: sender }, &messages);
            }
        };
        spawn(Duty::PrivateCopy, work).ok()?;
        Some(Self { inbox, reports, lease })
    }

    /// Passes an event on. It is lost if the app is too far behind.
    pub fn send(&self, event: Event) {
        let _ = self.inbox.try_send(Message::Input(event));
    }

    /// Keeps the app to the voter's exercise. False if it is too far behind to be told.
    pub fn set_exercise(&self, voter: Voter) -> bool {
        self.inbox.try_send(Message::Exercise(voter)).is_ok()
    }

    pub fn set_background(&self, background: Background) {
        let _ = self.inbox.try_send(Message::Background(background));
    }

    /// Waits for the next.
    pub async fn report(&mut self) -> Report {
        tokio::select! {
            changed = self.reports.changed() => match changed {
                Ok(()) => self.reports.borrow_and_update().clone(),
                Err(_) => Report::Closed,
            },
            _ = &mut self.lease => Report::Closed,
        }
    }
}

impl Drop for PrivateCopy {
    /// If the inbox is full, the app is awake, and will find its window gone.
    fn drop(&mut self) {
        let _ = self.inbox.try_send(Message::HangUp);
    }
}
