//! All the chapters at a glance, as a band of tiles above the list.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::section::Section;
use super::{Gallery, Target};
use crate::engine::{Cell, Role};
use crate::panes::{Canvas, Look, Tone};
use crate::tui::chrome;

/// The tiles go down columns of this height.
const ROWS: usize = 3;
/// A course's tiles take another row before they give up their topics.
const MOST_ROWS_OF_LESSONS: usize = 4;
/// A blank, or a bracket, on each side of a title.
const PADDING: usize = 2;
const GAP: usize = 1;

/// One way to set the band.
struct Form {
    name: fn(Section) -> String,
    rows: usize,
}

impl Form {
    /// The widths of the columns, which together fill the room. None if these names do not fit.
    fn column_widths(&self, sections: &[Section], room: usize) -> Option<Vec<usize>> {
        let width = |&section: &Section| (self.name)(section).width() + PADDING;
        let least = |column: &[Section]| column.iter().map(width).max();
        let mut widths: Vec<usize> = sections.chunks(self.rows).filter_map(least).collect();
        let spare = (room + GAP).checked_sub(widths.iter().map(|width| width + GAP).sum())?;
        for _ in 0..spare {
            *widths.iter_mut().min()? += 1;
        }
        Some(widths)
    }
}

impl Gallery {
    /// Takes its rows from the top of `area`, if that is wide enough. `air` is the rows between two tiles.
    pub(super) fn draw_tiles(&mut self, buffer: &mut Buffer, area: &mut Rect, air: usize, look: Look) {
        let mut sections: Vec<Section> = self.items.iter().map(|item| item.section().tile()).collect();
        sections.dedup();
        let most_rows = if self.course.is_some() { MOST_ROWS_OF_LESSONS } else { ROWS };
        let forms = [
            Form { name: Section::title, rows: ROWS },
            Form { name: Section::title, rows: most_rows },
            Form { name: Section::short_title, rows: ROWS },
        ];
        let fitting =
            |form: Form| form.column_widths(&sections, area.width.into()).map(|widths| (form, widths));
        let Some((Form { name, rows }, widths)) = forms.into_iter().find_map(fitting) else { return };
        let band = chrome::cut_top(area, rows + (rows - 1) * air);
        chrome::cut_top(area, 1);
        let mut x = band.x;
        for (column, width) in sections.chunks(rows).zip(widths) {
            for (row, &section) in column.iter().enumerate() {
                let tile = Rect::new(x, band.y + (row * (1 + air)) as u16, width as u16, 1);
                self.draw_tile(&mut Canvas::new(buffer, tile, look), section, &name(section));
                self.targets.push((tile, Target::Section(section)));
            }
            x += (width + GAP) as u16;
        }
    }

    fn draw_tile(&self, canvas: &mut Canvas, section: Section, name: &str) {
        let is_current = self.selection().is_some_and(|item| item.section().tile() == section);
        let style = self.tile_style(section, is_current, canvas.look);
        canvas.run(0, 0, canvas.width(), ' ', style);
        let end = canvas.clipped(1, 0, name, usize::MAX, style);
        if let Some([left, right]) = canvas.look.marks(Role::Current).filter(|_| is_current) {
            canvas.glyph(0, 0, left, style);
            canvas.glyph(end, 0, right, style);
        }
    }

    /// A chapter in which the search finds nothing fades.
    fn tile_style(&self, section: Section, is_current: bool, look: Look) -> Style {
        let has_matches = self.shown.iter().any(|&index| self.items[index].section().tile() == section);
        if is_current {
            section.ink(look).reversed()
        } else if has_matches {
            look.tile_style(&Cell::default().group(section.group())).not_bold()
        } else {
            look.tone(Tone::Faint)
        }
    }
}
