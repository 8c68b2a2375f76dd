//! The table on screen: its strips, its panes, its caption and its hints.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::{AnySheet, Table};
use crate::engine::{Cell, Content, Frame, Grid, Role, Scene, Viewport, cell};
use crate::model::prose::clipped;
use crate::panes::{Canvas, Focus, Look, Measures, PaintedPane, PaneControls, StepPanes, Tone, sentence};
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::context::Context;
use crate::tui::editor::sheet::{Caption, Cursor, Labelled, TABLE};
use crate::tui::keys::Command::{Accept, Back, Delete, Epsilon, Help, Next, Save, SwitchEditor, Undo};

/// In characters.
const LONGEST_IN_STRIP: usize = 40;
/// Stands for the cells of a strip that are out of view.
const MORE: &str = "… ";

/// What a column takes beyond its text, and how much more on a screen of [`WIDE_SCREEN`] columns.
const COLUMN_MARGIN: usize = 3;
const WIDE_SCREEN: usize = 100;
/// A column is counted at least as wide, so that the first keys typed into it move nothing.
const LEAST_COLUMN: usize = 3;
/// With room for the remark beside the title.
const LEAST_WIDTH: usize = 26;
/// Of the width. A wider table goes above its picture.
const MOST_PERCENT_BESIDE: usize = 60;
/// The pane's title, and the columns' names.
const HEAD_ROWS: usize = 2;
const GAP: u16 = 2;

const CELL_HINTS: &[Hint] = &[
    hint(&[Accept], "confirm"),
    hint(&[Next], "confirm and go on"),
    hint(&[Epsilon], "ε"),
    hint(&[Back], "cancel"),
];
const LAST_HINTS: &[Hint] = &[
    hint(&[Delete], "delete"),
    hint(&[Undo], "undo"),
    hint(&[Save], "save"),
    hint(&[SwitchEditor], "text"),
    hint(&[Help], "help"),
];

/// The first cell to draw, so that the one at `wanted` is within `room` columns.
fn first_in_view(strip: &[Labelled], wanted: usize, room: usize, look: Look) -> usize {
    let mut used = look.width(MORE);
    for (index, item) in strip.iter().enumerate().take(wanted + 1).rev() {
        used += look.width(&item.name) + look.width(&item.cell.text) + 1;
        if used > room {
            return wanted.min(index + 1);
        }
    }
    0
}

/// Like a tile, with room on each side.
fn padded(content: Cell) -> Cell {
    Cell { text: format!(" {} ", clipped(&content.text, LONGEST_IN_STRIP)), ..content }
}

/// Takes the room for a list of rules: the left if they are narrow, and else the top. It is just what they
/// need, so that a row stays where it is while a few others are added.
fn cut_for_rules(grid: &Grid, area: &mut Rect, look: Look) -> Rect {
    let room = usize::from(area.width);
    let height = HEAD_ROWS + grid.rows.total;
    let margin = match room {
        WIDE_SCREEN.. => 2 * COLUMN_MARGIN,
        // A table that scrolls is drawn in its tightest form.
        _ if height > area.height.into() => COLUMN_MARGIN - 1,
        _ => COLUMN_MARGIN,
    };
    let width_of = |(column, head): (usize, &Cell)| {
        let cells = grid.cells.iter().map(|row| &row[column]).chain([head]);
        cells.map(|cell| look.width(&cell.text)).fold(LEAST_COLUMN, usize::max) + margin
    };
    let width = grid.head.iter().enumerate().map(width_of).sum::<usize>().max(LEAST_WIDTH);
    if 100 * width > MOST_PERCENT_BESIDE * room {
        return chrome::cut_top(area, height.min((usize::from(area.height) / 2).max(2 * HEAD_ROWS)));
    }
    let mut left = Rect { width: width as u16, ..*area };
    *area = Rect { x: left.right() + GAP, width: area.width.saturating_sub(left.width + GAP), ..*area };
    let roomy_height = height + grid.rows.total;
    let is_roomy = room >= WIDE_SCREEN && roomy_height <= left.height.into();
    chrome::cut_top(&mut left, if is_roomy { roomy_height } else { height })
}

impl Table {
    /// The strips, the table and the picture. Returns whether the picture is still being laid out.
    pub fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, is_focused: bool, context: &Context) -> bool {
        let look = context.look;
        self.spots.clear();
        self.draw_strips(buffer, &mut area, is_focused, look);
        let mut frame = Frame::default();
        let cursor = Cursor { spot: self.cursor, typed: self.typed() };
        self.sheet.describe(&mut Scene::new(&mut frame, &Viewport::default()), &cursor);
        let controls = if is_focused { self.controls() } else { PaneControls::default() };
        let mut draw = |frame: &Frame, area: Rect| {
            let measures = &Measures::default();
            let patience = &context.patience;
            StepPanes { history: None, frame, measures, controls: &controls, look, patience }
                .draw(buffer, area)
        };
        let mut painted = Vec::new();
        if let (AnySheet::Machine(_), Content::Table(grid)) = (&self.sheet, &frame.panes[0].content) {
            let place = cut_for_rules(grid, &mut area, look);
            painted = draw(&Frame { panes: vec![frame.panes.remove(0)], ..Frame::default() }, place);
        }
        painted.extend(draw(&frame, area));
        let is_pending = painted.iter().any(|pane| pane.is_pending);
        self.remember_drawing(painted);
        is_pending
    }

    fn typed(&self) -> Option<String> {
        self.typing.as_ref().map(|typing| typing.field.with_caret())
    }

    /// Takes a row from the top of `area` for each.
    fn draw_strips(&mut self, buffer: &mut Buffer, area: &mut Rect, is_focused: bool, look: Look) {
        for (row, mut strip) in self.sheet.strips().into_iter().enumerate() {
            let column = (is_focused && self.cursor.0 == row).then_some(self.cursor.1);
            if let (Some(column), Some(typed)) = (column, self.typed()) {
                strip[column].cell = cell(typed);
            }
            for item in &mut strip {
                item.cell = padded(std::mem::take(&mut item.cell));
            }
            let place = chrome::cut_top(area, 1);
            self.draw_strip(&mut Canvas::new(buffer, place, look), place, row, &strip, column);
        }
    }

    fn draw_strip(
        &mut self,
        canvas: &mut Canvas,
        place: Rect,
        row: usize,
        strip: &[Labelled],
        cursor: Option<usize>,
    ) {
        let look = canvas.look;
        let first = first_in_view(strip, cursor.unwrap_or(0), canvas.width(), look);
        let mut x = if first > 0 { canvas.text(0, 0, MORE, Tone::Faint) } else { 0 };
        for (column, item) in strip.iter().enumerate().skip(first) {
            let start = canvas.text(x, 0, &item.name, Tone::Faint);
            if start >= canvas.width() {
                break;
            }
            let is_under_cursor = cursor == Some(column);
            let style = if is_under_cursor { look.tone(Tone::Cursor) } else { look.tile_style(&item.cell) };
            let end = canvas.clipped(start, 0, &item.cell.text, usize::MAX, style);
            if let Some([left, right]) = look.marks(Role::Current).filter(|_| is_under_cursor) {
                canvas.glyph(start, 0, left, style);
                canvas.glyph(end.saturating_sub(1), 0, right, style);
            }
            let area = Rect { x: place.x + start as u16, width: (end - start) as u16, ..place };
            self.spots.push(((row, column), area));
            x = end + 1;
        }
    }

    fn controls(&self) -> PaneControls {
        let (row, column) = self.cursor;
        PaneControls {
            focus: Some(Focus::Pane(TABLE.id)),
            cursor: row.checked_sub(self.sheet.strips().len()).map(|row| (row, column)),
            ..PaneControls::default()
        }
    }

    /// Notes where the pane's cells are, for the mouse.
    fn remember_drawing(&mut self, painted: Vec<PaintedPane>) {
        let strips = self.sheet.strips().len();
        let spots =
            painted.into_iter().filter(|pane| pane.id == TABLE.id).flat_map(|pane| pane.visible_spots);
        self.spots.extend(spots.map(|((row, column), area)| ((row + strips, column), area)));
    }

    /// The meaning of the row, then as much of the help as has room.
    pub fn draw_caption(&self, buffer: &mut Buffer, area: Rect, look: Look) {
        if let Some(refusal) = &self.refusal {
            return chrome::paragraph(buffer, area, &format!("✗ {}", refusal.one_line()), Tone::Bad, look);
        }
        let Caption { meaning, tone, help } = self.sheet.caption(self.cursor);
        let mut canvas = Canvas::new(buffer, area.inner(Margin::new(1, 0)), look);
        let width = canvas.width();
        let help_tone = if meaning.is_some() { Tone::Faint } else { Tone::Plain };
        let meaning =
            meaning.iter().flat_map(|meaning| sentence::lines(meaning, width, look.tone(tone), look));
        let lines = meaning.chain(sentence::lines(&help, width, look.tone(help_tone), look));
        for (y, line) in lines.take(canvas.height()).enumerate() {
            canvas.runs(0, y, &line);
        }
    }

    /// For the bottom bar.
    pub fn hints(&self) -> Vec<Hint> {
        if self.is_typing() {
            CELL_HINTS.into()
        } else {
            [&[hint(&[Back], "done")], self.sheet.mark_hints(self.cursor), LAST_HINTS].concat()
        }
    }
}
