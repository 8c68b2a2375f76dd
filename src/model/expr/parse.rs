//! Recursive descent. From loosest to tightest: union, intersection and difference, product, complement,
//! repetition.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lex::{self, Bounds, Spanned, Token};
use super::{Expr, ExprKind, Regex, Syntax};
use crate::model::notation::Doubt;
use crate::model::{Alphabet, Error, Limits, Result};

/// What is known of an expression before it is read.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// These join its alphabet, and the symbols of several characters are recognised.
    pub declared: &'a Alphabet,
    /// More characters that are known to be letters, such as those of a machine beside it.
    pub known: &'a Alphabet,
    /// Whether the user gave `declared` as the alphabet, so that `A` may stand for it.
    pub is_alphabet_given: bool,
    /// With none, the text decides.
    pub syntax: Option<Syntax>,
    /// In a lexer's token a blank is a letter, `.` stops at a line end, and there are no anchors.
    pub is_token: bool,
}

impl<'a> Context<'a> {
    /// An expression on its own.
    pub fn new(declared: &'a Alphabet, syntax: Option<Syntax>) -> Self {
        Self { declared, known: declared, is_alphabet_given: false, syntax, is_token: false }
    }

    pub(super) fn has_letter(&self, name: &str) -> bool {
        self.declared.find(name).is_some() || self.known.find(name).is_some()
    }
}

/// An expression, with what the user should be told of how it was read.
pub struct Parsed {
    pub regex: Regex,
    pub doubts: Vec<Doubt>,
    /// Whether the text went beyond the plain notation.
    pub is_respelt: bool,
    /// Whether `Σ` was written, in any spelling.
    pub has_sigma: bool,
}

impl Regex {
    /// As [`Self::read`], without the doubts.
    #[cfg(test)]
    pub fn parse(text: &str, declared: &Alphabet, syntax: Option<Syntax>, limits: &Limits) -> Result<Self> {
        Self::read(text, &Context::new(declared, syntax), limits).map(|parsed| parsed.regex)
    }

    /// The alphabet is the declared one and the letters that occur. With no syntax, the text decides.
    pub fn read(text: &str, context: &Context, limits: &Limits) -> Result<Parsed> {
        let lex::Lexed { tokens, syntax, findings } = lex::tokens(text, context)?;
        let letters = tokens.iter().flat_map(|spanned| spanned.token.letters());
        let letters: FxHashSet<&str> = letters.map(|letter| &**letter).collect();
        let alphabet = context.declared.union(&Alphabet::new(letters));
        let mut parser = Parser { text, tokens: &tokens, next: 0, depth: 0, limits, doubts: findings.doubts };
        let expr = if tokens.is_empty() { Expr::epsilon() } else { parser.union()? };
        if parser.peek().is_some() {
            return Err(parser.fault("this `)` closes nothing", "remove it, or add a `(` before it"));
        }
        Ok(Parsed {
            regex: Self { expr, alphabet, syntax },
            doubts: parser.doubts,
            is_respelt: findings.is_respelt,
            has_sigma: findings.has_sigma,
        })
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Spanned],
    next: usize,
    depth: usize,
    limits: &'a Limits,
    doubts: Vec<Doubt>,
}

impl Parser<'_> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|next| &next.token)
    }

    fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.next += usize::from(found);
        found
    }

    /// Of the next token, or at the end of the last one.
    fn span(&self) -> Range<usize> {
        self.tokens.get(self.next).or(self.tokens.last()).map_or(0..0, |spanned| spanned.span.clone())
    }

    fn fault(&self, cause: impl Into<String>, cure: &str) -> Error {
        Error::bad(cause).cure(cure).at(self.text, self.span())
    }

    fn check_depth(&self, depth: usize) -> Result<()> {
        if depth <= self.limits.depth {
            return Ok(());
        }
        let cause = format!("the expression is nested more than {} deep", self.limits.depth);
        Err(self.fault(cause, "raise the limit with --max-depth N"))
    }

    fn check_size(&self, size: usize) -> Result<()> {
        let checked =
            self.limits.check_count(size, "symbols in the expression, once its repeats are written out");
        checked.map_err(|error| error.at(self.text, self.span()))
    }

    fn node(&self, term: ExprKind) -> Result<Expr> {
        let expr = Expr::new(term);
        self.check_depth(expr.depth())?;
        self.check_size(expr.size())?;
        Ok(expr)
    }

    fn list(&self, mut operands: Vec<Expr>, operator: fn(Vec<Expr>) -> ExprKind) -> Result<Expr> {
        match operands.len() {
            0 => Ok(Expr::epsilon()),
            1 => Ok(operands.remove(0)),
            _ => self.node(operator(operands)),
        }
    }

    fn union(&mut self) -> Result<Expr> {
        let mut operands = vec![self.alternative()?];
        while self.eat(&Token::Or) || self.eat(&Token::Bar) {
            operands.push(self.alternative()?);
        }
        self.list(operands, ExprKind::Union)
    }

    /// Programmers leave an alternative empty to mean ε, as in `(a|)`.
    fn alternative(&mut self) -> Result<Expr> {
        let before = self.next.checked_sub(1).map(|previous| &self.tokens[previous].token);
        let is_missing = matches!(self.peek(), None | Some(Token::Or | Token::Bar | Token::Close));
        if is_missing && (self.peek() == Some(&Token::Bar) || before == Some(&Token::Bar)) {
            return Ok(Expr::epsilon());
        }
        // Books differ on whether `x ∪ y ∖ z` takes z from x too.
        let mut is_unclear = false;
        let mut operands = vec![self.product()?];
        loop {
            if self.eat(&Token::And) {
                operands.push(self.product()?);
            } else if self.eat(&Token::Minus) {
                let removed = self.product()?;
                operands.push(self.node(ExprKind::Complement(removed))?);
                is_unclear |= matches!(before, Some(Token::Or | Token::Bar))
                    || matches!(self.peek(), Some(Token::Or | Token::Bar | Token::And));
            } else {
                break;
            }
        }
        if is_unclear {
            let doubt = Doubt::new("∖", "binding as tightly as ∩, from left to right");
            self.doubts.push(doubt.or("this or any other order", "add brackets"));
        }
        self.list(operands, ExprKind::Intersection)
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![self.factor()?];
        while self.eat(&Token::Dot) || self.peek().is_some_and(Token::starts_operand) {
            factors.push(self.factor()?);
        }
        self.list(factors, ExprKind::Concat)
    }

    fn factor(&mut self) -> Result<Expr> {
        let mut complements = 0;
        while self.eat(&Token::Not) {
            complements += 1;
        }
        let mut expr = self.atom()?;
        loop {
            expr = match self.peek() {
                Some(&Token::Repeat(bounds)) => self.repeat(expr, bounds)?,
                Some(Token::Complemented) => self.node(ExprKind::Complement(expr))?,
                _ => break,
            };
            self.next += 1;
        }
        (0..complements).try_fold(expr, |expr, _| self.node(ExprKind::Complement(expr)))
    }

    fn repeat(&self, expr: Expr, Bounds { least, most }: Bounds) -> Result<Expr> {
        self.check_size(expr.size().saturating_mul(most.unwrap_or(least)))?;
        let factors = match most {
            None if least == 0 => vec![self.node(ExprKind::Star(expr))?],
            None => [vec![expr.clone(); least - 1], vec![self.node(ExprKind::Plus(expr))?]].concat(),
            Some(most) => {
                [vec![expr.clone(); least], vec![self.node(ExprKind::Optional(expr))?; most - least]].concat()
            }
        };
        self.list(factors, ExprKind::Concat)
    }

    fn atom(&mut self) -> Result<Expr> {
        let span = self.span();
        match self.peek().cloned() {
            Some(Token::Leaf(term)) => {
                self.next += 1;
                Ok(Expr::new(term))
            }
            Some(Token::Open) => {
                self.depth += 1;
                self.check_depth(self.depth)?;
                self.next += 1;
                let is_empty = matches!(self.peek(), None | Some(Token::Close));
                let inside = if is_empty { Expr::epsilon() } else { self.union()? };
                self.depth -= 1;
                if !self.eat(&Token::Close) {
                    return Err(Error::bad("this `(` is never closed").cure("add a `)`").at(self.text, span));
                }
                Ok(inside)
            }
            found => {
                let side = if found.is_some() { "before" } else { "after" };
                let cause = format!("an operand is missing {side} this `{}`", &self.text[span]);
                Err(self.fault(
                    cause,
                    "add one (ε is the empty word), or put `\\` before the sign to mean a letter",
                ))
            }
        }
    }
}
