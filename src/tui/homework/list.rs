//! A list of exercises: what is shown of it, and what is selected.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use crate::teaching::grading::MachineKind;
use crate::teaching::homework::{Assignment, Exercise, Level, Task};
use crate::tui::field::Field;
use crate::tui::fuzzy::{Candidate, matching};
use crate::tui::keys::{Command, Place};
use crate::tui::mouse::Mouse;
use crate::tui::progress::Progress;
use crate::tui::request::{Request, Topic};

/// What the student has asked for.
pub enum Pick {
    Exercise(usize),
    OtherList,
    Of(Request),
}

/// A row of the list, where it was last drawn.
pub struct Target {
    pub area: Rect,
    /// Among those shown.
    pub row: usize,
}

pub struct List {
    pub assignment: Assignment,
    /// Present while searching.
    pub query: Option<Field>,
    /// The indexes of the exercises that match it.
    pub shown: Vec<usize>,
    /// Among those shown.
    pub selected: usize,
    /// The line that is at the top.
    pub first_line: usize,
    pub targets: Vec<Target>,
}

/// As the list's column has it.
pub fn kind_name(task: &Task) -> &'static str {
    match task.kind() {
        Some(MachineKind::Dfa) => "DFA",
        Some(MachineKind::Nfa) => "NFA",
        Some(MachineKind::Regex) => "expression",
        Some(MachineKind::Turing) => "Turing",
        Some(MachineKind::TreeAutomaton) => "trees",
        Some(kind) => kind.name(),
        None => task.name(),
    }
}

pub fn level_title(level: Level) -> &'static str {
    match level {
        Level::FirstWeek => "First week",
        Level::Routine => "Routine",
        Level::Harder => "Harder",
        Level::Exam => "Exam",
    }
}

fn candidate(exercise: &Exercise) -> Candidate<'_> {
    let words = [
        exercise.name.as_str(),
        &exercise.statement,
        kind_name(&exercise.task),
        exercise.task.kind().map_or("", MachineKind::noun),
        exercise.level.map_or("", level_title),
        exercise.course.as_deref().unwrap_or_default(),
    ];
    Candidate { name: &exercise.title, words: words.join(" ") }
}

impl List {
    pub fn new(assignment: Assignment, progress: &Progress) -> Self {
        let shown: Vec<usize> = (0..assignment.exercises.len()).collect();
        let unsolved = shown.iter().position(|&index| !progress.record(&assignment, index).is_solved);
        let selected = unsolved.unwrap_or(0);
        Self { assignment, query: None, shown, selected, first_line: 0, targets: Vec::new() }
    }

    /// Whose keys apply.
    pub fn place(&self) -> Place {
        if self.query.is_some() { Place::Dialog } else { Place::Exercises }
    }

    /// The index of the exercise that is selected.
    pub fn selection(&self) -> Option<usize> {
        self.shown.get(self.selected).copied()
    }

    /// The level that a row is the first of. A sheet and a search have orders of their own.
    pub fn heading_of(&self, row: usize) -> Option<Level> {
        let level = |row: usize| self.assignment.exercises[self.shown[row]].level;
        let is_filtered = self.query.as_ref().is_some_and(|query| !query.text().is_empty());
        let is_graded = self.assignment.is_bank() && !is_filtered;
        level(row).filter(|_| is_graded && (row == 0 || level(row) != level(row - 1)))
    }

    /// The first after `index` that is not solved, going round from the end to the start.
    pub fn next_unsolved(&self, index: usize, progress: &Progress) -> Option<usize> {
        let mut others = (index + 1..self.assignment.exercises.len()).chain(0..index);
        others.find(|&other| !progress.record(&self.assignment, other).is_solved)
    }

    /// Ends the search, and selects an exercise.
    pub fn go_to(&mut self, index: usize) {
        self.query = None;
        self.shown = (0..self.assignment.exercises.len()).collect();
        self.selected = index;
    }

    fn select(&mut self, row: usize) {
        self.selected = row.min(self.shown.len().saturating_sub(1));
    }

    fn refilter(&mut self) {
        let query = self.query.as_ref().map(Field::text).unwrap_or_default();
        self.shown = matching(&query, self.assignment.exercises.iter().map(candidate));
        self.selected = 0;
    }

    /// Pastes a text into the search.
    pub fn insert(&mut self, text: &str) {
        self.query.get_or_insert_default().insert(text);
        self.refilter();
    }

    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Option<Pick> {
        let Some(command) = command else {
            self.query.as_mut()?.key(key);
            self.refilter();
            return None;
        };
        let page = self.targets.len().max(1);
        match command {
            Command::Up => self.select(self.selected.saturating_sub(1)),
            Command::Down => self.select(self.selected + 1),
            Command::PageUp => self.select(self.selected.saturating_sub(page)),
            Command::PageDown => self.select(self.selected + page),
            Command::First => self.select(0),
            Command::Last => self.select(usize::MAX),
            Command::Search => self.insert(""),
            Command::Back if self.query.is_some() => self.go_to(self.selection().unwrap_or(0)),
            Command::Back => return Some(Pick::Of(Request::Back)),
            Command::Accept => return self.selection().map(Pick::Exercise),
            Command::NextPane => return Some(Pick::OtherList),
            Command::Colon => return Some(Pick::Of(Request::Ask(Topic::Command))),
            Command::Rejoin => return Some(Pick::Of(Request::Rejoin)),
            _ => {}
        }
        None
    }

    /// A click selects a row, and a second one opens it.
    pub fn mouse(&mut self, mouse: Mouse) -> Option<Pick> {
        let is_clicked =
            |target: &&Target| mouse.click.is_some_and(|position| target.area.contains(position));
        match self.targets.iter().find(is_clicked).map(|target| target.row) {
            Some(row) if row == self.selected => return self.selection().map(Pick::Exercise),
            Some(row) => self.select(row),
            None => self.select(self.selected.saturating_add_signed(mouse.wheel)),
        }
        None
    }
}
