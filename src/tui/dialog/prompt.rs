//! A line to type at the bottom of the screen, with feedback above it.

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::model::{Result, prose};
use crate::panes::{Canvas, Look, Tone};
use crate::tui::chrome::{banner, cut_bottom};
use crate::tui::field::Field;
use crate::tui::keys::Command;
use crate::tui::notice::Notice;
use crate::tui::request::Request;

type OnText<T> = Box<dyn Fn(&str) -> T>;

/// Asks for a line of text.
pub struct Prompt {
    label: String,
    field: Field,
    request: OnText<Result<Request>>,
    react: OnText<Notice>,
    /// The whole lines that a text could become.
    completions: OnText<Vec<String>>,
    feedback: Notice,
}

impl Prompt {
    /// `request` reads the text once it is confirmed. An error keeps the prompt open, and is shown in it.
    pub fn new(label: &str, preset: &str, request: impl Fn(&str) -> Result<Request> + 'static) -> Self {
        Self {
            label: label.into(),
            field: Field::new(preset),
            request: Box::new(request),
            react: Box::new(|_| Notice::new(Tone::Faint, "")),
            completions: Box::new(|_| Vec::new()),
            feedback: Notice::new(Tone::Faint, ""),
        }
    }

    /// With its preset selected, so that typing replaces it.
    pub fn replacing(mut self) -> Self {
        self.field.select_all();
        self
    }

    /// With feedback that follows each key.
    pub fn reacting(self, react: impl Fn(&str) -> Notice + 'static) -> Self {
        Self { feedback: react(&self.field.text()), react: Box::new(react), ..self }
    }

    /// With feedback that stays the same.
    pub fn hinting(self, hint: impl Into<String>) -> Self {
        let hint = hint.into();
        self.reacting(move |_| Notice::new(Tone::Faint, &hint))
    }

    /// With the lines that Tab may extend a text to.
    pub fn completing(self, completions: impl Fn(&str) -> Vec<String> + 'static) -> Self {
        Self { completions: Box::new(completions), ..self }
    }

    pub(super) fn request(&self) -> Result<Request> {
        (self.request)(&self.field.text())
    }

    pub(super) fn refuse(&mut self, reason: String) {
        self.feedback = Notice::new(Tone::Bad, reason);
    }

    pub(super) fn key(&mut self, command: Option<Command>, key: KeyEvent) {
        if command == Some(Command::Complete) {
            self.complete();
        } else {
            self.field.key(key);
            self.refresh();
        }
    }

    pub(super) fn insert(&mut self, text: &str) {
        self.field.insert(text);
        self.refresh();
    }

    fn refresh(&mut self) {
        self.feedback = (self.react)(&self.field.text());
    }

    /// Extends the text as far as all its completions agree.
    fn complete(&mut self) {
        let text = self.field.text();
        let completions = (self.completions)(&text);
        let Some(first) = completions.first() else { return };
        let prefixes = first.char_indices().map(|(at, c)| &first[..at + c.len_utf8()]);
        let agreed = prefixes.take_while(|prefix| completions.iter().all(|line| line.starts_with(prefix)));
        self.field = Field::new(agreed.last().unwrap_or(&text));
        self.refresh();
        if completions.len() > 1 {
            let last_words = completions.iter().filter_map(|line| line.trim_end().rsplit(' ').next());
            self.feedback = Notice::new(Tone::Faint, prose::joined(last_words, "  "));
        }
    }

    /// Draws over the bottom of the screen.
    pub fn draw(&self, buffer: &mut Buffer, mut area: Rect, look: Look) {
        let mut line = Canvas::new(buffer, cut_bottom(&mut area, 1), look);
        line.clear();
        let x = line.text(1, 0, &self.label, Tone::Accent);
        // A single sign, as in `:120`, needs no gap.
        let gap = usize::from(look.width(&self.label) > 1);
        self.field.draw(&mut line, x + gap, 0);
        if !self.feedback.text.is_empty() {
            banner(buffer, &mut area, &self.feedback.text, self.feedback.tone, look);
        }
        let rule = "─".repeat(area.width.into());
        Canvas::new(buffer, cut_bottom(&mut area, 1), look).text(0, 0, &rule, Tone::Faint);
    }
}
