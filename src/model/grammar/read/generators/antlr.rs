//! The parser rules of a file for ANTLR. Those of its lexer name the terminals.

use super::tokens::{Kind, Token};
use super::{Definition, Outline};
use crate::model::grammar::read::notes::Notes;

/// What makes a rule's language, without labels, actions, options and the trees of ANTLR 3.
fn body<'t, 'a>(tokens: &'t [Token<'a>], notes: &mut Notes) -> Vec<&'t Token<'a>> {
    let mut kept = Vec::<&Token>::new();
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        let next = after.first().map_or("", |next| next.text);
        let follows = |signs: &[&str]| kept.last().is_some_and(|last| signs.contains(&last.text));
        let mut skipped = 0;
        match (token.kind, token.text) {
            (Kind::Name, _) if ["=", "+="].contains(&next) => skipped = 1,
            (Kind::Code, _) if next == "?" => {
                notes.warn(
                    token.span.start,
                    "this predicate is left out, so the grammar may derive more words",
                );
                skipped = 1 + usize::from(after.get(1).is_some_and(|token| token.text == "=>"));
            }
            (_, "#") => skipped = 1,
            (_, "options") if next.starts_with('{') => skipped = 2,
            (_, "->") => {
                let mut depth = 0;
                let ends_rewrite = |token: &Token| {
                    depth += i64::from(token.text == "(") - i64::from(token.text == ")");
                    depth < 0 || (depth == 0 && token.text == "|")
                };
                skipped = after.iter().position(ends_rewrite).unwrap_or(after.len());
            }
            // Greed changes which parse is found, and not whether there is one.
            (_, "?") if follows(&["*", "+", "?"]) => {}
            (Kind::Code | Kind::Angle, _) | (_, "^" | "!") => {}
            (Kind::Square, _) if kept.last().is_some_and(|last| last.kind == Kind::Name) => {}
            _ => kept.push(token),
        }
        rest = after.get(skipped..).unwrap_or_default();
    }
    kept
}

/// The name that a rule defines, among what stands before its colon.
fn name<'t, 'a>(header: &'t [Token<'a>]) -> Option<&'t Token<'a>> {
    const MODIFIERS: [&str; 4] = ["fragment", "public", "private", "protected"];
    const BLOCKS: [&str; 5] = ["options", "tokens", "channels", "catch", "finally"];
    let mut rest = header;
    loop {
        let [first, after @ ..] = rest else { return None };
        let is_block = after.first().is_some_and(|next| matches!(next.kind, Kind::Code | Kind::Square));
        if ["@", "scope"].contains(&first.text) || (BLOCKS.contains(&first.text) && is_block) {
            match rest.iter().position(|token| token.kind == Kind::Code) {
                Some(code) => rest = &rest[code + 1..],
                None => return Some(first),
            }
        } else if MODIFIERS.contains(&first.text) && !after.is_empty() {
            rest = after;
        } else {
            return Some(first);
        }
    }
}

/// Finds the rules, each of which ends in `;`.
pub fn outline<'t, 'a>(tokens: &'t [Token<'a>], notes: &mut Notes) -> Outline<'t, 'a> {
    let mut outline = Outline::default();
    for statement in tokens.split(|token| token.text == ";") {
        let Some(colon) = statement.iter().position(|token| token.text == ":") else { continue };
        let Some(name) = name(&statement[..colon]).filter(|name| name.kind == Kind::Name) else {
            outline.stray = outline.stray.or(statement.first());
            continue;
        };
        let tokens = &statement[colon + 1..];
        if name.text.starts_with(char::is_lowercase) {
            outline.definitions.push(Definition { name, body: body(tokens, notes) });
        } else if let [literal] = tokens
            && literal.kind == Kind::Literal
        {
            outline.literals.insert(name.text, literal.value());
        }
    }
    outline
}
