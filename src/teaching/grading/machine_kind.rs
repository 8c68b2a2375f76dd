//! The kinds of machine that can be asked for.

use crate::model::prose::counted;
use crate::model::{Object, Template, Transitions};

/// What `build` and `--require` name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MachineKind {
    /// It may have gaps.
    Dfa,
    /// It may have ε-transitions, or be deterministic.
    Nfa,
    /// With no complement and no intersection.
    Regex,
    Grammar,
    Pushdown,
    Counter,
    Turing,
    TwoWay,
    Transducer,
    TreeAutomaton,
}

impl MachineKind {
    pub const ALL: [Self; 10] = [
        Self::Dfa,
        Self::Nfa,
        Self::Regex,
        Self::Grammar,
        Self::Pushdown,
        Self::Counter,
        Self::Turing,
        Self::TwoWay,
        Self::Transducer,
        Self::TreeAutomaton,
    ];

    /// As files and the command line give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
            Self::Pushdown => "pushdown",
            Self::Counter => "counter",
            Self::Turing => "turing",
            Self::TwoWay => "two-way",
            Self::Transducer => "transducer",
            Self::TreeAutomaton => "tree-automaton",
        }
    }

    /// By its name, or by another that is usual.
    pub fn named(name: &str) -> Option<Self> {
        match name.trim().to_lowercase().replace([' ', '_'], "-").as_str() {
            "automaton" => Some(Self::Nfa),
            "expression" => Some(Self::Regex),
            "cfg" => Some(Self::Grammar),
            "pda" => Some(Self::Pushdown),
            name => Self::ALL.into_iter().find(|kind| kind.name() == name),
        }
    }

    /// As in "build …".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Dfa => "a DFA",
            Self::Nfa => "an NFA",
            Self::Regex => "an expression",
            Self::Grammar => "a grammar",
            Self::Pushdown => "a pushdown automaton",
            Self::Counter => "a counter machine",
            Self::Turing => "a Turing machine",
            Self::TwoWay => "a two-way automaton",
            Self::Transducer => "a transducer",
            Self::TreeAutomaton => "a tree automaton",
        }
    }

    /// What its editor starts from.
    pub fn template(self) -> Template {
        match self {
            Self::Dfa | Self::Nfa => Template::Automaton,
            Self::Regex => Template::Expression,
            Self::Grammar => Template::Grammar,
            Self::Pushdown => Template::Pushdown,
            Self::Counter => Template::Counter,
            Self::Turing => Template::Turing,
            Self::TwoWay => Template::TwoWay,
            Self::Transducer => Template::Transducer,
            Self::TreeAutomaton => Template::TreeAutomaton,
        }
    }

    /// Whether `max_states` can be asked of it.
    pub fn has_states(self) -> bool {
        !matches!(self, Self::Regex | Self::Grammar)
    }

    /// Whether `object` is of this kind, and has no more states than the `most`.
    pub fn admits(self, object: &Object, reference: &Object, most: Option<usize>) -> bool {
        let is_small = state_count(object).zip(most).is_none_or(|(size, most)| size <= most);
        is_small && self.objection(object, reference).is_none()
    }

    /// Why `object` will not do. It may have as many stacks or counters as a reference of its kind.
    pub(super) fn objection(self, object: &Object, reference: &Object) -> Option<String> {
        let reason = match (self, object) {
            (Self::Dfa, Object::Automaton(automaton)) if !automaton.is_alternating() => {
                format!("this is not one: {}", automaton.nondeterminism()?)
            }
            (Self::Nfa, Object::Automaton(automaton)) if !automaton.is_alternating() => return None,
            (Self::Regex, Object::Regex(regex)) => {
                regex.expr.is_extended().then(|| "it uses complement or intersection".to_owned())?
            }
            (Self::Pushdown, Object::Pushdown(pushdown)) => {
                let most =
                    if let Object::Pushdown(reference) = reference { reference.stacks.len() } else { 1 };
                excess(pushdown.stacks.len(), most, "stack")?
            }
            (Self::Counter, Object::Counters(counters)) => {
                let Object::Counters(reference) = reference else { return None };
                excess(counters.start.len(), reference.start.len(), "counter")?
            }
            (Self::Grammar, Object::Grammar(_))
            | (Self::Turing, Object::Turing(_))
            | (Self::TwoWay, Object::TwoWay(_))
            | (Self::Transducer, Object::Transducer(_))
            | (Self::TreeAutomaton, Object::Trees(_)) => return None,
            _ => format!("this is {}", object.describe()),
        };
        Some(format!("{} is asked for, but {reason}", self.noun()))
    }
}

pub(super) fn state_count(object: &Object) -> Option<usize> {
    match object {
        Object::Automaton(automaton) => Some(automaton.len()),
        Object::Failing(automaton) => Some(automaton.plain.len()),
        Object::Trees(automaton) => Some(automaton.len()),
        other => other.machine().map(|machine| machine.states().len()),
    }
}

fn excess(count: usize, most: usize, noun: &str) -> Option<String> {
    (count > most).then(|| format!("this one has {} where {most} will do", counted(count, noun)))
}
