//! The tokens of an expression, and the rule that tells the two notations apart.

use std::ops::Range;
use std::sync::Arc;

use super::{Syntax, Term};
use crate::model::{Alphabet, Error, Result, is_epsilon};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Leaf(Term),
    Open,
    Close,
    /// `|` or `∪`, or the courses' `+`.
    Or,
    And,
    Not,
    /// `·`, or the courses' `.`.
    Dot,
    /// At least so many times, and at most so many if there is a bound.
    Repeat(usize, Option<usize>),
    /// `+` and `.`, until the notation is known.
    AmbiguousPlus,
    AmbiguousDot,
}

pub type Spanned = (Token, Range<usize>);

/// The most letters in one range, so that a slip such as `[a-龥]` is not a huge alphabet.
const WIDEST_RANGE: u32 = 4096;

/// The tokens of `text`, and the notation that they were read in. Symbols of several characters are
/// recognised if `declared` has them.
pub fn tokens(text: &str, declared: &Alphabet, syntax: Option<Syntax>) -> Result<(Vec<Spanned>, Syntax)> {
    let mut lexer = Lexer { text, at: 0, start: 0 };
    let mut tokens = Vec::new();
    while let Some(next) = lexer.peek() {
        lexer.start = lexer.at;
        if next.is_whitespace() {
            lexer.bump();
        } else {
            tokens.push((lexer.token(declared)?, lexer.start..lexer.at));
        }
    }
    let syntax = syntax.unwrap_or_else(|| guess(text, &tokens));
    for (token, _) in &mut tokens {
        match (&token, syntax) {
            (Token::AmbiguousPlus, Syntax::Course) => *token = Token::Or,
            (Token::AmbiguousPlus, Syntax::Posix) => *token = Token::Repeat(1, None),
            (Token::AmbiguousDot, Syntax::Course) => *token = Token::Dot,
            (Token::AmbiguousDot, Syntax::Posix) => *token = Token::Leaf(any_letter()),
            _ => {}
        }
    }
    Ok((tokens, syntax))
}

fn any_letter() -> Term {
    Term::Class { listed: Vec::new(), negated: true }
}

/// The programmers' way if there is a `|`, a `[`, a `.*`, or a `+` with no operand after it.
fn guess(text: &str, tokens: &[Spanned]) -> Syntax {
    let is_posix = |index: usize| {
        let (token, span) = &tokens[index];
        let next = tokens.get(index + 1).map(|(next, _)| next);
        match token {
            Token::AmbiguousDot => next == Some(&Token::Repeat(0, None)),
            Token::AmbiguousPlus => !matches!(next, Some(Token::Leaf(_) | Token::Open | Token::Not)),
            _ => text[span.clone()].starts_with(['|', '[']),
        }
    };
    if (0..tokens.len()).any(is_posix) { Syntax::Posix } else { Syntax::Course }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Of the token being read.
    start: usize,
}

impl Lexer<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.at += next.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn fault(&self, cause: impl Into<String>, cure: &str) -> Error {
        Error::bad(cause).cure(cure).at(self.text, self.start..self.at)
    }

    fn token(&mut self, declared: &Alphabet) -> Result<Token> {
        if let Some(symbol) = declared.longest_prefix(self.rest()).map(|a| declared.name(a))
            && symbol.chars().count() > 1
            && symbol.starts_with(char::is_alphanumeric)
        {
            self.at += symbol.len();
            return self.letter(symbol);
        }
        if self.eat("\\epsilon") || self.eat("\\varepsilon") {
            return Ok(Token::Leaf(Term::Epsilon));
        }
        if self.eat("\\emptyset") {
            return Ok(Token::Leaf(Term::Empty));
        }
        if self.eat("\\Sigma") {
            return Ok(Token::Leaf(any_letter()));
        }
        Ok(match self.bump().unwrap_or_default() {
            '(' => Token::Open,
            ')' => Token::Close,
            '|' | '∪' => Token::Or,
            '&' | '∩' => Token::And,
            '~' | '¬' => Token::Not,
            '·' | '⋅' => Token::Dot,
            '+' => Token::AmbiguousPlus,
            '.' => Token::AmbiguousDot,
            '*' | '∗' => Token::Repeat(0, None),
            '⁺' => Token::Repeat(1, None),
            '?' => Token::Repeat(0, Some(1)),
            'ε' | 'ϵ' | 'λ' => Token::Leaf(Term::Epsilon),
            '∅' => Token::Leaf(Term::Empty),
            'Σ' => Token::Leaf(any_letter()),
            '^' => self.exponent()?,
            '{' => self.bounds()?,
            '[' => self.class()?,
            '\\' => {
                let symbol = self.escaped()?;
                self.letter(&symbol)?
            }
            stray @ (']' | '}') => {
                return Err(self.fault(
                    format!("this `{stray}` closes nothing"),
                    "put `\\` before it to mean the letter",
                ));
            }
            letter => self.letter(letter.encode_utf8(&mut [0; 4]))?,
        })
    }

    fn letter(&self, symbol: &str) -> Result<Token> {
        Ok(Token::Leaf(Term::Letter(self.checked(symbol)?)))
    }

    fn checked(&self, symbol: &str) -> Result<Arc<str>> {
        if is_epsilon(symbol) {
            return Err(
                self.fault(format!("`{symbol}` always means the empty word"), "choose another letter")
            );
        }
        Ok(symbol.into())
    }

    /// What follows a backslash: one character, or a whole symbol in braces after `\s`.
    fn escaped(&mut self) -> Result<String> {
        if !self.eat("s{") {
            return self.escaped_character().map(String::from);
        }
        let mut symbol = String::new();
        loop {
            match self.bump() {
                Some('}') => return Ok(symbol),
                Some('\\') => symbol.push(self.escaped_character()?),
                Some(other) => symbol.push(other),
                None => return Err(self.fault("this symbol's `{` is never closed", "add a `}`")),
            }
        }
    }

    fn escaped_character(&mut self) -> Result<char> {
        match self.bump() {
            Some('n') => Ok('\n'),
            Some('t') => Ok('\t'),
            Some('r') => Ok('\r'),
            Some(shorthand @ ('d' | 'w' | 's' | 'D' | 'W' | 'S')) => {
                Err(self
                    .fault(format!("`\\{shorthand}` is not supported"), "list the letters, as in `[0-9]`"))
            }
            Some(other) => Ok(other),
            None => Err(self.fault("nothing follows this `\\`", "write `\\\\` to mean the letter")),
        }
    }

    fn number(&mut self) -> Option<usize> {
        self.at += self.rest().len() - self.rest().trim_start().len();
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        let number = (digits > 0).then(|| self.rest()[..digits].parse().unwrap_or(usize::MAX));
        self.at += digits;
        number
    }

    fn exponent(&mut self) -> Result<Token> {
        if self.eat("+") {
            Ok(Token::Repeat(1, None))
        } else if self.eat("*") {
            Ok(Token::Repeat(0, None))
        } else if self.eat("{") {
            self.bounds()
        } else {
            let cure =
                "write `^3` or `^+`; an expression always matches the whole word, so it needs no anchor";
            let times = self.number().ok_or_else(|| self.fault("`^` needs an exponent", cure))?;
            Ok(Token::Repeat(times, Some(times)))
        }
    }

    fn bounds(&mut self) -> Result<Token> {
        let least = self.number();
        let most = if self.eat(",") { self.number() } else { least };
        if !self.eat("}") || least.or(most).is_none() {
            return Err(self.fault(
                "these braces hold no count",
                "write `{3}`, `{2,5}` or `{2,}`; a set of letters is `[ab]`",
            ));
        }
        let least = least.unwrap_or(0);
        if most.is_some_and(|most| most < least) {
            return Err(self.fault("the lower bound is above the upper one", "swap them"));
        }
        Ok(Token::Repeat(least, most))
    }

    fn class(&mut self) -> Result<Token> {
        let negated = self.eat("^");
        let mut listed = Vec::new();
        while !self.eat("]") {
            let first = self.class_member()?;
            let is_range = !self.rest().starts_with("-]") && self.eat("-");
            let last = if is_range { self.class_member()? } else { first };
            if last < first || u32::from(last) - u32::from(first) > WIDEST_RANGE {
                let cause = format!("the range `{first}-{last}` runs backwards or is too wide");
                return Err(self.fault(cause, "write the smaller letter first, as in `[a-z]`"));
            }
            for letter in first..=last {
                listed.push(self.checked(letter.encode_utf8(&mut [0; 4]))?);
            }
        }
        listed.sort();
        listed.dedup();
        Ok(Token::Leaf(Term::Class { listed, negated }))
    }

    fn class_member(&mut self) -> Result<char> {
        match self.bump() {
            Some('\\') => self.escaped_character(),
            Some(letter) => Ok(letter),
            None => {
                Err(self.fault("this `[` is never closed", "add a `]`, or write `\\[` to mean the letter"))
            }
        }
    }
}
