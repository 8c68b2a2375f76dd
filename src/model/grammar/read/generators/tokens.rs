//! The tokens of a file for yacc or ANTLR. Code in braces is one token, and comments are none.

use std::ops::Range;

use crate::model::grammar::read::pieces::enclosed;
use crate::model::{Error, Result};

const LONG_SIGNS: [&str; 6] = ["%%", "->", "=>", "+=", "::", ".."];

/// What a token is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Name,
    Literal,
    /// `%token`, `%prec` and the like.
    Directive,
    /// `{…}` or `%{…%}`
    Code,
    /// `[…]`: arguments, a name for a symbol, or a class of characters.
    Square,
    /// `<…>`: a type or an option.
    Angle,
    Sign,
}

/// A token, as it is written.
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Range<usize>,
}

impl Token<'_> {
    /// The terminal that a literal or a name stands for.
    pub fn value(&self) -> String {
        let quote = self.text.chars().next().filter(|_| self.kind == Kind::Literal);
        quote.and_then(|quote| enclosed(self.text, quote)).map_or(self.text.into(), |found| found.text)
    }
}

fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    text.strip_prefix("/*").map(|rest| rest.find("*/").map_or(text.len(), |length| length + "/**/".len()))
}

/// Up to the first `close` that is not escaped, on the same line.
fn delimited_length(text: &str, close: u8) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            _ if byte == close => return Some(at + 1),
            b'\\' => drop(bytes.next()),
            b'\n' => return None,
            _ => {}
        }
    }
    None
}

/// Braces in the code's strings and comments do not count.
fn code_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let skipped = match first {
            '"' | '\'' => delimited_length(rest, first as u8),
            _ => comment_length(rest),
        };
        at += skipped.unwrap_or(first.len_utf8());
        match first {
            '{' => depth += 1,
            '}' if depth == 1 => return Some(at),
            '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn name_length(text: &str, is_yacc: bool) -> usize {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || (is_yacc && ".-".contains(c));
    text.find(|c| !is_part(c)).unwrap_or(text.len())
}

/// The tokens up to the second `%%`, after which a yacc file is all code.
pub fn tokens(text: &str, is_yacc: bool) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut has_section_mark = false;
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if first.is_whitespace() || comment_length(rest).is_some() {
            at += comment_length(rest).unwrap_or(first.len_utf8());
            continue;
        }
        let long_sign = LONG_SIGNS.iter().find(|sign| rest.starts_with(**sign));
        let (kind, length) = match first {
            _ if long_sign.is_some() => (Kind::Sign, Some(2)),
            '%' if rest.starts_with("%{") => (Kind::Code, rest.find("%}").map(|length| length + 2)),
            '%' => (Kind::Directive, Some(1 + name_length(&rest[1..], true))),
            '{' => (Kind::Code, code_length(rest)),
            '\'' | '"' => (Kind::Literal, delimited_length(rest, first as u8)),
            '[' => (Kind::Square, delimited_length(rest, b']').or_else(|| rest.find(']').map(|end| end + 1))),
            '<' => (Kind::Angle, delimited_length(rest, b'>')),
            _ if first.is_alphanumeric() || first == '_' => (Kind::Name, Some(name_length(rest, is_yacc))),
            _ => (Kind::Sign, Some(first.len_utf8())),
        };
        let unclosed =
            || Error::bad(format!("this `{first}` is never closed")).cure("close it").at(text, at..at + 1);
        let length = length.ok_or_else(unclosed)?;
        if rest.starts_with("%%") && std::mem::replace(&mut has_section_mark, true) {
            break;
        }
        tokens.push(Token { kind, text: &rest[..length], span: at..at + length });
        at += length;
    }
    Ok(tokens)
}
