//! Recursive descent. From loosest to tightest: union, intersection, product, complement, repetition.

use std::ops::Range;

use super::lex::{self, Spanned, Token};
use super::{Expr, Regex, Syntax, Term};
use crate::model::{Alphabet, Error, Limits, Result};

impl Regex {
    /// The alphabet is `declared` and the letters that occur. With no `syntax`, the text decides.
    pub fn parse(text: &str, declared: &Alphabet, syntax: Option<Syntax>, limits: &Limits) -> Result<Self> {
        let (tokens, syntax) = lex::tokens(text, declared, syntax)?;
        let letters = tokens.iter().flat_map(|(token, _)| match token {
            Token::Leaf(Term::Letter(letter)) => std::slice::from_ref(letter),
            Token::Leaf(Term::Class { listed, .. }) => listed,
            _ => &[],
        });
        let letters: rustc_hash::FxHashSet<&str> = letters.map(|letter| &**letter).collect();
        let alphabet = declared.union(&Alphabet::new(letters));
        let mut parser = Parser { text, tokens: &tokens, next: 0, depth: 0, limits };
        let expr = if tokens.is_empty() { Expr::epsilon() } else { parser.union()? };
        if parser.peek().is_some() {
            return Err(parser.fault("this `)` closes nothing", "remove it, or add a `(` before it"));
        }
        Ok(Self { expr, alphabet, syntax })
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Spanned],
    next: usize,
    depth: usize,
    limits: &'a Limits,
}

impl Parser<'_> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|(token, _)| token)
    }

    fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.next += usize::from(found);
        found
    }

    /// Of the next token, or at the end of the last one.
    fn span(&self) -> Range<usize> {
        self.tokens.get(self.next).or(self.tokens.last()).map_or(0..0, |(_, span)| span.clone())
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

    fn node(&self, term: Term) -> Result<Expr> {
        let expr = Expr::new(term);
        self.check_depth(expr.depth())?;
        self.check_size(expr.size())?;
        Ok(expr)
    }

    fn list(&self, mut operands: Vec<Expr>, operator: fn(Vec<Expr>) -> Term) -> Result<Expr> {
        match operands.len() {
            0 => Ok(Expr::epsilon()),
            1 => Ok(operands.remove(0)),
            _ => self.node(operator(operands)),
        }
    }

    fn union(&mut self) -> Result<Expr> {
        let mut operands = vec![self.alternative()?];
        while self.eat(&Token::Or) {
            operands.push(self.alternative()?);
        }
        self.list(operands, Term::Union)
    }

    /// Programmers leave an alternative empty to mean ε, as in `(a|)`.
    fn alternative(&mut self) -> Result<Expr> {
        let is_bar =
            |index: usize| self.tokens.get(index).is_some_and(|(_, span)| &self.text[span.clone()] == "|");
        let is_missing = matches!(self.peek(), None | Some(Token::Or | Token::Close));
        if is_missing && (is_bar(self.next) || is_bar(self.next.wrapping_sub(1))) {
            return Ok(Expr::epsilon());
        }
        let mut operands = vec![self.product()?];
        while self.eat(&Token::And) {
            operands.push(self.product()?);
        }
        self.list(operands, Term::Intersection)
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![self.factor()?];
        while self.eat(&Token::Dot) || matches!(self.peek(), Some(Token::Leaf(_) | Token::Open | Token::Not))
        {
            factors.push(self.factor()?);
        }
        self.list(factors, Term::Concat)
    }

    fn factor(&mut self) -> Result<Expr> {
        let mut complements = 0;
        while self.eat(&Token::Not) {
            complements += 1;
        }
        let mut expr = self.atom()?;
        while let Some(&Token::Repeat(least, most)) = self.peek() {
            expr = self.repeat(expr, least, most)?;
            self.next += 1;
        }
        (0..complements).try_fold(expr, |expr, _| self.node(Term::Complement(expr)))
    }

    fn repeat(&self, expr: Expr, least: usize, most: Option<usize>) -> Result<Expr> {
        self.check_size(expr.size().saturating_mul(most.unwrap_or(least)))?;
        let factors = match most {
            None if least == 0 => vec![self.node(Term::Star(expr))?],
            None => [vec![expr.clone(); least - 1], vec![self.node(Term::Plus(expr))?]].concat(),
            Some(most) => {
                [vec![expr.clone(); least], vec![self.node(Term::Optional(expr))?; most - least]].concat()
            }
        };
        self.list(factors, Term::Concat)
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

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Regex> {
        Regex::parse(text, &Alphabet::default(), None, &Limits::default())
    }

    /// The reading, in the courses' notation.
    fn reading(text: &str) -> String {
        format!("{:?}", parse(text).unwrap().expr)
    }

    #[test]
    fn the_text_decides_the_notation() {
        assert_eq!(reading("a+b"), "a+b");
        assert_eq!(reading("a+b+"), "a⁺b⁺");
        assert_eq!(reading("(a+)b"), "a⁺b");
        assert_eq!(reading("a.b"), "ab");
        assert_eq!(reading("a.*b"), "aΣ*b");
        assert_eq!(reading("a+b|c"), "a⁺b+c");
        assert_eq!(reading("\\|+b"), "\\|+b");
    }

    #[test]
    fn every_operator_is_read() {
        assert_eq!(reading("a{2,3}b^2c^+d{2,}"), "aaa?bbc⁺dd⁺");
        assert_eq!(reading("~a* ∩ b ∪ () + λ + \\epsilon + ∅"), "~a*&b+ε+ε+ε+∅");
        assert_eq!(reading("[a-c][^b](a|)"), "[abc][^b](a+ε)");
    }

    #[test]
    fn declared_symbols_may_be_long() {
        let regex =
            Regex::parse("(coin push)*", &Alphabet::parse("coin,push"), None, &Limits::default()).unwrap();
        assert_eq!((regex.alphabet.len(), regex.text().as_str()), (2, "(coin push)*"));
    }

    #[test]
    fn faults_have_a_place() {
        for (text, column) in
            [("a(b|c", 2), ("ab)", 3), ("*a", 1), ("a&", 2), ("é[b-a]", 2), ("a{3,2}", 2), ("a\\", 2)]
        {
            assert_eq!(parse(text).unwrap_err().place.as_ref().unwrap().column(), column, "{text}");
        }
    }

    #[test]
    fn blow_ups_name_their_flag() {
        let cure = |text: &str| parse(text).unwrap_err().cure.clone().unwrap();
        assert!(cure("((a{1000}){1000}){1000}").contains("--max-states"));
        assert!(cure("a{99999999999999999999999}").contains("--max-states"));
        assert!(cure(&"(".repeat(50_000)).contains("--max-depth"));
        assert!(cure(&format!("a{}", "*".repeat(50_000))).contains("--max-depth"));
    }
}
