//! Expressions over pairs of words, such as `(a,c)*(b,ε)*` (Carton §1.13.2). The comma is read as a letter
//! like any other, so a pair is a product of a word, a comma and a word.

use std::sync::Arc;

use super::{Expr, ExprKind, Regex};
use crate::model::{Error, Result};

/// The letter that parts the two words of a pair.
pub const COMMA: &str = ",";

/// An element of A* × B*, each word as the names of its letters.
#[derive(Clone, Debug, PartialEq)]
pub struct WordPair {
    pub input: Vec<Arc<str>>,
    pub output: Vec<Arc<str>>,
}

/// Whether a symbol is named as a pair, as those of an automaton over pairs are.
pub(super) fn is_pair_name(symbol: &str) -> bool {
    symbol.starts_with('(') && symbol.ends_with(')') && symbol.contains(COMMA)
}

/// The letters of a product, if it is one word with no comma.
fn word_of(factors: &[Expr]) -> Option<Vec<Arc<str>>> {
    let mut word = Vec::new();
    for factor in factors {
        match factor.kind() {
            ExprKind::Letter(letter) if !factor.is_comma() => word.push(letter.clone()),
            ExprKind::Epsilon | ExprKind::Concat(_) => word.extend(word_of(factor.operands())?),
            _ => return None,
        }
    }
    Some(word)
}

impl Expr {
    pub fn pair(pair: &WordPair) -> Self {
        let letter = |name: &Arc<str>| Self::new(ExprKind::Letter(name.clone()));
        let side = |word: &[Arc<str>]| -> Vec<Self> {
            if word.is_empty() { vec![Self::epsilon()] } else { word.iter().map(letter).collect() }
        };
        let factors = [side(&pair.input), vec![letter(&COMMA.into())], side(&pair.output)];
        Self::new(ExprKind::Concat(factors.concat()))
    }

    fn is_comma(&self) -> bool {
        matches!(self.kind(), ExprKind::Letter(letter) if **letter == *COMMA)
    }

    pub fn as_pair(&self) -> Option<WordPair> {
        let ExprKind::Concat(factors) = self.kind() else { return None };
        let comma = factors.iter().position(Self::is_comma)?;
        Some(WordPair { input: word_of(&factors[..comma])?, output: word_of(&factors[comma + 1..])? })
    }

    /// Whether it is made of pairs, ε and ∅ by the rational operations.
    pub fn is_over_pairs(&self) -> bool {
        self.stray_node(0).is_none()
    }

    /// The first node that has no place among pairs, with its number in prefix order. This one has `number`.
    fn stray_node(&self, number: usize) -> Option<(usize, &Self)> {
        if self.as_pair().is_some() {
            return None;
        }
        let is_boolean = matches!(self.kind(), ExprKind::Complement(_) | ExprKind::Intersection(_));
        if is_boolean || self.is_position() || self.operands().iter().any(Self::is_comma) {
            return Some((number, self));
        }
        let mut next = number + 1;
        self.operands().iter().find_map(|operand| {
            let stray = operand.stray_node(next);
            next = next.saturating_add(operand.size());
            stray
        })
    }

    /// The same operations on other atoms: `replace` says which subexpressions change, and into what.
    pub fn with_atoms(&self, replace: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
        if let Some(atom) = replace(self) {
            return atom;
        }
        let mut operands: Vec<Self> = self.operands().iter().map(|e| e.with_atoms(replace)).collect();
        Self::new(match self.kind() {
            ExprKind::Star(_) => ExprKind::Star(operands.remove(0)),
            ExprKind::Plus(_) => ExprKind::Plus(operands.remove(0)),
            ExprKind::Optional(_) => ExprKind::Optional(operands.remove(0)),
            ExprKind::Complement(_) => ExprKind::Complement(operands.remove(0)),
            ExprKind::Concat(_) => ExprKind::Concat(operands),
            ExprKind::Intersection(_) => ExprKind::Intersection(operands),
            ExprKind::Union(_) => ExprKind::Union(operands),
            leaf => leaf.clone(),
        })
    }
}

impl Regex {
    /// Whether it was meant to be over pairs, though it may have a slip: it has a comma, or no letter at all.
    pub fn may_be_over_pairs(&self) -> bool {
        self.alphabet.find(COMMA).is_some() || self.expr.is_over_pairs()
    }

    /// Whether it has pairs, and no letter outside them.
    pub fn has_only_pairs(&self) -> bool {
        self.alphabet.find(COMMA).is_some() && self.expr.is_over_pairs()
    }

    /// Refuses an expression that is not over pairs, at the first part that is wrong.
    pub fn require_pairs(&self) -> Result<()> {
        let Some((number, stray)) = self.expr.stray_node(0) else { return Ok(()) };
        let error = match stray.kind() {
            ExprKind::Complement(_) | ExprKind::Intersection(_) => {
                Error::bad("rational relations are closed under neither complement nor intersection")
                    .cure("use only unions, products and stars; `restrict` intersects with two languages")
            }
            _ if stray.is_position() && !stray.is_comma() => Error::bad("this letter is in no pair")
                .cure("write what is read and what is written, as in (a,c) or (a,ε)"),
            _ => Error::bad("this is no pair of two words")
                .cure("write each pair as (ab,c), and put + and * outside its brackets"),
        };
        let (text, spans) = self.text_of_pairs_with_spans();
        Err(error.at(&text, spans[number].clone()).within("expression"))
    }
}
