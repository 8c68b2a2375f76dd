//! The gallery's screen: a title or the search, the list, and the preview.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{DrawnRow, Gallery};
use crate::engine::{Frame, Line};
use crate::panes::{Canvas, Look, PaneControls, StepPanes, Tone};
use crate::tui::chrome::{self, Hint};
use crate::tui::context::Context;
use crate::tui::keys::Command::{Accept, Back, Complete, Down, Help, Left, Quit, Right, Search, Up};

const LIST_WIDTH: u16 = 26;

const HINTS: &[Hint] = &[
    (&[Up, Down], "move"),
    (&[Left, Right], "example"),
    (&[Accept], "open"),
    (&[Search], "search"),
    (&[Quit], "quit"),
    (&[Help], "help"),
];
const SEARCH_HINTS: &[Hint] =
    &[(&[Up, Down], "move"), (&[Accept], "open"), (&[Complete], "example"), (&[Back], "end the search")];

#[derive(Clone, Copy, PartialEq)]
enum ListLine {
    Chapter(&'static str),
    /// One of the items shown.
    Row(usize),
}

impl Gallery {
    /// Returns the hints for the bottom bar.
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
        self.draw_list(buffer, list, context.look);
        self.draw_preview(buffer, Rect { x: list.right(), width: area.width - list.width, ..area }, context);
        if self.query.is_some() { SEARCH_HINTS.into() } else { HINTS.into() }
    }

    /// A search ranks its matches, so they are not by chapter.
    fn list_lines(&self) -> Vec<ListLine> {
        let is_filtered = self.query.as_ref().is_some_and(|query| !query.text().is_empty());
        let mut lines = Vec::new();
        for row in 0..self.shown.len() {
            if !is_filtered && self.starts_chapter(row) {
                lines.push(ListLine::Chapter(self.item_at(row).chapter_title()));
            }
            lines.push(ListLine::Row(row));
        }
        lines
    }

    fn draw_list(&mut self, buffer: &mut Buffer, area: Rect, look: Look) {
        let inside = Canvas::new(buffer, area, look).frame("Gallery", false);
        let mut canvas = Canvas::new(buffer, inside, look);
        let lines = self.list_lines();
        let selected = lines.iter().position(|&line| line == ListLine::Row(self.selected)).unwrap_or(0);
        let first = chrome::first_row(selected, lines.len(), canvas.height());
        if lines.is_empty() {
            canvas.text(1, 0, "nothing matches", Tone::Faint);
        }
        self.drawn.clear();
        for (y, &line) in lines[first..].iter().take(canvas.height()).enumerate() {
            match line {
                ListLine::Chapter(title) => canvas.text(1, y, title, Tone::Accent),
                ListLine::Row(row) if row == self.selected => {
                    canvas.text(1, y, &format!("▶ {:20}", self.item_at(row).name()), Tone::Selected)
                }
                ListLine::Row(row) => canvas.text(3, y, self.item_at(row).name(), Tone::Plain),
            };
            if let ListLine::Row(row) = line {
                self.drawn.push(DrawnRow { row, area: Rect { y: inside.y + y as u16, height: 1, ..inside } });
            }
        }
        if first + canvas.height() < lines.len() {
            let mut border = Canvas::new(buffer, area, look);
            border.text(border.width() - 1, border.height() - 2, "▼", Tone::Accent);
        }
    }

    fn draw_preview(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) {
        let Some(item) = self.selection() else { return };
        let look = context.look;
        chrome::paragraph(buffer, chrome::cut_top(&mut area, 1), item.title(), Tone::Strong, look);
        chrome::paragraph(buffer, chrome::cut_top(&mut area, 2), &item.summary(), Tone::Plain, look);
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
            let frame = Frame { line: Line::NONE, counters: Vec::new(), ..Frame::clone(frame) };
            let panes = StepPanes {
                history: None,
                frame: &frame,
                measures: &survey.digest,
                controls: &PaneControls::default(),
                look,
                patience: &context.patience,
            };
            self.is_laying_out = panes.draw(buffer, area).iter().any(|pane| pane.is_pending);
        }
    }
}
