//! The thread that draws the presenter's screen for the followers, once for each kind of terminal.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tokio::sync::oneshot;

use super::threads::{Duty, spawn};
use crate::panes::Look;
use crate::tui::{Broadcast, Follower};

const MOST_PAINTINGS: usize = 64;

/// All that a follower's screen depends on, besides the broadcast.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    pub area: Rect,
    pub look: Look,
    pub follower: Follower,
}

struct Order {
    broadcast: Arc<Broadcast>,
    terminal: Terminal,
    done: oneshot::Sender<Arc<Buffer>>,
}

/// The way to the thread, which ends when this is dropped.
pub struct Painter {
    /// A viewer waits for its order, so there is at most one for each.
    orders: mpsc::Sender<Order>,
}

impl Painter {
    pub fn start() -> std::io::Result<Self> {
        let (orders, inbox) = mpsc::channel();
        spawn(Duty::Shared, move || serve(&inbox))?;
        Ok(Self { orders })
    }

    /// None if the thread has gone.
    pub async fn paint(&self, broadcast: Arc<Broadcast>, terminal: Terminal) -> Option<Arc<Buffer>> {
        let (done, painting) = oneshot::channel();
        self.orders.send(Order { broadcast, terminal, done }).ok()?;
        painting.await.ok()
    }
}

fn serve(inbox: &mpsc::Receiver<Order>) {
    let mut painted = Arc::default();
    let mut paintings = HashMap::new();
    for Order { broadcast, terminal, done } in inbox {
        if !Arc::ptr_eq(&painted, &broadcast) || paintings.len() >= MOST_PAINTINGS {
            painted = broadcast;
            paintings.clear();
        }
        let painting = paintings.entry(terminal).or_insert_with(|| draw(&painted, terminal));
        let _ = done.send(painting.clone());
    }
}

fn draw(broadcast: &Broadcast, terminal: Terminal) -> Arc<Buffer> {
    let mut buffer = Buffer::empty(terminal.area);
    // One viewer's size must not cost the others their painter.
    let _ = catch_unwind(AssertUnwindSafe(|| broadcast.draw(&mut buffer, terminal.look, terminal.follower)));
    Arc::new(buffer)
}
