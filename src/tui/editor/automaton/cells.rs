//! An automaton's transition table: what each cell stands for, shows and takes.

use super::AutomatonSheet;
use crate::engine::{Cell, Rank, Role, Scene, Sentence, Spot, Value, cell, faint, say};
use crate::model::{EPSILON, Error, Object, Result, State};
use crate::tui::chrome::{Hint, hint};
use crate::tui::editor::names::{self, Marked};
use crate::tui::editor::sheet::{Access, Caption, Cursor, Mark, Sheet, TABLE};
use crate::tui::keys::Command::{ToggleFinal, ToggleInitial};
use crate::views::{DIAGRAM, Picture};

const HEADER_ROW: usize = 0;
const NAME_COLUMN: usize = 2;
const FIRST_LETTER: usize = 3;
const MARK_HINTS: &[Hint] = &[hint(&[ToggleInitial], "initial"), hint(&[ToggleFinal], "final")];

/// What a spot of the table stands for. Row 0 is the header, and the last row adds a state.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Mark(State, Mark),
    /// Just past the last, a new one.
    Name(State),
    Letter(usize),
    Targets(State, usize),
    Fixed,
}

impl AutomatonSheet {
    /// The state in a row.
    fn state(&self, row: usize) -> Option<State> {
        row.checked_sub(1).filter(|&q| q < self.rows.len())
    }

    /// After the letters come ε, and the column that adds a letter.
    fn size(&self) -> Spot {
        (self.rows.len() + 2, FIRST_LETTER + self.letters.len() + 2)
    }

    fn slot(&self, (row, column): Spot) -> Slot {
        let states = self.rows.len();
        let letters = self.letters.len();
        match (row.checked_sub(1), column.checked_sub(FIRST_LETTER)) {
            (None, Some(letter)) if letter < letters => Slot::Letter(letter),
            (_, Some(letter)) if letter > letters && row <= states => Slot::Letter(letters),
            (None, _) => Slot::Fixed,
            (Some(q), _) if q == states => Slot::Name(q),
            (Some(q), Some(letter)) => Slot::Targets(q, letter),
            (Some(q), None) => {
                [Slot::Mark(q, Mark::Initial), Slot::Mark(q, Mark::Final), Slot::Name(q)][column]
            }
        }
    }

    fn content(&self, slot: Slot) -> String {
        match slot {
            Slot::Name(q) => {
                self.rows.get(q).map_or_else(|| names::fresh(&self.names()), |row| row.name.clone())
            }
            Slot::Letter(letter) => self.letters.get(letter).cloned().unwrap_or_default(),
            Slot::Targets(q, letter) => self.targets(q, letter),
            _ => String::new(),
        }
    }

    fn cell(&self, spot @ (row, column): Spot) -> Cell {
        let mark =
            |is_on: bool, mark: &str| if is_on { cell(mark).role(Role::Accepted) } else { faint("·") };
        let states = self.rows.len();
        let letters = self.letters.len();
        match self.slot(spot) {
            Slot::Mark(q, Mark::Initial) => mark(self.rows[q].is_initial, "→"),
            Slot::Mark(q, Mark::Final) => mark(self.rows[q].is_final, "*"),
            Slot::Name(q) if q == states => faint(if column == NAME_COLUMN { "+" } else { "" }),
            Slot::Letter(letter) if letter == letters => faint(if row == HEADER_ROW { "+" } else { "" }),
            Slot::Fixed => faint(["initial", "final", "state"].get(column).unwrap_or(&"ε")),
            slot @ Slot::Targets(..) if self.content(slot).is_empty() => faint("–"),
            slot @ Slot::Targets(..) => cell(self.content(slot)),
            slot => cell(self.content(slot)).group(0),
        }
    }

    /// Why it accepts no word, if a mark is all that it lacks.
    fn missing_mark(&self) -> &'static str {
        if !self.rows.iter().any(|row| row.is_initial) {
            "no state is initial yet"
        } else if !self.rows.iter().any(|row| row.is_final) {
            "no state is final yet"
        } else {
            ""
        }
    }

    fn help(&self, slot: Slot) -> Sentence {
        let name = |q: State| Value::state(&self.rows[q].name);
        let sign = |letter: usize| Value::letter(self.letters.get(letter).map_or("ε", String::as_str));
        match slot {
            Slot::Mark(q, Mark::Initial) => {
                say!("Enter makes {state} initial, or no longer so.", state = name(q))
            }
            Slot::Mark(q, Mark::Final) => {
                say!("Enter makes {state} final, or no longer so.", state = name(q))
            }
            Slot::Name(q) if q == self.rows.len() => {
                say!("Type a name to add a state, or press Enter to be offered one.")
            }
            Slot::Name(q) => {
                say!("Type a new name for {state}. Del deletes it, with its transitions.", state = name(q))
            }
            Slot::Letter(letter) if letter == self.letters.len() => {
                say!("Type a letter to add it to the alphabet, or several with commas.")
            }
            Slot::Letter(letter) => {
                say!(
                    "Type a new name for the letter {letter}. Del deletes its column.",
                    letter = sign(letter)
                )
            }
            Slot::Targets(q, letter) if letter == self.letters.len() => say!(
                "Type where {state} may go without reading a letter. A DFA leaves this column empty.",
                state = name(q)
            ),
            Slot::Targets(q, letter) => say!(
                "Type where {letter} leads from {state}: a state, or several with commas. A new name adds \
                 that state. Tab goes on, and ↑ reaches the letters.",
                letter = sign(letter),
                state = name(q)
            ),
            Slot::Fixed => say!(
                "The arrows move. Below: the marks for initial and final states, their names, and where \
                 each letter leads."
            ),
        }
    }
}

impl Sheet for AutomatonSheet {
    fn object(&self) -> Object {
        Object::Automaton(self.automaton())
    }

    fn start(&self) -> Spot {
        (HEADER_ROW + 1, FIRST_LETTER)
    }

    fn nearest(&self, (row, column): Spot) -> Spot {
        let (rows, columns) = self.size();
        (row.min(rows - 1), column.min(columns - 1))
    }

    /// Through the letters' cells, then on to the next row.
    fn next(&self, spot @ (row, column): Spot) -> Spot {
        match self.slot(spot) {
            Slot::Targets(_, letter) if letter + 1 >= self.letters.len() => (row + 1, FIRST_LETTER),
            _ => (row, column + 1),
        }
    }

    fn access(&self, spot @ (row, column): Spot) -> Access {
        let slot = self.slot(spot);
        let spot = match slot {
            Slot::Mark(..) => return Access::Switched,
            Slot::Fixed => return Access::Fixed,
            Slot::Name(_) => (row, NAME_COLUMN),
            Slot::Letter(_) => (HEADER_ROW, column),
            Slot::Targets(..) => spot,
        };
        Access::Typed { spot, text: self.content(slot) }
    }

    fn write(&mut self, spot: Spot, text: &str) -> Result<Spot> {
        match self.slot(spot) {
            Slot::Name(q) => self.name_state(q, Marked::read(text, &self.names(), &self.letters))?,
            Slot::Letter(letter) => {
                self.name_letters(letter, text)?;
                return Ok((HEADER_ROW, FIRST_LETTER + letter));
            }
            Slot::Targets(q, letter) => self.set_targets(q, letter, text)?,
            Slot::Mark(..) | Slot::Fixed => {}
        }
        Ok(spot)
    }

    fn switch(&mut self, spot: Spot) {
        if let Slot::Mark(q, mark) = self.slot(spot) {
            *self.rows[q].mark(mark) ^= true;
        }
    }

    fn toggle(&mut self, (row, _): Spot, mark: Mark) -> Result<()> {
        let q =
            self.state(row).ok_or_else(|| Error::bad("this row has no state").cure("move to one first"))?;
        *self.rows[q].mark(mark) ^= true;
        Ok(())
    }

    fn delete(&mut self, spot: Spot) {
        match self.slot(spot) {
            Slot::Name(q) if q < self.rows.len() => self.delete_state(q),
            Slot::Letter(letter) if letter < self.letters.len() => self.delete_letter(letter),
            Slot::Targets(q, letter) => self.rows[q].cells[letter].clear(),
            Slot::Mark(q, mark) => *self.rows[q].mark(mark) = false,
            _ => {}
        }
    }

    fn describe(&self, scene: &mut Scene, cursor: &Cursor) {
        let shown = |row, column| match &cursor.typed {
            Some(typed) if (row, column) == cursor.spot => cell(typed),
            _ => self.cell((row, column)),
        };
        scene.table(TABLE, self.size(), cursor.spot).cells(shown).note(self.missing_mark());
        let automaton = self.automaton();
        let state = self.state(cursor.spot.0);
        let letter = match self.slot(cursor.spot) {
            Slot::Targets(_, column) => {
                self.letters.get(column).map_or(Some(EPSILON), |name| automaton.alphabet.find(name))
            }
            _ => None,
        };
        Picture::of(&automaton)
            .states(|q| Role::Current.when(Some(q) == state))
            .cells(|q, a| Role::Used.when(Some(q) == state && Some(a) == letter))
            .focus(state.unwrap_or(self.rows.len().saturating_sub(1)), 0)
            .diagram(scene, DIAGRAM)
            .rank(Rank::Main);
    }

    fn caption(&self, spot: Spot) -> Caption {
        Caption::helping(self.help(self.slot(spot)))
    }

    fn mark_hints(&self, _: Spot) -> &'static [Hint] {
        MARK_HINTS
    }
}
