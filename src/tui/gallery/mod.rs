//! The catalogue by chapter, with a live preview of the selected entry.

mod draw;
mod item;
mod preview;

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use self::item::{FIRST_ALGORITHM, Item};
use self::preview::{Preview, Subject};
use super::context::Context;
use super::field::Field;
use super::fuzzy::matching;
use super::keys::{Command, Place};
use super::mouse::Mouse;
use super::request::{Request, Topic};

/// The screen under all the others.
pub struct Gallery {
    items: Vec<Item>,
    /// Present while searching.
    query: Option<Field>,
    /// The indexes of the items that match it.
    shown: Vec<usize>,
    /// Among those shown.
    selected: usize,
    example: usize,
    preview: Option<Preview>,
    is_laying_out: bool,
    drawn: Vec<DrawnRow>,
}

/// Where one of the items shown is on screen.
struct DrawnRow {
    row: usize,
    area: Rect,
}

impl Gallery {
    /// With the first algorithm selected.
    pub fn new() -> Self {
        let items = Item::all();
        Self {
            query: None,
            shown: (0..items.len()).collect(),
            items,
            selected: FIRST_ALGORITHM,
            example: 0,
            preview: None,
            is_laying_out: false,
            drawn: Vec::new(),
        }
    }

    /// Whose keys apply.
    pub fn place(&self) -> Place {
        if self.query.is_some() { Place::Dialog } else { Place::Gallery }
    }

    fn item_at(&self, row: usize) -> Item {
        self.items[self.shown[row]]
    }

    fn selection(&self) -> Option<Item> {
        self.shown.get(self.selected).map(|&index| self.items[index])
    }

    fn starts_chapter(&self, row: usize) -> bool {
        row == 0 || !self.item_at(row).shares_chapter_with(self.item_at(row - 1))
    }

    fn select(&mut self, row: usize) {
        self.selected = row.min(self.shown.len().saturating_sub(1));
        self.example = 0;
    }

    fn cycle_example(&mut self, by: isize) {
        let examples = self.selection().and_then(Item::entry).map_or(1, |entry| entry.examples.len());
        self.example = (self.example as isize + by).rem_euclid(examples as isize) as usize;
    }

    fn refilter(&mut self) {
        let query = self.query.as_ref().map(Field::text).unwrap_or_default();
        self.shown = matching(&query, self.items.iter().map(|item| item.candidate()));
        self.select(0);
    }

    /// Pastes a text into the search.
    pub fn insert(&mut self, text: &str) {
        self.query.get_or_insert_default().insert(text);
        self.refilter();
    }

    /// Shows everything again, and keeps the selection.
    fn end_search(&mut self) {
        self.selected = self.shown.get(self.selected).copied().unwrap_or(FIRST_ALGORITHM);
        self.query = None;
        self.shown = (0..self.items.len()).collect();
    }

    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Option<Request> {
        let Some(command) = command else {
            self.query.as_mut()?.key(key);
            self.refilter();
            return None;
        };
        match command {
            Command::Up => self.select(self.selected.saturating_sub(1)),
            Command::Down => self.select(self.selected + 1),
            Command::PageUp => {
                self.select((0..self.selected).rfind(|&row| self.starts_chapter(row)).unwrap_or(0))
            }
            Command::PageDown => {
                let next = (self.selected + 1..self.shown.len()).find(|&row| self.starts_chapter(row));
                self.select(next.unwrap_or(usize::MAX));
            }
            Command::First => self.select(0),
            Command::Last => self.select(usize::MAX),
            Command::Right | Command::Complete => self.cycle_example(1),
            Command::Left => self.cycle_example(-1),
            Command::Search => self.insert(""),
            Command::Back => self.end_search(),
            Command::Accept => {
                let request = self.selection()?.request(self.example);
                self.end_search();
                return Some(request);
            }
            Command::Colon => return Some(Request::Ask(Topic::Command)),
            Command::Rejoin => return Some(Request::Rejoin),
            _ => {}
        }
        None
    }

    /// A click selects a row, and a second one opens it.
    pub fn mouse(&mut self, mouse: Mouse) -> Option<Request> {
        let clicked =
            mouse.click.and_then(|position| self.drawn.iter().find(|drawn| drawn.area.contains(position)));
        match clicked.map(|drawn| drawn.row) {
            Some(row) if row == self.selected => return Some(self.selection()?.request(self.example)),
            Some(row) => self.select(row),
            None if mouse.wheel != 0 => self.select(self.selected.saturating_add_signed(mouse.wheel)),
            None => {}
        }
        None
    }

    /// Whether the preview is still on its way.
    pub fn is_busy(&self) -> bool {
        self.is_laying_out || self.preview.as_ref().is_some_and(Preview::is_busy)
    }

    /// Blocks until the preview's worker is done.
    pub fn wait(&mut self) {
        if let Some(preview) = &mut self.preview {
            preview.player.wait();
        }
    }

    /// Makes the preview follow the selection. Returns whether it had to change.
    pub fn tick(&mut self, context: &Context) -> bool {
        let wanted =
            self.selection().and_then(Item::entry).map(|entry| Subject { entry, example: self.example });
        let has_changed = wanted != self.preview.as_ref().map(|preview| preview.subject);
        if has_changed {
            self.preview = wanted.and_then(|subject| Preview::start(subject, context));
        }
        if let Some(preview) = &mut self.preview {
            preview.poll();
        }
        has_changed
    }
}
