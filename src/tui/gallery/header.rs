//! The gallery's first row: a tab for each course, or the search.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Gallery, Target};
use crate::algorithms::CATALOGUE;
use crate::algorithms::syllabus::COURSES;
use crate::engine::Role;
use crate::model::prose::counted;
use crate::panes::{Canvas, Look, Tone};

/// Between two texts.
const GAP: usize = 2;

impl Gallery {
    pub(super) fn draw_header(&mut self, buffer: &mut Buffer, row: Rect, look: Look) {
        let mut canvas = Canvas::new(buffer, row, look);
        if let Some(query) = &self.query {
            let x = canvas.text(1, 0, "search: ", Tone::Accent);
            return query.draw(&mut canvas, x, 0);
        }
        let mut x = canvas.text(1, 0, "nerode", Tone::Strong) + GAP;
        for course in [None].into_iter().chain((0..COURSES.len()).map(Some)) {
            let end = self.draw_tab(&mut canvas, x, course);
            let tab = Rect { x: row.x + x as u16, width: end.saturating_sub(x) as u16, ..row };
            self.targets.push((tab, Target::Course(course)));
            x = end;
        }
        let caption = match self.course {
            Some(index) => COURSES[index].title.into(),
            None => counted(CATALOGUE.len(), "algorithm"),
        };
        if let Some(start) = canvas.width().checked_sub(look.width(&caption) + 1).filter(|&start| start > x) {
            canvas.text(start, 0, &caption, Tone::Faint);
        }
    }

    /// Returns where it ends.
    fn draw_tab(&self, canvas: &mut Canvas, x: usize, course: Option<usize>) -> usize {
        let name = course.map_or("Gallery", |index| COURSES[index].author);
        if course != self.course {
            return canvas.text(x, 0, &format!(" {name} "), Tone::Faint);
        }
        let [left, right] = canvas.look.marks(Role::Current).unwrap_or([' ', ' ']);
        canvas.text(x, 0, &format!("{left}{name}{right}"), Tone::Selected)
    }
}
