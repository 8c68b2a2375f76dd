//! A line to type at the bottom of the screen, with feedback above it.

use crossterm::event::{Event, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tui_input::backend::crossterm::EventHandler;

use super::App;
use super::chrome::{banner, cut_bottom};
use crate::formats::normalise;
use crate::model::Result;
use crate::panes::{Canvas, Look, Tone};

/// A longer text is not offered for editing: each key would copy it.
const LONGEST_PRESET: usize = 100_000;

/// One line of text with a cursor.
#[derive(Default)]
pub struct Field(tui_input::Input);

impl Field {
    pub fn new(text: &str) -> Self {
        Self(if text.len() > LONGEST_PRESET { "" } else { text }.into())
    }

    pub fn text(&self) -> String {
        normalise(self.0.value().to_owned())
    }

    pub fn key(&mut self, key: KeyEvent) {
        self.0.handle_event(&Event::Key(key));
    }

    pub fn insert(&mut self, text: &str) {
        let (text, cursor) =
            (text.trim_end_matches(['\r', '\n']).replace(['\r', '\n', '\t'], " "), self.0.cursor());
        let (before, after) = self.split();
        self.0 =
            tui_input::Input::new([before, &text, after].concat()).with_cursor(cursor + text.chars().count());
    }

    fn split(&self) -> (&str, &str) {
        let text = self.0.value();
        text.split_at(text.char_indices().nth(self.0.cursor()).map_or(text.len(), |(at, _)| at))
    }

    /// For a place that has no cursor of its own.
    pub fn with_caret(&self) -> String {
        let (before, after) = self.split();
        format!("{before}_{after}")
    }

    pub fn draw(&self, canvas: &mut Canvas, x: usize, y: usize) {
        let (before, after) = self.split();
        let room = canvas.width().saturating_sub(x + 3);
        let starts = before.char_indices().map(|(at, _)| at).rev().take(room);
        let start =
            starts.take_while(|&at| canvas.look.width(&before[at..]) <= room).last().unwrap_or(before.len());
        let (under, after) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
        let x = canvas.text(x, y, &before[start..], Tone::Plain);
        let x = canvas.text(x, y, if under.is_empty() { " " } else { under }, Tone::Cursor);
        canvas.text(x, y, after, Tone::Plain);
    }
}

type OnText<T> = Box<dyn Fn(&str) -> T>;
type Feedback = (Tone, String);
/// An error keeps the dialog open, and is shown in it.
pub type Submit = Box<dyn Fn(&mut App, &str) -> Result<()>>;

pub struct Prompt {
    pub label: String,
    pub field: Field,
    pub submit: Submit,
    react: OnText<Feedback>,
    /// The whole lines that a text could become.
    completions: OnText<Vec<String>>,
    pub feedback: Feedback,
}

impl Prompt {
    pub fn new(label: &str, preset: &str, submit: impl Fn(&mut App, &str) -> Result<()> + 'static) -> Self {
        Self {
            label: label.into(),
            field: Field::new(preset),
            submit: Box::new(submit),
            react: Box::new(|_| (Tone::Faint, String::new())),
            completions: Box::new(|_| Vec::new()),
            feedback: (Tone::Faint, String::new()),
        }
    }

    pub fn reacting(self, react: impl Fn(&str) -> Feedback + 'static) -> Self {
        Self { feedback: react(&self.field.text()), react: Box::new(react), ..self }
    }

    pub fn hinting(self, hint: impl Into<String>) -> Self {
        let hint = hint.into();
        self.reacting(move |_| (Tone::Faint, hint.clone()))
    }

    pub fn completing(self, completions: impl Fn(&str) -> Vec<String> + 'static) -> Self {
        Self { completions: Box::new(completions), ..self }
    }

    pub fn refresh(&mut self) {
        self.feedback = (self.react)(&self.field.text());
    }

    /// Extends the text as far as all its completions agree.
    pub fn complete(&mut self) {
        let completions = (self.completions)(&self.field.text());
        let Some(first) = completions.first() else { return };
        let agreed = first
            .char_indices()
            .map(|(at, c)| at + c.len_utf8())
            .take_while(|&end| completions.iter().all(|line| line.starts_with(&first[..end])));
        self.field = agreed.last().map_or(Field::new(&self.field.text()), |end| Field::new(&first[..end]));
        self.refresh();
        if completions.len() > 1 {
            let last_words = completions.iter().filter_map(|line| line.trim_end().rsplit(' ').next());
            self.feedback = (Tone::Faint, crate::model::prose::joined(last_words, "  "));
        }
    }

    /// Draws over the bottom of the screen.
    pub fn draw(&self, buffer: &mut Buffer, mut area: Rect, look: Look) {
        let mut line = Canvas::new(buffer, cut_bottom(&mut area, 1), look);
        line.clear();
        let x = line.text(1, 0, &self.label, Tone::Accent);
        self.field.draw(&mut line, x + usize::from(self.label.len() > 1), 0);
        if !self.feedback.1.is_empty() {
            banner(buffer, &mut area, &self.feedback.1, self.feedback.0, look);
        }
        Canvas::new(buffer, cut_bottom(&mut area, 1), look).text(
            0,
            0,
            &"─".repeat(area.width.into()),
            Tone::Faint,
        );
    }
}
