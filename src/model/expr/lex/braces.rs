//! Braces, which hold a count, a finite set of words, or an argument in LaTeX.

use super::exponents::is_raised;
use super::{Bounds, Bracket, Lexer, STAR, Token};
use crate::model::expr::ExprKind;
use crate::model::notation::Doubt;
use crate::model::notation::latex::{self, Command};
use crate::model::{Error, Result};

/// The `3`, `2,5`, `2,` or `,5` between braces. A number that is too large is `usize::MAX`.
pub fn count(inside: &str) -> Option<Bounds> {
    let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
    let least = least.trim();
    let most = most.trim();
    let is_number = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    if !is_number(least) || !is_number(most) || (least.is_empty() && most.is_empty()) {
        return None;
    }
    let number = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
    Some(Bounds { least: number(least).unwrap_or(0), most: number(most) })
}

/// As in `a{n}` or `a{2,m}`.
fn is_symbolic_count(inside: &str) -> bool {
    inside.contains(['k', 'm', 'n'])
        && inside.split(',').count() <= 2
        && inside
            .split(',')
            .map(str::trim)
            .all(|bound| matches!(bound, "k" | "m" | "n") || bound.bytes().all(|byte| byte.is_ascii_digit()))
}

impl<'a> Lexer<'a> {
    pub(super) fn is_in_set(&self) -> bool {
        matches!(self.innermost(), Some(Bracket::Set | Bracket::LatexSet))
    }

    /// A sign that is a whole member, as in `{+,-}`, can only be a letter.
    pub(super) fn is_lone_member(&self, character: char) -> bool {
        if !self.is_in_set() || !"+*.?|&~^:()[]".contains(character) {
            return false;
        }
        let after = self.rest().trim_start();
        matches!(self.last(), Some(Token::Open | Token::Or))
            && (after.starts_with([',', '}']) || after.starts_with("\\}"))
    }

    /// What stands before the next `}`.
    pub(super) fn before_closing_brace(&self) -> Option<&'a str> {
        self.ahead().split_once('}').map(|(inside, _)| inside)
    }

    pub(super) fn open_brace(&mut self) -> Result<()> {
        let inside = self.before_closing_brace();
        if let Some(inside) = inside {
            if let Some(bounds) = count(inside).filter(|&bounds| self.is_count(inside, bounds)) {
                self.at += inside.len() + 1;
                self.doubt_starred_count();
                return self.repeat(bounds);
            }
            if self.follows_operand() && !self.has_set && is_symbolic_count(inside) {
                self.at += inside.len() + 1;
                return Err(self.symbolic_exponent());
            }
            if self.context.is_token && !inside.contains(',') {
                let cure = "write out what a name stands for; a brace as a letter is `\\{`";
                return Err(self.fault("these braces hold neither a count nor a set of words", cure));
            }
        }
        let first_command = latex::command_at(self.rest().trim_start()).and_then(Command::named);
        let is_empty = inside.is_some_and(|inside| inside.trim().is_empty());
        let sets_font =
            first_command == Some(Command::Layout) && !inside.is_some_and(|all| all.contains(','));
        if sets_font || (is_empty && self.markup.has_commands && self.rest().starts_with("}^")) {
            self.begin(Bracket::Font);
        } else {
            self.open_set(Bracket::Set);
        }
        Ok(())
    }

    /// Digits in braces after an operand are a count, unless they can only be words over 0 and 1.
    fn is_count(&self, inside: &str, bounds: Bounds) -> bool {
        let is_binary = inside
            .split(',')
            .map(str::trim)
            .all(|word| !word.is_empty() && word.bytes().all(|byte| matches!(byte, b'0' | b'1')));
        let is_padded = inside.split(',').map(str::trim).any(|word| word.len() > 1 && word.starts_with('0'));
        let is_backwards = bounds.most.is_some_and(|most| most < bounds.least);
        let is_list = inside.contains(',') && (is_padded || is_backwards);
        let follows_union = self.last() == Some(&Token::AmbiguousPlus) && self.has_set;
        let are_words = follows_union || (is_binary && (self.has_set || is_list));
        let may_be_words = inside.split(',').all(|word| !word.trim().is_empty());
        if self.follows_operand() { !are_words } else { !may_be_words || self.context.is_token }
    }

    fn doubt_starred_count(&mut self) {
        let is_starred = self.peek().is_some_and(|next| "*∗^⁺".contains(next) || is_raised(next));
        let follows_sign = matches!(self.last(), Some(Token::AmbiguousPlus)) || self.last() == Some(&STAR);
        if is_starred || follows_sign {
            let doubt = Doubt::new(self.typed(), "a number of repeats");
            let doubt = doubt.or("a set of words", &format!("write ({})", self.typed()));
            self.doubt(doubt.confirmed_by("put brackets round the first repeat"));
        }
    }

    pub(super) fn repeat(&mut self, bounds: Bounds) -> Result<()> {
        if bounds.most.is_some_and(|most| most < bounds.least) {
            return Err(self.fault("the lower bound is above the upper one", "swap them"));
        }
        self.push(Token::Repeat(bounds));
        Ok(())
    }

    pub(super) fn open_set(&mut self, bracket: Bracket) {
        self.has_set = true;
        self.begin(bracket);
        let after = self.rest().trim_start();
        if after.starts_with('}') || after.starts_with("\\}") && bracket == Bracket::LatexSet {
            self.push(Token::Leaf(ExprKind::Empty));
        }
    }

    pub(super) fn close_brace(&mut self) -> Result<()> {
        let font = self.open.iter().rev().take(2).position(|opened| opened.bracket == Bracket::Font);
        match (self.innermost(), font) {
            (Some(Bracket::Font | Bracket::Round), Some(depth)) => {
                self.open.remove(self.open.len() - 1 - depth);
                Ok(())
            }
            (Some(Bracket::Overline), _) => self.close(Bracket::Overline),
            _ => self.close(Bracket::Set),
        }
    }

    pub(super) fn set_by_condition(&self) -> Error {
        let cure = "list its words with commas, as in `{ab, b}`, or write an expression";
        self.refusal("a set given by a condition", "only a list of words is understood", cure)
    }
}
