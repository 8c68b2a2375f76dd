//! Cuts a formula into names and signs.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::{Connective, Quantifier};
use crate::model::notation::latex::{self, Command, command_at};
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
    (Kind::Constant(true), r"true ⊤ \top"),
    (Kind::Constant(false), r"false ⊥ \bot"),
    (Kind::Not, r"not ¬ ! ~ \neg \lnot"),
    (Kind::Connective(Connective::And), r"and ∧ & && /\ \land \wedge"),
    (Kind::Connective(Connective::Or), r"or ∨ | || \/ \lor \vee"),
    (Kind::Connective(Connective::Implies), r"implies -> → => ⇒ \to \rightarrow \Rightarrow \implies"),
    (Kind::Connective(Connective::Implies), r"⟶ ⟹ \longrightarrow \Longrightarrow"),
    (Kind::Connective(Connective::Iff), r"iff <-> ↔ <=> ⇔ \leftrightarrow \Leftrightarrow \iff"),
    (Kind::Connective(Connective::Iff), r"⟷ ⟺ \longleftrightarrow \Longleftrightarrow"),
    (Kind::Quantifier(Quantifier::Exists), r"exists ∃ \exists"),
    (Kind::Quantifier(Quantifier::Forall), r"forall ∀ \forall"),
    (Kind::Relation(Relation::Less), r"< \lt"),
    (Kind::Relation(Relation::AtMost), r"<= ≤ ⩽ \le \leq \leqslant"),
    (Kind::Relation(Relation::Greater), r"> \gt"),
    (Kind::Relation(Relation::AtLeast), r">= ≥ ⩾ \ge \geq \geqslant"),
    (Kind::Relation(Relation::Equal), "= =="),
    (Kind::Relation(Relation::Unequal), r"!= ≠ \ne \neq \not="),
    (Kind::Relation(Relation::In), r"in ∈ \in"),
    (Kind::Relation(Relation::NotIn), r"notin ∉ \notin \not\in"),
    (Kind::Relation(Relation::Subset), r"sub ⊆ \subseteq"),
    (Kind::Plus, "+"),
    (Kind::Minus, "- −"),
    (Kind::Open, "( ["),
    (Kind::Close, ") ]"),
    (Kind::Comma, ","),
    (Kind::Dot, r". : \colon \cdot"),
];

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || is_combining_mark(character) || "_'′".contains(character)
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

/// LaTeX's thin and thick spaces.
const SPACES: [&str; 5] = [r"\,", r"\;", r"\:", r"\!", r"\ "];

/// Passes over blanks, and the LaTeX that only sets spaces, sizes and fonts.
#[derive(Default)]
struct Skipper {
    open_fonts: usize,
}

impl Skipper {
    fn skip<'a>(&mut self, mut text: &'a str) -> &'a str {
        while let Some(rest) = self.skip_one(text.trim_start()) {
            text = rest;
        }
        text.trim_start()
    }

    fn skip_one<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        if let Some(rest) = text.strip_prefix('}').filter(|_| self.open_fonts > 0) {
            self.open_fonts -= 1;
            return Some(rest);
        }
        let Some(name) = command_at(text) else {
            return SPACES.iter().find_map(|space| text.strip_prefix(space));
        };
        let rest = &text[1 + name.len()..];
        match (Command::named(name)?, rest.strip_prefix('{')) {
            (Command::Font, Some(argument)) => {
                self.open_fonts += 1;
                Some(argument)
            }
            (Command::Font | Command::Layout, _) => Some(rest),
            _ => None,
        }
    }
}

/// Where the formula stands in `text`, inside LaTeX's `$…$` or the like if it has them.
fn extent(text: &str) -> Range<usize> {
    let trimmed = text.trim();
    let inside = latex::formula(trimmed).unwrap_or(trimmed);
    let start = text.len() - text.trim_start().len() + (trimmed.len() - inside.len()) / 2;
    start..start + inside.len()
}

/// The last is [`Kind::End`].
pub fn tokens(text: &str) -> Result<Vec<Token>> {
    let Range { start, end } = extent(text);
    let mut tokens = Vec::new();
    let mut skipper = Skipper::default();
    let mut rest = skipper.skip(&text[start..end]);
    while !rest.is_empty() {
        let start = end - rest.len();
        let unclosed =
            || Error::bad("this `\"` is never closed").cure("add a `\"`").at(text, start..start + 1);
        let (kind, length) = first_token(rest).ok_or_else(unclosed)?;
        if let Some(name) = command_at(rest).filter(|_| kind == Kind::Name) {
            let error = Error::bad(format!("`\\{name}` has no meaning in a formula"))
                .cure("write the sign itself, or one of: not, and, or, ->, <->, exists, forall, in");
            return Err(error.at(text, start..start + 1 + name.len()));
        }
        tokens.push(Token { kind, bytes: start..start + length });
        rest = skipper.skip(&rest[length..]);
    }
    tokens.push(Token { kind: Kind::End, bytes: end..end + 1 });
    Ok(tokens)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<(Kind, &str)> {
        let name = |token: &Token| if token.kind == Kind::Name { &text[token.bytes.clone()] } else { "" };
        tokens(text).unwrap().iter().map(|token| (token.kind, name(token))).collect()
    }

    #[test]
    fn latex_that_only_sets_type_is_passed_over() {
        assert_eq!(
            words(
                r" $\forall x\,\bigl(\mathrm{first}(x) \;\Longrightarrow\; a(x)\text{ and }x \not\in X\bigr)$"
            ),
            words("forall x (first(x) -> a(x) and x notin X)")
        );
        assert_eq!(words("$(x)")[0], (Kind::Name, "$"));
    }

    #[test]
    fn another_command_is_refused_by_name() {
        let refusal = tokens(r"\exists x. a(x) \oplus b(x)").unwrap_err().one_line();
        assert!(refusal.contains(r"column 17: `\oplus` has no meaning in a formula"), "{refusal}");
    }
}
