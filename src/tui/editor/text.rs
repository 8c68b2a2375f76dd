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
use crate::model::{Error, graphemes};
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
    /// Where the text was last drawn, and its first line and letter there.
    drawn: Rect,
    look: Look,
    top: usize,
    left: usize,
}

/// The characters of a line that an error points at.
fn marked(fault: Option<&Error>, row: usize) -> Option<Range<usize>> {
    let place = fault?.place.as_ref().filter(|place| place.line == row + 1)?;
    let start = place.column() - 1;
    Some(start..start + place.line_text[place.span.clone()].chars().count().max(1))
}

/// A letter with its marks, which is drawn and stepped over as one.
struct Letter<'a> {
    spelling: &'a str,
    /// The characters of its line that it takes, as the cursor counts them.
    columns: Range<usize>,
}

/// They end with a blank, since the cursor may be just past the end.
fn letters(line: &str) -> impl Iterator<Item = Letter<'_>> {
    graphemes::of(line).chain([" "]).scan(0, |end, spelling| {
        let start = *end;
        *end += spelling.chars().count();
        Some(Letter { spelling, columns: start..*end })
    })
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
        Self { area, is_focused: true, drawn: Rect::ZERO, look: Look::default(), top: 0, left: 0 }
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
            (_, KeyCode::Left | KeyCode::Right) => {
                self.move_sideways(key);
                false
            }
            (_, KeyCode::Delete) if key.modifiers.is_empty() => {
                match self.letter_at_cursor().end - self.cursor().1 {
                    1 => self.area.input(key),
                    characters => self.area.delete_str(characters),
                }
            }
            _ => self.area.input(key),
        }
    }

    /// The crate moves by characters, so the key is repeated until the cursor is between two letters.
    fn move_sideways(&mut self, key: KeyEvent) {
        loop {
            let before = self.cursor();
            self.area.input(key);
            if self.cursor() == before || self.letter_at_cursor().start == self.cursor().1 {
                return;
            }
        }
    }

    fn letter_at_cursor(&self) -> Range<usize> {
        let (row, column) = self.cursor();
        let mut spans = letters(&self.area.lines()[row]).map(|letter| letter.columns);
        spans.find(|span| span.contains(&column)).unwrap_or(column..column + 1)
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
                let row = self.top + usize::from(y - self.drawn.y);
                self.jump(row, self.column_at(row, usize::from(x - self.drawn.x).saturating_sub(GUTTER)));
            }
            None => self.move_down(mouse.wheel),
        }
    }

    /// The character that is drawn `x` cells from the gutter.
    fn column_at(&self, row: usize, x: usize) -> usize {
        let mut end = 0;
        let is_hit = |letter: &Letter| {
            end += self.look.width(letter.spelling);
            end > x
        };
        let line = self.area.lines().get(row).map_or("", String::as_str);
        letters(line).skip(self.left).find(is_hit).map_or(usize::MAX, |letter| letter.columns.start)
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
        self.look = look;
        let mut canvas = Canvas::new(buffer, self.drawn, look);
        let (cursor_row, _) = self.cursor();
        self.top = first_row(cursor_row, lines, canvas.height());
        self.left = self.first_letter(canvas.width().saturating_sub(GUTTER + 2));
        for row in (self.top..lines).take(canvas.height()) {
            self.draw_line(&mut canvas, row, marked(fault, row));
        }
    }

    /// The first letter to show, so that the cursor is within `room` columns.
    fn first_letter(&self, room: usize) -> usize {
        let (row, column) = self.cursor();
        let before: Vec<Letter> =
            letters(&self.area.lines()[row]).take_while(|letter| letter.columns.end <= column).collect();
        let mut used = 0;
        for (at, letter) in before.iter().enumerate().rev() {
            used += self.look.width(letter.spelling);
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
        for Letter { spelling, columns } in
            letters(&self.area.lines()[row]).skip(self.left).take(canvas.width())
        {
            let is_marked =
                marked.as_ref().is_some_and(|marked| columns.clone().any(|at| marked.contains(&at)));
            let style = self.style((row, columns.start)..(row, columns.end), is_marked);
            x = canvas.clipped(x, y, spelling, usize::MAX, style);
        }
    }

    fn style(&self, letter: Range<Spot>, is_marked: bool) -> Style {
        let look = self.look;
        let selection = self.area.selection_range().map(|(start, end)| (start.0, start.1)..(end.0, end.1));
        if self.is_focused && letter.contains(&self.cursor()) {
            look.tone(Tone::Cursor)
        } else if selection.is_some_and(|selection| selection.contains(&letter.start)) {
            look.tone(Tone::Selected)
        } else if is_marked {
            look.tone(Tone::Bad).underlined()
        } else {
            look.tone(Tone::Plain)
        }
    }
}
