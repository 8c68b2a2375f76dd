//! The table of a machine's rules: what each cell stands for, shows and takes.

use super::MachineSheet;
use super::column::{Entry, Field};
use super::family::Family;
use super::settings::Setting;
use crate::engine::{Cell, Heading, Role, Scene, Spot, cell, faint};
use crate::formats::yaml;
use crate::model::graph::COLORS;
use crate::model::{Document, Error, Object, Result, State};
use crate::tui::chrome::{Hint, hint};
use crate::tui::editor::names;
use crate::tui::editor::sheet::{Access, Caption, Cursor, Labelled, Mark, Sheet, TABLE};
use crate::tui::keys::Command::{Epsilon, ToggleFinal, ToggleInitial};

const MARK_HINTS: &[Hint] = &[hint(&[ToggleInitial], "initial"), hint(&[ToggleFinal], "final")];
const FINAL_HINTS: &[Hint] = &[hint(&[ToggleFinal], "final")];
const INITIAL_HINTS: &[Hint] = &[hint(&[ToggleInitial], "initial")];
const COLOR_HINTS: &[Hint] = &[hint(&[ToggleFinal], "colour")];
const EPSILON_HINTS: &[Hint] = &[hint(&[Epsilon], "ε")];
/// The names of the two strips are padded to this width, so that their cells line up.
const STRIP_NAME_WIDTH: usize = 9;

/// What a spot stands for. Just past the last state or rule is a new one.
#[derive(Clone, Copy)]
enum Slot {
    Setting(Setting),
    State(State),
    Rule { rule: usize, column: usize },
}

impl MachineSheet {
    /// The settings have a row above it, if there are any.
    fn states_row(&self) -> usize {
        usize::from(!self.settings().is_empty())
    }

    fn rule_spot(&self, rule: usize, column: usize) -> Spot {
        (self.states_row() + 1 + rule, column)
    }

    fn slot(&self, (row, column): Spot) -> Slot {
        match row.checked_sub(self.states_row()) {
            None => Slot::Setting(self.settings()[column]),
            Some(0) => Slot::State(column),
            Some(below) => Slot::Rule { rule: below - 1, column },
        }
    }

    fn entry(&self, rule: usize, column: usize) -> &Entry {
        self.rules.get(rule).map_or(&Entry::Empty, |entries| &entries[column])
    }

    /// The one that a cell names.
    fn state_at(&self, slot: Slot) -> Option<State> {
        match slot {
            Slot::Setting(_) => None,
            Slot::State(q) => (q < self.states.len()).then_some(q),
            Slot::Rule { rule, column } => {
                if let [q] = self.entry(rule, column).states() {
                    Some(*q)
                } else {
                    None
                }
            }
        }
    }

    fn content(&self, slot: Slot) -> String {
        match slot {
            Slot::Setting(setting) => self.setting_value(setting),
            Slot::State(q) => {
                self.states.get(q).map_or_else(|| names::fresh(&self.names()), |state| state.name.clone())
            }
            Slot::Rule { rule, column } => self.show(self.columns[column].field, self.entry(rule, column)),
        }
    }

    fn state_cell(&self, q: State) -> Cell {
        let Some(state) = self.states.get(q) else { return faint("+") };
        let color = state.color.map(|color| format!(" {}", COLORS[usize::from(color)]));
        cell(&state.name)
            .group(0)
            .after(if state.is_initial { "→ " } else { "" })
            .before(if state.is_final { " *" } else { "" })
            .before(color.unwrap_or_default())
    }

    fn rule_cell(&self, rule: usize, column: usize) -> Cell {
        let content = cell(self.content(Slot::Rule { rule, column }));
        match self.entry(rule, column) {
            _ if rule == self.rules.len() => faint(if column == 0 { "+" } else { "·" }),
            Entry::Empty => cell("?").role(Role::Waiting),
            Entry::States(states) if !states.is_empty() => content.group(0),
            _ => content,
        }
    }

    /// A whole rule may be typed into its first cell.
    fn write_rule(&mut self, rule: usize, column: usize, text: &str) -> Result<Spot> {
        if let Some(rows) = self.rows_in(text).filter(|_| column == 0) {
            for (index, cells) in rows.iter().enumerate() {
                self.write_whole_row(if index == 0 { rule } else { self.rules.len() }, cells)?;
            }
            return Ok(self.rule_spot(rule, self.columns.len() - 1));
        }
        let entry = self.read(self.columns[column].field, text)?;
        self.set_entry(rule, column, entry);
        Ok(self.rule_spot(rule, column))
    }
}

impl Sheet for MachineSheet {
    fn object(&self) -> Object {
        self.object_with(self.rows())
    }

    fn file(&self, document: &Document) -> String {
        let document = Document { object: self.object_as_typed(), ..document.clone() };
        let vas = self.is_vas.then(|| yaml::write_vas(&document)).flatten();
        let last_lines: String = self.last_lines().iter().map(|line| format!("{line}\n")).collect();
        vas.unwrap_or_else(|| yaml::write(&document, false)) + &last_lines
    }

    /// At the first cell that is still to be filled in, if a rule is half typed.
    fn start(&self) -> Spot {
        let gap = |(rule, entries): (usize, &Vec<Entry>)| {
            Some(self.rule_spot(rule, entries.iter().position(|entry| *entry == Entry::Empty)?))
        };
        self.rules.iter().enumerate().find_map(gap).unwrap_or(self.rule_spot(0, 0))
    }

    fn nearest(&self, (row, column): Spot) -> Spot {
        let (last_row, _) = self.rule_spot(self.rules.len(), 0);
        let last_column = match row.checked_sub(self.states_row()) {
            None => self.settings().len() - 1,
            Some(0) => self.states.len(),
            Some(_) => self.columns.len() - 1,
        };
        (row.min(last_row), column.min(last_column))
    }

    fn next(&self, spot @ (row, column): Spot) -> Spot {
        let right = self.nearest((row, column + 1));
        if right == spot { (row + 1, 0) } else { right }
    }

    fn access(&self, spot: Spot) -> Access {
        match self.slot(spot) {
            Slot::Setting(setting) if setting.is_switched() => Access::Switched,
            slot => Access::Typed { spot, text: self.content(slot) },
        }
    }

    fn is_awaited(&self, spot: Spot) -> bool {
        matches!(self.slot(spot), Slot::Rule { rule, column } if *self.entry(rule, column) == Entry::Empty)
    }

    fn takes_mark(&self, spot: Spot, mark: Mark) -> bool {
        let is_on_a_state = match self.slot(spot) {
            Slot::Setting(_) => false,
            Slot::State(_) => true,
            Slot::Rule { column, .. } => {
                matches!(self.columns[column].field, Field::From | Field::To | Field::Children)
            }
        };
        is_on_a_state
            && match mark {
                Mark::Initial => self.family.has_initial_states(),
                Mark::Final => !self.family.is_top_down(),
            }
    }

    fn write(&mut self, spot: Spot, text: &str) -> Result<Spot> {
        match self.slot(spot) {
            Slot::State(q) => self.write_state(q, text)?,
            // What is shown does not always read back: a symbol may be a space.
            slot if text == self.content(slot).trim() => {}
            Slot::Setting(setting) => self.write_setting(setting, text)?,
            Slot::Rule { rule, column } => return self.write_rule(rule, column, text),
        }
        Ok(spot)
    }

    fn switch(&mut self, spot: Spot) {
        if let Slot::Setting(setting) = self.slot(spot) {
            self.switch_setting(setting);
        }
    }

    fn toggle(&mut self, spot: Spot, mark: Mark) -> Result<()> {
        let Some(q) = self.state_at(self.slot(spot)) else {
            let noun = self.family.state_noun();
            return Err(Error::bad(format!("the cursor is on no {noun}"))
                .cure("move it to one, in the table or in the line above"));
        };
        self.toggle_mark(q, mark);
        Ok(())
    }

    fn delete(&mut self, spot: Spot) {
        match self.slot(spot) {
            Slot::Setting(setting) => self.clear_setting(setting),
            Slot::State(q) if q < self.states.len() => self.delete_state(q),
            Slot::Rule { rule, column: 0 } if rule < self.rules.len() => drop(self.rules.remove(rule)),
            Slot::Rule { rule, column } => self.set_entry(rule, column, Entry::Empty),
            Slot::State(_) => {}
        }
    }

    fn pass_over(&mut self, spot: Spot) {
        if let Slot::Rule { rule, column } = self.slot(spot) {
            self.fill_in(rule, column);
        }
    }

    /// One line is a rule only in a rule's first cell.
    fn paste(&mut self, spot: Spot, text: &str) -> Result<Option<Spot>> {
        let lines: Vec<&str> = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
        let is_at_first_cell = matches!(self.slot(spot), Slot::Rule { column: 0, .. });
        if lines.len() < 2 && !lines.iter().any(|line| is_at_first_cell && self.rows_in(line).is_some()) {
            return Ok(None);
        }
        self.add_lines(&lines)?;
        Ok(Some(self.rule_spot(self.rules.len(), 0)))
    }

    fn strips(&self) -> Vec<Vec<Labelled>> {
        let first_name = |name: &str| format!("{name:STRIP_NAME_WIDTH$}");
        let setting = |setting: Setting| {
            let name = self.setting_name(setting);
            let name = if setting == Setting::Alphabet { first_name(&name) } else { format!("  {name} ") };
            Labelled { name, cell: cell(self.setting_value(setting)) }
        };
        let title = if self.family == Family::Graph { "vertices" } else { "states" };
        let state = |q: State| Labelled {
            name: if q == 0 { first_name(title) } else { String::new() },
            cell: self.state_cell(q),
        };
        let settings: Vec<Labelled> = self.settings().into_iter().map(setting).collect();
        let states = (0..=self.states.len()).map(state).collect();
        if settings.is_empty() { vec![states] } else { vec![settings, states] }
    }

    fn describe(&self, scene: &mut Scene, cursor: &Cursor) {
        let slot = self.slot(cursor.spot);
        let place = if let Slot::Rule { rule, column } = slot { Some((rule, column)) } else { None };
        let shown = |rule, column| match &cursor.typed {
            Some(typed) if place == Some((rule, column)) => cell(typed),
            _ => self.rule_cell(rule, column),
        };
        let title = if self.family == Family::Graph { "Edges" } else { "Rules" };
        let heading = Heading { title: title.into(), ..TABLE };
        scene
            .table(heading, (self.rules.len() + 1, self.columns.len()), place.unwrap_or_default())
            .head(|column| cell(self.family.title(self.columns[column])))
            .cells(shown)
            .note(self.remark());
        let rule = place.map(|(rule, _)| rule).filter(|&rule| rule < self.rules.len());
        self.draw_picture(scene, self.state_at(slot), rule);
    }

    fn caption(&self, spot: Spot) -> Caption {
        match self.slot(spot) {
            Slot::Setting(setting) => Caption::helping(self.setting_help(setting)),
            Slot::State(q) => Caption::helping(self.state_help(q)),
            Slot::Rule { rule, column } => self.rule_caption(rule, self.columns[column]),
        }
    }

    fn mark_hints(&self, spot: Spot) -> &'static [Hint] {
        match &self.family {
            Family::Trees { is_top_down: true } if self.takes_mark(spot, Mark::Initial) => INITIAL_HINTS,
            _ if !self.takes_mark(spot, Mark::Final) => EPSILON_HINTS,
            Family::Graph => COLOR_HINTS,
            Family::Trees { .. } => FINAL_HINTS,
            _ => MARK_HINTS,
        }
    }
}
