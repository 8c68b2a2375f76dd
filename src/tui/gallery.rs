//! The catalogue by chapter, with a live preview of the selected entry.

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::Context;
use super::chrome::{self, Hint};
use super::flows::Launch;
use super::keys::{Command, Place};
use super::picker::matching;
use super::prompt::Field;
use crate::algorithms::CATALOGUE;
use crate::engine::{Frame, Goal, Plan, Player};
use crate::job::{Entry, Outcome};
use crate::panes::{Board, Canvas, Handling, Measures, Tone};

const LIST_WIDTH: u16 = 26;

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Automaton,
    Expression,
    RandomAutomaton,
    RandomExpression,
    Open,
    Lecture,
    Race,
}

const STARTS: [(Start, &str, &str); 7] = [
    (Start::Automaton, "new automaton", "Type a transition table, and watch its diagram grow."),
    (
        Start::Expression,
        "new expression",
        "Type a regular expression, in the courses' notation or the programmers'.",
    ),
    (Start::RandomAutomaton, "random automaton", "A complete DFA of the size that you choose, from a seed."),
    (Start::RandomExpression, "random expression", "An expression of the size that you choose, from a seed."),
    (
        Start::Open,
        "open a file",
        "A file of nerode, JFLAP, Graphviz or a spreadsheet, or one of the examples.",
    ),
    (Start::Lecture, "lectures", "A short tour, and a scripted demo for each chapter."),
    (Start::Race, "races", "Algorithms side by side on one input, and charts to compare their cost."),
];

pub enum Selection {
    Start(Start),
    Algorithm(&'static Entry, &'static str),
}

/// An index into the starts, then on into the catalogue.
#[derive(Clone, Copy, PartialEq)]
struct Item(usize);

impl Item {
    fn entry(self) -> Option<&'static Entry> {
        self.0.checked_sub(STARTS.len()).map(|index| CATALOGUE[index])
    }

    fn name(self) -> &'static str {
        self.entry().map_or_else(|| STARTS[self.0].1, |entry| entry.name)
    }

    fn chapter(self) -> &'static str {
        self.entry().map_or("Start here", |entry| entry.chapter.title())
    }

    fn words(self) -> String {
        self.entry().map_or_else(
            || STARTS[self.0].2.into(),
            |entry| [entry.title, entry.summary, entry.keywords, &entry.aliases.join(" ")].join(" "),
        )
    }
}

struct Preview {
    of: (Item, usize),
    description: String,
    player: Player<Outcome, Measures>,
}

pub struct Gallery {
    /// Present while searching.
    query: Option<Field>,
    shown: Vec<Item>,
    selected: usize,
    example: usize,
    preview: Option<Preview>,
    is_laying_out: bool,
    /// Where each shown item was drawn.
    rows: Vec<(Rect, usize)>,
}

fn all_items() -> impl Iterator<Item = Item> {
    (0..STARTS.len() + CATALOGUE.len()).map(Item)
}

impl Gallery {
    pub fn new() -> Self {
        Self {
            query: None,
            shown: all_items().collect(),
            selected: STARTS.len(),
            example: 0,
            preview: None,
            is_laying_out: false,
            rows: Vec::new(),
        }
    }

    pub fn place(&self) -> Place {
        if self.query.is_some() { Place::Dialog } else { Place::Gallery }
    }

    fn item(&self) -> Option<Item> {
        self.shown.get(self.selected).copied()
    }

    pub fn selection(&self) -> Option<Selection> {
        let item = self.item()?;
        Some(item.entry().map_or_else(
            || Selection::Start(STARTS[item.0].0),
            |entry| Selection::Algorithm(entry, entry.examples[self.example]),
        ))
    }

    fn select(&mut self, index: usize) {
        (self.selected, self.example) = (index.min(self.shown.len().saturating_sub(1)), 0);
    }

    fn refilter(&mut self) {
        let query = self.query.as_ref().map(Field::text).unwrap_or_default();
        self.shown = matching(&query, all_items().map(|item| (item.name(), item.words())))
            .into_iter()
            .map(Item)
            .collect();
        self.select(0);
    }

    pub fn insert(&mut self, text: &str) {
        self.query.get_or_insert_default().insert(text);
        self.refilter();
    }

    /// Returns the command if it is the app's to carry out.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Option<Command> {
        let examples = self.item().and_then(Item::entry).map_or(1, |entry| entry.examples.len());
        let starts_chapter =
            |&index: &usize| index == 0 || self.shown[index].chapter() != self.shown[index - 1].chapter();
        match command {
            Some(Command::Up) => self.select(self.selected.saturating_sub(1)),
            Some(Command::Down) => self.select(self.selected + 1),
            Some(Command::PageUp) => self.select((0..self.selected).rfind(starts_chapter).unwrap_or(0)),
            Some(Command::PageDown) => {
                self.select((self.selected + 1..self.shown.len()).find(starts_chapter).unwrap_or(usize::MAX))
            }
            Some(Command::First) => self.select(0),
            Some(Command::Last) => self.select(usize::MAX),
            Some(Command::Right | Command::Complete) => self.example = (self.example + 1) % examples,
            Some(Command::Left) => self.example = (self.example + examples - 1) % examples,
            Some(Command::Search) => self.insert(""),
            Some(Command::Back) => self.end_search(),
            Some(other) => {
                if other == Command::Accept && self.item().is_some() {
                    self.end_search();
                }
                return command;
            }
            None if self.query.is_some() => {
                self.query.iter_mut().for_each(|query| query.key(key));
                self.refilter();
            }
            None => {}
        }
        None
    }

    /// Shows everything again, and keeps the selection.
    fn end_search(&mut self) {
        (self.selected, self.query) = (self.item().map_or(STARTS.len(), |item| item.0), None);
        self.shown = all_items().collect();
    }

    /// Returns whether the selected entry was clicked, which opens it.
    pub fn mouse(&mut self, click: Option<Position>, wheel: isize) -> bool {
        let clicked = click
            .and_then(|position| self.rows.iter().find(|(area, _)| area.contains(position)))
            .map(|&(_, index)| index);
        let opens = clicked == Some(self.selected);
        if !opens && (clicked.is_some() || wheel != 0) {
            self.select(clicked.unwrap_or(self.selected.saturating_add_signed(wheel)));
        }
        opens
    }

    pub fn is_busy(&self) -> bool {
        self.is_laying_out
            || self
                .preview
                .as_ref()
                .is_some_and(|preview| preview.player.is_surveying() || preview.player.is_seeking())
    }

    pub fn wait(&mut self) {
        self.preview.iter_mut().for_each(|preview| preview.player.wait());
    }

    pub fn tick(&mut self, context: &Context) -> bool {
        let wanted = self.item().filter(|item| item.entry().is_some()).map(|item| (item, self.example));
        let has_changed = wanted != self.preview.as_ref().map(|preview| preview.of);
        if has_changed {
            self.preview = wanted.and_then(|of| {
                let (entry, look) = (of.0.entry()?, context.look);
                let job = Launch::of_example(entry, entry.examples[of.1], &context.reading).ok()?.job();
                let description = job.inputs[0].description.clone().unwrap_or_default();
                let player = Player::new(
                    job.program(),
                    Plan::default(),
                    move |samples| Measures::of(samples, look),
                    context.wake.clone(),
                );
                Some(Preview { of, description, player })
            });
        }
        if let Some(Preview { player, .. }) = &mut self.preview {
            player.poll();
            if let Some(steps) = player.steps().filter(|_| player.frame().is_none() && !player.is_seeking()) {
                player.seek(Goal::Step(steps * 3 / 5));
            }
        }
        has_changed
    }

    pub fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) -> Vec<Hint> {
        let mut header = Canvas::new(buffer, chrome::cut_top(&mut area, 1), context.look);
        match &self.query {
            Some(query) => {
                let x = header.text(1, 0, "search: ", Tone::Accent);
                query.draw(&mut header, x, 0);
            }
            None => chrome::title(&mut header, &[], "nerode", " · automata theory, step by step"),
        }
        let list = Rect { width: LIST_WIDTH.min(area.width), ..area };
        self.draw_list(buffer, list, context);
        self.draw_preview(buffer, Rect { x: list.right(), width: area.width - list.width, ..area }, context);
        use Command::*;
        match self.query {
            Some(_) => vec![
                (&[Up, Down], "move"),
                (&[Accept], "open"),
                (&[Complete], "example"),
                (&[Back], "end the search"),
            ],
            None => vec![
                (&[Up, Down], "move"),
                (&[Left, Right], "example"),
                (&[Accept], "open"),
                (&[Search], "search"),
                (&[Quit], "quit"),
                (&[Help], "help"),
            ],
        }
    }

    fn draw_list(&mut self, buffer: &mut Buffer, area: Rect, context: &Context) {
        let inside = Canvas::new(buffer, area, context.look).frame("Gallery", false);
        let mut canvas = Canvas::new(buffer, inside, context.look);
        let is_filtered = self.query.as_ref().is_some_and(|query| !query.text().is_empty());
        let mut lines: Vec<(Option<usize>, &str)> = Vec::new();
        for (index, item) in self.shown.iter().enumerate() {
            if !is_filtered && (index == 0 || item.chapter() != self.shown[index - 1].chapter()) {
                lines.push((None, item.chapter()));
            }
            lines.push((Some(index), item.name()));
        }
        let selected = lines.iter().position(|&(index, _)| index == Some(self.selected)).unwrap_or(0);
        let first = chrome::first_row(selected, lines.len(), canvas.height());
        canvas.text(1, 0, if lines.is_empty() { "nothing matches" } else { "" }, Tone::Faint);
        self.rows.clear();
        for (y, &(index, text)) in lines[first..].iter().take(canvas.height()).enumerate() {
            match index {
                None => canvas.text(1, y, text, Tone::Accent),
                Some(index) if index == self.selected => {
                    canvas.text(1, y, &format!("▶ {text:20}"), Tone::Selected)
                }
                Some(_) => canvas.text(3, y, text, Tone::Plain),
            };
            self.rows
                .extend(index.map(|index| (Rect { y: inside.y + y as u16, height: 1, ..inside }, index)));
        }
        if first + canvas.height() < lines.len() {
            Canvas::new(buffer, area, context.look).text(
                usize::from(area.width) - 1,
                usize::from(area.height) - 2,
                "▼",
                Tone::Accent,
            );
        }
    }

    fn draw_preview(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) {
        let (look, Some(item)) = (context.look, self.item()) else { return };
        let (title, summary) = item.entry().map_or_else(
            || (item.name(), item.words()),
            |entry| (entry.title, format!("{}.", entry.summary)),
        );
        chrome::paragraph(buffer, chrome::cut_top(&mut area, 1), title, Tone::Strong, look);
        chrome::paragraph(buffer, chrome::cut_top(&mut area, 2), &summary, Tone::Plain, look);
        self.is_laying_out = false;
        let (Some(entry), Some(preview)) = (item.entry(), &self.preview) else { return };
        let example = format!(
            "◀ {} ▶  example {} of {}",
            entry.examples[self.example],
            self.example + 1,
            entry.examples.len()
        );
        chrome::paragraph(buffer, chrome::cut_bottom(&mut area, 2), &preview.description, Tone::Faint, look);
        chrome::paragraph(buffer, chrome::cut_bottom(&mut area, 1), &example, Tone::Accent, look);
        if let (Some(frame), Some(survey)) = (preview.player.frame(), preview.player.survey()) {
            let frame =
                Frame { line: crate::engine::Line::NONE, counters: Vec::new(), ..Frame::clone(frame) };
            let board = Board {
                frame: &frame,
                measures: &survey.digest,
                handling: &Handling::default(),
                look,
                patience: &context.patience,
            };
            self.is_laying_out = board.draw(buffer, area).iter().any(|pane| pane.is_pending);
        }
    }
}
