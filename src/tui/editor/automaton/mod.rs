//! An automaton as the rows and columns that the table editor changes.

mod cells;

use super::names::{self, Marked};
use super::sheet::Mark;
use crate::model::{Alphabet, Automaton, EPSILON, Error, Names, Result, State, Transitions, is_epsilon};

/// Unlike an automaton, it keeps its letters in any order, and is cheap to change.
#[derive(Clone, PartialEq)]
pub struct AutomatonSheet {
    /// In the order typed. ε is the column after them.
    letters: Vec<String>,
    rows: Vec<Row>,
}

/// A state.
#[derive(Clone, Default, PartialEq)]
struct Row {
    name: String,
    is_initial: bool,
    is_final: bool,
    is_universal: bool,
    /// The targets in each column, sorted.
    cells: Vec<Vec<State>>,
}

impl Row {
    fn mark(&mut self, mark: Mark) -> &mut bool {
        match mark {
            Mark::Initial => &mut self.is_initial,
            Mark::Final => &mut self.is_final,
        }
    }
}

impl AutomatonSheet {
    pub fn of(automaton: &Automaton) -> Self {
        let row = |(q, name)| Row {
            name,
            is_initial: automaton.is_initial(q),
            is_final: automaton.is_final(q),
            is_universal: automaton.is_universal(q),
            cells: automaton
                .alphabet
                .letters()
                .chain([EPSILON])
                .map(|a| automaton.targets(q, a).collect())
                .collect(),
        };
        Self {
            letters: automaton.alphabet.names().to_vec(),
            rows: automaton.names.distinct().into_iter().enumerate().map(row).collect(),
        }
    }

    /// What the sheet now stands for.
    fn automaton(&self) -> Automaton {
        let alphabet = Alphabet::new(&self.letters);
        let symbols: Vec<usize> =
            self.letters.iter().filter_map(|letter| alphabet.find(letter)).chain([EPSILON]).collect();
        let marked = |mark: fn(&Row) -> bool| (0..self.rows.len()).filter(move |&q| mark(&self.rows[q]));
        let cells =
            self.rows.iter().enumerate().flat_map(|(p, row)| {
                row.cells.iter().zip(&symbols).map(move |(targets, &a)| (p, a, targets))
            });
        let transitions = cells.flat_map(|(p, a, targets)| targets.iter().map(move |&q| (p, a, q)));
        let names = Names::listed(self.rows.iter().map(|row| row.name.clone()).collect());
        let mut automaton = Automaton::new(
            alphabet,
            names,
            marked(|row| row.is_initial),
            marked(|row| row.is_final),
            transitions,
        );
        automaton.universal.extend(marked(|row| row.is_universal));
        automaton
    }

    fn find(&self, name: &str) -> Option<State> {
        self.rows.iter().position(|row| row.name == name)
    }

    /// The text of a cell.
    fn targets(&self, q: State, column: usize) -> String {
        self.rows[q].cells[column]
            .iter()
            .map(|&target| self.rows[target].name.as_str())
            .collect::<Vec<_>>()
            .join(",")
    }

    fn names(&self) -> Vec<&str> {
        self.rows.iter().map(|row| row.name.as_str()).collect()
    }

    /// Renames a state, or with `q` just past the last, adds one.
    fn name_state(&mut self, q: State, Marked { name, marks }: Marked) -> Result<()> {
        names::check(name, q, &self.names(), "state")?;
        if q == self.rows.len() {
            self.rows.push(Row { cells: vec![Vec::new(); self.letters.len() + 1], ..Row::default() });
        }
        self.rows[q].name = name.into();
        for mark in marks {
            *self.rows[q].mark(mark) = true;
        }
        Ok(())
    }

    /// Several letters, as in `0,1`, go to this column and the next ones.
    fn name_letters(&mut self, column: usize, text: &str) -> Result<()> {
        let known: Vec<&str> = self.letters.iter().map(String::as_str).collect();
        let letters = names::split(text, &known);
        if letters.len() < 2 {
            return self.name_letter(column, text);
        }
        (column..).zip(letters).try_for_each(|(column, letter)| self.name_letter(column, letter))
    }

    /// Renames a letter, or with `column` just past the last, adds one.
    fn name_letter(&mut self, column: usize, name: &str) -> Result<()> {
        if is_epsilon(name) {
            return Err(Error::bad("the empty word has its own column").cure("type a letter, or press Esc"));
        }
        if self.letters.iter().position(|letter| letter == name).is_some_and(|other| other != column) {
            return Err(Error::bad(format!("there is a letter `{name}` already")).cure("choose another"));
        }
        if column == self.letters.len() {
            self.letters.push(String::new());
            for row in &mut self.rows {
                row.cells.insert(column, Vec::new());
            }
        }
        self.letters[column] = name.into();
        Ok(())
    }

    /// Reads names separated by commas or spaces. A name that no state has makes a new one.
    fn set_targets(&mut self, q: State, column: usize, text: &str) -> Result<()> {
        let is_set = text.starts_with('{')
            && text.ends_with('}')
            && !self.rows.iter().any(|row| row.name.starts_with('{'));
        let listed = if is_set { &text[1..text.len() - 1] } else { text };
        let mut targets = Vec::new();
        for name in names::split(listed, &self.names()) {
            if matches!(name, "-" | "–" | "∅") && self.find(name).is_none() {
                continue;
            }
            let marked = Marked::read(name, &self.names(), &self.letters);
            let target = self.find(marked.name).unwrap_or(self.rows.len());
            self.name_state(target, marked)?;
            targets.push(target);
        }
        targets.sort_unstable();
        targets.dedup();
        self.rows[q].cells[column] = targets;
        Ok(())
    }

    /// With the transitions that lead to it.
    fn delete_state(&mut self, q: State) {
        self.rows.remove(q);
        for targets in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            targets.retain(|&target| target != q);
            for target in targets.iter_mut().filter(|target| **target > q) {
                *target -= 1;
            }
        }
    }

    /// With its transitions.
    fn delete_letter(&mut self, column: usize) {
        self.letters.remove(column);
        for row in &mut self.rows {
            row.cells.remove(column);
        }
    }
}
