//! What nearly every algorithm uses.
#![allow(unused_imports)]

pub use serde::Serialize;

pub use crate::engine::{
    Aside, Cell, Cells, Diagram, Heading, Holds, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show,
    ToValue, Trace, Tree, TreeStyle, Value, cell, faint,
};
pub(crate) use crate::engine::{pseudo_code, say};
pub use crate::job::{Chapter, Choice, Controls, Entry, Job, Opt, Outcome, RandomInput, options};
pub use crate::model::{
    Alphabet, Automaton, Dfa, Draft, EPSILON, Editable, Error, Expr, Grammar, Kind, Letter, Names, Object,
    Regex, Result, State, StateSet, Symbol, Text, Transitions, Word, prose, sorted_set,
};
pub(crate) use crate::views;
pub use crate::views::Picture;
