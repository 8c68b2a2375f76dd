//! Focus, zoom and scrolling, by keys and by mouse.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::Stepper;
use super::movement::Movement;
use crate::engine::{Content, Goal, Heading, Spot, Viewport, Window};
use crate::panes::{CODE, Focus, HISTORY, PaintedPane};
use crate::tui::context::Context;
use crate::tui::keys::Command;
use crate::views;

/// Cells that a picture pans for one key.
const PAN: Movement = Movement { down: 2, right: 6 };

/// Whether a frame has all the cells that show from `start` on, and the next one.
fn holds(window: &Window, start: usize, shown: usize) -> bool {
    window.held.start <= start && (start + shown + 1).min(window.total) <= window.held.end
}

impl Stepper {
    /// From the frame rather than from the last drawing, which a quick key may be ahead of.
    fn headings(&self) -> Vec<Heading> {
        let Some(frame) = self.frame() else { return Vec::new() };
        let mut headings: Vec<Heading> = frame
            .panes
            .iter()
            .map(|pane| Heading { id: pane.id, title: pane.title.clone().into() })
            .collect();
        if !frame.line.code().is_empty() {
            headings.push(CODE);
        }
        // Only the drawing knows whether the screen is tall enough for it.
        if self.painted.iter().any(|pane| pane.id == HISTORY.id) {
            headings.push(HISTORY);
        }
        headings
    }

    pub(super) fn is_on_history(&self) -> bool {
        self.focused_pane().is_some_and(|pane| pane.id == HISTORY.id)
    }

    /// Goes to the step in this row of the history.
    pub(super) fn revisit(&mut self, row: usize) {
        let step = self.history().get(row).map(|earlier| earlier.step);
        self.leave_inspection();
        if let Some(step) = step {
            self.go_to(Goal::Step(step));
        }
    }

    pub fn focused(&self) -> Option<usize> {
        let focus = self.controls.focus.as_ref()?;
        self.headings().iter().position(|heading| focus.is_on(heading.id, &heading.title))
    }

    pub(super) fn focused_pane(&self) -> Option<&PaintedPane> {
        let focus = self.controls.focus.as_ref()?;
        self.painted.iter().find(|pane| focus.is_on(pane.id, &pane.title))
    }

    pub(super) fn focus(&mut self, pane: usize) {
        if self.focused() != Some(pane) {
            self.controls.focus = self.headings().get(pane).map(|heading| Focus::Pane(heading.id));
            self.controls.scroll = None;
            self.controls.cursor = None;
        }
    }

    /// With no pane focused yet, takes one that `is_apt`, the lead if it can, or else the first.
    pub(super) fn ensure_focus(&mut self, is_apt: impl Fn(&PaintedPane) -> bool) {
        let is_shown = |pane: &PaintedPane| !pane.area.is_empty();
        let lead = self.painted.iter().position(|pane| pane.is_lead && is_apt(pane));
        let apt = lead.or_else(|| self.painted.iter().position(|pane| is_shown(pane) && is_apt(pane)));
        let first = self.painted.iter().position(is_shown);
        self.focus(self.focused().or(apt).or(first).unwrap_or(0));
    }

    /// With no pane focused yet, forwards leads to the first and backwards to the last.
    pub(super) fn cycle_focus(&mut self, by: isize) {
        let count = self.headings().len().max(1) as isize;
        self.focus(self.focused().map_or(by.min(0), |pane| pane as isize + by).rem_euclid(count) as usize);
    }

    /// Of the focused pane, unless that is the code or the history.
    pub(super) fn content(&self) -> Option<&Content> {
        self.frame()?.panes.get(self.focused()?).map(|pane| &pane.content)
    }

    pub(super) fn page_rows(&self) -> usize {
        let Some(PaintedPane { extents: [rows, _], spots, .. }) = self.focused_pane() else { return 1 };
        if self.is_on_history() { spots.len() } else { rows.shown }
    }

    /// Around a spot of the focused pane.
    pub(super) fn viewport_around(&self, spot: Spot) -> Viewport {
        Viewport { anchor: self.focused().map(|pane| (pane, spot)), ..Viewport::default() }
    }

    /// Has the current step described for another viewport.
    pub(super) fn describe_again(&mut self, viewport: Viewport) {
        if let Some(player) = &mut self.player {
            player.seek_with(Goal::Step(player.position()), viewport);
        }
    }

    fn scroll(&mut self, movement: Movement) {
        let Some(pane) = self.focused_pane().filter(|pane| !pane.area.is_empty()) else { return };
        let [rows, columns] = pane.extents;
        let is_table = matches!(self.content(), Some(Content::Table(_) | Content::Strips(_)));
        let down = if pane.is_grid || movement.is_long() { movement.down } else { movement.down * PAN.down };
        let right = if is_table { movement.right } else { movement.right * PAN.right };
        let last_left = if columns.has_more() { columns.total.saturating_sub(1) } else { columns.start };
        let (top, left) = self.controls.scroll.unwrap_or((rows.start, columns.start));
        let top = top.saturating_add_signed(down).min(rows.total.saturating_sub(rows.shown));
        let left = left.saturating_add_signed(right).min(last_left);
        self.controls.scroll = Some((top, left));
        let is_held = match self.content() {
            Some(Content::Table(grid) | Content::Strips(grid)) => {
                holds(&grid.rows, top, rows.shown) && holds(&grid.columns, left, columns.shown)
            }
            Some(Content::List(list)) if !list.wraps => holds(&list.rows, top, rows.shown),
            _ => true,
        };
        if !is_held {
            self.describe_again(self.viewport_around((top + rows.shown / 2, left + columns.shown / 2)));
        }
    }

    /// With no pane focused yet, scrolls one that has more to show that way.
    fn scroll_by_key(&mut self, command: Command) {
        let is_sideways = matches!(command, Command::Left | Command::Right);
        self.ensure_focus(|pane| {
            let [rows, columns] = pane.extents;
            let extent = if is_sideways { columns } else { rows };
            extent.shown < extent.total
        });
        if let Some(movement) = Movement::of_key(command, self.page_rows()) {
            self.scroll(movement);
        }
    }

    /// Zooms on each diagram in turn, then shows all the panes again.
    fn next_diagram(&mut self, context: &mut Context) {
        let Some(frame) = self.frame() else { return };
        let after = self
            .focused()
            .filter(|_| self.controls.is_zoomed && matches!(self.content(), Some(Content::Diagram(_))));
        let mut diagrams: Vec<usize> = (0..frame.panes.len())
            .filter(|&pane| matches!(frame.panes[pane].content, Content::Diagram(_)))
            .collect();
        // What the algorithm works on comes before its input.
        diagrams.sort_by_key(|&pane| frame.panes[pane].id != views::DIAGRAM.id);
        let seen = diagrams.iter().position(|&pane| Some(pane) == after).map_or(0, |index| index + 1);
        let next = diagrams.get(seen).copied();
        match next {
            Some(pane) => self.focus(pane),
            None if after.is_some() => self.controls.focus = None,
            None => return context.warn("This step has no diagram."),
        }
        self.controls.is_zoomed = next.is_some();
    }

    fn toggle_sinks(&mut self, context: &mut Context) {
        self.controls.hides_sinks = !self.controls.hides_sinks;
        if self.controls.hides_sinks {
            context.warn("Diagrams now leave sinks out.");
        } else {
            context.warn("Diagrams now show sinks.");
        }
    }

    pub fn pane_key(&mut self, command: Command, context: &mut Context) {
        match command {
            Command::NextPane => self.cycle_focus(1),
            Command::PreviousPane => self.cycle_focus(-1),
            Command::Zoom => {
                self.controls.is_zoomed = !(self.controls.is_zoomed && self.focused().is_some());
                self.ensure_focus(|_| true);
            }
            Command::Diagram => self.next_diagram(context),
            Command::Up | Command::Down if self.is_on_history() => self.begin_inspection(),
            Command::HideSinks => self.toggle_sinks(context),
            Command::Up
            | Command::Down
            | Command::Left
            | Command::Right
            | Command::PageUp
            | Command::PageDown => {
                self.scroll_by_key(command);
            }
            _ => {}
        }
    }

    /// Drags the timeline or picks a step, or else focuses, inspects or scrolls the pane under the pointer.
    pub fn mouse(&mut self, kind: MouseEventKind, position: Position) {
        let is_click = kind == MouseEventKind::Down(MouseButton::Left);
        self.is_dragging = if is_click {
            self.timeline.contains(position)
        } else {
            self.is_dragging && matches!(kind, MouseEventKind::Drag(_))
        };
        if let Some(last_step) = self.last_step().filter(|_| self.is_dragging) {
            return self.drag_timeline(position.x, last_step);
        }
        let wheel = Movement::of_wheel(kind);
        if !is_click && wheel.is_none() {
            return;
        }
        let Some(pane) = self.painted.iter().position(|pane| pane.area.contains(position)) else { return };
        let spots = &self.painted[pane].visible_spots;
        let spot = spots.iter().find(|(_, area)| area.contains(position)).map(|&(spot, _)| spot);
        if let Some((row, _)) = spot.filter(|_| is_click && self.painted[pane].id == HISTORY.id) {
            return self.revisit(row);
        }
        let was_focused = self.focused() == Some(pane);
        self.is_updating_word &= was_focused;
        self.focus(pane);
        if let Some(movement) = wheel {
            self.scroll(movement);
        } else if let Some(spot) = spot.filter(|_| was_focused) {
            self.inspect(spot);
        }
    }

    fn drag_timeline(&mut self, x: u16, last_step: u64) {
        let span = self.timeline.width.max(2) - 1;
        let share = f64::from(x.saturating_sub(self.timeline.x).min(span)) / f64::from(span);
        self.leave_inspection();
        self.go_to(Goal::Step((share * last_step as f64).round() as u64));
    }
}
