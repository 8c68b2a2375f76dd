//! Grammars (Bégay ch. 5): the hierarchy, cleaning, normal forms, closure, and the words that they generate.

pub mod chomsky_type;
pub mod clean;
pub mod closure;
pub mod forms;
pub mod linear;
pub mod marking;
pub mod normal_form;
pub mod phrases;
pub mod questions;
pub mod words;

use crate::job::{Chapter, Entry};
use crate::model::Kind;

/// The fields that this chapter's entries share.
pub const ON_A_GRAMMAR: Entry =
    Entry { chapter: Chapter::Grammars, inputs: &[Kind::Generative], ..Entry::ON_A_LANGUAGE };
