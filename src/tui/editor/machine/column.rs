//! The columns of a table of rules, and what their cells hold.

use crate::model::memory::Test;
use crate::model::{Move, State};

/// What a column says of a rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    From,
    To,
    /// A letter of the input, or ε.
    Read,
    Pop,
    Push,
    Test,
    Change,
    /// The symbol under a tape's head.
    Scan,
    Write,
    Move,
    /// The word that a transducer reads.
    Input,
    Output,
    /// Of a tree's node.
    Label,
    Children,
}

impl Field {
    pub fn name(self) -> &'static str {
        match self {
            Self::From => "from",
            Self::To => "to",
            Self::Read | Self::Scan | Self::Input => "read",
            Self::Pop => "pop",
            Self::Push => "push",
            Self::Test => "test",
            Self::Change => "change",
            Self::Write | Self::Output => "write",
            Self::Move => "move",
            Self::Label => "label",
            Self::Children => "children",
        }
    }

    /// Whether a machine has one such column for each stack, counter or tape.
    pub fn is_of_a_store(self) -> bool {
        matches!(
            self,
            Self::Pop | Self::Push | Self::Test | Self::Change | Self::Scan | Self::Write | Self::Move
        )
    }

    /// What leaves the input and the memory alone, as far as this column can.
    pub fn neutral(self) -> Entry {
        match self {
            Self::From | Self::To | Self::Label => Entry::Empty,
            Self::Read => Entry::Symbols(vec![String::new()]),
            Self::Pop | Self::Push | Self::Scan | Self::Write | Self::Input | Self::Output => {
                Entry::Symbols(Vec::new())
            }
            Self::Test => Entry::Test(Test::Any),
            Self::Change => Entry::Change(0),
            Self::Move => Entry::Move(Move::Stay),
            Self::Children => Entry::States(Vec::new()),
        }
    }
}

/// A field, for one stack, counter or tape.
#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    pub field: Field,
    pub store: usize,
}

/// What a cell holds.
#[derive(Clone, PartialEq)]
pub enum Entry {
    /// Nothing was typed yet.
    Empty,
    States(Vec<State>),
    /// A word. On a tape, the empty word is the blank. Under `Read` they are alternatives, and "" is ε.
    Symbols(Vec<String>),
    Move(Move),
    Test(Test),
    Change(i32),
}

impl Entry {
    pub fn state(q: State) -> Self {
        Self::States(vec![q])
    }

    pub fn symbol(symbol: &str) -> Self {
        Self::Symbols(vec![symbol.into()])
    }

    pub fn states(&self) -> &[State] {
        if let Self::States(states) = self { states } else { &[] }
    }

    pub fn symbols(&self) -> &[String] {
        if let Self::Symbols(symbols) = self { symbols } else { &[] }
    }

    pub fn direction(&self) -> Move {
        if let Self::Move(direction) = self { *direction } else { Move::Stay }
    }

    pub fn test(&self) -> Test {
        if let Self::Test(test) = self { *test } else { Test::Any }
    }

    pub fn change(&self) -> i32 {
        if let Self::Change(change) = self { *change } else { 0 }
    }
}

/// A rule's cells, by what they say.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub columns: &'a [Column],
    pub entries: &'a [Entry],
}

impl<'a> Row<'a> {
    /// Empty if there is no such column.
    pub fn at(self, field: Field, store: usize) -> &'a Entry {
        let index = self.columns.iter().position(|&column| column == Column { field, store });
        index.map_or(&Entry::Empty, |index| &self.entries[index])
    }

    /// In the first column of that field.
    pub fn get(self, field: Field) -> &'a Entry {
        self.at(field, 0)
    }

    pub fn state(self, field: Field) -> Option<State> {
        self.get(field).states().first().copied()
    }

    /// Whether every cell is filled in, so that it is part of the machine.
    pub fn is_whole(self) -> bool {
        !self.entries.contains(&Entry::Empty)
    }
}
