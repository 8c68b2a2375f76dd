//! The spreadsheet: a cursor on a sheet, the cell being typed, and the history of changes.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use super::sheet::Sheet;
use crate::engine::{Cell, Heading, Rank, Role, Scene, Spot, cell, faint};
use crate::model::{EPSILON, Result, State};
use crate::panes::{Focus, PaintedPane, PaneControls};
use crate::tui::field::Field;
use crate::tui::keys::{Command, typed};
use crate::tui::mouse::Mouse;
use crate::views::{DIAGRAM, Picture};

const TABLE: Heading = Heading::new("table", "Table");
const MOST_UNDOS: usize = 500;
const HEADER_ROW: usize = 0;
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

/// What a state can be marked as.
#[derive(Clone, Copy)]
enum Mark {
    Initial,
    Final,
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
    sheet: Sheet,
    cursor: Spot,
}

/// An automaton being edited as its transition table.
pub struct Table {
    pub sheet: Sheet,
    row: usize,
    column: usize,
    typing: Option<Typing>,
    undone: Vec<Version>,
    done: Vec<Version>,
    /// Where the cells were last drawn.
    spots: Vec<(Spot, Rect)>,
}

impl Table {
    /// With the cursor on the first transition.
    pub fn new(sheet: Sheet) -> Self {
        Self {
            sheet,
            row: HEADER_ROW + 1,
            column: FIRST_LETTER,
            typing: None,
            undone: Vec::new(),
            done: Vec::new(),
            spots: Vec::new(),
        }
    }

    /// Whether a cell is being typed.
    pub fn is_typing(&self) -> bool {
        self.typing.is_some()
    }

    fn cursor(&self) -> Spot {
        (self.row, self.column)
    }

    fn move_to(&mut self, (row, column): Spot) {
        self.row = row;
        self.column = column;
    }

    /// The state in the cursor's row.
    fn state(&self) -> Option<State> {
        self.row.checked_sub(1).filter(|&q| q < self.sheet.rows.len())
    }

    /// After the letters come ε, and the column that adds a letter.
    fn size(&self) -> Spot {
        (self.sheet.rows.len() + 2, FIRST_LETTER + self.sheet.letters.len() + 2)
    }

    fn slot(&self, (row, column): Spot) -> Slot {
        let states = self.sheet.rows.len();
        let letters = self.sheet.letters.len();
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
        let old = self.switch_to(Version { sheet, cursor: self.cursor() });
        self.done.push(old);
        self.done.drain(..self.done.len().saturating_sub(MOST_UNDOS));
        self.undone.clear();
        self.shift(0, 0);
        Ok(true)
    }

    /// Ends the typing, unless what was typed is refused.
    pub fn commit(&mut self) -> Result<bool> {
        let Some(text) = self.typing.as_ref().map(|typing| typing.field.text()) else { return Ok(false) };
        let text = text.trim();
        let slot = self.slot(self.cursor());
        let letters = self.sheet.letters.len();
        let has_changed = self.change(|sheet| match slot {
            Slot::Name(q) => sheet.name_state(q, text),
            Slot::Letter(letter) => sheet.name_letter(letter, text),
            Slot::Targets(q, letter) => sheet.set_targets(q, letter, text),
            _ => Ok(()),
        })?;
        if self.sheet.letters.len() > letters {
            self.column = FIRST_LETTER + letters;
        }
        self.typing = None;
        Ok(has_changed)
    }

    fn shift(&mut self, down: isize, right: isize) {
        let (rows, columns) = self.size();
        self.row = self.row.saturating_add_signed(down).min(rows - 1);
        self.column = self.column.saturating_add_signed(right).min(columns - 1);
    }

    /// Through the letters' cells, then on to the next row.
    fn advance(&mut self) {
        match self.slot(self.cursor()) {
            Slot::Targets(_, letter) if letter + 1 >= self.sheet.letters.len() => {
                self.move_to((self.row + 1, FIRST_LETTER));
            }
            _ => self.shift(0, 1),
        }
    }

    fn toggle(&mut self, mark: Mark) -> Result<bool> {
        let Some(q) = self.state() else { return Ok(false) };
        self.change(|sheet| {
            let row = &mut sheet.rows[q];
            match mark {
                Mark::Initial => row.is_initial = !row.is_initial,
                Mark::Final => row.is_final = !row.is_final,
            }
            Ok(())
        })
    }

    fn delete(&mut self) -> Result<bool> {
        let slot = self.slot(self.cursor());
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

    /// Returns the version that it leaves.
    fn switch_to(&mut self, version: Version) -> Version {
        let old = Version { cursor: self.cursor(), sheet: std::mem::replace(&mut self.sheet, version.sheet) };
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

    fn begin_typing(&mut self, preset: &str, arrows: Arrows) {
        match self.slot(self.cursor()) {
            Slot::Initial(_) | Slot::Final(_) | Slot::Fixed => return,
            Slot::Name(_) => self.column = NAME_COLUMN,
            Slot::Letter(_) => self.row = HEADER_ROW,
            Slot::Targets(..) => {}
        }
        self.typing = Some(Typing { field: Field::new(preset), arrows });
    }

    /// The cell that is being typed, and its text so far.
    pub fn typed_cell(&self) -> Option<(Spot, String)> {
        self.typing.as_ref().map(|typing| (self.cursor(), typing.field.text()))
    }

    /// Starts to type in the cell at that spot, or in the nearest.
    pub fn type_at(&mut self, spot: Spot, text: &str) {
        self.move_to(spot);
        self.shift(0, 0);
        self.insert(text);
    }

    /// Types or pastes into the cell.
    pub fn insert(&mut self, text: &str) {
        if !self.is_typing() {
            self.begin_typing("", Arrows::LeaveCell);
        }
        if let Some(typing) = &mut self.typing {
            typing.field.insert(text);
        }
    }

    /// Returns whether the sheet has changed.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<bool> {
        let was_typing = self.is_typing();
        if let Some(Typing { field, arrows }) = &mut self.typing {
            let is_sideways = matches!(command, Some(Command::Left | Command::Right));
            if command == Some(Command::Back) {
                self.typing = None;
                return Ok(false);
            } else if typed(key).is_some()
                || (is_sideways && *arrows == Arrows::MoveWithin)
                || matches!(command, None | Some(Command::Delete | Command::Undo))
            {
                field.key(key);
                return Ok(false);
            }
        }
        let has_changed = self.commit()?;
        match (command, self.slot(self.cursor())) {
            (Some(Command::Up), _) => self.shift(-1, 0),
            (Some(Command::Down), _) => self.shift(1, 0),
            (Some(Command::Left), _) => self.shift(0, -1),
            (Some(Command::Right), _) => self.shift(0, 1),
            (Some(Command::Next), _) => self.advance(),
            (Some(Command::Accept), _) if was_typing => {}
            (Some(Command::ToggleInitial), _) | (Some(Command::Accept), Slot::Initial(_)) => {
                return self.toggle(Mark::Initial);
            }
            (Some(Command::ToggleFinal), _) | (Some(Command::Accept), Slot::Final(_)) => {
                return self.toggle(Mark::Final);
            }
            (Some(Command::Accept), slot) => self.begin_typing(&self.content(slot), Arrows::MoveWithin),
            (Some(Command::Delete), _) => return self.delete(),
            (Some(Command::Undo), _) => return Ok(self.undo() || has_changed),
            (Some(Command::Redo), _) => return Ok(self.redo() || has_changed),
            _ => {
                if let Some(character) = typed(key) {
                    self.insert(&character.to_string());
                }
            }
        }
        Ok(has_changed)
    }

    /// Returns whether the sheet has changed.
    pub fn mouse(&mut self, Mouse { click, wheel }: Mouse) -> Result<bool> {
        let clicked = click
            .and_then(|position| self.spots.iter().find(|(_, area)| area.contains(position)))
            .map(|&(spot, _)| spot);
        let has_changed = (clicked.is_some() || wheel != 0) && self.commit()?;
        self.move_to(clicked.unwrap_or(self.cursor()));
        self.shift(wheel, 0);
        match self.slot(self.cursor()) {
            Slot::Initial(_) if clicked.is_some() => self.toggle(Mark::Initial),
            Slot::Final(_) if clicked.is_some() => self.toggle(Mark::Final),
            _ => Ok(has_changed),
        }
    }

    /// Notes where the cells are, for the mouse.
    pub fn remember_drawing(&mut self, painted: Vec<PaintedPane>) {
        if let Some(pane) = painted.into_iter().find(|pane| pane.id == TABLE.id) {
            self.spots = pane.visible_spots;
        }
    }

    fn cell(&self, spot @ (row, column): Spot) -> Cell {
        let mark =
            |is_on: bool, mark: &str| if is_on { cell(mark).role(Role::Accepted) } else { faint("·") };
        let states = self.sheet.rows.len();
        let letters = self.sheet.letters.len();
        match (self.slot(spot), &self.typing) {
            (_, Some(typing)) if spot == self.cursor() => cell(typing.field.with_caret()),
            (Slot::Initial(q), _) => mark(self.sheet.rows[q].is_initial, "→"),
            (Slot::Final(q), _) => mark(self.sheet.rows[q].is_final, "*"),
            (Slot::Name(q), _) if q == states => faint(if column == NAME_COLUMN { "+" } else { "" }),
            (Slot::Letter(letter), _) if letter == letters => faint(if row == HEADER_ROW { "+" } else { "" }),
            (Slot::Fixed, _) => faint(["→", "*", "state"].get(column).unwrap_or(&"ε")),
            (slot @ Slot::Targets(..), _) if self.content(slot).is_empty() => faint("–"),
            (slot @ Slot::Targets(..), _) => cell(self.content(slot)),
            (slot, _) => cell(self.content(slot)).group(0),
        }
    }

    /// Adds the table and the diagram to a scene.
    pub fn describe(&self, scene: &mut Scene) -> PaneControls {
        scene.table(TABLE, self.size(), self.cursor()).cells(|row, column| self.cell((row, column)));
        let automaton = self.sheet.automaton();
        let state = self.state();
        let letter = match self.slot(self.cursor()) {
            Slot::Targets(_, column) => {
                self.sheet.letters.get(column).map_or(Some(EPSILON), |name| automaton.alphabet.find(name))
            }
            _ => None,
        };
        Picture::of(&automaton)
            .states(|q| Role::Current.when(Some(q) == state))
            .cells(|q, a| Role::Used.when(Some(q) == state && Some(a) == letter))
            .focus(state.unwrap_or(self.sheet.rows.len().saturating_sub(1)), 0)
            .diagram(scene, DIAGRAM)
            .rank(Rank::Main);
        PaneControls {
            focus: Some(Focus::Pane(TABLE.id)),
            cursor: Some(self.cursor()),
            ..PaneControls::default()
        }
    }

    /// What can be done where the cursor is.
    pub fn guidance(&self) -> String {
        let name = |q: State| &self.sheet.rows[q].name;
        match self.slot(self.cursor()) {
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
