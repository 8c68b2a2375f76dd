//! What one character stands for.

use unicode_normalization::UnicodeNormalization;

use super::exponents::is_raised;
use super::{ANY_LETTER, Bracket, Lexer, OPTIONAL, PLUS, STAR, Token};
use crate::model::expr::ExprKind;
use crate::model::notation::Sign;
use crate::model::{LOOKALIKES, Result, graphemes};

/// These are signs even where the alphabet has them. Their other spellings give way to the alphabet.
const RESERVED: &str = "()|∪&∩~¬·⋅+.*∗⁺?∅Σ^{}[]\\εϵλ";
const OVERLINES: [char; 3] = ['\u{304}', '\u{305}', '‾'];

/// Whether `character` needs a backslash to be a letter.
pub fn is_sign(character: char) -> bool {
    if character.is_ascii() {
        return RESERVED.contains(character);
    }
    RESERVED.contains(character)
        || Sign::of_character(character).is_some_and(|sign| !matches!(sign, Sign::Arrow | Sign::Blank))
        || is_raised(character)
        || is_invisible(character)
        || OVERLINES.contains(&character)
        || plain_form(character).is_some()
}

/// The letter with marks that `text` starts with, if it does. An overline is a sign, and no mark.
pub fn marked_letter(text: &str) -> Option<&str> {
    let letter = graphemes::first(text)?.trim_end_matches(is_invisible);
    let base = letter.chars().next()?;
    let takes_marks = !is_sign(base) || (base.is_alphabetic() && !is_raised(base));
    let is_whole = takes_marks && !base.is_whitespace() && !letter.contains(OVERLINES);
    (is_whole && graphemes::is_marked(letter)).then_some(letter)
}

/// Web pages and typeset formulas leave these in copied text.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}')
}

/// The usual form of a full-width character or of a mathematical italic.
fn plain_form(character: char) -> Option<char> {
    let is_styled = matches!(character, '！'..='～' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ');
    if is_styled && !LOOKALIKES.contains(&character) { character.nfkc().next() } else { None }
}

impl Lexer<'_> {
    /// `character` has just been read.
    pub(super) fn character(&mut self, character: char) -> Result<()> {
        if self.is_lone_member(character) {
            return self.letter(character);
        }
        if !character.is_ascii() && !RESERVED.contains(character) {
            return self.other_spelling(character);
        }
        match character {
            '(' => return self.open_group(),
            ')' => self.close_group(),
            '{' => return self.open_brace(),
            '}' => return self.close_brace(),
            '[' => return self.open_square(),
            ']' => return self.close(Bracket::Square),
            '^' => return self.caret(),
            '$' => return self.dollar(),
            '\\' => return self.backslash(),
            '_' if self.markup.has_commands && !self.is_declared('_') => return self.subscript(),
            ',' if self.is_in_set() => self.push(Token::Or),
            ':' if self.is_in_set() && self.peek() == Some(' ') => return Err(self.set_by_condition()),
            '.' if self.is_in_set() && self.eat(".") => return self.sign(Sign::Ellipsis),
            '.' => self.push(Token::AmbiguousDot),
            '&' => self.push(Token::And),
            '~' => self.push(Token::Not),
            '⁺' => self.push(PLUS),
            '?' => self.push(OPTIONAL),
            _ => {
                return match Sign::of_character(character) {
                    Some(sign) => self.sign(sign),
                    None => self.letter(character),
                };
            }
        }
        Ok(())
    }

    fn other_spelling(&mut self, character: char) -> Result<()> {
        if !is_sign(character) || self.is_declared(character) || self.is_token_letter(character) {
            return self.letter(character);
        }
        self.findings.is_respelt = true;
        if OVERLINES.contains(&character) {
            let reason = "plain text does not show how far it reaches";
            return Err(self.refusal("an overline", reason, "write a complement as `~(ab)`"));
        }
        match (Sign::of_character(character), plain_form(character)) {
            (Some(sign), _) => self.sign(sign),
            (None, Some(plain)) => self.character(plain),
            (None, None) => Ok(()),
        }
    }

    /// A lexer has tokens such as `∧|∨`, so there a sign is an operator only where it has its operands.
    fn is_token_letter(&self, character: char) -> bool {
        let precedes_operand = self.peek().is_some_and(|next| !"|)*+?".contains(next));
        let is_operator = match Sign::of_character(character) {
            Some(Sign::Star | Sign::Plus) => self.follows_operand(),
            Some(Sign::Union | Sign::Bar | Sign::Intersection | Sign::Difference | Sign::Product) => {
                self.follows_operand() && precedes_operand
            }
            _ => false,
        };
        self.context.is_token && !is_operator
    }

    pub(super) fn sign(&mut self, sign: Sign) -> Result<()> {
        let token = match sign {
            Sign::EmptyWord => Token::Leaf(ExprKind::Epsilon),
            Sign::EmptySet => Token::Leaf(ExprKind::Empty),
            Sign::Alphabet => {
                self.findings.has_sigma = true;
                ANY_LETTER
            }
            Sign::Union => Token::Or,
            Sign::Bar if self.is_in_set() => return Err(self.set_by_condition()),
            Sign::Bar => Token::Bar,
            Sign::Intersection => Token::And,
            Sign::Difference => {
                self.findings.is_respelt = true;
                Token::Minus
            }
            Sign::Not => Token::Not,
            Sign::Product => Token::Dot,
            Sign::Star => STAR,
            Sign::Plus => Token::AmbiguousPlus,
            Sign::Arrow | Sign::Blank => return self.letter(sign.character()),
            Sign::Ellipsis => {
                let cure = "write a range such as `[0-9]`, or a star";
                return Err(self.refusal("an ellipsis", "it does not say what is left out", cure));
            }
        };
        self.push(token);
        Ok(())
    }
}
