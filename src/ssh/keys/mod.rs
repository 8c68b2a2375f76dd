//! From a remote terminal's bytes to events. crossterm has such a parser, but only for the local terminal.
//! `parity` holds the two to the same events.

#[cfg(all(test, unix))]
mod parity;
mod sequence;

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers};
use sequence::{console_key, control_sequence, key, lettered_key, old_mouse};

use crate::panes::{Background, Reply};

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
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

/// What the bytes that have come since the last event are.
enum Progress {
    Unfinished,
    /// None if they mean nothing here. They are then dropped, rather than typed.
    Whole(Option<Event>),
    /// The last byte does not go with the others, and may begin something itself.
    Broken,
    PasteBegun,
    Answered(Background),
}

fn plain(code: KeyCode) -> Event {
    Event::Key(code.into())
}

fn character_key(character: char, modifiers: KeyModifiers) -> Event {
    let control = |sign: u8| (KeyCode::Char(sign.into()), KeyModifiers::CONTROL);
    let (code, implied) = match character {
        '\r' => (KeyCode::Enter, KeyModifiers::NONE),
        '\t' => (KeyCode::Tab, KeyModifiers::NONE),
        '\x7f' => (KeyCode::Backspace, KeyModifiers::NONE),
        '\0' => control(b' '),
        '\x01'..='\x1a' => control(character as u8 - 0x01 + b'a'),
        '\x1c'..='\x1f' => control(character as u8 - 0x1c + b'4'),
        _ if character.is_uppercase() => (KeyCode::Char(character), KeyModifiers::SHIFT),
        _ => (KeyCode::Char(character), KeyModifiers::NONE),
    };
    key(code, implied | modifiers)
}

fn character(bytes: &[u8], modifiers: KeyModifiers) -> Progress {
    match std::str::from_utf8(bytes) {
        Ok(text) => Progress::Whole(text.chars().next().map(|sign| character_key(sign, modifiers))),
        Err(error) if error.error_len().is_none() => Progress::Unfinished,
        Err(_) if bytes.len() > 1 => Progress::Broken,
        Err(_) => Progress::Whole(None),
    }
}

fn progress(bytes: &[u8]) -> Progress {
    match *bytes {
        [ESCAPE] | [ESCAPE, b'[' | b'O' | ESCAPE] | [ESCAPE, b'[', b'['] => Progress::Unfinished,
        [ESCAPE, ESCAPE, ..] => Progress::Broken,
        [ESCAPE, b']', ..] => match Reply::of(bytes) {
            Reply::Whole(background) => Progress::Answered(background),
            Reply::Other => Progress::Broken,
            Reply::Escape | Reply::Possible | Reply::Begun => Progress::Unfinished,
        },
        [ESCAPE, b'[', b'M', code, column, row] => Progress::Whole(old_mouse([code, column, row])),
        [ESCAPE, b'[', b'M', ..] => Progress::Unfinished,
        [ESCAPE, b'[' | b'O', .., ESCAPE] => Progress::Broken,
        [ESCAPE, b'[', b'[', letter] => Progress::Whole(console_key(letter).map(plain)),
        _ if bytes == PASTE_START => Progress::PasteBegun,
        [ESCAPE, b'O', letter @ 0x40..=0x7e] => Progress::Whole(lettered_key(letter).map(plain)),
        [ESCAPE, b'[' | b'O', ref parameters @ .., last @ 0x40..=0x7e] => {
            Progress::Whole(control_sequence(parameters, last))
        }
        [ESCAPE, b'[' | b'O', .., 0x20..=0x3f] if bytes.len() < LONGEST_SEQUENCE => Progress::Unfinished,
        [ESCAPE, b'[' | b'O', ..] => Progress::Whole(None),
        [ESCAPE, ref rest @ ..] => character(rest, KeyModifiers::ALT),
        _ => character(bytes, KeyModifiers::NONE),
    }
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
        if self.pending == [ESCAPE, ESCAPE] { Reply::Escape } else { Reply::of(&self.pending) }.patience()
    }

    /// The rest did not come, so what it holds were keys, or else something that broke off.
    pub fn flush(&mut self) -> Vec<Event> {
        let pending = std::mem::take(&mut self.pending);
        match pending[..] {
            // The second is Alt-Esc.
            [ESCAPE] | [ESCAPE, ESCAPE] => vec![plain(KeyCode::Esc)],
            [ESCAPE, first, ref rest @ ..] if Reply::of(&pending) == Reply::Possible => {
                let rest = rest.iter().map(|&byte| character_key(byte.into(), KeyModifiers::NONE));
                [character_key(first.into(), KeyModifiers::ALT)].into_iter().chain(rest).collect()
            }
            _ => Vec::new(),
        }
    }

    /// For a last byte that does not go with those before it.
    fn start_again(&mut self, byte: u8, events: &mut Vec<Event>) {
        self.pending.pop();
        let second_escape_begins_a_sequence = self.pending == [ESCAPE, ESCAPE] && b"[O]".contains(&byte);
        events.extend(self.flush());
        if second_escape_begins_a_sequence {
            self.pending.push(ESCAPE);
        }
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
        match progress(&self.pending) {
            Progress::Unfinished => return,
            Progress::Broken => return self.start_again(byte, events),
            Progress::Whole(event) => events.extend(event),
            Progress::PasteBegun => self.paste = Some(Vec::new()),
            Progress::Answered(background) => self.answer = Some(background),
        }
        self.pending.clear();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::{any, prop};

    use super::*;
    use crate::testing::for_all;

    fn typed(text: &str) -> Vec<Event> {
        text.chars().map(|sign| plain(KeyCode::Char(sign))).collect()
    }

    /// Here crossterm types a part of the sequence, loses the key after it, or overflows.
    #[test]
    fn a_sequence_that_crossterm_misreads_types_nothing() {
        let decoded = |bytes: &[u8]| Decoder::default().feed(bytes);
        assert_eq!(decoded(b"\x1b\x1b[A"), [plain(KeyCode::Esc), plain(KeyCode::Up)]);
        assert_eq!(decoded(b"\x1bO2P"), [key(KeyCode::F(1), KeyModifiers::SHIFT)]);
        assert_eq!(decoded(b"\x1b[1;\x1b[A"), [plain(KeyCode::Up)]);
        assert_eq!(decoded(b"\x1b[M \0!a\x1b[<0;0;1Mb\xe9c"), typed("abc"));
    }

    #[test]
    fn an_answer_is_no_key_and_keys_that_start_like_one_are_kept() {
        let mut decoder = Decoder::default();
        assert_eq!(decoder.feed(b"l\x1b]11;rgb:ff/f"), typed("l"));
        assert_eq!(decoder.feed(b"f/ff\x1b\\e"), typed("e"));
        assert_eq!(decoder.answer, Some(Background::Light));
        let bracket = key(KeyCode::Char(']'), KeyModifiers::ALT);
        assert_eq!(decoder.feed(b"\x1b]1l"), [vec![bracket], typed("1l")].concat());
        assert_eq!(decoder.feed(b"\x1b]11;rgb:0q"), typed("q"));
        assert_eq!(decoder.feed(b"\x1b\x1b]11;rgb:0/0/0\x07"), [plain(KeyCode::Esc)]);
        assert_eq!(decoder.answer, Some(Background::Dark));
    }

    #[test]
    fn an_endless_paste_is_cut_and_still_ends() {
        let events = Decoder::default().feed(format!("\x1b[200~{}\x1b[201~q", "a".repeat(50_000)).as_bytes());
        assert_eq!(events, [Event::Paste("a".repeat(LONGEST_PASTE)), Event::Key(KeyCode::Char('q').into())]);
    }

    #[test]
    fn any_bytes_decode_alike_however_they_are_cut() {
        let piece = "\x1b|\x1b\\[|\x1b\\[20[01]~|<|;|[0-9]{1,7}|[A-Z~mu]|\\PC";
        let noise = prop::collection::vec(any::<u8>(), 0..20);
        for_all((prop::collection::vec(piece, 0..60), noise), |(pieces, noise)| {
            let bytes = [&noise[..], pieces.concat().as_bytes(), &noise].concat();
            let mut decoder = Decoder::default();
            let one_by_one: Vec<Event> = bytes.iter().flat_map(|&byte| decoder.feed(&[byte])).collect();
            assert_eq!(one_by_one, Decoder::default().feed(&bytes));
            assert!(decoder.pending.len() < LONGEST_SEQUENCE);
        });
    }
}
