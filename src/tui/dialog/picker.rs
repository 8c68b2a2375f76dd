//! A list to pick from, narrowed by typing; or a question with a few answers.

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::panes::{Canvas, Look, Tone, wrap};
use crate::tui::chrome::{banner, centred, first_row};
use crate::tui::field::Field;
use crate::tui::fuzzy::{Candidate, matching};
use crate::tui::keys::{self, Command};
use crate::tui::mouse::Mouse;
use crate::tui::request::Request;

const PAGE_ROWS: isize = 10;
const MOST_ROWS: usize = 24;
const MOST_DOCKED_ROWS: usize = 7;
const ERROR_ROWS: usize = 3;
/// The frame, a blank row and three answers.
const ROWS_BESIDE_QUESTION: usize = 6;
const LEAST_WIDTH: usize = 56;
const LEAST_DOCKED_WIDTH: usize = 36;
const MOST_WIDTH: usize = 100;
const MOST_LABEL_WIDTH: usize = 40;
/// The frame, the mark of the selection and the gap before the detail.
const ROW_MARGINS: usize = 7;

/// Tells apart the questions that some keys treat specially.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Ordinary,
    /// It stands in the way of leaving, so a second Ctrl-c quits for good.
    HoldsBack,
    /// A clicker may have opened it by accident, so the clicker's other keys dismiss it.
    ClosesDemo,
}

/// A row of a picker.
pub struct Item {
    label: String,
    detail: String,
    keywords: &'static str,
    request: Request,
}

impl Item {
    pub fn new(label: impl Into<String>, request: Request) -> Self {
        Self { label: label.into(), detail: String::new(), keywords: "", request }
    }

    /// With a faint text beside the label.
    pub fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    /// With words that the search knows it by, but that are not shown.
    pub fn found_by(self, keywords: &'static str) -> Self {
        Self { keywords, ..self }
    }

    fn candidate(&self) -> Candidate<'_> {
        Candidate { name: &self.label, words: format!("{} {}", self.detail, self.keywords) }
    }
}

type OnText = Box<dyn Fn(&str) -> Request>;

/// Asks for one of some items.
pub struct Picker {
    title: String,
    pub(super) purpose: Purpose,
    items: Vec<Item>,
    field: Field,
    /// Takes the typed text itself, which is then the last row.
    fallback: Option<OnText>,
    /// A question has no filter: its answers are picked by their first letters.
    question: Option<String>,
    is_docked: bool,
    /// The indexes of the items that match.
    shown: Vec<usize>,
    selected: usize,
    error: Option<String>,
    /// Where the rows were last drawn, and the first of them.
    rows_area: Rect,
    first_drawn: usize,
}

impl Picker {
    pub fn new(title: impl Into<String>, items: impl IntoIterator<Item = Item>) -> Self {
        let items: Vec<Item> = items.into_iter().collect();
        Self {
            title: title.into(),
            purpose: Purpose::Ordinary,
            shown: (0..items.len()).collect(),
            items,
            field: Field::default(),
            fallback: None,
            question: None,
            is_docked: false,
            selected: 0,
            error: None,
            rows_area: Rect::ZERO,
            first_drawn: 0,
        }
    }

    /// The first answer is the one that Enter gives.
    pub fn question(
        title: &str,
        question: impl Into<String>,
        answers: impl IntoIterator<Item = Item>,
    ) -> Self {
        Self { question: Some(question.into()), ..Self::new(title, answers) }
    }

    pub fn with_purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    /// Takes a text that is none of the items too.
    pub fn or_typed(self, request: impl Fn(&str) -> Request + 'static) -> Self {
        Self { fallback: Some(Box::new(request)), ..self }
    }

    /// Keeps to a corner, because the screen behind it is needed to decide.
    pub fn docked(self) -> Self {
        Self { is_docked: true, ..self }
    }

    /// With that row selected.
    pub fn starting_at(self, selected: usize) -> Self {
        Self { selected: selected.min(self.rows().saturating_sub(1)), ..self }
    }

    fn rows(&self) -> usize {
        self.shown.len() + usize::from(self.fallback.is_some() && !self.field.text().is_empty())
    }

    pub(super) fn request(&self) -> Option<Request> {
        match self.shown.get(self.selected) {
            Some(&index) => Some(self.items[index].request.clone()),
            None => self.fallback.as_ref().map(|request| request(&self.field.text())),
        }
    }

    pub(super) fn refuse(&mut self, reason: String) {
        self.error = Some(reason);
    }

    /// Returns whether the key has picked an answer.
    pub(super) fn key(&mut self, command: Option<Command>, key: KeyEvent) -> bool {
        match command {
            Some(Command::Up) => self.shift(-1),
            Some(Command::Down | Command::Complete) => self.shift(1),
            Some(Command::PageUp) => self.shift(-PAGE_ROWS),
            Some(Command::PageDown) => self.shift(PAGE_ROWS),
            _ if self.question.is_some() => {
                return self.select(keys::typed(key).and_then(|letter| self.answer_with_initial(letter)));
            }
            _ => {
                self.field.key(key);
                self.refilter();
            }
        }
        false
    }

    /// Returns whether a row was clicked.
    pub(super) fn mouse(&mut self, mouse: Mouse) -> bool {
        self.shift(mouse.wheel);
        let click = mouse.click.filter(|&position| self.rows_area.contains(position));
        let row = click.map(|position| self.first_drawn + usize::from(position.y - self.rows_area.y));
        self.select(row.filter(|&row| row < self.rows()))
    }

    pub(super) fn insert(&mut self, text: &str) {
        if self.question.is_none() {
            self.field.insert(text);
            self.refilter();
        }
    }

    fn refilter(&mut self) {
        let query = self.field.text();
        self.shown = matching(&query, self.items.iter().map(Item::candidate));
        if self.fallback.is_some() {
            // What is typed may be an expression, which must not be lost to a loose match.
            self.shown.retain(|&index| self.items[index].label.contains(&query));
        }
        self.selected = 0;
        self.error = None;
    }

    fn shift(&mut self, rows: isize) {
        self.selected = self.selected.saturating_add_signed(rows).min(self.rows().saturating_sub(1));
    }

    /// Returns whether there was a row to select.
    fn select(&mut self, row: Option<usize>) -> bool {
        self.selected = row.unwrap_or(self.selected);
        row.is_some()
    }

    fn answer_with_initial(&self, letter: char) -> Option<usize> {
        self.items.iter().position(|item| item.label.to_lowercase().starts_with(letter.to_ascii_lowercase()))
    }

    /// Draws over the screen in `area`.
    pub fn draw(&mut self, buffer: &mut Buffer, area: Rect, look: Look) {
        let width = self.width(look).min(area.width.into());
        let mut question =
            self.question.as_ref().map(|question| wrap(question, width.saturating_sub(4), look));
        if let Some(lines) = &mut question {
            lines.truncate(usize::from(area.height).saturating_sub(ROWS_BESIDE_QUESTION));
        }
        let top = question.as_ref().map_or(1, |lines| lines.len() + 1);
        let mut inside = Canvas::new(buffer, self.outline(area, width, top), look).frame(&self.title, true);
        if let Some(error) = &self.error {
            banner(buffer, &mut inside, error, Tone::Bad, look);
        }
        let mut canvas = Canvas::new(buffer, inside, look);
        match question {
            Some(lines) => {
                for (y, line) in lines.iter().enumerate() {
                    canvas.text(1, y, line, Tone::Plain);
                }
            }
            None => self.draw_search(&mut canvas),
        }
        let room = canvas.height().saturating_sub(top);
        self.first_drawn = first_row(self.selected, self.rows(), room);
        self.rows_area = Rect { y: inside.y + top as u16, height: room as u16, ..inside };
        self.draw_rows(&mut canvas, top);
    }

    fn label_width(&self, look: Look) -> usize {
        self.items.iter().map(|item| look.width(&item.label)).max().unwrap_or(0).min(MOST_LABEL_WIDTH)
    }

    fn width(&self, look: Look) -> usize {
        let detail_width = self.items.iter().map(|item| look.width(&item.detail)).max().unwrap_or(0);
        let least = if self.is_docked { LEAST_DOCKED_WIDTH } else { LEAST_WIDTH };
        (self.label_width(look) + detail_width + ROW_MARGINS).clamp(least, MOST_WIDTH)
    }

    /// Where its frame goes, given the rows above the items. It keeps its size while the list narrows.
    fn outline(&self, area: Rect, width: usize, top: usize) -> Rect {
        let error_rows = if self.error.is_some() { ERROR_ROWS } else { 0 };
        let rows = self.items.len() + usize::from(self.fallback.is_some()) + error_rows;
        let most_rows = if self.is_docked { MOST_DOCKED_ROWS } else { MOST_ROWS };
        let outline = centred(area, width, top + rows.min(most_rows) + 2);
        if !self.is_docked {
            return outline;
        }
        // Above the step's sentence, and below the title.
        let y = area.bottom().saturating_sub(outline.height + 2).max(area.y + 1);
        Rect { x: area.right() - outline.width, y, ..outline }.intersection(area)
    }

    fn draw_search(&self, canvas: &mut Canvas) {
        canvas.text(1, 0, "/", Tone::Faint);
        self.field.draw(canvas, 3, 0);
        if self.field.text().is_empty() {
            let invitation =
                if self.fallback.is_some() { "type to search, or your own" } else { "type to search" };
            canvas.text(5, 0, invitation, Tone::Faint);
        }
    }

    fn draw_rows(&self, canvas: &mut Canvas, top: usize) {
        if self.rows() == 0 {
            canvas.text(3, top, "nothing matches", Tone::Faint);
        }
        let typed = Item::new(self.field.text(), Request::Nothing).detail("as typed");
        let label_width = self.label_width(canvas.look);
        for (y, row) in (top..canvas.height()).zip(self.first_drawn..self.rows()) {
            let item = self.shown.get(row).map_or(&typed, |&index| &self.items[index]);
            let is_selected = row == self.selected;
            if is_selected {
                canvas.text(1, y, "▶", Tone::Accent);
            }
            let end = canvas.text(3, y, &item.label, if is_selected { Tone::Selected } else { Tone::Strong });
            let x = end.max(3 + label_width) + 2;
            canvas.text(x, y, &item.detail, if is_selected { Tone::Plain } else { Tone::Faint });
        }
    }
}
