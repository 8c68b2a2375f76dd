//! The rule that tells the two notations apart, and the operators that have a second reading.

use super::{ANY_LETTER, Lexer, PLUS, STAR, Spanned, Token};
use crate::model::expr::{ExprKind, Syntax};
use crate::model::notation::Doubt;

impl Lexer<'_> {
    /// Gives each `+` and `.` its meaning.
    pub(super) fn settle_operators(&mut self) -> Syntax {
        let syntax = self.context.syntax.unwrap_or_else(|| self.guess());
        if syntax == Syntax::Posix && self.context.syntax.is_none() {
            self.doubt_guess();
        }
        let dot = if self.context.is_token {
            Token::Leaf(ExprKind::Class { listed: vec!["\n".into()], negated: true })
        } else {
            ANY_LETTER
        };
        for spanned in &mut self.tokens {
            spanned.token = match (&spanned.token, syntax) {
                (Token::AmbiguousPlus, Syntax::Course) => Token::Or,
                (Token::AmbiguousPlus, Syntax::Posix) => PLUS,
                (Token::AmbiguousDot, Syntax::Course) => Token::Dot,
                (Token::AmbiguousDot, Syntax::Posix) => dot.clone(),
                _ => continue,
            };
        }
        self.doubt_quantifiers();
        syntax
    }

    /// The programmers' way if there is something that only they write, such as a `|`, a class, a `.*`, or
    /// a `+` with no operand after it.
    fn guess(&self) -> Syntax {
        let is_posix = |index: usize| {
            let next = self.tokens.get(index + 1).map(|next| &next.token);
            match self.tokens[index].token {
                Token::AmbiguousDot => next == Some(&STAR),
                Token::AmbiguousPlus => !next.is_some_and(Token::starts_operand),
                Token::Bar => true,
                _ => false,
            }
        };
        if self.is_programmers || (0..self.tokens.len()).any(is_posix) {
            Syntax::Posix
        } else {
            Syntax::Course
        }
    }

    /// Programmers write neither `a + b` nor `0+...+9`.
    fn doubt_guess(&mut self) {
        let is_spaced_plus = |pair: &[Spanned]| {
            pair[0].token == Token::AmbiguousPlus
                && pair[1].token.starts_operand()
                && self.text[..pair[0].span.start].ends_with(' ')
                && !self.text[..pair[0].span.start].ends_with("\\ ")
                && self.text[pair[0].span.end..].starts_with(' ')
        };
        if self.tokens.windows(2).any(is_spaced_plus) {
            let doubt = Doubt::new("+", "one or more").or("a union", "write | or give --syntax course");
            self.doubt(doubt.confirmed_by("give --syntax posix"));
        }
        let packed = self.text.replace(' ', "");
        if ["+...+", "+..+", "|...|", "|..|", "∪...∪"].iter().any(|gap| packed.contains(gap)) {
            let doubt =
                Doubt::new("...", "any letters, one for each dot").or("a range", "write one like [0-9]");
            self.doubt(doubt.confirmed_by("give --syntax posix"));
        }
    }

    /// A `?` or a `+` after a repeat is another repeat, where programmers mean a lazy or a possessive one.
    fn doubt_quantifiers(&mut self) {
        for pair in self.tokens.windows(2) {
            let (Token::Repeat(bounds), Token::Repeat(_)) = (&pair[0].token, &pair[1].token) else {
                continue;
            };
            let first = &self.text[pair[0].span.clone()];
            if !first.starts_with(['*', '+', '?', '{']) {
                continue;
            }
            let typed = &self.text[pair[0].span.start..pair[1].span.end];
            let doubt = match &typed[first.len()..] {
                "?" if self.context.is_token => Doubt::new(typed, "an optional repeat, not a lazy one").or(
                    "a token that stops early",
                    "leave its last letter out of the repeat, as in \"[^\"]*\"",
                ),
                // A lazy `*?` or `??` matches the same words as the optional one.
                "?" if bounds.least > 0 => Doubt::new(typed, "an optional repeat")
                    .or("a lazy repeat", "drop the `?`, which does not change the words matched"),
                "+" => Doubt::new(typed, "a repeat of a repeat")
                    .or("a possessive repeat", "drop the `+` and check the words, since nothing backtracks"),
                _ => continue,
            };
            self.findings.doubts.push(doubt.confirmed_by("put brackets round the first repeat"));
        }
    }
}
