//! The whole app, driven by keys: state, keys, state.

mod algebra;
mod braces;
mod building;
mod catalogue;
mod editing;
mod following;
mod gallery;
mod homework;
mod keeping;
mod keys;
mod layout;
mod marks;
mod practice;
mod practice_on_words;
mod random;
mod regular_questions;
mod rule_editor;
mod saving;
mod slide_questions;
mod stepping;
mod summaries;
mod teaching;
mod test_words;

use std::collections::BTreeMap;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::keys::NAMED_KEYS;
use super::{App, Context, Start};
use crate::algorithms::{OVERVIEW, find};
use crate::formats::Reading;
use crate::panes::{Background, Colors, Look, buffer_lines};
use crate::teaching::Launch;

const DARK: Look = Look { colors: Colors::Full, background: Background::Dark, ascii: false };

struct Session {
    app: App,
    size: Size,
}

fn key(name: &str) -> Option<KeyEvent> {
    let named = |name: &str| NAMED_KEYS.iter().find(|(known, _)| *known == name).map(|(_, code)| *code);
    match name.strip_prefix("Ctrl-") {
        Some(letter) => Some(KeyEvent::new(KeyCode::Char(letter.parse().ok()?), KeyModifiers::CONTROL)),
        None => named(name).map(KeyEvent::from),
    }
}

impl Session {
    /// As after `nerode ALGORITHM INPUT…`; with no algorithm, the gallery or an overview.
    fn open(algorithm: &str, inputs: &[&str]) -> Self {
        Self::open_with(algorithm, inputs, Reading::default(), Look::default())
    }

    fn open_with(algorithm: &str, inputs: &[&str], reading: Reading, look: Look) -> Self {
        let entry = find(algorithm).unwrap_or(&OVERVIEW);
        let inputs = reading
            .with_partner(
                inputs.iter().map(|input| reading.input(input).unwrap()).collect(),
                entry.inputs.len(),
            )
            .unwrap();
        Self::start(Start::Open(Launch::new(entry, inputs, BTreeMap::new())), Context::new(reading, look))
    }

    fn start(start: Start, context: Context) -> Self {
        let app = App::new(start, context).unwrap();
        let mut session = Self { app, size: Size::new(80, 24) };
        session.buffer();
        session
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(event);
        self.buffer();
        self
    }

    /// Key names and text to type, separated by spaces.
    fn press(&mut self, keys: &str) -> &mut Self {
        for word in keys.split(' ') {
            let typed = || word.chars().map(|character| KeyCode::Char(character).into()).collect();
            for key in key(word).map_or_else(typed, |key| vec![key]) {
                self.send(Event::Key(key));
            }
        }
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    fn buffer(&mut self) -> Buffer {
        self.app.settle();
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.width, self.size.height));
        self.app.draw(&mut buffer);
        buffer
    }

    fn screen(&mut self) -> String {
        buffer_lines(&self.buffer()).join("\n")
    }

    /// Blanks, line ends and upright bars count as one space, so a sentence may be folded and a row boxed.
    fn has(&mut self, text: &str) -> bool {
        let screen = self.screen();
        let words: Vec<&str> = screen.split_whitespace().filter(|word| !["▌", "│"].contains(word)).collect();
        words.join(" ").contains(text)
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.has(text), "`{text}` is not on the screen:\n{}", self.screen());
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.has(text), "`{text}` is on the screen:\n{}", self.screen());
        self
    }

    /// The column and row at which `text` starts.
    fn locate(&mut self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let found = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((line[..line.find(text)?].chars().count() as u16, row as u16)));
        found.unwrap_or_else(|| panic!("`{text}` is not on the screen:\n{screen}"))
    }
}
