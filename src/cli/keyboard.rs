//! Reads the local terminal, and picks the answer about its background out of the keys. crossterm does not
//! know such an answer, and gives it as if it had been typed.

use std::sync::mpsc::Sender;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseEventKind};

use crate::panes::Reply;
use crate::tui::Message;

const GLANCE: Duration = Duration::from_millis(2);

/// When the terminal was asked, for as long as it has not answered.
static ASKED_AT: Mutex<Option<Instant>> = Mutex::new(None);

fn asked_at() -> Option<Instant> {
    *ASKED_AT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn set_asked_at(time: Option<Instant>) {
    *ASKED_AT.lock().unwrap_or_else(PoisonError::into_inner) = time;
}

/// To be called before the question is sent.
pub fn expect_answer() {
    set_asked_at(Some(Instant::now()));
}

/// Blocks while an answer may still be on its way, since the shell would take it for a command.
pub fn await_answer() {
    while asked_at().is_some_and(|time| time.elapsed() < Reply::DUE_WITHIN) {
        std::thread::sleep(GLANCE);
    }
}

/// Windows reports what other systems keep to themselves: releases, a mouse that only moves, and the AltGr
/// that a sign was typed with.
fn as_meant(event: Event) -> Option<Event> {
    match event {
        Event::Key(key) if key.is_release() => None,
        Event::Key(key) if is_typed_with_alt_gr(key) => {
            Some(Event::Key(KeyEvent { modifiers: KeyModifiers::NONE, ..key }))
        }
        Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved => None,
        _ => Some(event),
    }
}

/// AltGr comes as Ctrl and Alt. With a plain letter, a digit or a blank, those two were really held.
fn is_typed_with_alt_gr(key: KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT)
        && key.code.as_char().is_some_and(|sign| !sign.is_ascii_alphanumeric() && sign != ' ')
}

/// The bytes behind an event, if it could be part of an answer.
fn spelling(event: &Event) -> Option<String> {
    let key = event.as_key_press_event()?;
    match key.code {
        KeyCode::Esc => Some("\x1b".into()),
        KeyCode::Char('g') if key.modifiers == KeyModifiers::CONTROL => Some("\x07".into()),
        KeyCode::Char(_) if key.modifiers.contains(KeyModifiers::CONTROL) => None,
        KeyCode::Char(sign) if key.modifiers.contains(KeyModifiers::ALT) => Some(format!("\x1b{sign}")),
        KeyCode::Char(sign) => Some(sign.into()),
        _ => None,
    }
}

/// Holds back the keys that may turn out to be an answer.
#[derive(Default)]
struct Sieve {
    held: Vec<Event>,
    spelt: String,
}

impl Sieve {
    /// How long to wait for the rest of what is held.
    fn patience(&self) -> Option<Duration> {
        Reply::of(self.spelt.as_bytes()).patience()
    }

    /// Lets go of what is held: as keys, unless it is an answer that broke off.
    fn flush(&mut self) -> Vec<Message> {
        let Self { held, spelt } = std::mem::take(self);
        if Reply::of(spelt.as_bytes()) == Reply::Begun {
            return Vec::new();
        }
        held.into_iter().map(Message::Input).collect()
    }

    fn take(&mut self, event: Event) -> Vec<Message> {
        if !event.is_key_press() {
            return vec![Message::Input(event)];
        }
        let spelt = spelling(&event).map(|spelling| self.spelt.clone() + &spelling).unwrap_or_default();
        match Reply::of(spelt.as_bytes()) {
            Reply::Whole(background) => {
                *self = Self::default();
                vec![Message::Background(background)]
            }
            Reply::Other if self.held.is_empty() => vec![Message::Input(event)],
            Reply::Other => {
                let mut messages = self.flush();
                messages.extend(self.take(event));
                messages
            }
            Reply::Escape | Reply::Possible | Reply::Begun => {
                self.held.push(event);
                self.spelt = spelt;
                Vec::new()
            }
        }
    }

    fn read(&mut self) -> std::io::Result<Vec<Message>> {
        if let Some(patience) = self.patience()
            && !crossterm::event::poll(patience)?
        {
            return Ok(self.flush());
        }
        let Some(event) = as_meant(crossterm::event::read()?) else { return Ok(Vec::new()) };
        Ok(if asked_at().is_some() { self.take(event) } else { vec![Message::Input(event)] })
    }
}

/// Passes on all that the terminal sends, until it has gone.
pub fn listen(messages: &Sender<Message>) {
    let mut sieve = Sieve::default();
    while let Ok(batch) = sieve.read() {
        for message in batch {
            if matches!(message, Message::Background(_)) {
                set_asked_at(None);
            }
            // Once the app has quit, an answer must still be read.
            let _ = messages.send(message);
        }
    }
    set_asked_at(None);
    let _ = messages.send(Message::HangUp);
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyEventKind;

    use super::*;

    const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

    fn key(sign: char, modifiers: KeyModifiers, kind: KeyEventKind) -> Event {
        Event::Key(KeyEvent::new_with_kind(KeyCode::Char(sign), modifiers, kind))
    }

    #[test]
    fn a_sign_typed_with_alt_gr_comes_once_and_plain() {
        for sign in "[]{}|#\\@^~€ą".chars() {
            for held in [ALT_GR, ALT_GR | KeyModifiers::SHIFT] {
                let stroke = [KeyEventKind::Press, KeyEventKind::Release].map(|kind| key(sign, held, kind));
                let meant: Vec<Event> = stroke.into_iter().filter_map(as_meant).collect();
                assert_eq!(meant, [key(sign, KeyModifiers::NONE, KeyEventKind::Press)]);
            }
        }
    }

    #[test]
    fn a_shortcut_keeps_its_modifiers() {
        for (sign, held) in [('b', ALT_GR), ('z', KeyModifiers::CONTROL), (']', KeyModifiers::ALT)] {
            let press = key(sign, held, KeyEventKind::Press);
            assert_eq!(as_meant(press.clone()), Some(press));
        }
    }
}
