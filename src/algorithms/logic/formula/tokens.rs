//! Cuts a formula into names and signs.

use std::ops::Range;

use super::{Connective, Quantifier};
use crate::model::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    In,
    NotIn,
    Subset,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A variable, a letter or a number.
    Name,
    /// A letter in double quotes.
    Quoted,
    Constant(bool),
    Not,
    Connective(Connective),
    Quantifier(Quantifier),
    Relation(Relation),
    Plus,
    Minus,
    Open,
    Close,
    Comma,
    Dot,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub bytes: Range<usize>,
}

/// The spellings of each, parted by blanks.
const SPELLINGS: &[(Kind, &str)] = &[
    (Kind::Constant(true), "true ⊤"),
    (Kind::Constant(false), "false ⊥"),
    (Kind::Not, r"not ¬ ! ~ \neg \lnot"),
    (Kind::Connective(Connective::And), r"and ∧ & && /\ \land \wedge"),
    (Kind::Connective(Connective::Or), r"or ∨ | || \/ \lor \vee"),
    (Kind::Connective(Connective::Implies), r"implies -> → => ⇒ \to \rightarrow \Rightarrow \implies"),
    (Kind::Connective(Connective::Iff), r"iff <-> ↔ <=> ⇔ \leftrightarrow \Leftrightarrow \iff"),
    (Kind::Quantifier(Quantifier::Exists), r"exists ∃ \exists"),
    (Kind::Quantifier(Quantifier::Forall), r"forall ∀ \forall"),
    (Kind::Relation(Relation::Less), "<"),
    (Kind::Relation(Relation::AtMost), r"<= ≤ ⩽ \le \leq"),
    (Kind::Relation(Relation::Greater), ">"),
    (Kind::Relation(Relation::AtLeast), r">= ≥ ⩾ \ge \geq"),
    (Kind::Relation(Relation::Equal), "= =="),
    (Kind::Relation(Relation::Unequal), r"!= ≠ \ne \neq"),
    (Kind::Relation(Relation::In), r"in ∈ \in"),
    (Kind::Relation(Relation::NotIn), r"notin ∉ \notin"),
    (Kind::Relation(Relation::Subset), r"sub ⊆ \subseteq"),
    (Kind::Plus, "+"),
    (Kind::Minus, "- −"),
    (Kind::Open, "( ["),
    (Kind::Close, ") ]"),
    (Kind::Comma, ","),
    (Kind::Dot, ". :"),
];

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'′".contains(character)
}

/// The kind and the length of the token that `text` starts with. None for a quote that is not closed.
fn first_token(text: &str) -> Option<(Kind, usize)> {
    if let Some(quoted) = text.strip_prefix('"') {
        return Some((Kind::Quoted, quoted.find('"')? + 2));
    }
    let name_length = text.find(|character| !is_in_name(character)).unwrap_or(text.len());
    let is_here = |spelling: &str| {
        let goes_on = |rest: &str| spelling.ends_with(is_in_name) && rest.starts_with(is_in_name);
        text.strip_prefix(spelling).is_some_and(|rest| !goes_on(rest))
    };
    let spellings = SPELLINGS.iter().flat_map(|&(kind, all)| all.split(' ').map(move |one| (kind, one)));
    let longest = spellings.filter(|(_, spelling)| is_here(spelling)).max_by_key(|(_, one)| one.len());
    Some(match longest {
        Some((kind, spelling)) => (kind, spelling.len()),
        // Any other sign may be a letter.
        None => (Kind::Name, name_length.max(text.chars().next()?.len_utf8())),
    })
}

/// The last is [`Kind::End`].
pub fn tokens(text: &str) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let unclosed =
            || Error::bad("this `\"` is never closed").cure("add a `\"`").at(text, start..start + 1);
        let (kind, length) = first_token(rest).ok_or_else(unclosed)?;
        tokens.push(Token { kind, bytes: start..start + length });
        rest = rest[length..].trim_start();
    }
    let end = text.trim_end().len();
    tokens.push(Token { kind: Kind::End, bytes: end..end + 1 });
    Ok(tokens)
}
