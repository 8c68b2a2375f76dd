//! An automaton as the rows and columns that the table editor changes.

use crate::model::{Alphabet, Automaton, EPSILON, Error, Names, Result, State, Transitions, is_epsilon};

/// Unlike an automaton, it keeps its letters in any order, and is cheap to change.
#[derive(Clone, PartialEq)]
pub struct Sheet {
    /// In the order typed. ε is the column after them.
    pub letters: Vec<String>,
    pub rows: Vec<Row>,
}

/// A state.
#[derive(Clone, Default, PartialEq)]
pub struct Row {
    pub name: String,
    pub is_initial: bool,
    pub is_final: bool,
    is_universal: bool,
    /// The targets in each column, sorted.
    cells: Vec<Vec<State>>,
}

impl Sheet {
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
    pub fn automaton(&self) -> Automaton {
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
    pub fn targets(&self, q: State, column: usize) -> String {
        self.rows[q].cells[column]
            .iter()
            .map(|&target| self.rows[target].name.as_str())
            .collect::<Vec<_>>()
            .join(",")
    }

    /// The next name in the style of the last: `q3` after `q2`, `C` after `B`.
    pub fn fresh_name(&self) -> String {
        let last = self.rows.last().map_or("", |row| &row.name);
        let letter = last.parse::<char>().ok().filter(char::is_ascii_alphabetic);
        let letters = letter.into_iter().flat_map(|letter| letter..='z').filter(char::is_ascii_alphabetic);
        let stem = last.trim_end_matches(|c: char| c.is_ascii_digit());
        let first = last[stem.len()..].parse().unwrap_or(0u32);
        let prefix = if stem == last { "" } else { stem };
        let numbered = (u64::from(first)..).map(|number| format!("{prefix}{number}"));
        letters.map(String::from).chain(numbered).find(|name| self.find(name).is_none()).unwrap_or_default()
    }

    /// Renames a state, or with `q` just past the last, adds one.
    pub fn name_state(&mut self, q: State, name: &str) -> Result<()> {
        if name.is_empty() {
            return Err(Error::bad("a state needs a name").cure("type one, or press Esc"));
        }
        if self.find(name).is_some_and(|other| other != q) {
            return Err(Error::bad(format!("there is a state `{name}` already")).cure("choose another name"));
        }
        if q == self.rows.len() {
            self.rows.push(Row { cells: vec![Vec::new(); self.letters.len() + 1], ..Row::default() });
        }
        self.rows[q].name = name.into();
        Ok(())
    }

    /// Renames a letter, or with `column` just past the last, adds one.
    pub fn name_letter(&mut self, column: usize, name: &str) -> Result<()> {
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
    pub fn set_targets(&mut self, q: State, column: usize, text: &str) -> Result<()> {
        let is_separator = |c: char| c == ',' || c.is_whitespace();
        let is_set = text.starts_with('{')
            && text.ends_with('}')
            && !self.rows.iter().any(|row| row.name.starts_with('{'));
        let mut rest = if is_set { &text[1..text.len() - 1] } else { text };
        let mut targets = Vec::new();
        loop {
            rest = rest.trim_start_matches(is_separator);
            if rest.is_empty() || (matches!(rest, "-" | "–" | "∅") && self.find(rest).is_none()) {
                break;
            }
            // A state's name may have commas in it.
            let is_next = |name: &&str| {
                rest.strip_prefix(*name)
                    .is_some_and(|after| after.is_empty() || after.starts_with(is_separator))
            };
            let known = self.rows.iter().map(|row| row.name.as_str()).filter(is_next).map(str::len).max();
            let (name, after) = rest.split_at(known.or(rest.find(is_separator)).unwrap_or(rest.len()));
            rest = after;
            let target = self.find(name).unwrap_or(self.rows.len());
            self.name_state(target, name)?;
            targets.push(target);
        }
        targets.sort_unstable();
        targets.dedup();
        self.rows[q].cells[column] = targets;
        Ok(())
    }

    /// With the transitions that lead to it.
    pub fn delete_state(&mut self, q: State) {
        self.rows.remove(q);
        for targets in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            targets.retain(|&target| target != q);
            for target in targets.iter_mut().filter(|target| **target > q) {
                *target -= 1;
            }
        }
    }

    /// With its transitions.
    pub fn delete_letter(&mut self, column: usize) {
        self.letters.remove(column);
        for row in &mut self.rows {
            row.cells.remove(column);
        }
    }
}
