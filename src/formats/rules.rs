//! A grammar's bare rules, as a file of their own.

use super::native;
use super::source::{Claim, Source};
use crate::model::grammar::{self, Hints};
use crate::model::{Document, Grammar, Object, Result};

/// `.y` is not among them, since `x.y` is an expression. Such a file is known by its content.
pub const EXTENSIONS: &[&str] = &["cfg", "bnf", "ebnf", "g4"];

/// How sure it is that `source` holds rules.
pub fn claim(source: &Source) -> Claim {
    let is_named = EXTENSIONS.contains(&source.extension);
    if grammar::recognises(source.text) || (is_named && !source.has_key()) {
        return Claim::Certain;
    }
    if !grammar::resembles(source.text) {
        return Claim::None;
    }
    // `regex: a;` has the shape of a rule for yacc.
    let is_native = !source.has_several_lines() && native::read(source.text, source.reading).is_ok();
    let claim = if is_named { Claim::Certain } else { Claim::Possible };
    claim.when(!is_native)
}

/// The grammar of a file of rules.
pub fn read(source: &Source) -> Result<Document> {
    let hints = Hints { start: None, is_ebnf: source.extension == "ebnf", has_lookalike_epsilon: true };
    let parsed = Grammar::parse(source.text, hints)?;
    let document = Document::of(Object::Grammar(parsed.grammar));
    Ok(Document { warnings: parsed.warnings, read_as: parsed.read_as, ..document })
}

/// Rules given in place of an expression. Without the blanks, `S->a` is a word of four letters.
pub fn is_inline(argument: &str) -> bool {
    let mut words = argument.trim_start_matches('$').split_whitespace();
    let (Some(first), Some(second)) = (words.next(), words.next()) else { return false };
    let is_variable = first.starts_with(|c: char| c.is_uppercase() || c == '<' || c == '⟨');
    second == "::=" || (is_variable && ["->", "→", "\\to", "\\rightarrow"].contains(&second))
}
