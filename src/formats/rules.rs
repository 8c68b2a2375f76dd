//! A grammar's bare rules, as a file of their own.

use super::detect::{Claim, Source};
use super::lookalikes;
use crate::model::{Document, Grammar, Object, Result, grammar};

pub const EXTENSIONS: &[&str] = &["cfg"];

pub fn claim(source: &Source) -> Claim {
    let is_named = EXTENSIONS.contains(&source.extension) && !source.has_key();
    Claim::Certain.when(grammar::recognises(source.text) || is_named)
}

pub fn read(source: &Source) -> Result<Document> {
    lookalikes::read_as_epsilon(source.text, &['\'', '"'], |text| {
        let (grammar, warnings) = Grammar::parse(text, None)?;
        Ok(Document { warnings, ..Document::of(Object::Grammar(grammar)) })
    })
}

/// Rules given in place of an expression. Without the blanks, `S->a` is a word of four letters.
pub fn is_inline(argument: &str) -> bool {
    let mut words = argument.split_whitespace();
    words.next().is_some_and(|first| first.starts_with(|c: char| c.is_uppercase() || c == '<'))
        && words.next().is_some_and(|second| ["->", "→", "::="].contains(&second))
}
