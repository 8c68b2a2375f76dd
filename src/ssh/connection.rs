//! One client's ssh session. It may open one channel and ask it for a terminal; russh refuses all that is
//! not handled here, which is every kind of forwarding.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use ratatui::layout::{Rect, Size};
use russh::keys::PublicKey;
use russh::server::{
    Auth, ChannelOpenHandle, Config, Handler, Msg, PublicKeyOffer, Response, Session, VerifiedPublicKey,
};
use russh::{Channel, ChannelId, ChannelWriteHalf, Pty};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, DuplexStream};
use tokio::net::TcpStream;
use tokio::sync::{Notify, mpsc, watch};
use tokio::time::{sleep, timeout};

use super::admission::Admission;
use super::hub::Hub;
use super::threads::lock;
use super::viewer::Viewer;
use crate::panes::{Background, Look};

/// To say hello; and to get in, which may take a first look at the fingerprint and typing the code.
const GREETING_TIME: Duration = Duration::from_secs(10);
const HANDSHAKE_TIME: Duration = Duration::from_secs(60);
const PARTING_TIME: Duration = Duration::from_secs(2);
/// Bytes a second from a client, whatever they are, and how far ahead of that it may get.
const INPUT_RATE: f32 = 8192.0;
const INPUT_BURST: Duration = Duration::from_secs(2);
const MOST_CHUNKS: usize = 64;
const CHUNK_BYTES: usize = 2048;
const PIPE_BYTES: usize = 8 << 10;
/// For a client that gives no size.
const USUAL_WINDOW: Size = Size::new(80, 24);
const LARGEST_WINDOW: Size = Size::new(250, 80);
const LONGEST_VARIABLE: usize = 64;
/// The number that ssh gives to standard error.
const STANDARD_ERROR: u32 = 1;
const VARIABLES: [&str; 6] = ["LC_ALL", "LC_CTYPE", "LANG", "COLORTERM", "NO_COLOR", Background::VARIABLE];

type Handled<T = ()> = Result<T, russh::Error>;

struct Client {
    hub: Arc<Hub>,
    address: IpAddr,
    is_in: Arc<AtomicBool>,
    has_left: Arc<Notify>,
    has_opened: bool,
    has_failed: bool,
    /// Until the viewer takes it.
    channel: Option<ChannelWriteHalf<Msg>>,
    variables: HashMap<&'static str, String>,
    area: watch::Sender<Rect>,
    keyboard: Option<mpsc::Sender<Vec<u8>>>,
}

async fn copy_slowly(
    mut from: impl AsyncRead + Unpin,
    mut to: impl AsyncWrite + Unpin,
) -> std::io::Result<()> {
    let mut chunk = [0; CHUNK_BYTES];
    // When all that was read so far would have come, at the rate allowed.
    let mut paid = Instant::now();
    while let length @ 1.. = from.read(&mut chunk).await? {
        to.write_all(&chunk[..length]).await?;
        paid = paid.max(Instant::now()) + Duration::from_secs_f32(length as f32 / INPUT_RATE);
        if let Some(wait) = paid.saturating_duration_since(Instant::now()).checked_sub(INPUT_BURST) {
            sleep(wait).await;
        }
    }
    Ok(())
}

/// The socket stays here, and russh gets a pipe: so its input can be slowed, and it ends when this does.
pub async fn run(
    mut socket: TcpStream,
    address: IpAddr,
    is_in: Arc<AtomicBool>,
    config: Arc<Config>,
    hub: Arc<Hub>,
) {
    let _ = socket.set_nodelay(true);
    let (ours, theirs) = tokio::io::duplex(PIPE_BYTES);
    let (mut from_russh, to_russh) = tokio::io::split(ours);
    let (from_client, mut to_client) = socket.split();
    let client = Client::new(hub, address, is_in);
    tokio::select! {
        _ = copy_slowly(from_client, to_russh) => {}
        _ = tokio::io::copy(&mut from_russh, &mut to_client) => {}
        () = run_session(config, theirs, client) => {}
    }
}

/// Ends when the client has left, or has taken too long to get in.
async fn run_session(config: Arc<Config>, pipe: DuplexStream, client: Client) {
    let is_in = client.is_in.clone();
    let has_left = client.has_left.clone();
    let Ok(Ok(_session)) = timeout(GREETING_TIME, russh::server::run_stream(config, pipe, client)).await
    else {
        return;
    };
    if timeout(HANDSHAKE_TIME, has_left.notified()).await.is_err() && is_in.load(Ordering::Relaxed) {
        has_left.notified().await;
    }
    sleep(PARTING_TIME).await;
}

impl Client {
    fn new(hub: Arc<Hub>, address: IpAddr, is_in: Arc<AtomicBool>) -> Self {
        Self {
            hub,
            address,
            is_in,
            has_left: Arc::default(),
            has_opened: false,
            has_failed: false,
            channel: None,
            variables: HashMap::new(),
            area: watch::Sender::default(),
            keyboard: None,
        }
    }

    fn verdict(&self, is_admitted: bool) -> Handled<Auth> {
        let methods = Some(self.hub.options.admission.methods());
        Ok(if is_admitted {
            Auth::Accept
        } else {
            Auth::Reject { proceed_with_methods: methods, partial_success: false }
        })
    }

    async fn try_code(&self, typed: &[u8]) -> Handled<Auth> {
        let Some(wait) = lock(&self.hub.throttle).book(self.address, Instant::now()) else {
            return self.verdict(false);
        };
        if !wait.is_zero() {
            sleep(wait).await;
        }
        let is_right = self.hub.options.admission.admits_code(typed);
        if is_right {
            lock(&self.hub.throttle).refund(self.address);
        }
        self.verdict(is_right)
    }

    fn try_key(&self, key: &PublicKey) -> Handled<Auth> {
        self.verdict(self.hub.options.admission.admits_key(key))
    }

    /// Many clients send no locale, and nearly all of those speak UTF-8.
    fn look(&self) -> Look {
        let variable = |name: &str| self.variables.get(name).cloned();
        let is_modern = variable("TERM")
            .is_some_and(|term| !term.starts_with("vt") && !["dumb", "ansi"].contains(&term.as_str()));
        Look::of(|name| variable(name).or((name == "LANG" && is_modern).then(|| "C.UTF-8".into())))
    }

    fn resize(&self, columns: u32, rows: u32) {
        let side = |cells: u32, usual: u16, most: u16| {
            if cells == 0 { usual } else { cells.min(most.into()) as u16 }
        };
        let width = side(columns, USUAL_WINDOW.width, LARGEST_WINDOW.width);
        let height = side(rows, USUAL_WINDOW.height, LARGEST_WINDOW.height);
        self.area.send_replace(Rect::new(0, 0, width, height));
    }

    fn refuse(&mut self, id: ChannelId, reason: &str, session: &mut Session) -> Handled {
        // A channel that has its viewer keeps it.
        if self.channel.take().is_none() {
            return session.channel_failure(id);
        }
        self.has_left.notify_one();
        session.channel_success(id)?;
        session.extended_data(id, STANDARD_ERROR, format!("nerode: {reason}\r\n"))?;
        session.exit_status_request(id, 1)?;
        session.close(id)
    }
}

impl Handler for Client {
    type Error = russh::Error;

    async fn auth_none(&mut self, user: &str) -> Handled<Auth> {
        if user == "ascii" {
            self.variables.insert("LC_ALL", "C".into());
        } else if Background::THEMES.contains(&user) {
            self.variables.insert(Background::VARIABLE, user.into());
        }
        self.verdict(matches!(self.hub.options.admission, Admission::Open))
    }

    async fn auth_password(&mut self, _: &str, password: &str) -> Handled<Auth> {
        self.try_code(password.as_bytes()).await
    }

    async fn auth_keyboard_interactive<'a>(
        &'a mut self,
        _: &str,
        _: &str,
        response: Option<Response<'a>>,
    ) -> Handled<Auth> {
        match response.map(|mut response| response.next().unwrap_or_default()) {
            Some(typed) => {
                self.has_failed = true;
                self.try_code(&typed).await
            }
            None => Ok(Auth::Partial {
                name: "".into(),
                instructions: if self.has_failed {
                    "That is not the code. It is at the top of the presenter's screen."
                } else {
                    ""
                }
                .into(),
                prompts: vec![("Join code: ".into(), true)].into(),
            }),
        }
    }

    async fn auth_publickey_offered(&mut self, _: &str, offer: PublicKeyOffer<'_>) -> Handled<Auth> {
        self.try_key(offer.public_key)
    }

    async fn auth_publickey(&mut self, _: &str, key: VerifiedPublicKey<'_>) -> Handled<Auth> {
        self.try_key(key.public_key)
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Handled {
        if !std::mem::replace(&mut self.has_opened, true) {
            self.channel = Some(channel.split().1);
            reply.accept().await;
        }
        Ok(())
    }

    async fn env_request(&mut self, _: ChannelId, name: &str, value: &str, _: &mut Session) -> Handled {
        if let Some(name) = VARIABLES.into_iter().find(|known| *known == name) {
            self.variables.entry(name).or_insert(value.chars().take(LONGEST_VARIABLE).collect());
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        id: ChannelId,
        term: &str,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Handled {
        self.variables.insert("TERM", term.chars().take(LONGEST_VARIABLE).collect());
        self.resize(columns, rows);
        session.channel_success(id)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &mut Session,
    ) -> Handled {
        self.resize(columns, rows);
        Ok(())
    }

    async fn shell_request(&mut self, id: ChannelId, session: &mut Session) -> Handled {
        if !self.variables.contains_key("TERM") {
            return self.refuse(id, "this needs a terminal; connect with ssh -t", session);
        }
        let Some(seat) = self.hub.seat() else {
            return self.refuse(id, "the hall is full; try again later", session);
        };
        let Some(channel) = self.channel.take() else { return session.channel_failure(id) };
        let (keyboard, keys) = mpsc::channel(MOST_CHUNKS);
        let has_left = self.has_left.clone();
        self.keyboard = Some(keyboard);
        self.is_in.store(true, Ordering::Relaxed);
        let viewer = Viewer::new(seat, channel, self.look(), self.area.subscribe());
        tokio::spawn(async move {
            viewer.attend(keys).await;
            has_left.notify_one();
        });
        session.channel_success(id)
    }

    async fn exec_request(&mut self, id: ChannelId, _: &[u8], session: &mut Session) -> Handled {
        self.refuse(id, "this server runs no commands; connect without one", session)
    }

    async fn subsystem_request(&mut self, id: ChannelId, _: &str, session: &mut Session) -> Handled {
        session.channel_failure(id)
    }

    async fn x11_request(
        &mut self,
        id: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> Handled {
        session.channel_failure(id)
    }

    /// Keys that find the queue full are lost.
    async fn data(&mut self, _: ChannelId, data: &[u8], _: &mut Session) -> Handled {
        if let Some(keyboard) = &self.keyboard {
            let _ = keyboard.try_send(data.to_vec());
        }
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Handled {
        self.keyboard = None;
        self.has_left.notify_one();
        Ok(())
    }
}
