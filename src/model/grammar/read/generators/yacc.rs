//! The declarations and rules of a file for yacc or bison.

use super::tokens::{Kind, Token};
use super::{Definition, Outline};
use crate::model::grammar::read::notes::Notes;
use crate::model::notation::Doubt;

const PRECEDENCES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

/// Adds what a directive declares with its `arguments`.
fn declare<'t, 'a>(directive: &Token, arguments: &'t [Token<'a>], outline: &mut Outline<'t, 'a>) {
    let is_name =
        |token: &&Token| token.kind == Kind::Name && !token.text.starts_with(|c: char| c.is_ascii_digit());
    if directive.text == "%start" {
        outline.start = arguments.iter().find(is_name).map(|name| name.text);
    } else if directive.text == "%token" || PRECEDENCES.contains(&directive.text) {
        let mut last_name = None;
        for token in arguments {
            if is_name(&token) {
                outline.declared.insert(token.text);
                last_name = Some(token.text);
            } else if directive.text == "%token" && token.text.starts_with('"') {
                outline.literals.extend(last_name.take().map(|name| (name, token.value())));
            }
        }
    }
}

/// The tokens of the `name :` or `name[alias] :` that `tokens` start with.
fn head_length(tokens: &[Token]) -> Option<usize> {
    match tokens {
        [name, colon, ..] if name.kind == Kind::Name && colon.text == ":" => Some(2),
        [name, alias, colon, ..]
            if name.kind == Kind::Name && alias.kind == Kind::Square && colon.text == ":" =>
        {
            Some(3)
        }
        _ => None,
    }
}

/// Finds the rules, whose `;` may be left out.
pub fn outline<'t, 'a>(tokens: &'t [Token<'a>], notes: &mut Notes) -> Outline<'t, 'a> {
    let mut outline = Outline::default();
    let mark = tokens.iter().position(|token| token.text == "%%");
    let first_rule =
        || (0..tokens.len()).find(|&at| head_length(&tokens[at..]).is_some()).unwrap_or(tokens.len());
    let (declarations, mut rest) = tokens.split_at(mark.map_or_else(first_rule, |mark| mark + 1));
    for declaration in declarations.chunk_by(|_, next| next.kind != Kind::Directive) {
        declare(&declaration[0], &declaration[1..], &mut outline);
    }
    if let Some(precedence) = declarations.iter().find(|token| PRECEDENCES.contains(&token.text)) {
        let doubt = Doubt::new(precedence.text, "`%token`, so the rules keep the ambiguity that it settles")
            .or("precedence", "give each level a variable");
        notes.doubt(precedence.span.start, doubt);
    }
    while let Some(token) = rest.first() {
        if let Some(length) = head_length(rest) {
            outline.definitions.push(Definition { name: token, body: Vec::new() });
            rest = &rest[length..];
            continue;
        }
        let mut length = 1;
        match (token.kind, token.text) {
            (_, "%prec" | "%dprec" | "%merge" | "%expect" | "%expect-rr") => length = 2,
            (_, "%empty" | ";") | (Kind::Code | Kind::Square | Kind::Angle, _) => {}
            // Old files write `= { … }`.
            (_, "=") if rest.get(1).is_some_and(|next| next.kind == Kind::Code) => {}
            (Kind::Directive, _) => {
                length = rest.iter().position(|token| token.text == ";").unwrap_or(rest.len());
                declare(token, &rest[1..length], &mut outline);
            }
            _ => match outline.definitions.last_mut() {
                Some(definition) => definition.body.push(token),
                None => outline.stray = outline.stray.or(Some(token)),
            },
        }
        rest = rest.get(length..).unwrap_or_default();
    }
    outline.declared.insert("error");
    outline
}
