//! Draws a frame's panes, and its pseudo-code, in an area of the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::arrange::{Claim, arrange};
use super::drawing::{Extent, Room};
use super::measures::{LAYING_OUT, Measure};
use super::{Canvas, Look, Measures, Patience, Tone, buffer_lines};
use crate::engine::{
    Content, Frame, Heading, List, Pane, PaneId, Rank, Role, Spot, TreeStyle, Window, cell, faint,
};
use crate::model::prose::{counted, grouped};

/// The pane of pseudo-code, which follows a frame's own.
pub const CODE: Heading = Heading::new("code", "Algorithm");

/// The pane that keys act on.
#[derive(Clone, Debug, PartialEq)]
pub enum Focus {
    Pane(PaneId),
    /// A script names a pane as its audience sees it.
    Titled(String),
}

impl Focus {
    pub fn is_on(&self, id: PaneId, title: &str) -> bool {
        match self {
            Self::Pane(focused) => *focused == id,
            Self::Titled(focused) => focused == title,
        }
    }
}

/// What the user has done to the panes.
#[derive(Clone, Debug, Default)]
pub struct Handling {
    pub focus: Option<Focus>,
    pub is_zoomed: bool,
    /// Of the focused pane; without it, the pane follows the action.
    pub scroll: Option<Spot>,
    pub cursor: Option<Spot>,
    /// The column where a selection began; it ends at the cursor.
    pub selection: Option<usize>,
    pub hides_sinks: bool,
}

pub struct Board<'a> {
    pub frame: &'a Frame,
    pub measures: &'a Measures,
    pub handling: &'a Handling,
    pub look: Look,
    pub patience: &'a Patience,
}

/// What became of a pane, for the keys and the mouse to work from.
#[derive(Default)]
pub struct PaintedPane {
    pub id: PaneId,
    pub title: String,
    /// Empty if there was no room for it.
    pub area: Rect,
    pub is_diagram: bool,
    pub is_grid: bool,
    pub is_pending: bool,
    /// Rows, then columns.
    pub extents: [Extent; 2],
    /// Where each spot lies in the whole drawing, and where those in view lie on screen.
    pub spots: Vec<(Spot, Rect)>,
    pub visible_spots: Vec<(Spot, Rect)>,
}

fn code_pane(frame: &Frame) -> Option<Pane> {
    let line = |(index, text): (usize, &&str)| {
        let code = text.trim_start();
        let margin = faint(format!("{} {}", index + 1, &text[..text.len() - code.len()]));
        vec![margin, cell(code).role(Role::Current.when(index + 1 == frame.line.number()))]
    };
    let rows = Window { held: 0..frame.line.code().len(), total: frame.line.code().len() };
    let list = List {
        rows,
        focus: frame.line.number().saturating_sub(1),
        lines: frame.line.code().iter().enumerate().map(line).collect(),
        wraps: false,
    };
    (!frame.line.code().is_empty()).then(|| Pane {
        id: CODE.id,
        title: CODE.title.into_owned(),
        notes: Vec::new(),
        rank: Rank::Side,
        content: Content::List(list),
    })
}

impl Board<'_> {
    /// The result has an entry for each of the frame's panes, then one for the code if there is any.
    pub fn draw(&self, buffer: &mut Buffer, area: Rect) -> Vec<PaintedPane> {
        let code = code_pane(self.frame);
        let panes: Vec<&Pane> = self.frame.panes.iter().chain(&code).collect();
        let measure = |pane: &&Pane| {
            self.measures.including(self.frame, pane, self.look, self.handling.hides_sinks, self.patience)
        };
        let measures: Vec<Measure> = panes.iter().map(measure).collect();
        let focus = panes.iter().position(|pane| {
            self.handling.focus.as_ref().is_some_and(|focus| focus.is_on(pane.id, &pane.title))
        });
        let areas = match focus.filter(|_| self.handling.is_zoomed) {
            Some(zoomed) => (0..panes.len()).map(|index| (index == zoomed).then_some(area)).collect(),
            None => {
                let mut claims: Vec<Claim> =
                    panes.iter().zip(&measures).map(|(pane, measure)| self.claim(pane, measure)).collect();
                // Focus moves nothing, unless it falls on a pane that had no room.
                if let Some(hidden) = focus.filter(|&focus| arrange(&claims, area)[focus].is_none()) {
                    claims[hidden].is_pinned = true;
                }
                arrange(&claims, area)
            }
        };
        let painted: Vec<PaintedPane> = (0..panes.len())
            .map(|index| {
                self.draw_pane(
                    buffer,
                    panes[index],
                    &measures[index],
                    areas[index].unwrap_or_default(),
                    focus == Some(index),
                )
            })
            .collect();
        if let Some(last) = painted.iter().rfind(|pane| !pane.area.is_empty()) {
            self.draw_counters(buffer, last.area);
        }
        painted
    }

    fn claim(&self, pane: &Pane, measure: &Measure) -> Claim {
        let bordered = |(width, height): (usize, usize)| {
            ((width + 2).max(self.look.width(&pane.title) + 4), height.max(1) + 2)
        };
        let is_picture = match &pane.content {
            Content::Tree(tree) => matches!(tree.style, TreeStyle::Down | TreeStyle::Fitting),
            content => matches!(content, Content::Diagram(_)),
        };
        Claim {
            size: bordered(measure.size),
            compact_size: measure.compact_size.map(bordered),
            rank: pane.rank,
            is_picture,
            is_fixed: pane.id == CODE.id,
            is_pinned: false,
        }
    }

    fn draw_pane(
        &self,
        buffer: &mut Buffer,
        pane: &Pane,
        measure: &Measure,
        area: Rect,
        is_focused: bool,
    ) -> PaintedPane {
        let is_diagram = matches!(pane.content, Content::Diagram(_));
        let is_pending = is_diagram && measure.compact_size.is_none();
        let mut painted = PaintedPane {
            id: pane.id,
            title: pane.title.clone(),
            area,
            is_diagram,
            is_pending,
            ..PaintedPane::default()
        };
        let inside = Canvas::new(buffer, area, self.look).frame(&pane.title, is_focused);
        if inside.is_empty() {
            return painted;
        }
        let (scroll, cursor) =
            (self.handling.scroll.filter(|_| is_focused), self.handling.cursor.filter(|_| is_focused));
        let room = Room {
            size: (inside.width.into(), inside.height.into()),
            wanted_row: scroll.or(cursor).map(|spot| spot.0),
        };
        let drawing = match measure.draw(
            &pane.content,
            Some(room),
            self.look,
            self.handling.hides_sinks,
            self.patience,
        ) {
            Ok(drawing) => drawing,
            Err(reason) => {
                Canvas::new(buffer, inside, self.look).text(1, 0, reason, Tone::Faint);
                return PaintedPane { is_pending: reason == LAYING_OUT, ..painted };
            }
        };
        if drawing.size().1 == 0 {
            Canvas::new(buffer, inside, self.look).text(2, 0, "empty", Tone::Faint);
        }
        (painted.extents, painted.visible_spots) = drawing.blit(buffer, inside, scroll, cursor);
        if let Some((row, column)) = cursor {
            let other_end = self.handling.selection.unwrap_or(column);
            let is_selected = |spot: &Spot| {
                spot.0 == row && (column.min(other_end)..=column.max(other_end)).contains(&spot.1)
            };
            for (_, at) in painted.visible_spots.iter().filter(|(spot, _)| is_selected(spot)) {
                buffer.set_style(*at, self.look.tone(Tone::Cursor));
            }
        }
        self.draw_rim(buffer, area, pane, &painted.extents, drawing.is_grid);
        PaintedPane { is_grid: drawing.is_grid, spots: drawing.spots, ..painted }
    }

    /// The legend, and arrows where there is more to see.
    fn draw_rim(
        &self,
        buffer: &mut Buffer,
        area: Rect,
        pane: &Pane,
        [rows, columns]: &[Extent; 2],
        is_grid: bool,
    ) {
        let mut canvas = Canvas::new(buffer, area, self.look);
        let (right, bottom) = (canvas.width() - 1, canvas.height() - 1);
        let notes = match &pane.content {
            Content::Diagram(diagram) if diagram.omitted > 0 => {
                vec![format!("and {}", counted(diagram.omitted, "more state"))]
            }
            _ if is_grid && rows.total > 50 && rows.shown < rows.total => {
                vec![format!("{} of {}", grouped(rows.start + 1), grouped(rows.total))]
            }
            _ => pane.notes.clone(),
        };
        // The items that have no room wait for a zoom.
        let mut legends = (1..=notes.len()).rev().map(|count| notes[..count].join("  "));
        if let Some(legend) = legends.find(|legend| self.look.width(legend) + 3 <= right) {
            canvas.text(1, bottom, &format!(" {legend} "), Tone::Faint);
        }
        let arrows = [
            (rows.start > 0, right, 1, '▲'),
            (rows.has_more(), right, bottom - 1, '▼'),
            (columns.start > 0, 0, bottom / 2 + bottom % 2, '◀'),
            (columns.has_more(), right, bottom / 2 + bottom % 2, '▶'),
        ];
        for (_, x, y, arrow) in arrows.into_iter().filter(|(is_more, ..)| *is_more) {
            canvas.glyph(x, y, arrow, self.look.tone(Tone::Accent));
        }
    }

    /// In the top border of the last pane, clear of its title.
    fn draw_counters(&self, buffer: &mut Buffer, area: Rect) {
        let mut canvas = Canvas::new(buffer, area, self.look);
        let mut end = canvas.width().saturating_sub(2);
        for counter in self.frame.counters.iter().rev() {
            let name = counter.name;
            let value = grouped(counter.value);
            let Some(start) = end.checked_sub(name.len() + value.len() + 3).filter(|&start| start > 16)
            else {
                return;
            };
            let after = canvas.text(start, 0, &format!(" {name} "), Tone::Faint);
            canvas.text(after, 0, &format!("{value} "), Tone::Strong);
            end = start;
        }
    }
}

/// A pane at full size as plain text, for printing.
pub fn pane_text(pane: &Pane, look: Look) -> Vec<String> {
    let mut measure = Measure::default();
    measure.widen(&pane.content, look);
    let drawing = measure.draw(&pane.content, None, look, false, &Patience::Wait);
    drawing.map_or_else(
        |reason| vec![reason.into()],
        |mut drawing| {
            look.finish(&mut drawing.buffer);
            buffer_lines(&drawing.buffer)
        },
    )
}
