//! Parsers for context-free grammars: the general ones, then the deterministic ones and their tables.

pub mod ambiguity;
pub mod cyk;
pub mod earley;
pub mod first_follow;
pub mod ll1;
pub mod lr0;
mod protocol;
pub mod slr;

use crate::legacy::old_prelude::*;

const ON_A_GRAMMAR: Entry = Entry {
    chapter: Chapter::Parsing,
    random_input: RandomInput::ConnectedGrammar,
    inputs: &[Kind::Generative],
    ..Entry::ON_A_LANGUAGE
};
const PARSER: Entry = Entry { options: &[Opt::WORD.help("The word to parse")], ..ON_A_GRAMMAR };
