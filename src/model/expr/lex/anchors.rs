//! Anchors. An expression matches the whole word, so one at an end says nothing, and any other is refused.

use super::{Lexer, Spanned, Token};
use crate::model::Result;
use crate::model::expr::ExprKind;
use crate::model::notation::unsupported;

/// A group that the search for misplaced anchors is in.
struct Group {
    is_at_edge: bool,
    /// The index of the bracket by which it was entered.
    entered_at: usize,
    anchor: Option<usize>,
}

/// The index of an `anchor` that something could stand outside of, going inwards from its end of the text.
fn misplaced(tokens: &[Spanned], anchor: &Token) -> Option<usize> {
    let is_backwards = *anchor == Token::End;
    let mut groups: Vec<Group> = Vec::new();
    let mut is_at_edge = true;
    for step in 0..tokens.len() {
        let index = if is_backwards { tokens.len() - 1 - step } else { step };
        match &tokens[index].token {
            token if token == anchor && !is_at_edge => return Some(index),
            token if token == anchor => {
                if let Some(group) = groups.last_mut() {
                    group.anchor = Some(index);
                }
            }
            token @ (Token::Open | Token::Close) if (*token == Token::Close) == is_backwards => {
                groups.push(Group { is_at_edge, entered_at: index, anchor: None });
            }
            Token::Open | Token::Close => {
                is_at_edge = false;
                let Some(Group { entered_at, anchor: Some(inner), .. }) = groups.pop() else { continue };
                let after = tokens.get(entered_at.max(index) + 1).map(|after| &after.token);
                if matches!(after, Some(Token::Repeat(bounds)) if bounds.most != Some(1)) {
                    return Some(inner);
                }
                if let Some(outer) = groups.last_mut() {
                    outer.anchor = Some(inner);
                }
            }
            Token::Or | Token::Bar | Token::And => {
                is_at_edge = groups.last().is_none_or(|group| group.is_at_edge);
            }
            Token::Leaf(_) => is_at_edge = false,
            _ => {}
        }
    }
    None
}

impl Lexer<'_> {
    pub(super) fn anchor(&mut self, anchor: Token) -> Result<()> {
        if self.context.is_token {
            let cure = "drop it, or put `\\` before it to mean the letter";
            return Err(self.fault("a token has no anchors", cure));
        }
        self.has_start_anchor |= anchor == Token::Start;
        self.is_programmers = true;
        self.findings.is_respelt = true;
        self.push(anchor);
        Ok(())
    }

    /// `$` is LaTeX's, an anchor if a `^` came before, or else a letter.
    pub(super) fn dollar(&mut self) -> Result<()> {
        if self.markup.has_dollars {
            // The sentence's punctuation may have been copied with the formula.
            if matches!(self.ahead().trim_end(), "." | ",") {
                self.at = self.text.len();
            }
            return Ok(());
        }
        let is_anchor = if self.context.is_token {
            matches!(self.peek(), None | Some('|')) && !matches!(self.last(), None | Some(Token::Bar))
        } else {
            let next = self.rest().trim_start().chars().next();
            self.has_start_anchor && matches!(next, None | Some('|' | ')' | '&'))
        };
        if is_anchor { self.anchor(Token::End) } else { self.letter('$') }
    }

    pub(super) fn drop_anchors(&mut self) -> Result<()> {
        let is_anchor = |spanned: &Spanned| matches!(spanned.token, Token::Start | Token::End);
        if !self.tokens.iter().any(is_anchor) {
            return Ok(());
        }
        if let Some(index) = misplaced(&self.tokens, &Token::Start).or(misplaced(&self.tokens, &Token::End)) {
            let error = unsupported("an anchor inside the word", "an expression matches the whole word");
            let cure = "drop it, or put `\\` before it to mean the letter";
            return Err(error.cure(cure).at(self.text, self.tokens[index].span.clone()));
        }
        // An anchor that is a whole operand leaves ε.
        for index in 0..self.tokens.len() {
            let follows = index > 0 && self.tokens[index - 1].token.ends_operand();
            let next = self.tokens.get(index + 1).map(|next| &next.token);
            let precedes = next.is_some_and(|next| next.starts_operand() || matches!(next, Token::Repeat(_)));
            if is_anchor(&self.tokens[index]) && !follows && !precedes {
                self.tokens[index].token = Token::Leaf(ExprKind::Epsilon);
            }
        }
        self.tokens.retain(|spanned| !is_anchor(spanned));
        Ok(())
    }
}
