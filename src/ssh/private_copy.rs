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
use crate::model::{Load, Scale};
use crate::panes::{Background, Look};
use crate::tui::{self, App, Context, Exit, Message, Start, Surface, Voter};

const MOST_EVENTS: usize = 256;
/// The one that the app has shown, and the one that is passed to the viewer.
const SCREENS_HELD: usize = 2;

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
    screens: Load,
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
        self.screens.set(|| SCREENS_HELD * size_of_val(new.content()));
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
        let scale = Scale::default();
        let lease = hub.lease(scale.clone())?;
        let (inbox, messages) = sync_channel(MOST_EVENTS);
        let (sender, reports) = watch::channel(Report::Closed);
        let context = guest_context(hub, look, inbox.clone());
        let unpresented = hub.options.unpresented.clone();
        let latest = hub.latest();
        let work = move || {
            scale.weigh_this_thread();
            // The inputs are copied here, rather than on the thread that all viewers share.
            let start = unpresented
                .or_else(|| latest.assignment().map(Start::Homework))
                .unwrap_or_else(|| Start::Open(latest.launch()));
            if let Ok(app) = App::new(start, context) {
                run(app, Window { area, reports: sender, screens: Load::new(0) }, &messages);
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

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::ssh::admission::Admission;
    use crate::ssh::hub::Options;
    use crate::ssh::keys::Decoder;
    use crate::teaching::Launch;

    /// Only a failure waits this long.
    const PATIENCE: Duration = Duration::from_secs(60);

    fn hub_without_memory() -> Arc<Hub> {
        let options = Options {
            address: ([127, 0, 0, 1], 0).into(),
            host_key: None,
            admission: Admission::Open,
            most_viewers: 3,
            most_memory: 0,
            duration: None,
            unpresented: Some(Start::Open(Launch::default())),
            reading: Reading::default(),
        };
        Hub::open(options, String::new()).unwrap()
    }

    async fn type_until(copy: &mut PrivateCopy, keys: &str, text: &str) {
        for event in Decoder::default().feed(keys.as_bytes()) {
            copy.send(event);
        }
        loop {
            let Report::Screen(screen) = copy.report().await else { panic!("the copy has ended") };
            if screen.content().iter().map(|cell| cell.symbol()).collect::<String>().contains(text) {
                return;
            }
        }
    }

    #[test]
    fn the_copy_with_the_largest_run_is_closed_first() {
        let hub = hub_without_memory();
        let area = watch::Sender::new(Rect::new(0, 0, 80, 24));
        let open = || PrivateCopy::open(&hub, Look::of(|_| None), area.subscribe()).unwrap();
        let [mut oldest, mut heavy, mut newest] = [open(), open(), open()];
        let lecture = async {
            for copy in [&mut oldest, &mut heavy, &mut newest] {
                type_until(copy, "\r", "step 0 of").await;
            }
            type_until(&mut heavy, ":open example:from-end-12\r", "from-end-12").await;
            type_until(&mut heavy, ":determinize\r", "Subset construction").await;
            type_until(&mut heavy, ":20000\r", "step 20,000 of").await;
            tokio::select! {
                () = hub.watch_memory() => "none",
                _ = &mut oldest.lease => "oldest",
                _ = &mut heavy.lease => "heavy",
                _ = &mut newest.lease => "newest",
            }
        };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
        assert_eq!(runtime.block_on(async { tokio::time::timeout(PATIENCE, lecture).await }), Ok("heavy"));
    }
}
