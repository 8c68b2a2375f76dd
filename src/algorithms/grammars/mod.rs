//! Grammars (Bégay ch. 5): derivations, the hierarchy, cleaning, normal forms, decisions and closure.

pub mod bench;
pub mod chomsky_type;
pub mod clean;
pub mod closure;
pub mod forms;
pub mod linear;
pub mod marking;
pub mod normal_form;
pub mod words;

use crate::legacy::old_prelude::*;

pub const ON_A_GRAMMAR: Entry =
    Entry { chapter: Chapter::Grammars, inputs: &[Kind::Generative], ..Entry::ON_A_LANGUAGE };
