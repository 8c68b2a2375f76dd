//! What all the connections share: the presenter's latest screen, its painter, the judge, and the seats.

use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use tokio::sync::{Notify, watch};

use super::admission::{Admission, Throttle};
use super::judge::Judge;
use super::leases::{Lease, Leases};
use super::painter::{Painter, Terminal};
use super::threads::lock;
use crate::formats::Reading;
use crate::model::prose::counted;
use crate::model::{Limits, Scale};
use crate::teaching::grading::Effort;
use crate::tui::{Audience, Broadcast, Start};

/// The presenter's terminal has this long to itself, and then followers get at most so many frames.
const HEAD_START: Duration = Duration::from_millis(5);
const FRAME_TIME: Duration = Duration::from_millis(40);
const MEMORY_CHECK: Duration = Duration::from_millis(200);
/// Time for viewers' terminals to be put back in order.
pub const FAREWELL: Duration = Duration::from_secs(1);
/// For all that is computed on a viewer's behalf.
pub const GUEST_LIMITS: Limits =
    Limits { steps: 1_000_000, states: 20_000, input_bytes: 64 << 10, depth: 100 };

/// How a server is set up.
pub struct Options {
    pub address: SocketAddr,
    pub host_key: Option<PathBuf>,
    pub admission: Admission,
    pub most_viewers: usize,
    /// In bytes, for the whole process.
    pub most_memory: usize,
    pub duration: Option<Duration>,
    /// If there is no presenter to follow, what each visitor starts on.
    pub unpresented: Option<Start>,
    pub reading: Reading,
}

/// Stands between the presenter's app and the connections.
pub struct Hub {
    pub options: Options,
    fingerprint: String,
    host: String,
    latest: Mutex<Arc<Broadcast>>,
    has_news: Notify,
    /// Changes when followers should fetch a new screen.
    pub news: watch::Sender<()>,
    is_closing: watch::Sender<bool>,
    painter: Painter,
    pub judge: Judge,
    viewers: AtomicUsize,
    pub throttle: Mutex<Throttle>,
    leases: Mutex<Leases>,
}

/// What others would type to reach this address.
fn host(address: IpAddr) -> String {
    if !address.is_unspecified() {
        return address.to_string();
    }
    // A lecturer who came in by ssh reached this machine at the third field.
    let reached_at =
        std::env::var("SSH_CONNECTION").ok().and_then(|text| text.split(' ').nth(2).map(String::from));
    let name = || std::fs::read_to_string("/etc/hostname").ok().map(|name| name.trim().to_owned());
    reached_at.or_else(name).filter(|name| !name.is_empty()).unwrap_or("THIS-MACHINE".into())
}

/// A viewer's place, given back when dropped.
pub struct Seat {
    pub hub: Arc<Hub>,
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.hub.viewers.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Hub {
    /// Starts the painter and the judge too.
    pub fn open(options: Options, fingerprint: String) -> std::io::Result<Arc<Self>> {
        Ok(Arc::new(Self {
            host: host(options.address.ip()),
            options,
            fingerprint,
            latest: Mutex::default(),
            has_news: Notify::new(),
            news: watch::Sender::new(()),
            is_closing: watch::Sender::new(false),
            painter: Painter::start()?,
            judge: Judge::start(Effort::within(GUEST_LIMITS))?,
            viewers: AtomicUsize::new(0),
            throttle: Mutex::default(),
            leases: Mutex::default(),
        }))
    }

    /// A line that says how to join.
    pub fn way_in(&self) -> String {
        let code = if let Admission::Code(code) = &self.options.admission {
            format!(" · code {code}")
        } else {
            String::new()
        };
        format!("Join: ssh -p {} {}{code}", self.options.address.port(), self.host)
    }

    /// None if they are all taken.
    pub fn seat(self: &Arc<Self>) -> Option<Seat> {
        let taken = self.viewers.fetch_add(1, Ordering::Relaxed);
        // A seat that is refused is dropped, which undoes the count.
        let seat = Seat { hub: self.clone() };
        (taken < self.options.most_viewers).then_some(seat)
    }

    /// The presenter's screen.
    pub fn latest(&self) -> Arc<Broadcast> {
        lock(&self.latest).clone()
    }

    /// A screen, as a follower sees it.
    pub async fn painting(&self, broadcast: Arc<Broadcast>, terminal: Terminal) -> Option<Arc<Buffer>> {
        self.painter.paint(broadcast, terminal).await
    }

    /// Wakes the followers, so that the presenter's thread has only one task to wake.
    pub async fn relay(&self) {
        loop {
            self.has_news.notified().await;
            tokio::time::sleep(HEAD_START).await;
            self.news.send_replace(());
            tokio::time::sleep(FRAME_TIME).await;
        }
    }

    /// Leave to open a private copy, which is weighed on that scale. None if memory is short.
    pub fn lease(&self, scale: Scale) -> Option<Lease> {
        lock(&self.leases).grant(scale)
    }

    /// Keeps the private copies within the memory allowed, for ever.
    pub async fn watch_memory(&self) {
        loop {
            tokio::time::sleep(MEMORY_CHECK).await;
            let used = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem);
            lock(&self.leases).adjust(used, self.options.most_memory);
        }
    }

    /// Ends the lecture.
    pub fn close(&self) {
        self.is_closing.send_replace(true);
    }

    /// Resolves once the lecture has ended.
    pub async fn closing(&self) {
        let _ = self.is_closing.subscribe().wait_for(|&is_closing| is_closing).await;
    }
}

impl Audience for Hub {
    fn invitation(&self) -> String {
        if *self.is_closing.borrow() {
            "The server has stopped.".into()
        } else {
            format!("{} · {}", self.way_in(), counted(self.viewers(), "viewer"))
        }
    }

    fn fingerprint(&self) -> String {
        format!("Host key: {}", self.fingerprint)
    }

    fn viewers(&self) -> usize {
        self.viewers.load(Ordering::Relaxed)
    }

    fn dismiss(&self) {
        self.close();
        let start = Instant::now();
        while self.viewers() > 0 && start.elapsed() < FAREWELL {
            std::thread::sleep(HEAD_START);
        }
        std::thread::sleep(FRAME_TIME);
    }

    fn show(&self, broadcast: Broadcast) {
        *lock(&self.latest) = Arc::new(broadcast);
        self.has_news.notify_one();
    }
}
