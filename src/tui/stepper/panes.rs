//! Focus, zoom, scrolling and inspection, by keys and by mouse.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::Stepper;
use crate::engine::{Content, Goal, Heading, Spot, Viewport};
use crate::panes::{CODE, Focus, PaintedPane};
use crate::tui::Context;
use crate::tui::keys::Command;

/// Cells that a picture pans for one key.
const PAN: (isize, isize) = (2, 6);

/// Rows and columns, given the height of a page.
fn displacement(command: Command, page: usize) -> Option<(isize, isize)> {
    Some(match command {
        Command::Up => (-1, 0),
        Command::Down => (1, 0),
        Command::Left => (0, -1),
        Command::Right => (0, 1),
        Command::PageUp => (-(page as isize), 0),
        Command::PageDown => (page as isize, 0),
        Command::First => (isize::MIN / 8, isize::MIN / 8),
        Command::Last => (isize::MAX / 8, 0),
        _ => return None,
    })
}

/// The nearest spot that lies in a direction.
fn neighbour(spots: &[(Spot, Rect)], from: Spot, (down, right): (isize, isize)) -> Option<Spot> {
    let centre = |at: &Rect| (2 * at.y as isize, at.x as isize + at.width as isize / 2);
    let origin = centre(&spots.iter().find(|(spot, _)| *spot == from).or(spots.first())?.1);
    let distance = |at: &Rect| {
        let (dy, dx) = (centre(at).0 - origin.0, centre(at).1 - origin.1);
        let (along, aside) = if down != 0 { (dy * down.signum(), dx) } else { (dx * right.signum(), dy) };
        (along > 0).then_some(if down.abs() > 1 { -along } else { along } + 2 * aside.abs())
    };
    spots.iter().filter_map(|(spot, at)| Some((distance(at)?, *spot))).min().map(|(_, spot)| spot)
}

impl Stepper {
    /// From the frame rather than from the last drawing, which a quick key may be ahead of.
    fn headings(&self) -> Vec<Heading> {
        let Some(frame) = self.frame() else { return Vec::new() };
        let panes = frame.panes.iter().map(|pane| Heading { id: pane.id, title: pane.title.clone().into() });
        panes.chain((!frame.line.code().is_empty()).then_some(CODE)).collect()
    }

    pub(super) fn focused(&self) -> Option<usize> {
        let focus = self.handling.focus.as_ref()?;
        self.headings().iter().position(|heading| focus.is_on(heading.id, &heading.title))
    }

    fn focused_pane(&self) -> Option<&PaintedPane> {
        let focus = self.handling.focus.as_ref()?;
        self.painted.iter().find(|pane| focus.is_on(pane.id, &pane.title))
    }

    pub(super) fn focus(&mut self, pane: usize) {
        if self.focused() != Some(pane) {
            self.handling.focus = self.headings().get(pane).map(|heading| Focus::Pane(heading.id));
            self.handling.scroll = None;
            self.handling.cursor = None;
        }
    }

    /// With no pane focused yet, takes the first that `is_apt`, or else the first.
    fn ensure_focus(&mut self, is_apt: impl Fn(&PaintedPane) -> bool) {
        let is_shown = |pane: &PaintedPane| !pane.area.is_empty();
        let apt = self
            .painted
            .iter()
            .position(|pane| is_shown(pane) && is_apt(pane))
            .or(self.painted.iter().position(is_shown));
        self.focus(self.focused().or(apt).unwrap_or(0));
    }

    fn content(&self) -> Option<&Content> {
        self.frame()?.panes.get(self.focused()?).map(|pane| &pane.content)
    }

    /// Has the current step described again, around a spot of the focused pane.
    fn describe_around(&mut self, spot: Spot, inspects: bool) {
        let viewport =
            Viewport { anchor: self.focused().map(|pane| (pane, spot)), inspects, text_only: false };
        let step = self.position();
        self.player.iter_mut().for_each(|player| player.seek_with(Goal::Step(step), viewport.clone()));
    }

    pub(super) fn inspect(&mut self, spot: Spot) {
        (self.handling.cursor, self.handling.scroll, self.due) = (Some(spot), None, None);
        self.describe_around(spot, true);
    }

    fn begin_inspection(&mut self) {
        self.ensure_focus(|_| true);
        let scrolled = self.handling.scroll;
        let spot = match self.content() {
            Some(Content::Table(grid) | Content::Strips(grid)) => scrolled.unwrap_or(grid.focus),
            Some(Content::List(list)) => {
                (scrolled.filter(|_| !list.wraps).map_or(list.focus, |(row, _)| row), 0)
            }
            Some(Content::Tree(tree)) => (tree.focus, 0),
            Some(Content::Diagram(diagram)) => (diagram.focus.unwrap_or(0), 0),
            None => (self.frame().map_or(0, |frame| frame.line.number().saturating_sub(1)), 0),
        };
        self.inspect(spot);
    }

    /// Returns the text that the cursor was on, if that is in the overview's list of algorithms.
    pub fn leave_inspection(&mut self) -> Option<String> {
        let text = self.inspected_text().filter(|_| {
            self.is_overview() && self.handling.focus == Some(Focus::Pane(crate::algorithms::APPLICABLE.id))
        });
        (self.handling.cursor, self.handling.selection, self.is_updating_word) = (None, None, false);
        self.seek(Goal::Step(self.position()));
        text
    }

    /// In full, for a cell that has no explanation of its own.
    pub(super) fn inspected_text(&self) -> Option<String> {
        let (row, column) = self.handling.cursor?;
        let whole = |line: &crate::engine::Cells| line.iter().map(|cell| cell.text.as_str()).collect();
        match self.content()? {
            Content::Table(grid) | Content::Strips(grid) => Some(
                grid.cells
                    .get(row.checked_sub(grid.rows.held.start)?)?
                    .get(column.checked_sub(grid.columns.held.start)?)?
                    .text
                    .clone(),
            ),
            Content::List(list) => list.lines.get(row.checked_sub(list.rows.held.start)?).map(whole),
            Content::Tree(tree) => tree.nodes.get(row).map(|node| whole(&node.label)),
            Content::Diagram(diagram) => {
                diagram.nodes.iter().find(|vertex| vertex.id == row).map(|vertex| vertex.label.text.clone())
            }
        }
    }

    pub(super) fn move_cursor(&mut self, command: Command) {
        let page = self.focused_pane().map_or(1, |pane| pane.extents[0].shown);
        let (Some(cursor), Some((down, right))) = (self.handling.cursor, displacement(command, page)) else {
            return;
        };
        let within =
            |at: usize, by: isize, total: usize| at.saturating_add_signed(by).min(total.saturating_sub(1));
        let moved = match self.content() {
            Some(Content::Strips(grid)) if command == Command::Last => {
                Some((cursor.0, grid.columns.total.saturating_sub(1)))
            }
            Some(Content::Table(grid) | Content::Strips(grid)) => {
                Some((within(cursor.0, down, grid.rows.total), within(cursor.1, right, grid.columns.total)))
            }
            Some(Content::List(list)) => Some((within(cursor.0, down, list.rows.total), 0)),
            _ => self.focused_pane().and_then(|pane| neighbour(&pane.spots, cursor, (down, right))),
        };
        self.inspect(moved.unwrap_or(cursor));
    }

    pub(super) fn cursor_key(&mut self, command: Command) -> Option<Command> {
        match command {
            Command::Back => drop(self.leave_inspection()),
            Command::Accept => return Some(command),
            Command::Zoom => self.handling.is_zoomed ^= true,
            Command::NextPane => {
                self.cycle(1);
                self.begin_inspection();
            }
            _ => self.move_cursor(command),
        }
        None
    }

    fn cycle(&mut self, by: isize) {
        let count = self.headings().len().max(1) as isize;
        self.focus(self.focused().map_or(by.min(0), |pane| pane as isize + by).rem_euclid(count) as usize);
    }

    fn scroll(&mut self, (down, right): (isize, isize)) {
        let Some(pane) = self.focused_pane().filter(|pane| !pane.area.is_empty()) else { return };
        let [rows, columns] = pane.extents;
        let is_table = matches!(self.content(), Some(Content::Table(_) | Content::Strips(_)));
        let by = (
            if pane.is_grid || down.abs() > 1 { down } else { down * PAN.0 },
            if is_table { right } else { right * PAN.1 },
        );
        let (top, left) = self.handling.scroll.unwrap_or((rows.start, columns.start));
        let top = top.saturating_add_signed(by.0).min(rows.total.saturating_sub(rows.shown));
        let left = left.saturating_add_signed(by.1).min(if columns.has_more() {
            columns.total.saturating_sub(1)
        } else {
            columns.start
        });
        self.handling.scroll = Some((top, left));
        let holds = |window: &crate::engine::Window, start: usize, shown: usize| {
            window.held.start <= start && (start + shown + 1).min(window.total) <= window.held.end
        };
        let is_held = match self.content() {
            Some(Content::Table(grid) | Content::Strips(grid)) => {
                holds(&grid.rows, top, rows.shown) && holds(&grid.columns, left, columns.shown)
            }
            Some(Content::List(list)) if !list.wraps => holds(&list.rows, top, rows.shown),
            _ => true,
        };
        if !is_held {
            self.describe_around((top + rows.shown / 2, left + columns.shown / 2), false);
        }
    }

    /// Zooms on each diagram in turn, then shows all the panes again.
    fn next_diagram(&mut self, context: &mut Context) {
        let Some(frame) = self.frame() else { return };
        let after = self
            .focused()
            .filter(|_| self.handling.is_zoomed && matches!(self.content(), Some(Content::Diagram(_))));
        let next = (after.map_or(0, |pane| pane + 1)..frame.panes.len())
            .find(|&pane| matches!(frame.panes[pane].content, Content::Diagram(_)));
        match next {
            Some(pane) => self.focus(pane),
            None if after.is_some() => self.handling.focus = None,
            None => return context.say("This step has no diagram."),
        }
        self.handling.is_zoomed = next.is_some();
    }

    pub(super) fn pane_key(&mut self, command: Command, context: &mut Context) -> Option<Command> {
        match command {
            Command::NextPane => self.cycle(1),
            Command::PreviousPane => self.cycle(-1),
            Command::Zoom => {
                self.handling.is_zoomed = !(self.handling.is_zoomed && self.focused().is_some());
                self.ensure_focus(|_| true);
            }
            Command::Diagram => self.next_diagram(context),
            Command::HideSinks => {
                self.handling.hides_sinks ^= true;
                context.say(if self.handling.hides_sinks {
                    "Diagrams now leave sinks out."
                } else {
                    "Diagrams now show sinks."
                });
            }
            Command::Inspect if self.is_overview() && self.focused().is_none() => {
                return Some(Command::Apply);
            }
            Command::Inspect => self.begin_inspection(),
            _ if displacement(command, 0).is_none() => return Some(command),
            _ => {
                let axis = usize::from(matches!(command, Command::Left | Command::Right));
                self.ensure_focus(|pane| pane.extents[axis].shown < pane.extents[axis].total);
                let page = self.focused_pane().map_or(1, |pane| pane.extents[0].shown);
                self.scroll(displacement(command, page).unwrap_or_default());
            }
        }
        None
    }

    pub fn mouse(&mut self, kind: MouseEventKind, position: Position) {
        let is_click = kind == MouseEventKind::Down(MouseButton::Left);
        self.is_dragging = if is_click {
            self.timeline.contains(position)
        } else {
            self.is_dragging && matches!(kind, MouseEventKind::Drag(_))
        };
        if let Some(steps) = self.steps().filter(|_| self.is_dragging) {
            let span = self.timeline.width.max(2) - 1;
            let share = f64::from(position.x.saturating_sub(self.timeline.x).min(span)) / f64::from(span);
            self.leave_inspection();
            self.due = None;
            return self.seek(Goal::Step((share * steps.saturating_sub(1) as f64).round() as u64));
        }
        let wheel = match kind {
            MouseEventKind::ScrollUp => (-2, 0),
            MouseEventKind::ScrollDown => (2, 0),
            MouseEventKind::ScrollLeft => (0, -1),
            MouseEventKind::ScrollRight => (0, 1),
            _ if is_click => (0, 0),
            _ => return,
        };
        let Some(pane) = self.painted.iter().position(|pane| pane.area.contains(position)) else { return };
        let spot = self.painted[pane]
            .visible_spots
            .iter()
            .find(|(_, at)| at.contains(position))
            .map(|&(spot, _)| spot);
        let was_focused = self.focused() == Some(pane);
        self.is_updating_word &= was_focused;
        self.focus(pane);
        match spot {
            Some(spot) if is_click && was_focused => self.inspect(spot),
            _ if !is_click => self.scroll(wheel),
            _ => {}
        }
    }
}
