//! What follows a caret or is raised.

use super::braces::count;
use super::{Bounds, Lexer, OPTIONAL, PLUS, STAR, Token};
use crate::model::notation::latex::{self, Command};
use crate::model::notation::{Doubt, Sign, power_at};
use crate::model::{Error, Result};

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ᶜʷᵚ⁻ᴿⁿᵐᵏⁱʲᵖ";

/// Whether `character` is an exponent with no caret before it.
pub fn is_raised(character: char) -> bool {
    !character.is_ascii() && RAISED.contains(character)
}

fn exactly(times: usize) -> Bounds {
    Bounds { least: times, most: Some(times) }
}

/// As in `Σ^{≤3}`.
fn inequality(exponent: &str) -> Option<Bounds> {
    let digits = exponent.trim_start_matches(|c: char| !c.is_ascii_digit());
    let number: usize = digits.parse().ok()?;
    match exponent[..exponent.len() - digits.len()].trim() {
        "≤" | "<=" | "\\le" | "\\leq" | "\\leqslant" => Some(Bounds { least: 0, most: Some(number) }),
        "≥" | ">=" | "\\ge" | "\\geq" | "\\geqslant" => Some(Bounds { least: number, most: None }),
        "<" => Some(Bounds { least: 0, most: Some(number.checked_sub(1)?) }),
        ">" => Some(Bounds { least: number.saturating_add(1), most: None }),
        _ => None,
    }
}

impl<'a> Lexer<'a> {
    /// Reads an exponent in raised characters, if `next` starts one.
    pub(super) fn raised_exponent(&mut self, next: char) -> Result<bool> {
        let is_letter_of_token = self.context.is_token && !self.follows_operand();
        if !is_raised(next) || self.is_declared(next) || is_letter_of_token {
            return Ok(false);
        }
        self.findings.is_respelt = true;
        if let Some(power) = power_at(self.rest()) {
            self.at += power.length;
            self.repeat(exactly(power.times))?;
        } else {
            self.bump();
            self.exponent(self.typed())?;
        }
        Ok(true)
    }

    pub(super) fn caret(&mut self) -> Result<()> {
        if self.context.is_token && self.text == "^" {
            return self.letter('^');
        }
        if !self.follows_operand() {
            return self.anchor(Token::Start);
        }
        self.skip_blanks();
        let exponent = self.exponent_text();
        let is_bare = self.typed().ends_with(|c: char| c.is_ascii_digit());
        if is_bare && exponent.len() > 1 && (self.markup.has_commands || self.markup.has_dollars) {
            let doubt = Doubt::new(self.typed(), format!("the power {exponent}"));
            let doubt = doubt.or("one digit, as in LaTeX", "put a blank after it");
            self.doubt(doubt.confirmed_by("put the digits in braces"));
        }
        self.exponent(exponent.trim())
    }

    /// Passes over a group, a command with its argument, a number or one character.
    fn exponent_text(&mut self) -> &'a str {
        let rest = self.rest();
        let bracketed = self.ahead().strip_prefix('(').and_then(|after| after.split_once(')'));
        if let Some(inside) = latex::group_at(rest).or(bracketed.map(|(inside, _)| inside)) {
            self.at += inside.len() + "{}".len();
            return inside;
        }
        let mut length = rest.bytes().take_while(u8::is_ascii_digit).count();
        if let Some(name) = latex::command_at(rest) {
            length = 1 + name.len();
            if Command::named(name) == Some(Command::Font) {
                length += latex::group_at(&rest[length..]).map_or(0, |inside| inside.len() + "{}".len());
            }
        } else if length == 0 {
            length = self.peek().map_or(0, char::len_utf8);
        }
        self.at += length;
        &rest[..length]
    }

    fn exponent(&mut self, typed: &str) -> Result<()> {
        if let Some(bounds) = count(typed) {
            return self.repeat(bounds);
        }
        if !matches!(self.typed(), "^*" | "^+") {
            self.findings.is_respelt = true;
        }
        if let Some(bounds) = inequality(typed) {
            return self.repeat(bounds);
        }
        let plain = latex::plain(typed).unwrap_or_else(|_| typed.to_owned());
        if let Some(bounds) = count(&plain) {
            return self.repeat(bounds);
        }
        let token = match (plain.parse().ok().and_then(Sign::of_character), plain.as_str()) {
            (Some(Sign::Star), _) => STAR,
            (Some(Sign::Plus), _) => PLUS,
            (Some(Sign::Not), _) | (_, "c" | "C" | "ᶜ") => Token::Complemented,
            (_, "?") => OPTIONAL,
            _ => return Err(self.bad_exponent(&plain)),
        };
        self.push(token);
        Ok(())
    }

    fn bad_exponent(&self, exponent: &str) -> Error {
        match exponent {
            "ω" | "w" | "ʷ" | "ᵚ" | "omega" | "∞" | "\\infty" => {
                let reason = "it gives infinite words, and nerode's words are finite";
                self.refusal("an ω-power", reason, "for any finite number of repeats, write `*`")
            }
            "R" | "r" | "ᴿ" | "rev" | "T" => {
                self.refusal("a reversal", "expressions have no such operator", "use `nerode reverse`")
            }
            _ if exponent.starts_with(['-', '−', '⁻']) => {
                let reason = "expressions have no inverse or quotient";
                self.refusal("a negative exponent", reason, "write the language without it")
            }
            _ if exponent.contains(char::is_alphanumeric) => self.symbolic_exponent(),
            _ => self.fault("`^` needs an exponent", "write `^3`, `^*`, `^+` or `^c`; the letter is `\\^`"),
        }
    }

    pub(super) fn symbolic_exponent(&self) -> Error {
        let cure = "write a number or `*`; exponents that must agree need a grammar";
        self.refusal("a symbolic exponent", "an expression has no variables", cure)
    }
}
