//! An expression that is pasted from LaTeX.

use super::{Bracket, Lexer, Token};
use crate::model::Result;
use crate::model::expr::ExprKind;
use crate::model::notation::latex::{self, Command};
use crate::model::notation::{Doubt, Sign};

/// These may run into the next letter, as in `\Sigmaa`.
const RUN_ON: [&str; 4] = ["epsilon", "varepsilon", "emptyset", "Sigma"];
/// `--ascii` writes these in expressions that are otherwise plain.
const ASCII_SIGNS: [&str; 2] = ["emptyset", "Sigma"];
const OVERLINES: [&str; 3] = ["overline", "bar", "widebar"];
/// They decorate their argument, or take none.
const FRAMES: [&str; 3] = ["boxed", "underline", "mathord"];

/// What shows that a text is LaTeX, in which `\{` opens a set and `\,` is a space.
#[derive(Clone, Copy, Default)]
pub struct Markup {
    pub has_commands: bool,
    /// `^*`, `^+` or `^{`.
    pub has_exponents: bool,
    /// Whether each `$` starts or ends a formula.
    pub has_dollars: bool,
}

impl Markup {
    pub fn is_latex(self) -> bool {
        self.has_commands || self.has_exponents || self.has_dollars
    }
}

fn is_known(name: &str) -> bool {
    Command::named(name).is_some() || OVERLINES.contains(&name) || FRAMES.contains(&name)
}

impl<'a> Lexer<'a> {
    /// Looks over the whole text, outside its classes and quoted symbols.
    pub(super) fn find_markup(&mut self) {
        let mut dollars = 0;
        let mut skipped_to = None;
        while let Some(character) = self.bump() {
            match character {
                '\\' => {
                    let name = self.command_ahead().filter(|_| skipped_to.is_none());
                    self.markup.has_commands |= name.is_some_and(|name| !ASCII_SIGNS.contains(&name));
                    if skipped_to.is_none() && self.rest().starts_with("s{") {
                        skipped_to = Some('}');
                    }
                    self.bump();
                }
                _ if skipped_to == Some(character) => skipped_to = None,
                _ if skipped_to.is_some() => {}
                '[' => skipped_to = Some(']'),
                '^' => self.markup.has_exponents |= self.at > 1 && self.rest().starts_with(['*', '+', '{']),
                '$' => dollars += 1,
                _ => {}
            }
        }
        self.at = 0;
        if self.context.is_token {
            self.markup.has_exponents = false;
            // Blanks stay letters beside a lone `\epsilon`.
            self.markup.has_commands &= RUN_ON.iter().all(|name| !self.text.contains(name));
        } else if dollars >= 2 && dollars % 2 == 0 {
            self.weigh_dollars(dollars);
        }
    }

    fn weigh_dollars(&mut self, dollars: usize) {
        let text = self.text.trim();
        let inside = text.trim_matches('$');
        let is_last_escaped = (inside.len() - inside.trim_end_matches('\\').len()) % 2 == 1;
        let is_enclosed = text.starts_with('$')
            && !is_last_escaped
            && text.len() - inside.len() == dollars
            && text.ends_with('$')
            && !inside.is_empty()
            && !inside.starts_with(['*', '+', '|', '?', '&', '⁺'])
            && !inside.ends_with(['+', '|', '&', '~']);
        let has_carets =
            is_enclosed && (inside.contains('^') && !inside.contains("\\^") && !inside.contains('['));
        let has_set = is_enclosed && inside.starts_with("\\{");
        let is_clear = self.markup.is_latex() || has_carets || has_set;
        if self.is_declared('$') || !(is_clear || is_enclosed) {
            return;
        }
        self.markup.has_dollars = true;
        self.findings.is_respelt = true;
        if !is_clear {
            let end = self.text.trim_end().len();
            self.findings.doubtful_letters.push(end - 1..end);
            self.doubt(Doubt::new("$…$", "LaTeX's marks round a formula").or("the letter", "write \\$"));
        }
    }

    /// The known command that follows the backslash just read. A full-width one starts no command.
    fn command_ahead(&self) -> Option<&'a str> {
        let name = latex::command_at(self.text.get(self.at - 1..)?)?;
        // In a token, `\to` is a tab and an `o`.
        let is_escape = self.context.is_token && name.starts_with(['n', 'r', 't', 'd', 's', 'w']);
        if is_escape || (self.is_control_declared() && name.starts_with(['n', 'r', 't'])) {
            return None;
        }
        if is_known(name) { Some(name) } else { RUN_ON.into_iter().find(|known| name.starts_with(known)) }
    }

    /// Reads a command, if a known one follows the backslash.
    pub(super) fn command(&mut self) -> Result<bool> {
        let Some(name) = self.command_ahead() else { return Ok(false) };
        self.at += name.len();
        self.findings.is_respelt |= !RUN_ON.contains(&name);
        match Command::named(name) {
            Some(Command::Sign(Sign::Not)) if self.rest().starts_with('{') => self.overline()?,
            Some(Command::Sign(sign)) => self.sign(sign)?,
            Some(Command::Character('{')) => self.open_set(Bracket::LatexSet),
            Some(Command::Character('}')) => self.close(Bracket::LatexSet)?,
            Some(Command::Character('[')) => self.begin(Bracket::Square),
            Some(Command::Character(']')) => self.close(Bracket::Square)?,
            Some(Command::Character(letter)) => self.letter(letter)?,
            Some(Command::Layout) => self.sized_bracket(name),
            None if OVERLINES.contains(&name) => self.overline()?,
            Some(Command::Font) | None => {
                self.skip_blanks();
                if self.eat("{") {
                    self.begin(Bracket::Font);
                }
            }
        }
        Ok(true)
    }

    /// After `\left` or `\big`, square brackets group, and a dot is no bracket at all.
    fn sized_bracket(&mut self, name: &str) {
        let is_size = matches!(name, "left" | "right") || name.to_lowercase().starts_with("big");
        if is_size {
            self.skip_blanks();
            if self.eat("[") {
                self.begin(Bracket::Square);
            } else {
                self.eat(".");
            }
        }
    }

    fn overline(&mut self) -> Result<()> {
        self.skip_blanks();
        if self.eat("{") {
            self.begin(Bracket::Overline);
            return Ok(());
        }
        // Without braces it covers one letter, and a star after that is outside it.
        match self.bump().filter(|next| next.is_alphanumeric()) {
            Some(letter) => self.character(letter)?,
            None => return Err(self.fault("this overline covers nothing", "write `\\overline{ab}`")),
        }
        self.push(Token::Complemented);
        Ok(())
    }

    /// Reads the brace of a set, a space or the end of a formula, if one follows the backslash.
    pub(super) fn latex_punctuation(&mut self) -> Result<bool> {
        let Some(next) = self.peek() else { return Ok(false) };
        if next == '}' && self.innermost() == Some(Bracket::LatexSet) {
            self.bump();
            return self.close(Bracket::LatexSet).map(|()| true);
        }
        if self.is_declared(next) || !self.markup.is_latex() {
            self.doubt_set(next);
            return Ok(false);
        }
        let has_spacing = self.markup.has_commands || self.markup.has_dollars;
        let is_outermost = self.text[..self.start].trim_end().is_empty()
            || self.rest()[next.len_utf8()..].trim_start().is_empty();
        match next {
            '{' => {
                self.bump();
                self.open_set(Bracket::LatexSet);
            }
            ',' | ';' | ':' | '!' | ' ' if has_spacing => drop(self.bump()),
            ',' if self.is_in_set() => drop(self.bump()),
            '(' | ')' | '[' | ']' if is_outermost && latex::formula(self.text).is_some() => drop(self.bump()),
            _ => return Ok(false),
        }
        self.findings.is_respelt = true;
        Ok(true)
    }

    /// With nothing else of LaTeX about it, `\{a,b\}` is five letters.
    fn doubt_set(&mut self, next: char) {
        if next != '{' || self.is_declared(next) || self.context.is_token || self.is_programmers {
            return;
        }
        if self.before_closing_brace().is_some_and(|inside| inside.ends_with('\\')) {
            self.findings.doubtful_letters.push(self.start..self.at + 1);
            let doubt = Doubt::new("\\{", "a letter").or("a set of words", "write {a,b}");
            self.doubt(doubt.confirmed_by("list it in the alphabet"));
        }
    }

    /// `a_1` and `a_{1}` are the symbol `a1`.
    pub(super) fn subscript(&mut self) -> Result<()> {
        let group = latex::group_at(self.ahead());
        let single = self.peek().map_or("", |next| &self.rest()[..next.len_utf8()]);
        let index = group.unwrap_or(single);
        let is_index = !index.is_empty() && index.chars().all(char::is_alphanumeric);
        let is_chained = group.is_none() && self.rest()[single.len()..].starts_with('_');
        let Some(Token::Leaf(ExprKind::Letter(base))) = self.last().filter(|_| is_index && !is_chained)
        else {
            return Err(
                self.fault("this subscript is not a letter's index", "write `\\_` to mean the letter")
            );
        };
        let symbol = format!("{base}{index}");
        self.at += index.len() + group.map_or(0, |_| "{}".len());
        self.tokens.pop();
        if symbol.starts_with(char::is_uppercase) && !self.context.has_letter(&symbol) {
            let doubt = Doubt::new(&symbol, "one symbol").or("a language of that name", "write it out");
            self.doubt(doubt.confirmed_by("list it in the alphabet"));
        }
        self.symbol(&symbol)
    }
}
