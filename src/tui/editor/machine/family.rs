//! The kinds of machine that are edited as a list of rules, each with what it has besides them.

use super::column::{Column, Field};
use crate::model::memory::{Pile, TapeKind};

/// A kind of machine, with its settings.
#[derive(Clone, PartialEq)]
pub enum Family {
    Pushdown { bottoms: Vec<Pile>, by_empty_stack: bool },
    Counters { start: Vec<u32>, needs_zero: bool },
    Turing { tapes: usize, blank: String, tape: TapeKind },
    TwoWay,
    Transducer,
    Trees { is_top_down: bool },
    Graph,
}

impl Family {
    /// How many stacks, counters or tapes it has.
    pub fn stores(&self) -> usize {
        match self {
            Self::Pushdown { bottoms, .. } => bottoms.len(),
            Self::Counters { start, .. } => start.len(),
            Self::Turing { tapes, .. } => *tapes,
            _ => 1,
        }
    }

    /// In the order that files have them.
    pub fn columns(&self) -> Vec<Column> {
        let fields: &[Field] = match self {
            Self::Pushdown { .. } => &[Field::From, Field::Read, Field::Pop, Field::To, Field::Push],
            Self::Counters { .. } => &[Field::From, Field::Read, Field::Test, Field::To, Field::Change],
            Self::Turing { .. } => &[Field::From, Field::Scan, Field::To, Field::Write, Field::Move],
            Self::TwoWay => &[Field::From, Field::Read, Field::To, Field::Move],
            Self::Transducer => &[Field::From, Field::Input, Field::Output, Field::To],
            Self::Trees { is_top_down: true } => &[Field::From, Field::Label, Field::Children],
            Self::Trees { is_top_down: false } => &[Field::Label, Field::Children, Field::To],
            Self::Graph => &[Field::From, Field::To],
        };
        let count = |field: Field| if field.is_of_a_store() { self.stores() } else { 1 };
        fields.iter().flat_map(|&field| (0..count(field)).map(move |store| Column { field, store })).collect()
    }

    /// `pop`, or with several stacks `pop 2`.
    pub fn title(&self, Column { field, store }: Column) -> String {
        match (self, field) {
            (Self::Graph, Field::From) => "vertex".into(),
            (Self::Graph, _) => "neighbour".into(),
            (Self::Trees { .. }, Field::From) => "state".into(),
            _ if field.is_of_a_store() && self.stores() > 1 => format!("{} {}", field.name(), store + 1),
            _ => field.name().into(),
        }
    }

    /// What its states are called.
    pub fn state_noun(&self) -> &'static str {
        if *self == Self::Graph { "vertex" } else { "state" }
    }

    /// Whether a run starts in a state.
    pub fn has_initial_states(&self) -> bool {
        !matches!(self, Self::Trees { is_top_down: false } | Self::Graph)
    }

    /// Whether it is a tree automaton whose rules go from the state to the node.
    pub fn is_top_down(&self) -> bool {
        *self == Self::Trees { is_top_down: true }
    }

    /// Whether final states decide what it accepts.
    pub fn needs_final_states(&self) -> bool {
        !self.is_top_down() && !matches!(self, Self::Graph | Self::Pushdown { by_empty_stack: true, .. })
    }

    /// As its file spells it. Empty if it has no tape.
    pub fn blank(&self) -> &str {
        if let Self::Turing { blank, .. } = self { blank } else { "" }
    }
}
