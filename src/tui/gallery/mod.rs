//! The catalogue by chapter or by course, with a live preview of the selected entry.

mod draw;
mod header;
mod item;
mod list;
mod preview;
mod section;
mod tiles;

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use self::item::Item;
use self::preview::{Preview, Subject};
use self::section::Section;
use super::context::Context;
use super::field::Field;
use super::fuzzy::matching;
use super::keys::{Command, Place};
use super::mouse::Mouse;
use super::request::{Request, Topic};
use crate::algorithms::syllabus::COURSES;

/// The screen under all the others.
pub struct Gallery {
    /// The index of the course that is browsed. None for the whole catalogue, by chapter.
    course: Option<usize>,
    items: Vec<Item>,
    /// Present while searching.
    query: Option<Field>,
    /// The indexes of the items that match it.
    shown: Vec<usize>,
    /// Among those shown.
    selected: usize,
    example: usize,
    /// Whether `items` has the recent files as they now stand.
    knows_recent_files: bool,
    preview: Option<Preview>,
    is_laying_out: bool,
    /// The line of the list that is at its top.
    first_line: usize,
    reveal: Reveal,
    /// As last drawn.
    targets: Vec<(Rect, Target)>,
}

/// What the list scrolls to show when it is next drawn.
#[derive(Clone, Copy, Default)]
enum Reveal {
    /// No more than the selection, so that a row that was clicked stays under the mouse.
    #[default]
    Row,
    Neighbours,
    /// As much as fits of the section that the selection starts.
    Section,
}

/// What can be clicked.
#[derive(Clone, Copy)]
enum Target {
    /// One of the items shown.
    Row(usize),
    Section(Section),
    Course(Option<usize>),
    /// The example that is so many further.
    Example(isize),
}

fn first_algorithm(items: &[Item]) -> usize {
    items.iter().position(|item| item.entry().is_some()).unwrap_or(0)
}

impl Gallery {
    /// With the first algorithm selected.
    pub fn new() -> Self {
        let items = Item::all(Vec::new());
        Self {
            course: None,
            query: None,
            shown: (0..items.len()).collect(),
            selected: first_algorithm(&items),
            items,
            example: 0,
            knows_recent_files: false,
            preview: None,
            is_laying_out: false,
            first_line: 0,
            reveal: Reveal::Neighbours,
            targets: Vec::new(),
        }
    }

    /// Whose keys apply.
    pub fn place(&self) -> Place {
        if self.query.is_some() { Place::Dialog } else { Place::Gallery }
    }

    fn item_at(&self, row: usize) -> &Item {
        &self.items[self.shown[row]]
    }

    fn selection(&self) -> Option<&Item> {
        self.shown.get(self.selected).map(|&index| &self.items[index])
    }

    fn starts_section(&self, row: usize) -> bool {
        row == 0 || self.item_at(row).section() != self.item_at(row - 1).section()
    }

    fn is_filtered(&self) -> bool {
        self.query.as_ref().is_some_and(|query| !query.text().is_empty())
    }

    fn select(&mut self, row: usize) {
        self.select_and_reveal(row, Reveal::Neighbours);
    }

    fn select_and_reveal(&mut self, row: usize, reveal: Reveal) {
        self.selected = row.min(self.shown.len().saturating_sub(1));
        self.example = 0;
        self.reveal = reveal;
    }

    fn go_to_section(&mut self, section: Section) {
        self.end_search();
        let first = self.items.iter().position(|item| item.section() == section);
        self.select_and_reveal(first.unwrap_or(0), Reveal::Section);
    }

    fn browse(&mut self, course: Option<usize>) {
        self.course = course;
        self.items = course.map_or_else(|| Item::all(Vec::new()), |index| Item::of_course(&COURSES[index]));
        self.knows_recent_files = false;
        self.preview = None;
        self.query = None;
        self.shown = (0..self.items.len()).collect();
        self.select_and_reveal(first_algorithm(&self.items), Reveal::Section);
    }

    /// After the last course comes the whole catalogue again.
    fn browse_next_course(&mut self) {
        let next = self.course.map_or(0, |index| index + 1);
        self.browse((next < COURSES.len()).then_some(next));
    }

    fn cycle_example(&mut self, by: isize) {
        let examples = self.selection().and_then(Item::entry).map_or(1, |entry| entry.examples.len());
        self.example = (self.example as isize + by).rem_euclid(examples as isize) as usize;
    }

    fn refilter(&mut self) {
        let query = self.query.as_ref().map(Field::text).unwrap_or_default();
        self.shown = matching(&query, self.items.iter().map(Item::candidate));
        self.select(0);
    }

    /// Pastes a text into the search, which covers the whole catalogue.
    pub fn insert(&mut self, text: &str) {
        if self.course.is_some() {
            self.browse(None);
        }
        self.query.get_or_insert_default().insert(text);
        self.refilter();
    }

    /// Shows everything again, and keeps the selection.
    fn end_search(&mut self) {
        self.selected =
            self.shown.get(self.selected).copied().unwrap_or_else(|| first_algorithm(&self.items));
        self.query = None;
        self.shown = (0..self.items.len()).collect();
        self.reveal = Reveal::Neighbours;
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
                let previous = (0..self.selected).rfind(|&row| self.starts_section(row));
                self.select_and_reveal(previous.unwrap_or(0), Reveal::Section);
            }
            Command::PageDown => {
                let next = (self.selected + 1..self.shown.len()).find(|&row| self.starts_section(row));
                self.select_and_reveal(next.unwrap_or(usize::MAX), Reveal::Section);
            }
            Command::First => self.select(0),
            Command::Last => self.select(usize::MAX),
            Command::Right | Command::Complete => self.cycle_example(1),
            Command::Left => self.cycle_example(-1),
            Command::Search => self.insert(""),
            Command::NextCourse => self.browse_next_course(),
            Command::Back if self.course.is_some() => self.browse(None),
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
            mouse.click.and_then(|position| self.targets.iter().find(|(area, _)| area.contains(position)));
        match clicked.map(|&(_, target)| target) {
            Some(Target::Row(row)) if row == self.selected => {
                return Some(self.selection()?.request(self.example));
            }
            Some(Target::Row(row)) => self.select_and_reveal(row, Reveal::Row),
            Some(Target::Section(section)) => self.go_to_section(section),
            Some(Target::Course(course)) => self.browse(course),
            Some(Target::Example(by)) => self.cycle_example(by),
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
            preview.wait();
        }
    }

    /// For when a screen has covered it, and may have opened or saved files.
    pub fn forget_recent_files(&mut self) {
        self.knows_recent_files = false;
    }

    /// Keeps the selection, if that is still there.
    fn list_recent_files(&mut self, context: &Context) {
        let selection = self.selection().cloned();
        let example = self.example;
        self.items = Item::all(context.recent_files.offered(context.reading.disk));
        self.refilter();
        let kept = selection.and_then(|item| (0..self.shown.len()).find(|&row| self.item_at(row).is(&item)));
        if let Some(row) = kept {
            self.selected = row;
            self.example = example;
        }
        self.preview = None;
        self.knows_recent_files = true;
    }

    /// Makes the preview follow the selection. Returns whether it had to change.
    pub fn tick(&mut self, context: &Context) -> bool {
        if !self.knows_recent_files && self.course.is_none() {
            self.list_recent_files(context);
        }
        let wanted = self.shown.get(self.selected).map(|&item| Subject { item, example: self.example });
        let has_changed = wanted != self.preview.as_ref().map(|preview| preview.subject);
        if has_changed {
            self.preview = wanted.map(|subject| {
                let launch = self.items[subject.item].sample(subject.example, &context.reading);
                Preview::start(subject, launch, context)
            });
        }
        if let Some(preview) = &mut self.preview {
            preview.poll();
        }
        has_changed
    }
}
