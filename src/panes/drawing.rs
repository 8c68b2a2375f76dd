//! A pane's content drawn at full size, and the part of it that fits on screen.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::geometry::{Size, size};
use crate::engine::{Spot, Window};

/// One direction of a drawing, in units that scroll whole: rows, columns or single cells.
pub struct Axis {
    /// Of the units drawn, which may be a window on many more.
    first: usize,
    pub total: usize,
    /// Where each drawn unit starts, and where the last ends. What lies before is a fixed header.
    edges: Vec<usize>,
    focus: usize,
}

impl Axis {
    pub fn cells(length: usize, focus: usize) -> Self {
        Self { first: 0, total: length, edges: (0..=length).collect(), focus }
    }

    pub fn window(window: &Window, edges: Vec<usize>, focus: usize) -> Self {
        Self { first: window.held.start, total: window.total, edges, focus }
    }

    fn header(&self) -> usize {
        self.edges[0]
    }

    fn held(&self) -> usize {
        self.edges.len() - 1
    }

    /// How many units from the `start`th drawn one fit whole in `room`.
    fn fitting(&self, start: usize, room: usize) -> usize {
        self.edges[start + 1..].iter().take_while(|&&edge| edge - self.edges[start] <= room).count()
    }

    /// The first unit to show. Following the focus moves half a page at a time, and depends on
    /// nothing else: a step looks the same however it was reached, and few steps scroll.
    fn start(&self, room: usize, wanted: Option<usize>, focus: usize) -> usize {
        let Some(last) = self.held().checked_sub(1) else { return 0 };
        let furthest =
            (0..last).find(|&start| self.fitting(start, room) == self.held() - start).unwrap_or(last);
        if let Some(wanted) = wanted {
            return wanted.saturating_sub(self.first).min(furthest);
        }
        let page = (room * self.held() / (self.edges[self.held()] - self.header()).max(1)).max(1);
        let stride = page.div_ceil(2);
        let paged = if focus + page / 4 < page { 0 } else { (focus - page / 4) / stride * stride };
        let mut start = paged.saturating_sub(self.first).min(furthest);
        let focus = focus.saturating_sub(self.first).min(last);
        while start < focus && start + self.fitting(start, room) <= focus {
            start += 1;
        }
        start.min(focus)
    }
}

/// The place that a drawing is made for.
#[derive(Clone, Copy)]
pub struct Room {
    pub size: Size,
    /// The row that the user has scrolled to, or else that of the cursor.
    pub wanted_row: Option<usize>,
}

impl Room {
    /// For printing, where nothing is clipped and nothing stretches.
    pub const UNBOUNDED: Self = Self { size: size(usize::MAX, usize::MAX), wanted_row: None };

    pub fn is_on_screen(self) -> bool {
        self.size != Self::UNBOUNDED.size
    }

    /// Whether [`Drawing::blit`] can show this one of the `held` rows. Painting the others would be most of a
    /// step's time.
    pub fn may_show(self, row: usize, held: &Range<usize>, focus: usize) -> bool {
        let is_near = |centre: usize| row.abs_diff(centre.clamp(held.start, held.end)) <= self.size.height;
        is_near(focus) || self.wanted_row.is_some_and(is_near)
    }
}

/// A pane's content at full size.
pub struct Drawing {
    pub buffer: Buffer,
    rows: Axis,
    columns: Axis,
    /// What a cursor can rest on, and where it is drawn.
    pub spots: Vec<(Spot, Rect)>,
    /// Whether the axes count the same rows and columns as the spots do.
    pub is_grid: bool,
    /// The size to centre in its room, which may be more than it has yet. Without one, it starts at the top
    /// left.
    pub centred: Option<Size>,
    /// So many of its last columns only hold labels that overhang, and do not count when it is centred.
    pub overhang: usize,
}

/// What of one axis is on screen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub start: usize,
    pub shown: usize,
    pub total: usize,
}

impl Extent {
    pub fn has_more(self) -> bool {
        self.start + self.shown < self.total
    }
}

/// One direction of a drawing as it lands on screen.
struct Projection {
    /// For each row or column of the screen, the one of the drawing that it shows.
    sources: Vec<Option<u16>>,
    extent: Extent,
}

impl Axis {
    fn project(
        &self,
        room: usize,
        length: usize,
        margin: usize,
        wanted: Option<usize>,
        focus: usize,
    ) -> Projection {
        let header = self.header().min(room * 2 / 3);
        let start = self.start(room - header, wanted, focus);
        let shown = (0..header).chain(self.edges[start]..length).filter(|&source| source < length);
        let sources = std::iter::repeat_n(None, margin).chain(shown.map(|source| Some(source as u16)));
        let extent = Extent {
            start: self.first + start,
            shown: self.fitting(start, room - header).max(1),
            total: self.total,
        };
        Projection { sources: sources.take(room).collect(), extent }
    }
}

/// What of a drawing is on screen.
#[derive(Default)]
pub struct Shown {
    /// Rows, then columns.
    pub extents: [Extent; 2],
    pub spots: Vec<(Spot, Rect)>,
}

/// The row and the column that a picture keeps in view to show a spot: of a long one, near its start.
fn anchor(at: Rect) -> Spot {
    ((at.y + at.height / 2).into(), (at.x + at.width.min(8) / 2).into())
}

impl Drawing {
    /// Rows and columns that scroll whole.
    pub fn grid(buffer: Buffer, rows: Axis, columns: Axis, spots: Vec<(Spot, Rect)>) -> Self {
        Self { buffer, rows, columns, spots, is_grid: true, centred: None, overhang: 0 }
    }

    /// A picture that pans cell by cell.
    pub fn picture(buffer: Buffer, spots: Vec<(Spot, Rect)>, focus: Option<Spot>) -> Self {
        let at = spots.iter().find(|(spot, _)| Some(*spot) == focus).map_or(Rect::ZERO, |(_, at)| *at);
        let (row, column) = anchor(at);
        let rows = Axis::cells(buffer.area.height.into(), row);
        let columns = Axis::cells(buffer.area.width.into(), column);
        Self { is_grid: false, ..Self::grid(buffer, rows, columns, spots) }
    }

    pub fn size(&self) -> Size {
        Size::of(self.buffer.area)
    }

    /// Copies what fits into `area`: from `scroll` if the user has scrolled, else around the cursor, else
    /// around the action.
    pub fn blit(&self, target: &mut Buffer, area: Rect, scroll: Option<Spot>, cursor: Option<Spot>) -> Shown {
        let (row, column) =
            match cursor.and_then(|cursor| self.spots.iter().find(|(spot, _)| *spot == cursor)) {
                Some(&(spot, _)) if self.is_grid => spot,
                Some(&(_, at)) => anchor(at),
                None => (self.rows.focus, self.columns.focus),
            };
        let room = Size::of(area);
        let whole = self.size();
        let body = size(whole.width - self.overhang, whole.height);
        let centred = self.centred.map_or(room, |centred| centred.covering(body));
        let top = room.height.saturating_sub(centred.height) / 2;
        let left = room.width.saturating_sub(centred.width) / 2;
        let rows = self.rows.project(room.height, whole.height, top, scroll.map(|(row, _)| row), row);
        let columns =
            self.columns.project(room.width, whole.width, left, scroll.map(|(_, column)| column), column);
        for (y, source_y) in (area.y..).zip(&rows.sources).filter_map(|(y, source)| Some((y, (*source)?))) {
            for (x, source_x) in
                (area.x..).zip(&columns.sources).filter_map(|(x, source)| Some((x, (*source)?)))
            {
                let cell = &self.buffer[(source_x, source_y)];
                if x + 1 < area.right() || cell.symbol().width() < 2 {
                    target[(x, y)] = cell.clone();
                }
            }
        }
        let landed = |&(spot, at): &(Spot, Rect)| {
            let y = rows.sources.iter().rposition(|&y| y == Some(at.y))?;
            let x =
                columns.sources.iter().position(|x| x.is_some_and(|x| (at.x..at.right()).contains(&x)))?;
            Some((spot, Rect { x: area.x + x as u16, y: area.y + y as u16, ..at }.intersection(area)))
        };
        Shown {
            extents: [rows.extent, columns.extent],
            spots: self.spots.iter().filter_map(landed).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Content, Grid, List, cell};
    use crate::panes::geometry::rect;
    use crate::panes::measure::Measure;
    use crate::panes::{Look, Patience};

    #[test]
    fn the_rows_left_unpainted_are_never_shown() {
        let mut random = fastrand::Rng::with_seed(1);
        let setting = crate::panes::measure::Setting {
            look: Look::default(),
            hides_sinks: false,
            patience: &Patience::Wait,
        };
        for _ in 0..1000 {
            let rows = Window { held: 20..60, total: 80 };
            let cells: Vec<_> = rows.held.clone().map(|row| vec![cell(row)]).collect();
            let focus = random.usize(..80);
            let height = random.usize(1..45);
            let [scroll, cursor] = [(); 2].map(|()| random.bool().then(|| (random.usize(..80), 0)));
            let list = List { rows: rows.clone(), focus, lines: cells.clone(), ..List::default() };
            let columns = Window { held: 0..1, total: 1 };
            let grid =
                Grid { rows, columns, focus: (focus, 0), head: vec![cell("a")], cells, ..Grid::default() };
            for content in [Content::Table(grid), Content::List(list)] {
                let measure = Measure::of(&content, setting);
                let shown = |room| {
                    let area = rect(0, 0, 10, height);
                    let mut screen = Buffer::empty(area);
                    let drawing = measure.draw(&content, &measure.offers()[0], room, setting).ok().unwrap();
                    drawing.blit(&mut screen, area, scroll, cursor);
                    screen
                };
                let room = Room { size: size(10, height), wanted_row: scroll.or(cursor).map(|(row, _)| row) };
                assert_eq!(shown(room), shown(Room::UNBOUNDED));
            }
        }
    }
}
