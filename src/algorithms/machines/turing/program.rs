//! A Turing machine with its symbols numbered, and its rules in an order to be searched.

use crate::model::memory::{TapeChange, Turing};
use crate::model::{Alphabet, Error, Move, Result, State, Word};

/// A symbol on a tape.
pub type Mark = u16;

/// What a rule does on one tape.
#[derive(Clone, Copy)]
pub struct Action {
    pub write: Mark,
    pub direction: Move,
}

/// A machine, ready to run.
pub struct Program<'a> {
    pub turing: &'a Turing,
    symbols: Alphabet,
    pub blank: Mark,
    /// For each rule and each tape.
    pub reads: Vec<Vec<Mark>>,
    pub actions: Vec<Vec<Action>>,
    /// For each state, its rules in the order of what they read.
    by_state: Vec<Vec<usize>>,
}

impl<'a> Program<'a> {
    pub fn of(turing: &'a Turing) -> Result<Self> {
        let symbols = turing.symbols();
        if symbols.len() > Mark::MAX.into() {
            return Err(Error::bad(format!("the tape has more than {} symbols", Mark::MAX)).cure("use fewer"));
        }
        let machine = &turing.machine;
        let mark = |name: &str| symbols.find(name).unwrap_or(0) as Mark;
        let read = |change: &TapeChange| mark(&change.read);
        let action = |change: &TapeChange| Action { write: mark(&change.write), direction: change.direction };
        let changes = machine.rules.iter().map(|rule| rule.label.changes.iter());
        let reads: Vec<Vec<Mark>> = changes.clone().map(|changes| changes.map(read).collect()).collect();
        let actions = changes.map(|changes| changes.map(action).collect()).collect();
        let mut by_state: Vec<Vec<usize>> =
            machine.states.states().map(|q| machine.leaving(q).collect()).collect();
        for rules in &mut by_state {
            rules.sort_by_key(|&rule| &reads[rule]);
        }
        Ok(Self { turing, blank: mark(&turing.blank), symbols, reads, actions, by_state })
    }

    /// The rule that applies in a state, given the mark under each head.
    #[inline]
    pub fn rule_for(&self, q: State, scanned: impl Iterator<Item = Mark> + Clone) -> Option<usize> {
        let rules = &self.by_state[q];
        let found = rules.binary_search_by(|&rule| self.reads[rule].iter().copied().cmp(scanned.clone()));
        Some(rules[found.ok()?])
    }

    /// How many different marks there are.
    pub fn mark_count(&self) -> usize {
        self.symbols.len()
    }

    /// The word as marks. A letter that the machine lacks becomes a blank.
    pub fn input(&self, word: &Word) -> Vec<Mark> {
        (0..word.len())
            .map(|at| self.symbols.find(word.name(at)).map_or(self.blank, |symbol| symbol as Mark))
            .collect()
    }

    /// On screen.
    pub fn name(&self, mark: Mark) -> &str {
        self.turing.sign(self.symbols.sign(mark.into()))
    }

    /// With the blanks at both ends dropped.
    pub fn spell(&self, cells: &[Mark]) -> String {
        let start = cells.iter().position(|&mark| mark != self.blank).unwrap_or(0);
        let end = cells.iter().rposition(|&mark| mark != self.blank).map_or(0, |last| last + 1);
        let names = cells[start..end].iter().map(|&mark| self.symbols.name(mark.into()));
        names.collect::<Vec<_>>().join(self.separator())
    }

    /// What stands between the marks of two cells.
    pub fn separator(&self) -> &'static str {
        if self.symbols.has_long_symbol() { " " } else { "" }
    }
}
