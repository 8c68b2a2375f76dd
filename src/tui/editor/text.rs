//! The text editor. It is drawn here rather than by its crate, so that the text is made safe like
//! any other, and an error can be marked where it is.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui_textarea::{CursorMove, TextArea};

use crate::engine::Spot;
use crate::formats::normalise;
use crate::model::Error;
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::tui::chrome::{cut_top, first_row};
use crate::tui::keys::Command;
use crate::tui::mouse::Mouse;

/// The columns for a line's number.
const GUTTER: usize = 5;
/// Between the text and a picture at its right.
const GAP: u16 = 2;
const MOST_UNDOS: usize = 10_000;
/// A longer text goes beside the picture rather than above it.
const MOST_LINES_ON_TOP: usize = 3;

/// How far down the text the cursor is.
#[derive(Clone, Copy)]
pub struct Progress {
    pub line: usize,
    /// At least one.
    pub lines: usize,
}

/// An input being edited as text.
pub struct Text {
    area: TextArea<'static>,
    /// Whether the keyboard is here, so that the cursor shows.
    pub is_focused: bool,
    /// Where the text was last drawn, and its first line and character there.
    drawn: Rect,
    top: usize,
    left: usize,
}

/// The characters of a line that an error points at.
fn marked(fault: Option<&Error>, row: usize) -> Option<Range<usize>> {
    let place = fault?.place.as_ref().filter(|place| place.line == row + 1)?;
    let start = place.column() - 1;
    Some(start..start + place.line_text[place.span.clone()].chars().count().max(1))
}

impl Text {
    /// A single line has the cursor at its end.
    pub fn new(text: &str) -> Self {
        let mut area = TextArea::from(text.lines());
        area.set_max_histories(MOST_UNDOS);
        area.set_tab_length(2);
        if area.lines().len() == 1 {
            area.move_cursor(CursorMove::End);
        }
        Self { area, is_focused: true, drawn: Rect::ZERO, top: 0, left: 0 }
    }

    /// Normalised, as all input is.
    pub fn text(&self) -> String {
        normalise(self.area.lines().join("\n"))
    }

    fn cursor(&self) -> Spot {
        let cursor = self.area.cursor();
        (cursor.0, cursor.1)
    }

    pub fn progress(&self) -> Progress {
        Progress { line: self.cursor().0, lines: self.area.lines().len() }
    }

    fn jump(&mut self, row: usize, column: usize) {
        self.area.move_cursor(CursorMove::Jump(
            row.min(u16::MAX.into()) as u16,
            column.min(u16::MAX.into()) as u16,
        ));
    }

    /// Returns whether the text has changed.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> bool {
        match (command, key.code) {
            (Some(Command::Undo), _) => self.area.undo(),
            (Some(Command::Redo), _) => self.area.redo(),
            (_, KeyCode::PageUp) => {
                self.move_down(-(self.drawn.height as isize));
                false
            }
            (_, KeyCode::PageDown) => {
                self.move_down(self.drawn.height as isize);
                false
            }
            (_, KeyCode::Enter) => {
                let (row, column) = self.cursor();
                let indent = self.area.lines()[row].chars().take(column).take_while(|&c| c == ' ').count();
                self.area.insert_str(format!("\n{:indent$}", ""))
            }
            _ => self.area.input(key),
        }
    }

    /// Pastes a text.
    pub fn insert(&mut self, text: &str) {
        self.area.insert_str(normalise(text.to_owned()));
    }

    fn move_down(&mut self, rows: isize) {
        let (row, column) = self.cursor();
        if rows != 0 {
            self.jump(row.saturating_add_signed(rows), column);
        }
    }

    /// Moves the cursor.
    pub fn mouse(&mut self, mouse: Mouse) {
        match mouse.click.filter(|&position| self.drawn.contains(position)) {
            Some(Position { x, y }) => {
                let column = self.left + usize::from(x - self.drawn.x).saturating_sub(GUTTER);
                self.jump(self.top + usize::from(y - self.drawn.y), column);
            }
            None => self.move_down(mouse.wheel),
        }
    }

    /// Takes its part of `area`: the top for a few lines, the left for many.
    pub fn draw(&mut self, buffer: &mut Buffer, area: &mut Rect, fault: Option<&Error>, look: Look) {
        let lines = self.area.lines().len();
        let place = if lines <= MOST_LINES_ON_TOP {
            cut_top(area, lines + 2)
        } else {
            let half = Rect { width: area.width / 2, ..*area };
            *area = Rect { x: half.right(), width: area.width - half.width, ..*area };
            Rect { width: half.width.saturating_sub(GAP), ..half }
        };
        self.draw_in(buffer, place, "Text", fault, look);
    }

    /// Fills `place`, under a title.
    pub fn draw_in(
        &mut self,
        buffer: &mut Buffer,
        mut place: Rect,
        title: &str,
        fault: Option<&Error>,
        look: Look,
    ) {
        let lines = self.area.lines().len();
        TitleRule::new(
            Canvas::new(buffer, cut_top(&mut place, 1), look),
            title,
            Tone::Strong,
            self.is_focused,
        );
        self.drawn = place;
        let mut canvas = Canvas::new(buffer, self.drawn, look);
        let (cursor_row, _) = self.cursor();
        self.top = first_row(cursor_row, lines, canvas.height());
        self.left = self.first_column(canvas.width().saturating_sub(GUTTER + 2), look);
        for row in (self.top..lines).take(canvas.height()) {
            self.draw_line(&mut canvas, row, marked(fault, row));
        }
    }

    /// The first character to show, so that the cursor is within `room` columns.
    fn first_column(&self, room: usize, look: Look) -> usize {
        let (row, column) = self.cursor();
        let before: Vec<char> = self.area.lines()[row].chars().take(column).collect();
        let mut used = 0;
        for (at, character) in before.iter().enumerate().rev() {
            used += look.width(&character.to_string());
            if used > room {
                return at + 1;
            }
        }
        0
    }

    fn draw_line(&self, canvas: &mut Canvas, row: usize, marked: Option<Range<usize>>) {
        let y = row - self.top;
        match marked {
            Some(_) => canvas.text(0, y, &format!("✗{:>3}", row + 1), Tone::Bad),
            None => canvas.text(0, y, &format!(" {:>3}", row + 1), Tone::Faint),
        };
        let mut x = GUTTER;
        // The cursor may be just past the end.
        let characters = self.area.lines()[row].chars().chain([' ']);
        for (column, character) in characters.enumerate().skip(self.left).take(canvas.width()) {
            let is_marked = marked.as_ref().is_some_and(|marked| marked.contains(&column));
            let style = self.style((row, column), is_marked, canvas.look);
            x = canvas.clipped(x, y, &character.to_string(), usize::MAX, style);
        }
    }

    fn style(&self, spot: Spot, is_marked: bool, look: Look) -> Style {
        let selection = self.area.selection_range().map(|(start, end)| (start.0, start.1)..(end.0, end.1));
        if self.is_focused && spot == self.cursor() {
            look.tone(Tone::Cursor)
        } else if selection.is_some_and(|selection| selection.contains(&spot)) {
            look.tone(Tone::Selected)
        } else if is_marked {
            look.tone(Tone::Bad).underlined()
        } else {
            look.tone(Tone::Plain)
        }
    }
}
