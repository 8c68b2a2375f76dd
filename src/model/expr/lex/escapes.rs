//! What a backslash starts: a quoted sign, a programmers' escape, or a difference.

use super::braces::count;
use super::classes::Class;
use super::{Bracket, LOOKAHEAD, Lexer, STAR, Token};
use crate::model::notation::{Doubt, Sign, latex};
use crate::model::{Error, Result};

impl Lexer<'_> {
    /// The backslash has just been read.
    pub(super) fn backslash(&mut self) -> Result<()> {
        if self.is_difference() {
            return self.sign(Sign::Difference);
        }
        if self.is_quoted_symbol() {
            return self.quoted_symbol();
        }
        if self.command()? || self.latex_punctuation()? {
            return Ok(());
        }
        match latex::command_at(&self.text[self.start..]) {
            Some(name) => self.escaped_letter(name),
            None if self.peek().is_some_and(|next| matches!(next, '1'..='9')) => {
                self.bump();
                Err(self.back_reference())
            }
            None => {
                let letter = self.escaped_character()?;
                self.doubt_difference(letter);
                self.letter(letter)
            }
        }
    }

    /// A backslash between blanks, or before a bracket whose other half is not quoted.
    fn is_difference(&self) -> bool {
        if self.context.is_token || !self.last().is_some_and(Token::ends_operand) {
            return false;
        }
        let follows_blank = self.tokens.last().is_some_and(|last| {
            last.span.end < self.start && self.text[..self.start].ends_with(char::is_whitespace)
        });
        match self.peek() {
            Some(' ') => follows_blank && !self.is_declared(' ') && self.precedes_operand(),
            Some('{') if matches!(self.innermost(), None | Some(Bracket::Round)) => {
                let is_bare = |inside: &str| !inside.ends_with('\\') && !inside[1..].contains(['{', '[']);
                self.before_closing_brace().is_some_and(is_bare)
            }
            Some('(') => self.open.is_empty() && self.closes_unopened_group(),
            _ => false,
        }
    }

    fn precedes_operand(&self) -> bool {
        let after = self.rest().trim_start();
        let is_operator = Sign::at(after).is_some_and(|found| {
            !matches!(found.sign, Sign::Alphabet | Sign::EmptySet | Sign::EmptyWord | Sign::Not)
        });
        !after.is_empty() && !is_operator && !after.starts_with([')', '?', '^', '&'])
    }

    /// Whether the `(` ahead is needed to match a `)`.
    fn closes_unopened_group(&self) -> bool {
        let mut depth = 0;
        for character in self.ahead().chars() {
            match character {
                '\\' | '[' => return false,
                '(' => depth += 1,
                ')' if depth == 1 => return true,
                ')' => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// As in `Σ*\Σ*aΣ*`.
    fn doubt_difference(&mut self, letter: char) {
        let is_possible = self.last() == Some(&STAR) && matches!(letter, ' ' | 'Σ' | '∅');
        if is_possible && !self.context.is_token && !self.is_declared(letter) {
            self.doubt_escape(letter);
        }
    }

    fn doubt_escape(&mut self, letter: char) {
        let mut doubt = Doubt::new(self.typed(), format!("the letter `{letter}`"));
        if letter == 'e' {
            doubt = doubt.or("the empty word", "write ε");
        } else if self.follows_operand() {
            doubt = doubt.or("a difference", "put a blank on each side of the `\\`");
        }
        self.findings.doubtful_letters.push(self.start..self.at);
        self.doubt(doubt.confirmed_by(&format!("write \\s{{{letter}}}")));
    }

    /// `\s{…}` is one symbol, unless the braces hold a count of blanks.
    fn is_quoted_symbol(&self) -> bool {
        let Some(after) = self.rest().strip_prefix("s{") else { return false };
        if self.context.is_token {
            return !after.starts_with(|c: char| c.is_ascii_digit());
        }
        let inside = self.before_closing_brace().map_or("", |inside| &inside["s{".len()..]);
        !inside.contains(',') || count(inside).is_none() || self.context.has_letter(inside)
    }

    /// Reads up to a `}`, and past it.
    pub(super) fn quoted_text(&mut self) -> Result<String> {
        let mut symbol = String::new();
        loop {
            match self.bump() {
                Some('}') => return Ok(symbol),
                Some('\\') => symbol.push(self.escaped_character()?),
                Some(other) => symbol.push(other),
                None => return Err(self.fault("this symbol's `{` is never closed", "add a `}`")),
            }
        }
    }

    fn quoted_symbol(&mut self) -> Result<()> {
        self.eat("s{");
        let symbol = self.quoted_text()?;
        let has_bar = || self.tokens.iter().rev().take(LOOKAHEAD).any(|earlier| earlier.token == Token::Bar);
        if count(&symbol).is_some() && !self.context.has_letter(&symbol) && (self.is_programmers || has_bar())
        {
            let doubt = Doubt::new(self.typed(), format!("the symbol `{symbol}`"));
            let doubt = doubt.or("so many blanks", &format!("write (\\s){{{symbol}}}"));
            self.doubt(doubt.confirmed_by("list it in the alphabet"));
        }
        self.symbol(&symbol)
    }

    /// `name` is all the letters after the backslash, and is no known command.
    fn escaped_letter(&mut self, name: &str) -> Result<()> {
        let first = self.peek().unwrap_or_default();
        let is_alone = name.len() == 1;
        let has_argument = self.rest()[name.len()..].starts_with('{') && name.len() > 3;
        let may_be_escape = is_alone || !(self.markup.is_latex() || has_argument);
        if let Some(class) = Class::shorthand(first).filter(|_| may_be_escape) {
            self.bump();
            if name.len() > 3 && !self.is_programmers && !self.context.is_token {
                let doubt = Doubt::new(&format!("\\{name}"), format!("`\\{first}` and then letters"));
                self.doubt(doubt.confirmed_by(&format!("put a blank after \\{first}")));
            }
            self.is_programmers = true;
            self.findings.is_respelt = true;
            return self.class(&class);
        }
        let is_control = matches!(first, 'n' | 'r' | 't') && (may_be_escape || self.is_control_declared());
        if is_control || self.code_point().is_some() || matches!(name, "f" | "v" | "x" | "u" | "p" | "P") {
            let letter = self.escaped_character()?;
            return self.letter(letter);
        }
        self.bump();
        let has_boundaries = || self.context.is_token || self.rest().contains("\\b");
        match first {
            'A' if !self.follows_operand() && !self.is_declared('A') => self.anchor(Token::Start),
            'z' | 'Z' if is_alone && self.rest().trim_start().is_empty() => self.anchor(Token::End),
            'b' | 'B' if is_alone || (may_be_escape && has_boundaries()) => Err(self.word_boundary()),
            'k' | 'g' if is_alone && self.rest().starts_with(['<', '{', '\'']) => Err(self.back_reference()),
            _ if is_alone => {
                if !self.is_declared(first) || self.last() == Some(&STAR) {
                    self.doubt_escape(first);
                }
                self.letter(first)
            }
            _ => Err(latex::unknown(name).at(self.text, self.start..self.start + 1 + name.len())),
        }
    }

    /// Whether this is `\n`, `\r` or `\t`, and the alphabet has that letter.
    pub(super) fn is_control_declared(&self) -> bool {
        self.peek().and_then(control).is_some_and(|letter| self.is_declared(letter))
    }

    fn word_boundary(&self) -> Error {
        if self.context.is_token {
            return self.fault("a token has no word boundaries", "drop it: the longest match does its work");
        }
        self.refusal(
            "a word boundary",
            "an expression matches the whole word",
            "drop it; a difference has a blank on each side of its `\\`",
        )
    }

    /// The digits of `x41`, `u0041`, `x{41}` or `u{41}` ahead, with their braces.
    fn code_point(&self) -> Option<&str> {
        let width = match self.peek()? {
            'x' => 2,
            'u' => 4,
            _ => return None,
        };
        let after = &self.ahead()[1..];
        let typed = after.get(..latex::group_at(after).map_or(width, |inside| inside.len() + "{}".len()))?;
        let digits = typed.strip_prefix('{').and_then(|inside| inside.strip_suffix('}')).unwrap_or(typed);
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(typed)
    }

    /// The one letter that the text after a backslash stands for.
    pub(super) fn escaped_character(&mut self) -> Result<char> {
        if let Some(typed) = self.code_point() {
            let letter =
                u32::from_str_radix(typed.trim_matches(['{', '}']), 16).ok().and_then(char::from_u32);
            // `--ascii` writes `\u{…}` in either notation.
            let is_neutral = self.rest().starts_with("u{");
            self.at += 1 + typed.len();
            self.is_programmers |= !is_neutral;
            self.findings.is_respelt = true;
            return letter.ok_or_else(|| self.fault("no character has this code", "type the letter itself"));
        }
        match self.bump() {
            Some('p' | 'P') if self.peek() == Some('{') => {
                let cure = "list the letters, as in `[a-zé]`";
                Err(self.refusal("a Unicode property", "its alphabet would be too large", cure))
            }
            Some('x' | 'u') => Err(self.fault("this code lacks digits", "write `\\x41` or `\\u0041`")),
            Some('0') if self.peek().is_some_and(|next| next.is_digit(8)) => Err(self.refusal(
                "an octal escape",
                "codes are read in hexadecimal",
                "write one like `\\x41`",
            )),
            Some('0') if !self.is_declared('0') => {
                self.findings.is_respelt = true;
                Ok('\0')
            }
            Some(other) => Ok(control(other).unwrap_or(other)),
            None => Err(self.fault("nothing follows this `\\`", "write `\\\\` to mean the letter")),
        }
    }
}

fn control(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        'f' => Some('\x0c'),
        'v' => Some('\x0b'),
        _ => None,
    }
}
