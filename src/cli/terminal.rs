//! Takes over the terminal, and gives it back however the program ends.

use std::io::{BufWriter, Write, stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::arguments::Settings;
use crate::model::{Error, Result};
use crate::panes::{Colors, Look, Patience};
use crate::tui::{self, App, Exit, Message, Opening};

/// The alternate screen, no cursor, bracketed paste, and mouse clicks and drags. Bare mouse motion
/// is not asked for: it would be traffic for nothing.
const ENTER: &str = "\x1b[?1049h\x1b[2J\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const LEAVE: &str = "\x1b[0m\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[?25h\x1b[?1049l";

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

pub fn look(ascii: bool) -> Look {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
    let is_utf8 = cfg!(windows) || locale.to_lowercase().replace('-', "").contains("utf8");
    let term = variable("TERM").unwrap_or_default();
    let is_rich =
        ["256", "direct", "kitty", "alacritty", "ghostty", "foot"].iter().any(|sign| term.contains(sign));
    let colors = match () {
        () if variable("NO_COLOR").is_some() || term.starts_with("vt") => Colors::None,
        () if is_rich || variable("COLORTERM").is_some() => Colors::Full,
        () => Colors::Sixteen,
    };
    Look { colors, ascii: ascii || !is_utf8 }
}

pub fn is_usable() -> bool {
    variable("TERM").is_none_or(|term| term != "dumb")
}

fn send(codes: &str) -> std::io::Result<()> {
    stdout().write_all(codes.as_bytes()).and_then(|()| stdout().flush())
}

fn take() -> std::io::Result<()> {
    enable_raw_mode()?;
    IS_TAKEN.store(true, Ordering::SeqCst);
    send(ENTER)
}

fn give_back() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        // The terminal may be gone, and then there is nothing to restore.
        let _ = (send(LEAVE), disable_raw_mode());
    }
}

#[cfg(unix)]
fn watch_signals(messages: Sender<Message>) -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    std::thread::spawn(move || {
        for signal in &mut signals {
            if signal != SIGTSTP {
                // From this thread, so that it works even while the screen's thread is busy.
                give_back();
                std::process::exit(128 + signal);
            }
            let _ = messages.send(Message::Suspend);
        }
    });
    Ok(())
}

fn suspend() -> std::io::Result<()> {
    give_back();
    #[cfg(unix)]
    signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
    take()
}

fn show(
    mut app: App,
    messages: Sender<Message>,
    inbox: &std::sync::mpsc::Receiver<Message>,
) -> std::io::Result<()> {
    #[cfg(unix)]
    watch_signals(messages.clone())?;
    take()?;
    std::thread::spawn(move || {
        while crossterm::event::read().is_ok_and(|event| messages.send(Message::Input(event)).is_ok()) {}
        let _ = messages.send(Message::HangUp);
    });
    loop {
        let mut terminal = Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, stdout())))?;
        let exit = tui::run(&mut app, &mut terminal, inbox);
        // Dropping it would write to the terminal, and complain if that has hung up.
        std::mem::forget(terminal);
        match exit? {
            Exit::Quit => return Ok(()),
            Exit::Suspend => suspend()?,
        }
    }
}

pub fn run(opening: Opening, settings: &Settings) -> Result<u8> {
    let (messages, inbox) = channel();
    let waker = messages.clone();
    let patience = Patience::Wake(Arc::new(move || drop(waker.send(Message::Wake))));
    let app = App::new(opening, settings.reading.clone(), settings.look, patience)?;
    let default_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        give_back();
        default_hook(panic);
        std::process::exit(101);
    }));
    // The theme has dealt with NO_COLOR; crossterm's own handling would drop bold and reverse too.
    crossterm::style::force_color_output(true);
    let shown = show(app, messages, &inbox);
    let had_started = IS_TAKEN.load(Ordering::SeqCst);
    give_back();
    match shown {
        Err(error) if !had_started => {
            Err(Error::bad(format!("the terminal cannot be used: {}", error.kind())).cure("add --print"))
        }
        _ => Ok(0),
    }
}
