//! Brackets, and the programmers' groups that start with `(?`.

use super::{Bracket, Lexer, Opened, Token};
use crate::model::{Error, Result};

impl Lexer<'_> {
    pub(super) fn innermost(&self) -> Option<Bracket> {
        self.open.last().map(|opened| opened.bracket)
    }

    pub(super) fn begin(&mut self, bracket: Bracket) {
        self.open.push(Opened { bracket, span: self.start..self.at });
        if bracket != Bracket::Round {
            self.findings.is_respelt = true;
        }
        if bracket != Bracket::Font {
            self.push(Token::Open);
        }
    }

    pub(super) fn close(&mut self, bracket: Bracket) -> Result<()> {
        if self.innermost() != Some(bracket) {
            if self.open.iter().any(|opened| opened.bracket == bracket) {
                self.check_closed()?;
            }
            let cause = format!("this `{}` closes nothing", self.typed());
            return Err(self.fault(cause, "remove it, or put `\\` before it to mean the letter"));
        }
        self.open.pop();
        self.push(Token::Close);
        if bracket == Bracket::Overline {
            self.push(Token::Complemented);
        }
        Ok(())
    }

    /// A font may start or end inside a group, as in `\texttt{(}a\texttt{)}`, so fonts are passed over.
    pub(super) fn close_group(&mut self) {
        let mut near = self.open.iter().rev().take(2);
        let found = near.position(|opened| opened.bracket == Bracket::Round);
        if let Some(depth) = found.filter(|&depth| depth == 0 || self.innermost() == Some(Bracket::Font)) {
            self.open.remove(self.open.len() - 1 - depth);
        }
        self.push(Token::Close);
    }

    /// The parser reports round brackets, once it has checked their depth.
    pub(super) fn check_closed(&self) -> Result<()> {
        let Some(opened) = self.open.iter().rfind(|opened| opened.bracket != Bracket::Round) else {
            return Ok(());
        };
        let cause = format!("this `{}` is never closed", &self.text[opened.span.clone()]);
        let cure = "close it, after any bracket inside it; a bracket as a letter is `\\s{{}` or `\\[`";
        Err(Error::bad(cause).cure(cure).at(self.text, opened.span.clone()))
    }

    pub(super) fn open_group(&mut self) -> Result<()> {
        if self.eat("?") {
            self.is_programmers = true;
            self.findings.is_respelt = true;
            if self.eat("#") {
                let unclosed = || self.fault("this comment is never closed", "add a `)`");
                self.at += self.rest().find(')').ok_or_else(unclosed)? + 1;
                return Ok(());
            }
            self.group_heading()?;
        }
        self.begin(Bracket::Round);
        Ok(())
    }

    /// What follows `(?`.
    fn group_heading(&mut self) -> Result<()> {
        if self.eat(":") {
            return Ok(());
        }
        if ["=", "!", "<=", "<!"].iter().any(|sign| self.eat(sign)) {
            let reason = "a lookahead or a lookbehind tests text that it does not match";
            return Err(self.refusal("lookaround", reason, "use `&` for \"and\", and `~` for \"not\""));
        }
        if self.eat("P=") {
            return Err(self.back_reference());
        }
        if self.eat(">") {
            let reason = "it depends on the order in which a matcher tries things";
            return Err(self.refusal("an atomic group", reason, "write a plain group"));
        }
        if ["P<", "<", "'"].iter().any(|sign| self.eat(sign)) {
            let after = self.rest().trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            self.at = self.text.len() - after.len();
            if self.eat(">") || self.eat("'") {
                return Ok(());
            }
            return Err(self.fault("this group's name is never closed", "write `(?<name>ab)`"));
        }
        Err(match self.bump() {
            Some('R' | 'P' | '&' | '0'..='9') => {
                self.refusal("recursion", "it goes beyond the regular languages", "write a grammar")
            }
            Some('(') => self.refusal("a conditional", "groups capture nothing here", "write a union"),
            Some('a'..='z' | 'A'..='Z' | '-' | '^') => {
                let cure = "drop it; for either case of a letter, write `[aA]`";
                self.refusal("a flag", "an expression has no modes", cure)
            }
            _ => {
                self.fault("an operand is missing before this `?`", "add one, or write `\\?` for the letter")
            }
        })
    }

    pub(super) fn back_reference(&self) -> Error {
        let cure = "write out each case, as in `aa|bb`";
        self.refusal("a back-reference", "it goes beyond the regular languages", cure)
    }
}
