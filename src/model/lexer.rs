//! Named expressions that cut a text into tokens.

use super::expr::Context;
use super::notation::Doubt;
use super::{Alphabet, Limits, Regex, Result, Syntax};

/// The tokens of a language, and all their letters.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// By priority.
    pub tokens: Vec<Token>,
    pub alphabet: Alphabet,
}

/// A named expression.
#[derive(Clone, Debug)]
pub struct Token {
    pub name: String,
    /// As the user wrote it.
    pub source: String,
    pub regex: Regex,
    /// What in the source has a second reading.
    pub doubts: Vec<Doubt>,
}

impl Token {
    /// Reads `source` the programmers' way. No character of `letters` is taken for a lookalike of a sign.
    pub fn parse(name: &str, source: &str, letters: &Alphabet, limits: &Limits) -> Result<Self> {
        let no_symbols = Alphabet::default();
        let context =
            Context { known: letters, is_token: true, ..Context::new(&no_symbols, Some(Syntax::Posix)) };
        let parsed = Regex::read(source, &context, limits)?;
        Ok(Self { name: name.into(), source: source.into(), regex: parsed.regex, doubts: parsed.doubts })
    }
}
