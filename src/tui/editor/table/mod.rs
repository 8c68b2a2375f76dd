//! The spreadsheet: a cursor on a sheet, the cell being typed, and the history of changes.

mod draw;

use std::ops::{Deref, DerefMut};

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use super::automaton::AutomatonSheet;
use super::machine::MachineSheet;
use super::sheet::{Access, Mark, Sheet};
use crate::engine::Spot;
use crate::formats::{normalise, yaml};
use crate::model::{Document, Error, Object, Result};
use crate::tui::field::Field;
use crate::tui::keys::{Command, typed};
use crate::tui::mouse::Mouse;

const MOST_UNDOS: usize = 500;
const PAGE_ROWS: isize = 10;

/// A sheet that can be copied and compared.
#[derive(Clone, PartialEq)]
enum AnySheet {
    Automaton(AutomatonSheet),
    Machine(MachineSheet),
}

impl Deref for AnySheet {
    type Target = dyn Sheet;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Automaton(sheet) => sheet,
            Self::Machine(sheet) => sheet,
        }
    }
}

impl DerefMut for AnySheet {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Automaton(sheet) => sheet,
            Self::Machine(sheet) => sheet,
        }
    }
}

/// The cell being typed.
struct Typing {
    field: Field,
    arrows: Arrows,
}

/// What ← and → do while a cell is typed.
#[derive(Clone, Copy, PartialEq)]
enum Arrows {
    MoveWithin,
    LeaveCell,
}

/// What undoing goes back to.
struct Version {
    sheet: AnySheet,
    cursor: Spot,
}

/// A machine being edited as a table.
pub struct Table {
    sheet: AnySheet,
    /// The comments of the text that it was made from.
    comments: Vec<String>,
    cursor: Spot,
    typing: Option<Typing>,
    undone: Vec<Version>,
    done: Vec<Version>,
    /// Why the last paste was not taken.
    refusal: Option<Error>,
    /// Where the cells were last drawn.
    spots: Vec<(Spot, Rect)>,
}

impl Table {
    /// For an object that was read from `text`, if it can be had as a table.
    pub fn of(object: &Object, text: &str) -> Option<Self> {
        let mut comments: Vec<String> = yaml::comments(text).into_iter().map(String::from).collect();
        let sheet = if let Object::Automaton(automaton) = object {
            AnySheet::Automaton(AutomatonSheet::of(automaton))
        } else {
            let mut sheet = MachineSheet::of(object)?;
            sheet.recover(text, &mut comments);
            AnySheet::Machine(sheet)
        };
        Some(Self {
            cursor: sheet.start(),
            sheet,
            comments,
            typing: None,
            undone: Vec::new(),
            done: Vec::new(),
            refusal: None,
            spots: Vec::new(),
        })
    }

    /// Whether [`Self::of`] gives one.
    pub fn holds(object: &Object) -> bool {
        matches!(object, Object::Automaton(_)) || MachineSheet::holds(object)
    }

    /// What it now stands for.
    pub fn object(&self) -> Object {
        self.sheet.object()
    }

    /// The file of a document that holds its object.
    pub fn text(&self, document: &Document) -> String {
        let comments: String = self.comments.iter().map(|line| format!("{line}\n")).collect();
        comments + &self.sheet.file(document)
    }

    /// Whether an edit moves the comments of its file.
    pub fn has_comments(&self) -> bool {
        !self.comments.is_empty()
    }

    /// Whether a cell is being typed.
    pub fn is_typing(&self) -> bool {
        self.typing.is_some()
    }

    /// Applies a change whole or not at all. It gives the cursor's new spot. Returns whether it changed
    /// anything.
    fn change(&mut self, change: impl FnOnce(&mut dyn Sheet, Spot) -> Result<Spot>) -> Result<bool> {
        let mut sheet = self.sheet.clone();
        let cursor = change(&mut *sheet, self.cursor)?;
        let has_changed = sheet != self.sheet;
        if has_changed {
            let old = self.switch_to(Version { sheet, cursor });
            self.done.push(old);
            self.done.drain(..self.done.len().saturating_sub(MOST_UNDOS));
            self.undone.clear();
        }
        self.move_to(cursor);
        Ok(has_changed)
    }

    /// The same, for one that neither fails nor moves.
    fn change_in_place(&mut self, change: impl FnOnce(&mut dyn Sheet, Spot)) -> Result<bool> {
        self.change(|sheet, spot| {
            change(sheet, spot);
            Ok(spot)
        })
    }

    /// Ends the typing, unless what was typed is refused.
    pub fn commit(&mut self) -> Result<bool> {
        let Some(text) = self.typing.as_ref().map(|typing| typing.field.text()) else { return Ok(false) };
        let has_changed = self.change(|sheet, spot| sheet.write(spot, text.trim()))?;
        self.typing = None;
        Ok(has_changed)
    }

    fn move_to(&mut self, spot: Spot) {
        self.cursor = self.sheet.nearest(spot);
    }

    fn shift(&mut self, down: isize, right: isize) {
        let (row, column) = self.cursor;
        self.move_to((row.saturating_add_signed(down), column.saturating_add_signed(right)));
    }

    fn advance(&mut self) -> Result<bool> {
        self.change(|sheet, spot| {
            sheet.pass_over(spot);
            Ok(sheet.next(spot))
        })
    }

    fn toggle(&mut self, mark: Mark) -> Result<bool> {
        self.change(|sheet, spot| sheet.toggle(spot, mark).map(|()| spot))
    }

    /// Returns the version that it leaves.
    fn switch_to(&mut self, version: Version) -> Version {
        let old = Version { cursor: self.cursor, sheet: std::mem::replace(&mut self.sheet, version.sheet) };
        self.move_to(version.cursor);
        old
    }

    /// Returns whether there was anything to undo.
    fn undo(&mut self) -> bool {
        let Some(version) = self.done.pop() else { return false };
        let old = self.switch_to(version);
        self.undone.push(old);
        true
    }

    fn redo(&mut self) -> bool {
        let Some(version) = self.undone.pop() else { return false };
        let old = self.switch_to(version);
        self.done.push(old);
        true
    }

    /// Enter, on a cell that is not being typed.
    fn open_cell(&mut self) -> Result<bool> {
        match self.sheet.access(self.cursor) {
            Access::Typed { spot, text } => {
                self.cursor = spot;
                self.typing = Some(Typing { field: Field::new(&text), arrows: Arrows::MoveWithin });
                Ok(false)
            }
            Access::Switched => self.change_in_place(|sheet, spot| sheet.switch(spot)),
            Access::Fixed => Ok(false),
        }
    }

    fn type_text(&mut self, text: &str) {
        if !self.is_typing()
            && let Access::Typed { spot, .. } = self.sheet.access(self.cursor)
        {
            self.cursor = spot;
            self.typing = Some(Typing { field: Field::default(), arrows: Arrows::LeaveCell });
        }
        if let Some(typing) = &mut self.typing {
            typing.field.insert(text);
        }
    }

    /// The cell that is being typed, and its text so far.
    pub fn typed_cell(&self) -> Option<(Spot, String)> {
        self.typing.as_ref().map(|typing| (self.cursor, typing.field.text()))
    }

    /// Starts to type in the cell at that spot, or in the nearest.
    pub fn type_at(&mut self, spot: Spot, text: &str) {
        self.move_to(spot);
        self.type_text(text);
    }

    /// Pastes whole rows, or else into the cell. Returns whether the sheet has changed.
    pub fn insert(&mut self, text: &str) -> bool {
        self.refusal = None;
        let mut is_taken = false;
        if !self.is_typing() {
            let pasted = self.change(|sheet, spot| {
                let end = sheet.paste(spot, &normalise(text.to_owned()))?;
                is_taken = end.is_some();
                Ok(end.unwrap_or(spot))
            });
            self.refusal = pasted.err();
        }
        if !is_taken && self.refusal.is_none() {
            self.type_text(text);
        }
        is_taken
    }

    /// Returns whether the cell being typed has taken the key.
    fn key_in_cell(&mut self, command: Option<Command>, key: KeyEvent) -> bool {
        let Some(Typing { field, arrows }) = &mut self.typing else { return false };
        let is_sideways = matches!(command, Some(Command::Left | Command::Right));
        if command == Some(Command::Back) {
            self.typing = None;
        } else if typed(key).is_some()
            || (is_sideways && *arrows == Arrows::MoveWithin)
            || matches!(command, None | Some(Command::Delete | Command::Undo))
        {
            field.key(key);
        } else {
            return false;
        }
        true
    }

    /// Returns whether the sheet has changed.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<bool> {
        self.refusal = None;
        if self.key_in_cell(command, key) {
            return Ok(false);
        }
        let command = match command {
            Some(Command::Accept) if self.is_typing() && self.sheet.is_awaited(self.cursor) => {
                Some(Command::Next)
            }
            Some(Command::Accept) if self.is_typing() => return self.commit(),
            other => other,
        };
        let has_committed = self.commit()?;
        Ok(self.obey(command, key)? || has_committed)
    }

    /// A key while no cell is being typed.
    fn obey(&mut self, command: Option<Command>, key: KeyEvent) -> Result<bool> {
        let takes = |mark| self.sheet.takes_mark(self.cursor, mark);
        match command {
            Some(Command::Up) => self.shift(-1, 0),
            Some(Command::Down) => self.shift(1, 0),
            Some(Command::Left) => self.shift(0, -1),
            Some(Command::Right) => self.shift(0, 1),
            Some(Command::PageUp) => self.shift(-PAGE_ROWS, 0),
            Some(Command::PageDown) => self.shift(PAGE_ROWS, 0),
            Some(Command::Next) => return self.advance(),
            Some(Command::Accept) => return self.open_cell(),
            Some(Command::ToggleInitial) if takes(Mark::Initial) => return self.toggle(Mark::Initial),
            Some(Command::ToggleFinal) if takes(Mark::Final) => return self.toggle(Mark::Final),
            Some(Command::Delete) => return self.change_in_place(|sheet, spot| sheet.delete(spot)),
            Some(Command::Undo) => return Ok(self.undo()),
            Some(Command::Redo) => return Ok(self.redo()),
            _ => {
                if let Some(character) = typed(key) {
                    self.type_text(&character.to_string());
                }
            }
        }
        Ok(false)
    }

    /// Returns whether the sheet has changed.
    pub fn mouse(&mut self, Mouse { click, wheel }: Mouse) -> Result<bool> {
        let clicked = click
            .and_then(|position| self.spots.iter().find(|(_, area)| area.contains(position)))
            .map(|&(spot, _)| spot);
        let has_committed = (clicked.is_some() || wheel != 0) && self.commit()?;
        self.move_to(clicked.unwrap_or(self.cursor));
        self.shift(wheel, 0);
        let is_switched = clicked.is_some() && matches!(self.sheet.access(self.cursor), Access::Switched);
        Ok((is_switched && self.open_cell()?) || has_committed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Reading, examples, json};

    #[test]
    fn the_table_keeps_all_that_each_example_holds() {
        let mut count = 0;
        for name in examples::names() {
            let document = Reading::default().example(&name).unwrap().document;
            let Some(table) = Table::of(&document.object, "") else { continue };
            let text = table.text(&Document { object: table.object(), ..document.clone() });
            let read = Reading::default().text(&text, "").unwrap();
            assert_eq!(json::fields(&read), json::fields(&document), "{name}");
            count += 1;
        }
        assert!(count > 60, "{count}");
    }
}
