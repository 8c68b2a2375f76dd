//! A machine as a list of rules with named columns, under its settings and its states. This file has the
//! sheet and its changes; `cells` has what the table editor asks of it.

mod caption;
mod cells;
mod column;
mod family;
mod objects;
mod picture;
mod rows;
mod settings;
mod spelling;

use self::column::{Column, Entry, Field, Row};
use self::family::Family;
use super::names::{self, Marked};
use super::sheet::Mark;
use crate::model::graph::COLORS;
use crate::model::{Alphabet, Result, State};

/// Each edit keeps a copy of the sheet for undoing, so a larger machine is edited as text.
const MOST_CELLS: usize = 6000;

/// Unlike a machine, it keeps its rules in the order typed, and some of them may be half typed.
#[derive(Clone, PartialEq)]
pub struct MachineSheet {
    family: Family,
    columns: Vec<Column>,
    /// The letters that were listed. Those that rules read come on top. A tree's labels are as in `f/2`.
    declared: Alphabet,
    states: Vec<NamedState>,
    /// Each has an entry for each column.
    rules: Vec<Vec<Entry>>,
    /// Lines of its file that no object has a place for.
    kept_lines: Vec<String>,
    /// Whether its file says `kind: vas`, which stays until a rule tests a counter.
    is_vas: bool,
}

/// A state, or a graph's vertex.
#[derive(Clone, Default, PartialEq)]
struct NamedState {
    name: String,
    is_initial: bool,
    is_final: bool,
    color: Option<u8>,
}

impl MachineSheet {
    fn row(&self, rule: usize) -> Row<'_> {
        Row { columns: &self.columns, entries: &self.rules[rule] }
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.rules.len()).map(|rule| self.row(rule))
    }

    /// The symbols in the columns of a field, in all rules.
    fn symbols_under(&self, field: Field) -> impl Iterator<Item = &String> {
        let cells = self.rules.iter().flat_map(|entries| self.columns.iter().zip(entries));
        cells.filter(move |(column, _)| column.field == field).flat_map(|(_, entry)| entry.symbols())
    }

    /// A mistyped letter thus leaves it with the rule that had it.
    fn alphabet(&self) -> Alphabet {
        let read = self.symbols_under(Field::Read).chain(self.symbols_under(Field::Input));
        let ranks = self.rows().filter(|row| row.is_whole()).filter_map(|row| {
            let label = row.get(Field::Label).symbols().first()?;
            Some(format!("{label}/{}", row.get(Field::Children).states().len()))
        });
        Alphabet::new(read.filter(|letter| !letter.is_empty()).cloned().chain(ranks)).union(&self.declared)
    }

    fn names(&self) -> Vec<&str> {
        self.states.iter().map(|state| state.name.as_str()).collect()
    }

    /// Renames a state, or with `q` just past the last, adds one.
    fn name_state(&mut self, q: State, Marked { name, marks }: Marked) -> Result<()> {
        names::check(name, q, &self.names(), self.family.state_noun())?;
        if q == self.states.len() {
            self.states.push(NamedState::default());
        }
        let state = &mut self.states[q];
        state.name = name.into();
        state.is_initial |= marks.contains(&Mark::Initial) && self.family.has_initial_states();
        state.is_final |=
            marks.contains(&Mark::Final) && self.family != Family::Graph && !self.family.is_top_down();
        Ok(())
    }

    /// The state of that name, which is added if there is none.
    fn enrol(&mut self, text: &str) -> Result<State> {
        let marked = Marked::read(text, &self.names(), &[]);
        let q = self.states.iter().position(|state| state.name == marked.name).unwrap_or(self.states.len());
        self.name_state(q, marked).map(|()| q)
    }

    /// Renames a state. Just past the last, it adds one or several.
    fn write_state(&mut self, q: State, text: &str) -> Result<()> {
        let several = names::split(text, &[]);
        let is_list = q == self.states.len() && several.len() > 1 && !names::is_bracketed(text);
        let typed = if is_list { several } else { vec![text] };
        (q..).zip(typed).try_for_each(|(q, name)| self.name_state(q, Marked::read(name, &self.names(), &[])))
    }

    /// A vertex goes through the colours instead.
    fn toggle_mark(&mut self, q: State, mark: Mark) {
        let state = &mut self.states[q];
        match mark {
            _ if self.family == Family::Graph => {
                let next = state.color.map_or(0, |color| color + 1);
                state.color = (usize::from(next) < COLORS.len()).then_some(next);
            }
            Mark::Initial => state.is_initial ^= true,
            Mark::Final => state.is_final ^= true,
        }
    }

    /// With the rules that name it.
    fn delete_state(&mut self, q: State) {
        self.states.remove(q);
        self.rules.retain(|entries| !entries.iter().any(|entry| entry.states().contains(&q)));
        for entry in self.rules.iter_mut().flatten() {
            if let Entry::States(states) = entry {
                states.iter_mut().filter(|other| **other > q).for_each(|other| *other -= 1);
            }
        }
    }

    /// With `rule` just past the last, it starts a new one. A rule with nothing left in it goes.
    fn set_entry(&mut self, rule: usize, column: usize, entry: Entry) {
        if rule == self.rules.len() {
            self.rules.push(vec![Entry::Empty; self.columns.len()]);
        }
        self.rules[rule][column] = entry;
        if self.rules[rule].iter().all(|entry| *entry == Entry::Empty) {
            self.rules.remove(rule);
        }
    }

    /// After the number of stacks, counters or tapes has changed. The rules leave a new one alone.
    fn refit_columns(&mut self) {
        let columns = self.family.columns();
        let refitted = |row: Row| {
            let entry = |column: &Column| {
                if row.columns.contains(column) {
                    row.at(column.field, column.store).clone()
                } else {
                    column.field.neutral()
                }
            };
            columns.iter().map(entry).collect()
        };
        self.rules = self.rows().map(refitted).collect();
        self.columns = columns;
    }

    /// Changes the words in the columns that are chosen.
    fn rewrite_words(&mut self, is_chosen: impl Fn(Column) -> bool, rewrite: impl Fn(&mut Vec<String>)) {
        for (&column, entry) in self.rules.iter_mut().flat_map(|entries| self.columns.iter().zip(entries)) {
            if let Entry::Symbols(word) = entry
                && is_chosen(column)
            {
                rewrite(word);
            }
        }
    }
}
