//! Anything that can be an input or a result, and what a file says about it.

use std::collections::BTreeMap;

use super::prose::counted;
use super::{Alphabet, Automaton, Regex, Transitions};

#[derive(Clone, Debug)]
pub enum Object {
    Automaton(Automaton),
    Regex(Regex),
}

/// What an algorithm asks of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Anything that denotes a regular language; it is converted as needed.
    Language,
    Expression,
}

impl Kind {
    pub fn admits(self, object: &Object) -> bool {
        match self {
            Self::Language => true,
            Self::Expression => matches!(object, Object::Regex(_)),
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Language => "an automaton or an expression",
            Self::Expression => "an expression",
        }
    }
}

impl Object {
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Automaton(automaton) => &automaton.alphabet,
            Self::Regex(regex) => &regex.alphabet,
        }
    }

    /// The same object with `more` letters in its alphabet.
    pub fn widened(&self, more: &Alphabet) -> Self {
        match self {
            Self::Automaton(automaton) => Self::Automaton(automaton.widened(more)),
            Self::Regex(regex) => {
                Self::Regex(Regex { alphabet: regex.alphabet.union(more), ..regex.clone() })
            }
        }
    }

    /// `a DFA with 5 states`.
    pub fn describe(&self) -> String {
        match self {
            Self::Automaton(automaton) => {
                let kind = match () {
                    () if automaton.is_alternating() => "an alternating automaton",
                    () if automaton.has_epsilon() => "an ε-NFA",
                    () if automaton.is_deterministic() => "a DFA",
                    () => "an NFA",
                };
                format!("{kind} with {}", counted(automaton.len(), "state"))
            }
            Self::Regex(_) => "an expression".into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Document {
    pub object: Object,
    pub name: Option<String>,
    pub description: Option<String>,
    /// Defaults for the algorithms' options, such as `word`.
    pub options: BTreeMap<String, String>,
    pub warnings: Vec<String>,
}

impl Document {
    pub fn of(object: Object) -> Self {
        Self { object, name: None, description: None, options: BTreeMap::new(), warnings: Vec::new() }
    }
}
