//! From a remote terminal's bytes to events. crossterm has such a parser, but only for the local terminal.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use crate::panes::{Background, Reply};

const ESCAPE: u8 = 0x1b;
const PASTE_END: &[u8] = b"\x1b[201~";
const LONGEST_SEQUENCE: usize = 32;
const LONGEST_PASTE: usize = 8 << 10;

/// Reads a stream that may be cut anywhere.
#[derive(Default)]
pub struct Decoder {
    /// The start of a key.
    pending: Vec<u8>,
    paste: Option<Vec<u8>>,
    /// What the terminal has answered about its background, until that is taken.
    pub answer: Option<Background>,
}

fn key(code: KeyCode, modifiers: KeyModifiers) -> Event {
    Event::Key(KeyEvent::new(code, modifiers))
}

fn control(byte: u8) -> Option<Event> {
    match byte {
        b'\r' | b'\n' => Some(Event::Key(KeyCode::Enter.into())),
        b'\t' => Some(Event::Key(KeyCode::Tab.into())),
        0x08 | 0x7f => Some(Event::Key(KeyCode::Backspace.into())),
        1..=26 => Some(key(KeyCode::Char(char::from(b'a' + byte - 1)), KeyModifiers::CONTROL)),
        _ => None,
    }
}

/// A report of the mouse in the SGR encoding, which counts from 1.
fn mouse(button: u16, column: u16, row: u16, last: u8) -> Option<Event> {
    let kind = match (button, last) {
        (0, b'M') => MouseEventKind::Down(MouseButton::Left),
        (0, b'm') => MouseEventKind::Up(MouseButton::Left),
        (32, _) => MouseEventKind::Drag(MouseButton::Left),
        (64, _) => MouseEventKind::ScrollUp,
        (65, _) => MouseEventKind::ScrollDown,
        _ => return None,
    };
    let column = column.checked_sub(1)?;
    let row = row.checked_sub(1)?;
    Some(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
}

/// What follows `ESC [` or `ESC O`.
fn sequence(parameters: &[u8], last: u8) -> Option<Event> {
    let text = std::str::from_utf8(parameters).ok()?;
    let numbers: Vec<u16> =
        text.trim_start_matches('<').split(';').map(|number| number.parse().unwrap_or(0)).collect();
    if text.starts_with('<')
        && let [button, column, row] = numbers[..]
    {
        return mouse(button, column, row, last);
    }
    let code = match (last, numbers[0]) {
        (b'A', _) => KeyCode::Up,
        (b'B', _) => KeyCode::Down,
        (b'C', _) => KeyCode::Right,
        (b'D', _) => KeyCode::Left,
        (b'H', _) | (b'~', 1 | 7) => KeyCode::Home,
        (b'F', _) | (b'~', 4 | 8) => KeyCode::End,
        (b'Z', _) => KeyCode::BackTab,
        (b'P', _) | (b'~', 11) => KeyCode::F(1),
        (b'~', 3) => KeyCode::Delete,
        (b'~', 5) => KeyCode::PageUp,
        (b'~', 6) => KeyCode::PageDown,
        _ => return None,
    };
    // The second number gives the modifiers, and 2 is Shift alone.
    Some(key(code, if numbers.get(1) == Some(&2) { KeyModifiers::SHIFT } else { KeyModifiers::NONE }))
}

impl Decoder {
    /// The events that these bytes complete.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Event> {
        let mut events = Vec::new();
        for &byte in bytes {
            self.take(byte, &mut events);
        }
        events
    }

    /// How long to wait for the rest, if what it holds may be keys as they are.
    pub fn patience(&self) -> Option<Duration> {
        Reply::of(&self.pending).patience()
    }

    /// The rest did not come, so an escape and what followed it were keys, or else an answer that broke off.
    pub fn flush(&mut self) -> Vec<Event> {
        let pending = std::mem::take(&mut self.pending);
        if Reply::of(&pending) == Reply::Begun {
            return Vec::new();
        }
        let code = |byte| if byte == ESCAPE { KeyCode::Esc } else { KeyCode::Char(char::from(byte)) };
        pending.into_iter().map(|byte| Event::Key(code(byte).into())).collect()
    }

    /// For a last byte that does not go with those before it.
    fn start_again(&mut self, byte: u8, events: &mut Vec<Event>) {
        self.pending.pop();
        events.extend(self.flush());
        self.take(byte, events);
    }

    fn take(&mut self, byte: u8, events: &mut Vec<Event>) {
        if let Some(paste) = &mut self.paste {
            // What is too long is dropped, but its end must still be found.
            if paste.len() >= LONGEST_PASTE + PASTE_END.len() {
                paste.remove(LONGEST_PASTE);
            }
            paste.push(byte);
            if let Some(text) = paste.strip_suffix(PASTE_END) {
                events.push(Event::Paste(String::from_utf8_lossy(text).into()));
                self.paste = None;
            }
            return;
        }
        self.pending.push(byte);
        match &self.pending[..] {
            [ESCAPE] | [ESCAPE, b'[' | b'O'] => return,
            [ESCAPE, b']', ..] => match Reply::of(&self.pending) {
                Reply::Whole(background) => self.answer = Some(background),
                Reply::Other => return self.start_again(byte, events),
                Reply::Escape | Reply::Possible | Reply::Begun => return,
            },
            [ESCAPE, _] => return self.start_again(byte, events),
            [ESCAPE, b'[', b'2', b'0', b'0', b'~'] => self.paste = Some(Vec::new()),
            [ESCAPE, _, parameters @ .., 0x40..=0x7e] => events.extend(sequence(parameters, byte)),
            [ESCAPE, .., 0x20..=0x3f] if self.pending.len() < LONGEST_SEQUENCE => return,
            [ESCAPE, ..] => {}
            [0..0x20 | 0x7f] => events.extend(control(byte)),
            bytes => match std::str::from_utf8(bytes) {
                Ok(text) => {
                    events.extend(text.chars().map(|character| Event::Key(KeyCode::Char(character).into())))
                }
                Err(error) if error.error_len().is_none() => return,
                // The byte that broke a character may begin something itself.
                Err(_) if bytes.len() > 1 => {
                    self.pending.clear();
                    return self.take(byte, events);
                }
                Err(_) => {}
            },
        }
        self.pending.clear();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::{any, prop};

    use super::*;
    use crate::testing::for_all;

    #[test]
    fn keys_of_several_terminals() {
        let events = Decoder::default()
            .feed("\x1b[C\x1bOD\x1b[1;2C\x1b[4~é\x05\r\x1bq\x1b[200~a\x1b[b\x1b[201~\x1b[99~".as_bytes());
        let plain = |code| key(code, KeyModifiers::NONE);
        let expected = [
            plain(KeyCode::Right),
            plain(KeyCode::Left),
            key(KeyCode::Right, KeyModifiers::SHIFT),
            plain(KeyCode::End),
            plain(KeyCode::Char('é')),
            key(KeyCode::Char('e'), KeyModifiers::CONTROL),
            plain(KeyCode::Enter),
            plain(KeyCode::Esc),
            plain(KeyCode::Char('q')),
            Event::Paste("a\x1b[b".into()),
        ];
        assert_eq!(events, expected);
    }

    #[test]
    fn an_answer_is_no_key_and_keys_that_start_like_one_are_kept() {
        let typed =
            |text: &str| text.chars().map(|sign| Event::Key(KeyCode::Char(sign).into())).collect::<Vec<_>>();
        let mut decoder = Decoder::default();
        assert_eq!(decoder.feed(b"l\x1b]11;rgb:ff/f"), typed("l"));
        assert_eq!(decoder.feed(b"f/ff\x1b\\e"), typed("e"));
        assert_eq!(decoder.answer, Some(Background::Light));
        assert_eq!(decoder.feed(b"\x1b]1l"), [vec![Event::Key(KeyCode::Esc.into())], typed("]1l")].concat());
        assert_eq!(decoder.feed(b"\x1b]11;rgb:0q"), typed("q"));
    }

    #[test]
    fn an_endless_paste_is_cut_and_still_ends() {
        let events = Decoder::default().feed(format!("\x1b[200~{}\x1b[201~q", "a".repeat(50_000)).as_bytes());
        assert_eq!(events, [Event::Paste("a".repeat(LONGEST_PASTE)), Event::Key(KeyCode::Char('q').into())]);
    }

    #[test]
    fn any_bytes_decode_alike_however_they_are_cut() {
        let pieces = prop::collection::vec("\x1b|\x1b\\[|\x1b\\[20[01]~|<|;|[0-9]{1,7}|[A-Z~m]|\\PC", 0..60);
        let noise = prop::collection::vec(any::<u8>(), 0..20);
        for_all((pieces, noise), |(pieces, noise)| {
            let bytes = [&noise[..], pieces.concat().as_bytes(), &noise].concat();
            let mut decoder = Decoder::default();
            let one_by_one: Vec<Event> = bytes.iter().flat_map(|&byte| decoder.feed(&[byte])).collect();
            assert_eq!(one_by_one, Decoder::default().feed(&bytes));
            assert!(decoder.pending.len() < LONGEST_SEQUENCE);
        });
    }
}
