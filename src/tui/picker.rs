//! A list to pick from, narrowed by typing; and the fuzzy matching that the gallery shares.

use std::rc::Rc;

use nucleo_matcher::pattern::{CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use unicode_normalization::UnicodeNormalization;

use super::App;
use super::chrome::{banner, centred, first_row};
use super::prompt::{Field, Submit};
use crate::model::Result;
use crate::panes::{Canvas, Look, Tone};

const DOCKED_ROWS: usize = 7;

/// The indexes of the items that match, best first. Each has a name, and other words to find it by.
pub fn matching<'a>(query: &str, items: impl Iterator<Item = (&'a str, String)>) -> Vec<usize> {
    let unaccented = |text: &str| {
        text.nfd()
            .filter(|&c| !unicode_normalization::char::is_combining_mark(c))
            .collect::<String>()
            .to_lowercase()
    };
    let query = unaccented(query);
    let (pattern, mut matcher) = (
        Pattern::new(
            &query,
            CaseMatching::Ignore,
            Normalization::Never,
            nucleo_matcher::pattern::AtomKind::Fuzzy,
        ),
        Matcher::new(Config::DEFAULT),
    );
    let mut score = |text: &str| pattern.score(Utf32Str::new(text, &mut Vec::new()), &mut matcher);
    let mut ranked = Vec::new();
    for (index, (name, words)) in items.enumerate() {
        let (name, words) = (unaccented(name), unaccented(&words));
        // Letters scattered over a whole sentence match nearly anything, so there words match one by one.
        let is_said = query.split_whitespace().all(|part| words.contains(part) || name.contains(part));
        // A whole word beats letters scattered over a name.
        let name_bonus = if is_said && !name.contains(&query) { 0 } else { 20 };
        let best = words
            .split(' ')
            .filter_map(&mut score)
            .chain(is_said.then_some(1))
            .max()
            .max(score(&name).map(|own| own + name_bonus));
        ranked.extend(best.map(|best| {
            (
                query.is_empty() || name == query,
                is_said,
                if query.is_empty() { 0 } else { best },
                std::cmp::Reverse(index),
            )
        }));
    }
    ranked.sort_by(|x, y| y.cmp(x));
    ranked.into_iter().map(|(.., index)| index.0).collect()
}

pub type Action = Rc<dyn Fn(&mut App) -> Result<()>>;

pub struct Item {
    label: String,
    detail: String,
    keywords: &'static str,
    action: Action,
}

pub fn item(
    label: impl Into<String>,
    detail: impl Into<String>,
    action: impl Fn(&mut App) -> Result<()> + 'static,
) -> Item {
    Item { label: label.into(), detail: detail.into(), keywords: "", action: Rc::new(action) }
}

impl Item {
    pub fn found_by(self, keywords: &'static str) -> Self {
        Self { keywords, ..self }
    }
}

pub struct Picker {
    pub title: String,
    items: Vec<Item>,
    pub field: Field,
    /// Takes the typed text itself, which is then the last row.
    fallback: Option<Rc<Submit>>,
    /// A question has no filter: its answers are picked by their first letters.
    question: Option<String>,
    /// Whether it keeps to a corner, because the screen behind it is needed to decide.
    is_docked: bool,
    shown: Vec<usize>,
    selected: usize,
    pub error: Option<String>,
    /// Where the rows were drawn, and the first of them.
    drawn: (Rect, usize),
}

impl Picker {
    pub fn new(title: impl Into<String>, items: Vec<Item>) -> Self {
        let (field, fallback, question, error, drawn) = Default::default();
        Self {
            title: title.into(),
            shown: (0..items.len()).collect(),
            items,
            field,
            fallback,
            question,
            selected: 0,
            is_docked: false,
            error,
            drawn,
        }
    }

    pub fn question(title: &str, question: String, answers: Vec<Item>) -> Self {
        Self { question: Some(question), ..Self::new(title, answers) }
    }

    pub fn or_typed(self, submit: impl Fn(&mut App, &str) -> Result<()> + 'static) -> Self {
        Self { fallback: Some(Rc::new(Box::new(submit))), ..self }
    }

    pub fn docked(self) -> Self {
        Self { is_docked: true, ..self }
    }

    pub fn starting_at(self, selected: usize) -> Self {
        Self { selected: selected.min(self.rows().saturating_sub(1)), ..self }
    }

    pub fn is_question(&self) -> bool {
        self.question.is_some()
    }

    fn rows(&self) -> usize {
        self.shown.len() + usize::from(self.fallback.is_some() && !self.field.text().is_empty())
    }

    pub fn refresh(&mut self) {
        let query = self.field.text();
        self.shown = matching(
            &query,
            self.items.iter().map(|item| (item.label.as_str(), format!("{} {}", item.detail, item.keywords))),
        );
        if self.fallback.is_some() {
            // What is typed may be an expression, which must not be lost to a loose match.
            self.shown.retain(|&index| self.items[index].label.contains(&query));
        }
        (self.selected, self.error) = (0, None);
    }

    pub fn shift(&mut self, rows: isize) {
        self.selected = self.selected.saturating_add_signed(rows).min(self.rows().saturating_sub(1));
    }

    /// Selects the answer that starts with `letter`, if there is one.
    pub fn select_initial(&mut self, letter: char) -> bool {
        let found = self
            .items
            .iter()
            .position(|item| item.label.to_lowercase().starts_with(letter.to_ascii_lowercase()));
        found.map(|index| self.selected = index).is_some()
    }

    pub fn select_at(&mut self, position: Position) -> bool {
        let (area, first) = self.drawn;
        let row = area.contains(position).then(|| first + usize::from(position.y - area.y));
        row.filter(|&row| row < self.rows()).map(|row| self.selected = row).is_some()
    }

    pub fn action(&self) -> Option<Action> {
        if let Some(&index) = self.shown.get(self.selected) {
            return Some(self.items[index].action.clone());
        }
        let (submit, text) = (self.fallback.clone()?, self.field.text());
        Some(Rc::new(move |app| submit(app, &text)))
    }

    pub fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: Look) {
        let label_width = self.items.iter().map(|item| look.width(&item.label)).max().unwrap_or(0).min(40);
        let widest =
            self.items.iter().map(|item| label_width + look.width(&item.detail) + 7).max().unwrap_or(0);
        let width = widest.clamp(if self.is_docked { 36 } else { 56 }, 100).min(area.width.into());
        let question = self
            .question
            .as_ref()
            .map(|question| crate::panes::wrap(question, width.saturating_sub(4), look));
        let top = question.as_ref().map_or(1, |lines| lines.len() + 1);
        let rows = self.items.len()
            + usize::from(self.fallback.is_some())
            + if self.error.is_some() { 3 } else { 0 };
        let mut own = centred(area, width, top + rows.min(if self.is_docked { DOCKED_ROWS } else { 24 }) + 2);
        if self.is_docked {
            (own.x, own.y) =
                (area.right() - own.width, area.bottom().saturating_sub(own.height + 2).max(area.y + 1));
            own = own.intersection(area);
        }
        let mut inside = Canvas::new(buffer, own, look).frame(&self.title, true);
        if let Some(error) = &self.error {
            banner(buffer, &mut inside, error, Tone::Bad, look);
        }
        let mut canvas = Canvas::new(buffer, inside, look);
        if let Some(lines) = question {
            for (y, line) in lines.iter().enumerate() {
                canvas.text(1, y, line, Tone::Plain);
            }
        } else {
            canvas.text(1, 0, "/", Tone::Faint);
            self.field.draw(&mut canvas, 3, 0);
            let invitation =
                if self.fallback.is_some() { "type to search, or your own" } else { "type to search" };
            canvas.text(5, 0, if self.field.text().is_empty() { invitation } else { "" }, Tone::Faint);
        }
        let room = canvas.height().saturating_sub(top);
        let (first, typed) = (first_row(self.selected, self.rows(), room), self.field.text());
        for (y, row) in (top..).zip(first..self.rows()).take(room) {
            let item = self.shown.get(row).map(|&index| &self.items[index]);
            let (label, detail) =
                item.map_or((typed.as_str(), "as typed"), |item| (&item.label, &item.detail));
            canvas.text(1, y, if row == self.selected { "▶" } else { "" }, Tone::Accent);
            let end =
                canvas.text(3, y, label, if row == self.selected { Tone::Selected } else { Tone::Strong });
            canvas.text(
                end.max(3 + label_width) + 2,
                y,
                detail,
                if row == self.selected { Tone::Plain } else { Tone::Faint },
            );
        }
        canvas.text(3, top, if self.rows() == 0 { "nothing matches" } else { "" }, Tone::Faint);
        self.drawn = (Rect { y: inside.y + top as u16, height: room as u16, ..inside }, first);
    }
}
