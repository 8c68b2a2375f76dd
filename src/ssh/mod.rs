//! The audience's server. A viewer gets pictures of the presenter's screen, or a private copy of the app
//! that has no disk and small limits, and may answer the presenter's question; there is nothing else to ask
//! it for.
//!
//! One thread does all the networking, one paints for the followers, one judges typed answers, and each
//! private copy has one. All of them give way to the presenter's.

mod admission;
mod algorithms;
mod authorized_keys;
mod connection;
mod host_key;
mod hub;
mod judge;
mod keys;
mod leases;
mod painter;
mod private_copy;
mod threads;
mod viewer;
mod voting;

use std::collections::VecDeque;
use std::net::SocketAddr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::thread::JoinHandle;
use std::time::Duration;

pub use admission::{Admission, CodePolicy};
pub use authorized_keys::AuthorizedKeys;
pub use hub::Options;
use hub::{FAREWELL, Hub};
#[cfg(test)]
pub use keys::Decoder;
use russh::keys::{HashAlg, PrivateKey};
use russh::server::Config;
use threads::{Duty, spawn};
use tokio::net::{TcpListener, TcpSocket};
use tokio::task::{AbortHandle, JoinSet};

use crate::model::{Error, Result};
use crate::tui::Audience;

/// Small, so that a stalled viewer has few stale frames on their way.
const SEND_BUFFER: u32 = 16 << 10;
/// Connections that may be waiting to get in, beyond the most viewers.
const MOST_WAITING: usize = 32;
const LISTEN_BACKLOG: u32 = 1024;
/// After a connection could not be accepted.
const RETRY_TIME: Duration = Duration::from_millis(100);

/// A running server.
pub struct Server {
    hub: Arc<Hub>,
    thread: JoinHandle<()>,
}

/// A connection that had not got in when it was last looked at.
struct Waiting {
    is_in: Weak<AtomicBool>,
    task: AbortHandle,
}

impl Waiting {
    fn still_waits(&self) -> bool {
        self.is_in.upgrade().is_some_and(|is_in| !is_in.load(Ordering::Relaxed))
    }
}

fn listen(address: SocketAddr) -> std::io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_reuseaddr(true)?;
    socket.set_send_buffer_size(SEND_BUFFER)?;
    socket.bind(address)?;
    socket.listen(LISTEN_BACKLOG)
}

fn config(key: PrivateKey, admission: &Admission) -> Config {
    Config {
        methods: admission.methods(),
        auth_rejection_time: admission.delay(),
        auth_rejection_time_initial: Some(Duration::ZERO),
        keys: vec![key],
        preferred: algorithms::offered(),
        // Small buffers: a viewer sends only keys, and gets only the latest screen.
        window_size: 64 << 10,
        channel_buffer_size: 4,
        event_buffer_size: 2,
        keepalive_interval: Some(Duration::from_secs(30)),
        inactivity_timeout: Some(Duration::from_secs(150)),
        ..Config::default()
    }
}

impl Server {
    /// Listens, and serves on a thread of its own.
    pub fn start(mut options: Options) -> Result<Self> {
        let key = host_key::load_or_make(options.host_key.as_deref())?;
        let wanted = options.address;
        let failure = |error: std::io::Error| {
            Error::bad(format!("cannot listen on {wanted}: {}", error.kind()))
                .command_line_cure("choose another --port or --bind")
        };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failure)?;
        let listener = runtime.block_on(async { listen(wanted) }).map_err(failure)?;
        options.address = listener.local_addr().map_err(failure)?;
        let fingerprint = key.fingerprint(HashAlg::Sha256).to_string();
        let config = Arc::new(config(key, &options.admission));
        let hub = Hub::open(options, fingerprint).map_err(failure)?;
        let shared = hub.clone();
        let thread = spawn(Duty::Shared, move || runtime.block_on(serve(listener, config, shared)))
            .map_err(failure)?;
        Ok(Self { hub, thread })
    }

    /// For the presenter's app.
    pub fn audience(&self) -> Arc<Hub> {
        self.hub.clone()
    }

    /// Blocks until it has ended.
    pub fn wait(self) {
        let _ = self.thread.join();
    }

    /// Says farewell to the viewers, and ends.
    pub fn stop(self) {
        self.hub.close();
        self.wait();
    }
}

/// Starts a task for each connection, for ever.
async fn accept(listener: &TcpListener, config: &Arc<Config>, hub: &Arc<Hub>, connections: &mut JoinSet<()>) {
    let mut waiting = VecDeque::new();
    loop {
        let Ok((socket, peer)) = listener.accept().await else {
            // Out of file descriptors, most likely.
            tokio::time::sleep(RETRY_TIME).await;
            continue;
        };
        while connections.try_join_next().is_some() {}
        waiting.retain(Waiting::still_waits);
        // Idle connections cannot keep the class out: the oldest makes room.
        if waiting.len() + hub.viewers() >= hub.options.most_viewers + MOST_WAITING
            && let Some(oldest) = waiting.pop_front()
        {
            oldest.task.abort();
        }
        let is_in = Arc::new(AtomicBool::new(false));
        let session = connection::run(socket, peer.ip(), is_in.clone(), config.clone(), hub.clone());
        waiting.push_back(Waiting { is_in: Arc::downgrade(&is_in), task: connections.spawn(session) });
    }
}

async fn serve(listener: TcpListener, config: Arc<Config>, hub: Arc<Hub>) {
    let mut connections = JoinSet::new();
    tokio::select! {
        () = accept(&listener, &config, &hub, &mut connections) => {}
        () = hub.relay() => {}
        () = hub.watch_memory() => {}
        () = hub.closing() => {}
        () = tokio::time::sleep(hub.options.duration.unwrap_or(Duration::MAX)) => hub.close(),
    }
    drop(listener);
    let _ = tokio::time::timeout(FAREWELL, async { while connections.join_next().await.is_some() {} }).await;
}
