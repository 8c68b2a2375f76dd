//! Takes over the terminal, and gives it back however the program ends.

use std::io::{IsTerminal, Write, stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::keyboard;
use super::output::write_error;
use crate::engine::GUEST_THREAD;
use crate::model::{Error, Result};
use crate::panes::ansi::{self, ENTER, LEAVE};
use crate::panes::{BACKGROUND_QUERY, Background, Look, Patience};
use crate::tui::{self, App, Context, Drafts, Exit, Message, Progress, RecentFiles, Start, Surface};

/// As shells report a death by signal: this plus its number.
#[cfg(unix)]
const SIGNAL_STATUS: i32 = 128;
/// As Rust itself ends after a panic.
const PANIC_STATUS: i32 = 101;

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

/// What this terminal can show. Windows has no locale to go by, and speaks Unicode.
pub fn look(ascii: bool) -> Look {
    let look = Look::of(variable);
    Look { ascii: ascii || (look.ascii && !cfg!(windows)), ..look }
}

/// Whether standard output can show a screen.
pub fn is_usable() -> bool {
    stdout().is_terminal() && variable("TERM").is_none_or(|term| term != "dumb")
}

struct Screen;

impl Surface for Screen {
    fn area(&self) -> std::io::Result<Rect> {
        crossterm::terminal::size().map(|(columns, rows)| Rect::new(0, 0, columns, rows))
    }

    fn show(&mut self, old: &Buffer, new: &Buffer) -> std::io::Result<()> {
        stdout().write_all(&ansi::update(old, new)).and_then(|()| stdout().flush())
    }
}

fn send(codes: &str) -> std::io::Result<()> {
    stdout().write_all(codes.as_bytes()).and_then(|()| stdout().flush())
}

fn take() -> std::io::Result<()> {
    // A console of Windows prints escape sequences as they are, until this call tells it to obey them.
    #[cfg(windows)]
    if !crossterm::ansi_support::supports_ansi() {
        return Err(std::io::ErrorKind::Unsupported.into());
    }
    enable_raw_mode()?;
    IS_TAKEN.store(true, Ordering::SeqCst);
    // There the mouse is a mode of the console.
    #[cfg(windows)]
    crossterm::execute!(stdout(), crossterm::event::EnableMouseCapture)?;
    send(ENTER)
}

fn give_back() {
    keyboard::await_answer();
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        // The terminal may be gone, and then there is nothing to restore.
        let _ = send(LEAVE);
        #[cfg(windows)]
        let _ = crossterm::execute!(stdout(), crossterm::event::DisableMouseCapture);
        let _ = disable_raw_mode();
    }
}

/// Ends the program in good order on a signal, and passes a suspension on to the event loop.
#[cfg(unix)]
pub fn watch_signals(
    messages: Option<Sender<Message>>,
    audience: Option<Arc<dyn tui::Audience>>,
) -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let watched = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP];
    let ignored = super::ignored_signals::among(&watched);
    let mut signals = signal_hook::iterator::Signals::new(watched)?;
    std::thread::spawn(move || {
        for signal in &mut signals {
            // crossterm would read a terminal that has gone for ever.
            let has_lost_screen = IS_TAKEN.load(Ordering::SeqCst) && !stdout().is_terminal();
            if ignored.contains(&signal) && !has_lost_screen {
                continue;
            }
            if signal != SIGTSTP {
                // From this thread, so that it works even while the screen's thread is busy.
                give_back();
                if let Some(audience) = &audience {
                    audience.dismiss();
                }
                std::process::exit(SIGNAL_STATUS + signal);
            }
            if let Some(messages) = &messages {
                let _ = messages.send(Message::Suspend);
            }
        }
    });
    Ok(())
}

/// Stops until a shell resumes the program. Returns false at once if there is no shell to do so.
#[cfg(unix)]
fn suspend() -> std::io::Result<bool> {
    use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
    // A shell gives each job a group of its own. Nobody watches the session's first group, as under `ssh -t`.
    if !getsid(None).is_ok_and(|session| session != getpgrp()) {
        return Ok(false);
    }
    let mut resumptions = signal_hook::iterator::Signals::new([signal_hook::consts::SIGCONT])?;
    give_back();
    // The whole job must stop, or the shell would go on waiting for a script that started the program.
    kill_current_process_group(Signal::STOP)?;
    // This thread may run on for a moment before it stops.
    resumptions.forever().next();
    take().map(|()| true)
}

#[cfg(not(unix))]
fn suspend() -> std::io::Result<bool> {
    Ok(false)
}

fn show(app: &mut App, messages: Sender<Message>, inbox: &Receiver<Message>) -> std::io::Result<()> {
    #[cfg(unix)]
    watch_signals(Some(messages.clone()), app.audience())?;
    take()?;
    // On Windows crossterm drops the escapes of an answer, and the rest would be taken for keys.
    if cfg!(unix) && app.look().needs_background() {
        keyboard::expect_answer();
        send(BACKGROUND_QUERY)?;
    }
    std::thread::spawn(move || keyboard::listen(&messages));
    loop {
        match tui::run(app, &mut Screen, inbox)? {
            Exit::Quit | Exit::Follow => return Ok(()),
            Exit::Suspend => {
                if !suspend()? {
                    app.refuse_suspension();
                }
            }
        }
    }
}

/// A panic's message must not be lost with the alternate screen. A guest's must not end the lecture.
fn give_back_on_panic() {
    let default_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().name() == Some(GUEST_THREAD) {
            return;
        }
        give_back();
        default_hook(panic);
        std::process::exit(PANIC_STATUS);
    }));
}

fn warn_of_unknown_theme(look: Look) {
    let name = Background::VARIABLE;
    if let Some(theme) = variable(name).filter(|theme| Background::of_theme(theme).is_none()) {
        let themes = Background::THEMES.join(", ");
        write_error(&format!("warning: {name} is `{}`, which is none of {themes}\n", look.text(&theme)));
    }
}

/// Shows an app on this terminal until it quits.
pub fn run(start: Start, context: Context) -> Result<()> {
    run_app(context, |context| App::new(start, context))
}

/// The same for an app that is made in another way.
pub fn run_app(mut context: Context, make_app: impl FnOnce(Context) -> Result<App>) -> Result<()> {
    warn_of_unknown_theme(context.look);
    let (messages, inbox) = channel();
    let waker = messages.clone();
    context.wake = Arc::new(move || drop(waker.send(Message::Wake)));
    context.patience = Patience::Wake(context.wake.clone());
    context.recent_files = RecentFiles::of_user(context.reading.disk);
    context.progress = Progress::of_user(context.reading.disk);
    context.drafts = Drafts::of_user(context.reading.disk, context.wake.clone());
    let mut app = make_app(context)?;
    give_back_on_panic();
    let shown = show(&mut app, messages, &inbox);
    let had_started = IS_TAKEN.load(Ordering::SeqCst);
    give_back();
    match shown {
        Err(error) if !had_started => {
            Err(Error::bad(format!("the terminal cannot be used: {}", error.kind()))
                .command_line_cure("add --print"))
        }
        _ => app.take_failure().map_or(Ok(()), Err),
    }
}
