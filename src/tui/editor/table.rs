//! The spreadsheet: a cursor on a sheet, the cell being typed, and the history of changes.

use crossterm::event::KeyEvent;
use ratatui::layout::{Position, Rect};

use super::sheet::Sheet;
use crate::engine::{Cell, Rank, Role, Scene, Spot, cell, faint};
use crate::model::{EPSILON, Result, State};
use crate::panes::Handling;
use crate::tui::keys::{Command, typed};
use crate::tui::prompt::Field;
use crate::views::Picture;

const MOST_UNDOS: usize = 500;
const NAME_COLUMN: usize = 2;
const FIRST_LETTER: usize = 3;

/// What a spot of the table stands for. Row 0 is the header, and the last row adds a state.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Initial(State),
    Final(State),
    /// Just past the last, a new one.
    Name(State),
    Letter(usize),
    Targets(State, usize),
    Fixed,
}

pub struct Table {
    pub sheet: Sheet,
    cursor: Spot,
    /// The cell being typed, and whether ← and → move within it rather than out of it.
    typing: Option<(Field, bool)>,
    undone: Vec<(Sheet, Spot)>,
    done: Vec<(Sheet, Spot)>,
    pub spots: Vec<(Spot, Rect)>,
}

impl Table {
    pub fn new(sheet: Sheet) -> Self {
        Self {
            sheet,
            cursor: (1, FIRST_LETTER),
            typing: None,
            undone: Vec::new(),
            done: Vec::new(),
            spots: Vec::new(),
        }
    }

    pub fn is_typing(&self) -> bool {
        self.typing.is_some()
    }

    /// After the letters come ε, and the column that adds a letter.
    fn size(&self) -> Spot {
        (self.sheet.rows.len() + 2, FIRST_LETTER + self.sheet.letters.len() + 2)
    }

    fn slot(&self, (row, column): Spot) -> Slot {
        let (states, letters) = (self.sheet.rows.len(), self.sheet.letters.len());
        match (row.checked_sub(1), column.checked_sub(FIRST_LETTER)) {
            (None, Some(letter)) if letter < letters => Slot::Letter(letter),
            (_, Some(letter)) if letter > letters && row <= states => Slot::Letter(letters),
            (None, _) => Slot::Fixed,
            (Some(q), _) if q == states => Slot::Name(q),
            (Some(q), Some(letter)) => Slot::Targets(q, letter),
            (Some(q), None) => [Slot::Initial(q), Slot::Final(q), Slot::Name(q)][column],
        }
    }

    fn content(&self, slot: Slot) -> String {
        match slot {
            Slot::Name(q) => {
                self.sheet.rows.get(q).map_or_else(|| self.sheet.fresh_name(), |row| row.name.clone())
            }
            Slot::Letter(letter) => self.sheet.letters.get(letter).cloned().unwrap_or_default(),
            Slot::Targets(q, letter) => self.sheet.targets(q, letter),
            _ => String::new(),
        }
    }

    /// Applies a change whole or not at all. Returns whether it changed anything.
    fn change(&mut self, change: impl FnOnce(&mut Sheet) -> Result<()>) -> Result<bool> {
        let mut sheet = self.sheet.clone();
        change(&mut sheet)?;
        if sheet == self.sheet {
            return Ok(false);
        }
        self.done.push((std::mem::replace(&mut self.sheet, sheet), self.cursor));
        self.done.drain(..self.done.len().saturating_sub(MOST_UNDOS));
        self.undone.clear();
        self.shift(0, 0);
        Ok(true)
    }

    /// Ends the typing, unless what was typed is refused.
    pub fn commit(&mut self) -> Result<bool> {
        let Some(text) = self.typing.as_ref().map(|(field, _)| field.text()) else { return Ok(false) };
        let (slot, text, letters) = (self.slot(self.cursor), text.trim(), self.sheet.letters.len());
        let has_changed = self.change(|sheet| match slot {
            Slot::Name(q) => sheet.name_state(q, text),
            Slot::Letter(letter) => sheet.name_letter(letter, text),
            Slot::Targets(q, letter) => sheet.set_targets(q, letter, text),
            _ => Ok(()),
        })?;
        if self.sheet.letters.len() > letters {
            self.cursor.1 = FIRST_LETTER + letters;
        }
        self.typing = None;
        Ok(has_changed)
    }

    fn shift(&mut self, down: isize, right: isize) {
        let (rows, columns) = self.size();
        self.cursor = (
            self.cursor.0.saturating_add_signed(down).min(rows - 1),
            self.cursor.1.saturating_add_signed(right).min(columns - 1),
        );
    }

    /// Through the letters' cells, then on to the next row.
    fn advance(&mut self) {
        match self.slot(self.cursor) {
            Slot::Targets(_, letter) if letter + 1 >= self.sheet.letters.len() => {
                self.cursor = (self.cursor.0 + 1, FIRST_LETTER)
            }
            _ => self.shift(0, 1),
        }
    }

    fn toggle(&mut self, is_initial: bool) -> Result<bool> {
        let row = self.cursor.0.wrapping_sub(1);
        self.change(|sheet| {
            sheet
                .rows
                .get_mut(row)
                .into_iter()
                .for_each(|row| *(if is_initial { &mut row.is_initial } else { &mut row.is_final }) ^= true);
            Ok(())
        })
    }

    fn delete(&mut self) -> Result<bool> {
        let slot = self.slot(self.cursor);
        self.change(|sheet| {
            match slot {
                Slot::Name(q) if q < sheet.rows.len() => sheet.delete_state(q),
                Slot::Letter(letter) if letter < sheet.letters.len() => sheet.delete_letter(letter),
                Slot::Targets(q, letter) => sheet.set_targets(q, letter, "")?,
                Slot::Initial(q) => sheet.rows[q].is_initial = false,
                Slot::Final(q) => sheet.rows[q].is_final = false,
                _ => {}
            }
            Ok(())
        })
    }

    fn travel(&mut self, is_undo: bool) -> bool {
        let (from, to) =
            if is_undo { (&mut self.done, &mut self.undone) } else { (&mut self.undone, &mut self.done) };
        let Some((sheet, cursor)) = from.pop() else { return false };
        to.push((std::mem::replace(&mut self.sheet, sheet), std::mem::replace(&mut self.cursor, cursor)));
        true
    }

    fn begin_typing(&mut self, preset: &str, keeps_arrows: bool) {
        match self.slot(self.cursor) {
            Slot::Initial(_) | Slot::Final(_) | Slot::Fixed => return,
            Slot::Name(_) => self.cursor.1 = NAME_COLUMN,
            Slot::Letter(_) => self.cursor.0 = 0,
            Slot::Targets(..) => {}
        }
        self.typing = Some((Field::new(preset), keeps_arrows));
    }

    pub fn insert(&mut self, text: &str) {
        if !self.is_typing() {
            self.begin_typing("", false);
        }
        self.typing.iter_mut().for_each(|(field, _)| field.insert(text));
    }

    /// Returns whether the sheet has changed.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<bool> {
        let was_typing = self.is_typing();
        if let Some((field, keeps_arrows)) = &mut self.typing {
            let is_sideways = matches!(command, Some(Command::Left | Command::Right));
            if command == Some(Command::Back) {
                self.typing = None;
                return Ok(false);
            } else if typed(key).is_some()
                || (is_sideways && *keeps_arrows)
                || matches!(command, None | Some(Command::Delete | Command::Undo))
            {
                field.key(key);
                return Ok(false);
            }
        }
        let has_changed = self.commit()?;
        match (command, self.slot(self.cursor)) {
            (Some(Command::Up), _) => self.shift(-1, 0),
            (Some(Command::Down), _) => self.shift(1, 0),
            (Some(Command::Left), _) => self.shift(0, -1),
            (Some(Command::Right), _) => self.shift(0, 1),
            (Some(Command::Next), _) => self.advance(),
            (Some(Command::Accept), _) if was_typing => {}
            (Some(Command::ToggleInitial), _) | (Some(Command::Accept), Slot::Initial(_)) => {
                return self.toggle(true);
            }
            (Some(Command::ToggleFinal), _) | (Some(Command::Accept), Slot::Final(_)) => {
                return self.toggle(false);
            }
            (Some(Command::Accept), slot) => self.begin_typing(&self.content(slot), true),
            (Some(Command::Delete), _) => return self.delete(),
            (Some(history @ (Command::Undo | Command::Redo)), _) => {
                return Ok(self.travel(history == Command::Undo) || has_changed);
            }
            _ => typed(key).into_iter().for_each(|character| self.insert(&character.to_string())),
        }
        Ok(has_changed)
    }

    pub fn mouse(&mut self, click: Option<Position>, wheel: isize) -> Result<bool> {
        let clicked = click
            .and_then(|position| self.spots.iter().find(|(_, at)| at.contains(position)))
            .map(|&(spot, _)| spot);
        let has_changed = (clicked.is_some() || wheel != 0) && self.commit()?;
        self.cursor = clicked.unwrap_or(self.cursor);
        self.shift(wheel, 0);
        match self.slot(self.cursor) {
            slot @ (Slot::Initial(_) | Slot::Final(_)) if clicked.is_some() => {
                self.toggle(matches!(slot, Slot::Initial(_)))
            }
            _ => Ok(has_changed),
        }
    }

    fn cell(&self, spot: Spot) -> Cell {
        let mark =
            |is_on: bool, mark: &str| if is_on { cell(mark).role(Role::Accepted) } else { faint("·") };
        let (states, letters) = (self.sheet.rows.len(), self.sheet.letters.len());
        match (self.slot(spot), &self.typing) {
            (_, Some((field, _))) if spot == self.cursor => cell(field.with_caret()),
            (Slot::Initial(q), _) => mark(self.sheet.rows[q].is_initial, "→"),
            (Slot::Final(q), _) => mark(self.sheet.rows[q].is_final, "*"),
            (Slot::Name(q), _) if q == states => faint(if spot.1 == NAME_COLUMN { "+" } else { "" }),
            (Slot::Letter(letter), _) if letter == letters => faint(if spot.0 == 0 { "+" } else { "" }),
            (Slot::Fixed, _) => faint(["→", "*", "state"].get(spot.1).unwrap_or(&"ε")),
            (slot @ Slot::Targets(..), _) if self.content(slot).is_empty() => faint("–"),
            (slot @ Slot::Targets(..), _) => cell(self.content(slot)),
            (slot, _) => cell(self.content(slot)).group(0),
        }
    }

    /// Adds the table and the diagram to a scene.
    pub fn describe(&self, scene: &mut Scene) -> Handling {
        scene.table("Table", self.size(), self.cursor).cells(|row, column| self.cell((row, column)));
        let (automaton, row) = (self.sheet.automaton(), self.cursor.0.wrapping_sub(1));
        let letter = match self.slot(self.cursor) {
            Slot::Targets(_, column) => {
                self.sheet.letters.get(column).map_or(Some(EPSILON), |name| automaton.alphabet.find(name))
            }
            _ => None,
        };
        Picture::of(&automaton)
            .states(|q| Role::Current.when(q == row))
            .cells(|q, a| Role::Used.when(q == row && Some(a) == letter))
            .focus(row.min(self.sheet.rows.len().saturating_sub(1)), 0)
            .diagram(scene, "Diagram")
            .rank(Rank::Main);
        Handling {
            focus: Some(crate::panes::Focus::Titled("Table".into())),
            cursor: Some(self.cursor),
            ..Handling::default()
        }
    }

    /// What can be done where the cursor is.
    pub fn guidance(&self) -> String {
        let name = |q: State| &self.sheet.rows[q].name;
        match self.slot(self.cursor) {
            Slot::Initial(q) => format!("Enter makes {} initial, or no longer so.", name(q)),
            Slot::Final(q) => format!("Enter makes {} final, or no longer so.", name(q)),
            Slot::Name(q) if q == self.sheet.rows.len() => {
                "Type a name to add a state, or press Enter to be offered one.".into()
            }
            Slot::Name(q) => {
                format!("Type a new name for {}. Del deletes it, with its transitions.", name(q))
            }
            Slot::Letter(letter) if letter == self.sheet.letters.len() => {
                "Type a letter to add it to the alphabet.".into()
            }
            Slot::Letter(letter) => format!(
                "Type a new name for the letter {}. Del deletes its column.",
                self.sheet.letters[letter]
            ),
            Slot::Targets(q, letter) => {
                let letter = self.sheet.letters.get(letter).map_or("ε", String::as_str);
                format!(
                    "Type where {letter} leads from {}: a state, or several with commas. A new name adds \
                     that state. Tab goes on to the next cell.",
                    name(q)
                )
            }
            Slot::Fixed => "The arrows move. Below: the marks for initial and final states, their names, \
                            and where each letter leads."
                .into(),
        }
    }
}
