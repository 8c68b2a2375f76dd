//! The gallery's screen: a title or the search, the chapters, the list, and the preview.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::item::Item;
use super::preview::Detail;
use super::{Gallery, Target, list};
use crate::algorithms::syllabus::taught_in;
use crate::job::Entry;
use crate::panes::{Canvas, Look, Tone};
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::context::Context;
use crate::tui::keys::Command::{
    Accept, Back, Complete, Down, Help, Left, NextCourse, PageDown, PageUp, Quit, Right, Search, Up,
};

/// A lower screen keeps its rows for the list and the preview.
const LEAST_HEIGHT_FOR_TILES: u16 = 20;
const LEAST_WIDTH_FOR_WIDE_LIST: u16 = 90;
/// From this height on, blank rows part things, and the preview has its sentence and its pseudo-code.
const AIRY_HEIGHT: u16 = 33;
/// Between two texts on one row.
const GAP: usize = 2;
const TALLEST_TEXT: usize = 3;

const HINTS: &[Hint] = &[
    hint(&[Up, Down], "move"),
    hint(&[Left, Right], "example"),
    hint(&[Accept], "open"),
    hint(&[Search], "search"),
    hint(&[NextCourse], "course"),
    hint(&[Quit], "quit"),
    hint(&[PageUp, PageDown], "chapter"),
    hint(&[Help], "help"),
];
const SEARCH_HINTS: &[Hint] = &[
    hint(&[Up, Down], "move"),
    hint(&[Accept], "open"),
    hint(&[Complete], "example"),
    hint(&[Back], "end the search"),
];

/// Takes the rows of a folded text from one end of `area`.
fn text_rows(
    buffer: &mut Buffer,
    area: &mut Rect,
    cut: fn(&mut Rect, usize) -> Rect,
    text: &str,
    tone: Tone,
    look: Look,
) {
    // A paragraph brings its own margins.
    let with_margins = |area: Rect| Rect { x: area.x - 1, width: area.width + 2, ..area };
    let rows = chrome::paragraph_height(text, with_margins(*area), look).min(TALLEST_TEXT);
    chrome::paragraph(buffer, with_margins(cut(area, rows)), text, tone, look);
}

impl Gallery {
    /// Returns the hints for the bottom bar.
    pub fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) -> Vec<Hint> {
        let look = context.look;
        let air = usize::from(area.height >= AIRY_HEIGHT);
        let has_tiles = area.height >= LEAST_HEIGHT_FOR_TILES;
        self.targets.clear();
        self.is_laying_out = false;
        self.draw_header(buffer, chrome::cut_top(&mut area, 1), look);
        let mut area = area.inner(Margin::new(1, air as u16));
        if has_tiles {
            self.draw_tiles(buffer, &mut area, air, look);
        }
        let list_width = if area.width >= LEAST_WIDTH_FOR_WIDE_LIST { list::WIDE } else { list::NARROW };
        let list = Rect { width: list_width.min(area.width), ..area };
        self.draw_list(buffer, list, air, look);
        let beside = Rect { x: list.right() + 1 + air as u16, ..area }.intersection(area);
        self.draw_selection(buffer, beside, air, context);
        if self.query.is_some() { SEARCH_HINTS.into() } else { HINTS.into() }
    }

    fn draw_selection(&mut self, buffer: &mut Buffer, mut area: Rect, air: usize, context: &Context) {
        let look = context.look;
        let Some(item) = self.selection().cloned().filter(|_| !area.is_empty()) else { return };
        draw_introduction(buffer, &mut area, &item, look);
        chrome::cut_top(&mut area, air);
        let Some(preview) = &self.preview else { return };
        let caption = preview.caption();
        if !caption.is_empty() {
            text_rows(buffer, &mut area, chrome::cut_bottom, &caption, Tone::Faint, look);
        }
        let chooser = item.entry().map(|entry| (entry, chrome::cut_bottom(&mut area, 1)));
        chrome::cut_bottom(&mut area, air);
        let detail = if air > 0 { Detail::Full } else { Detail::Pictures };
        self.is_laying_out = preview.draw(buffer, area, detail, context);
        if let Some((entry, row)) = chooser {
            self.draw_example_chooser(buffer, row, entry, look);
        }
    }

    fn draw_example_chooser(&mut self, buffer: &mut Buffer, row: Rect, entry: &Entry, look: Look) {
        let mut canvas = Canvas::new(buffer, row, look);
        let end = canvas.text(0, 0, &format!("◀ {} ▶", entry.examples[self.example]), Tone::Accent);
        let place = format!("example {} of {}", self.example + 1, entry.examples.len());
        let taken = canvas.text(end + GAP, 0, &place, Tone::Faint);
        let courses = taught_in(entry).join(" · ");
        if let Some(x) = canvas.width().checked_sub(look.width(&courses)).filter(|&x| x >= taken + GAP) {
            canvas.text(x, 0, &courses, Tone::Faint);
        }
        let arrow = |x: u16| Rect { x: row.x + x, width: 1, ..row };
        self.targets.push((arrow(0), Target::Example(-1)));
        self.targets.push((arrow(end.saturating_sub(1) as u16), Target::Example(1)));
    }
}

/// The title and the summary, which share a row if they can.
fn draw_introduction(buffer: &mut Buffer, area: &mut Rect, item: &Item, look: Look) {
    let summary = item.summary();
    let mut canvas = Canvas::new(buffer, chrome::cut_top(area, 1), look);
    let x = canvas.clipped(0, 0, item.title(), usize::MAX, item.section().ink(look)) + GAP;
    if x + look.width(&summary) <= canvas.width() {
        canvas.text(x, 0, &summary, Tone::Plain);
    } else {
        text_rows(buffer, area, chrome::cut_top, &summary, Tone::Plain, look);
    }
}
