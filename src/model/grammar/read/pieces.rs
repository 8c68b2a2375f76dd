//! Cuts a line into pieces, before it is known what their symbols are.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::layout::number_length;
use super::lexicon::is_attached;
use super::ranges;
use crate::model::notation::Sign;

/// The arrows that count wherever they stand.
pub const ARROWS: &[&str] = &["-->", "->", "→", "⟶", "::=", "—>", "–>", "−>", "⩴"];
/// Each is a piece by itself, since it may turn out to be no terminal.
const PUNCTUATION: &str = "()[]{}?,;./";
const RAISED_SIGNS: [&str; 5] = ["^*", "^+", "^{*}", "^{+}", "⁺"];

/// What a piece is, as far as is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Any number of symbols.
    Bare,
    /// One terminal.
    Quoted,
    /// One variable.
    Named,
    /// Any one of its characters.
    Class,
    Bar,
    Arrow,
    /// It may be a probability.
    Number,
    /// Of EBNF.
    Operator,
}

/// A part of a side.
#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub form: Form,
    pub span: Range<usize>,
}

impl Piece {
    /// Whether it is just that text, with no quotes.
    pub fn is(&self, text: &str) -> bool {
        self.form == Form::Bare && self.text == text
    }

    /// Whether it parts two alternatives.
    pub fn is_bar(&self) -> bool {
        self.form == Form::Bar
    }

    /// Whether no blank parts it from `next`.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }

    /// The operator of EBNF that it is, or could be.
    pub fn sign(&self) -> Option<char> {
        if !matches!(self.form, Form::Bare | Form::Operator) {
            return None;
        }
        if self.is_raised() {
            return Some(if self.text.contains('*') { '*' } else { '+' });
        }
        let character: char = self.text.parse().ok()?;
        let plain = Sign::of_character(character).map_or(character, Sign::character);
        "()[]{}*+?".contains(plain).then_some(plain)
    }

    /// Whether it is a star or a plus set as an exponent.
    pub fn is_raised(&self) -> bool {
        RAISED_SIGNS.contains(&self.text.as_str())
    }
}

/// A left side with all its alternatives.
pub struct Rule {
    pub left: Vec<Piece>,
    /// The bars are among them.
    pub right: Vec<Piece>,
    pub span: Range<usize>,
    /// The `;`, `,` or `.` that parts it from another rule on its line.
    pub separator: Option<Piece>,
}

impl Rule {
    /// Its left side, if that is one piece.
    pub fn head(&self) -> Option<&Piece> {
        if let [head] = &self.left[..] { Some(head) } else { None }
    }

    /// Joins the bare pieces that touch, once no more of them can turn out to be punctuation.
    pub fn glue(&mut self) {
        for side in [&mut self.left, &mut self.right] {
            side.dedup_by(|next, last| {
                let is_joined = last.form == Form::Bare && next.form == Form::Bare && last.touches(next);
                if is_joined {
                    last.text.push_str(&next.text);
                    last.span.end = next.span.end;
                }
                is_joined
            });
        }
    }
}

/// A piece at the start of a text.
pub struct Found {
    pub text: String,
    pub form: Form,
    /// In bytes.
    pub length: usize,
}

impl Found {
    fn verbatim(text: &str, form: Form) -> Self {
        Self { text: text.into(), form, length: text.len() }
    }
}

/// What is between the first character of `text` and `close`, unescaped. It is not empty.
pub fn enclosed(text: &str, close: char) -> Option<Found> {
    let mut characters = text.char_indices();
    let open = characters.next()?.1;
    let mut inside = String::new();
    while let Some((at, character)) = characters.next() {
        match character {
            _ if character == close => {
                let length = at + close.len_utf8();
                return (!inside.is_empty()).then_some(Found { text: inside, form: Form::Quoted, length });
            }
            _ if character == open || character == '\n' => return None,
            '\\' => inside.push(match characters.next()?.1 {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                other => other,
            }),
            _ => inside.push(character),
        }
    }
    None
}

/// The length of the arrow that `text` starts with: one of `arrows`, or LaTeX's.
pub fn arrow_at(text: &str, arrows: &[&str]) -> Option<usize> {
    if text.starts_with('\\') {
        return Sign::at(text).filter(|found| found.sign == Sign::Arrow).map(|found| found.length);
    }
    arrows.iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| arrow.len())
}

/// The length of the `0.5`, `[0.5]` or `(0.5)` that `text` starts with.
fn number_at(text: &str) -> Option<usize> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let close = match text.chars().next()? {
        '[' => "]",
        '(' => ")",
        _ => "",
    };
    let inside = &text[close.len()..];
    let digits = &inside[..inside.find(|c| !is_numeric(c)).unwrap_or(inside.len())];
    let rest = inside[digits.len()..].strip_prefix(close)?;
    let is_decimal = digits.trim_end_matches('.').contains('.') || (digits == "1" && !close.is_empty());
    let is_probability = digits.parse().is_ok_and(|value: f64| value <= 1.0);
    let is_whole = rest.chars().next().is_none_or(|next| next.is_whitespace() || "|;,".contains(next));
    (is_decimal && is_probability && is_whole).then_some(text.len() - rest.len())
}

/// Knows the habits of one text that decide where its pieces end.
#[derive(Clone, Copy)]
pub struct Scanner {
    /// `<` is a terminal unless some left side starts with it.
    has_names: bool,
    /// Likewise for `⟨`.
    has_typeset_names: bool,
    /// As in `< expr >`.
    has_padded_names: bool,
    /// Whether `[+-]` is a class, as it is beside `[0-9]` in the W3C's notation.
    has_classes: bool,
}

impl Scanner {
    /// For the lines of `text`.
    pub fn of(text: &str) -> Self {
        let starts = || text.lines().map(|line| line[number_length(line)..].trim_start());
        let has_range =
            || text.match_indices('[').any(|(at, _)| ranges::class_at(&text[at..], false).is_some());
        Self {
            has_names: starts().any(|line| line.starts_with('<')),
            has_typeset_names: starts().any(|line| line.starts_with(['⟨', '〈', '‹'])),
            has_padded_names: starts()
                .find(|line| !line.is_empty())
                .is_some_and(|line| line.starts_with("< ")),
            has_classes: text.contains("::=") && has_range(),
        }
    }

    /// The quoted terminal or the name in brackets that `text` starts with, after the character `before`.
    pub fn enclosure(&self, text: &str, before: char) -> Option<Found> {
        let name = |inside: &str, length| Found { text: format!("<{inside}>"), form: Form::Named, length };
        let padded = |close| enclosed(text, close).map(|found| name(found.text.trim(), found.length));
        let is_apart = before.is_whitespace() || "|>→=".contains(before);
        match text.chars().next()? {
            '\'' if before.is_alphanumeric()
                || is_attached(before)
                || is_combining_mark(before)
                || before == ')' =>
            {
                None
            }
            quote @ ('"' | '\'') if text[1..].starts_with(quote) => {
                let ends = text[2..].chars().next().is_none_or(|next| " \t\r\n|;.,)]}".contains(next));
                let is_empty_word = ends && (is_apart || "([{".contains(before));
                is_empty_word.then(|| Found { text: "ε".into(), form: Form::Bare, length: 2 })
            }
            '\'' => enclosed(text, '\'').filter(|found| is_apart || !found.text.trim().contains(' ')),
            '"' => enclosed(text, '"'),
            '“' => enclosed(text, '”'),
            '‘' => enclosed(text, '’'),
            '⟨' if self.has_typeset_names => padded('⟩'),
            '〈' if self.has_typeset_names => padded('〉'),
            '‹' if self.has_typeset_names => padded('›'),
            '<' if self.has_padded_names => padded('>'),
            '<' if self.has_names && !text[1..].starts_with([' ', '=']) => {
                enclosed(text, '>').map(|found| name(&found.text, found.length))
            }
            _ => None,
        }
    }

    /// The piece that `text` starts with, unless it starts with an ordinary character.
    fn special(&self, text: &str, before: char, arrows: &[&str]) -> Option<Found> {
        let first = text.chars().next()?;
        let verbatim = |length: usize, form| Found::verbatim(&text[..length], form);
        if let Some(length) = arrow_at(text, arrows) {
            return Some(verbatim(length, Form::Arrow));
        }
        if let Some(found) = self.enclosure(text, before) {
            return Some(found);
        }
        if (before.is_whitespace() || first == '[')
            && let Some(length) = number_at(text)
        {
            return Some(verbatim(length, Form::Number));
        }
        if let Some(found) = ranges::class_at(text, self.has_classes) {
            return Some(found);
        }
        let mut long_signs = RAISED_SIGNS.iter().chain(&["...", "%empty"]);
        if let Some(sign) = long_signs.find(|sign| text.starts_with(**sign)) {
            return Some(Found::verbatim(sign, Form::Bare));
        }
        if PUNCTUATION.contains(first) {
            return Some(verbatim(1, Form::Bare));
        }
        if first.is_ascii_alphanumeric() {
            return None;
        }
        let spelling = Sign::at(text)?;
        match spelling.sign {
            Sign::Bar => Some(verbatim(spelling.length, Form::Bar)),
            Sign::Star | Sign::Plus | Sign::Ellipsis => Some(verbatim(spelling.length, Form::Bare)),
            Sign::EmptyWord if first == '\\' => {
                Some(Found { text: "ε".into(), form: Form::Bare, length: spelling.length })
            }
            _ => None,
        }
    }

    /// The pieces of `text[span]`.
    pub fn pieces(&self, text: &str, span: Range<usize>, arrows: &[&str]) -> Vec<Piece> {
        let mut pieces = Vec::<Piece>::new();
        let mut at = span.start;
        let mut is_in_word = false;
        while let Some(first) = text[at..span.end].chars().next() {
            let before = text[span.start..at].chars().next_back().unwrap_or(' ');
            let mut end = at + first.len_utf8();
            if first.is_whitespace() {
                is_in_word = false;
            } else if let Some(found) = self.special(&text[at..span.end], before, arrows) {
                end = at + found.length;
                pieces.push(Piece { text: found.text, form: found.form, span: at..end });
                is_in_word = false;
            } else if is_in_word && let Some(word) = pieces.last_mut() {
                word.text.push(first);
                word.span.end = end;
            } else {
                pieces.push(Piece { text: first.into(), form: Form::Bare, span: at..end });
                is_in_word = true;
            }
            at = end;
        }
        pieces
    }
}
