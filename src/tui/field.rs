//! One line of text with a cursor.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::backend::crossterm::EventHandler;
use unicode_segmentation::UnicodeSegmentation;

use super::keys::typed;
use crate::formats::normalise;
use crate::model::graphemes;
use crate::panes::{Canvas, Tone};

/// A longer text is not offered for editing: each key would copy it.
const LONGEST_PRESET: usize = 100_000;
/// Columns kept free at the right, so that the cursor always shows.
const MARGIN: usize = 3;

/// What is typed into a prompt, a search or a cell.
#[derive(Default)]
pub struct Field {
    input: tui_input::Input,
    /// Whether the whole text is selected, so that typing replaces it.
    is_selected: bool,
}

impl Field {
    /// With the cursor at the end of the text.
    pub fn new(text: &str) -> Self {
        Self { input: if text.len() > LONGEST_PRESET { "" } else { text }.into(), is_selected: false }
    }

    /// Until the next key, which replaces the text unless it only moves the cursor.
    pub fn select_all(&mut self) {
        self.is_selected = true;
    }

    fn delete_selection(&mut self) {
        if std::mem::take(&mut self.is_selected) {
            self.input.reset();
        }
    }

    /// Normalised, as all input is.
    pub fn text(&self) -> String {
        normalise(self.input.value().to_owned())
    }

    /// Types, deletes or moves.
    pub fn key(&mut self, key: KeyEvent) {
        if typed(key).is_some() || matches!(key.code, KeyCode::Backspace | KeyCode::Delete) {
            self.delete_selection();
        }
        self.is_selected = false;
        self.input.handle_event(&Event::Key(key));
    }

    /// Pastes a text at the cursor, as one line.
    pub fn insert(&mut self, text: &str) {
        self.delete_selection();
        let text = text.trim_end_matches(['\r', '\n']).replace(['\r', '\n', '\t'], " ");
        let cursor = self.input.cursor() + text.chars().count();
        let (before, after) = self.split_at_cursor();
        self.input = tui_input::Input::new([before, &text, after].concat()).with_cursor(cursor);
    }

    /// Drops what is beyond so many characters. Returns whether there was any.
    pub fn cut_to(&mut self, most: usize) -> bool {
        let Some((end, _)) = self.input.value().char_indices().nth(most) else { return false };
        self.input = self.input.value()[..end].into();
        true
    }

    fn split_at_cursor(&self) -> (&str, &str) {
        let text = self.input.value();
        text.split_at(text.char_indices().nth(self.input.cursor()).map_or(text.len(), |(at, _)| at))
    }

    /// The text with a mark at the cursor, for a place that cannot show one otherwise.
    pub fn with_caret(&self) -> String {
        let (before, after) = self.split_at_cursor();
        format!("{before}_{after}")
    }

    /// Leaves out the start of the text if the cursor would not be in view.
    pub fn draw(&self, canvas: &mut Canvas, x: usize, y: usize) {
        let (before, after) = self.split_at_cursor();
        let room = canvas.width().saturating_sub(x + MARGIN);
        let starts = before.grapheme_indices(true).map(|(at, _)| at).rev().take(room);
        let start =
            starts.take_while(|&at| canvas.look.width(&before[at..]) <= room).last().unwrap_or(before.len());
        let (under, after) = after.split_at(graphemes::beginning(after, 1).len());
        let tone = if self.is_selected { Tone::Selected } else { Tone::Plain };
        let x = canvas.text(x, y, &before[start..], tone);
        let x = canvas.text(x, y, if under.is_empty() { " " } else { under }, Tone::Cursor);
        canvas.text(x, y, after, Tone::Plain);
    }
}
