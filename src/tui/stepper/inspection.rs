//! A cursor in the focused pane, which has each cell explained.

use super::Stepper;
use super::movement::Movement;
use crate::algorithms::{APPLICABLE, applying_to};
use crate::engine::{Cells, Content, Goal, Spot, Viewport};
use crate::job::Entry;
use crate::panes::Focus;
use crate::tui::keys::Command;
use crate::tui::request::Request;

impl Stepper {
    pub(super) fn inspect(&mut self, spot: Spot) {
        self.controls.cursor = Some(spot);
        self.controls.scroll = None;
        self.pause();
        self.describe_again(Viewport { inspects: true, ..self.viewport_around(spot) });
    }

    /// From where the pane is scrolled to, or else from where the action is.
    pub(super) fn begin_inspection(&mut self) {
        self.ensure_focus(|_| true);
        let scrolled = self.controls.scroll;
        let spot = match self.content() {
            Some(Content::Table(grid) | Content::Strips(grid)) => scrolled.unwrap_or(grid.focus),
            Some(Content::List(list)) => {
                (scrolled.filter(|_| !list.wraps).map_or(list.focus, |(row, _)| row), 0)
            }
            Some(Content::Tree(tree)) => (tree.focus, 0),
            Some(Content::Diagram(diagram)) => (diagram.focus.unwrap_or(0), 0),
            None if self.is_on_history() => (0, 0),
            None => (self.frame().map_or(0, |frame| frame.line.number().saturating_sub(1)), 0),
        };
        self.inspect(spot);
    }

    pub(super) fn leave_inspection(&mut self) {
        self.controls.cursor = None;
        self.controls.selection = None;
        self.is_updating_word = false;
        self.seek(Goal::Step(self.position()));
    }

    /// The algorithm under the cursor, if that is in the overview's list of them.
    fn inspected_algorithm(&self) -> Option<&'static Entry> {
        if !self.is_overview() || self.controls.focus != Some(Focus::Pane(APPLICABLE.id)) {
            return None;
        }
        let (row, _) = self.controls.cursor?;
        applying_to(self.job.object()).get(row).copied()
    }

    /// In full, for a cell that has no explanation.
    pub(super) fn inspected_text(&self) -> Option<String> {
        let (row, column) = self.controls.cursor?;
        let whole = |line: &Cells| line.iter().map(|cell| cell.text.as_str()).collect();
        match self.content()? {
            Content::Table(grid) | Content::Strips(grid) => {
                let cells = grid.cells.get(row.checked_sub(grid.rows.held.start)?)?;
                cells.get(column.checked_sub(grid.columns.held.start)?).map(|cell| cell.text.clone())
            }
            Content::List(list) => list.lines.get(row.checked_sub(list.rows.held.start)?).map(whole),
            Content::Tree(tree) => tree.nodes.get(row).map(|node| whole(&node.label)),
            Content::Diagram(diagram) => {
                diagram.nodes.iter().find(|vertex| vertex.id == row).map(|vertex| vertex.label.text.clone())
            }
        }
    }

    pub(super) fn move_cursor(&mut self, command: Command) {
        let Some(cursor @ (row, column)) = self.controls.cursor else { return };
        let Some(movement) = Movement::of_key(command, self.page_rows()) else { return };
        let within =
            |at: usize, by: isize, total: usize| at.saturating_add_signed(by).min(total.saturating_sub(1));
        let moved = match self.content() {
            Some(Content::Strips(grid)) if command == Command::Last => {
                (row, grid.columns.total.saturating_sub(1))
            }
            Some(Content::Table(grid) | Content::Strips(grid)) => (
                within(row, movement.down, grid.rows.total),
                within(column, movement.right, grid.columns.total),
            ),
            Some(Content::List(list)) => (within(row, movement.down, list.rows.total), 0),
            _ => {
                self.focused_pane().and_then(|pane| movement.neighbour(&pane.spots, cursor)).unwrap_or(cursor)
            }
        };
        self.inspect(moved);
    }

    pub(super) fn cursor_key(&mut self, command: Command) -> Option<Request> {
        match command {
            Command::Back => self.leave_inspection(),
            Command::Accept if self.is_on_history() => self.revisit(self.controls.cursor?.0),
            Command::Accept => {
                let entry = self.inspected_algorithm();
                self.leave_inspection();
                return entry.map(Request::Apply);
            }
            Command::Zoom => self.controls.is_zoomed = !self.controls.is_zoomed,
            Command::NextPane => {
                self.cycle_focus(1);
                self.begin_inspection();
            }
            _ => self.move_cursor(command),
        }
        None
    }
}
