//! Writes an expression with as few brackets as it needs to be read back the same.

use std::ops::Range;
use std::sync::Arc;

use unicode_normalization::char::is_combining_mark;

use super::lex::{self, is_sign, marked_letter};
use super::pairs::{COMMA, is_pair_name};
use super::{Context, Expr, ExprKind, Regex, Syntax};
use crate::model::{Alphabet, graphemes, prose};

impl Regex {
    /// The whole expression, which reads back the same without being told its notation.
    pub fn text(&self) -> String {
        self.whole_text(false)
    }

    /// As [`Self::text`], in ASCII. The courses' `⁺` has no plain spelling, so it needs the other notation.
    pub fn ascii_text(&self) -> String {
        let text = self.whole_text(true);
        if text.is_ascii() { text } else { Self { syntax: Syntax::Posix, ..self.clone() }.whole_text(true) }
    }

    fn whole_text(&self, is_ascii: bool) -> String {
        let spaced_symbols =
            || self.alphabet.names().iter().filter(|name| name.contains(' ')).cloned().collect();
        let new_printer = || Printer { is_ascii, spaced_symbols: spaced_symbols(), ..self.exact_printer() };
        let mut printer = new_printer();
        printer.write(&self.expr, 0);
        let would_be_misread = match self.syntax {
            Syntax::Course => printer.has_class && printer.has_union,
            Syntax::Posix => !printer.has_class && !printer.has_union && printer.has_inner_plus,
        };
        if would_be_misread {
            printer = Printer { is_unambiguous: true, ..new_printer() };
            printer.write(&self.expr, 0);
        }
        self.with_doubts_settled(printer.text)
    }

    /// Quotes the letters that would be warned of, such as the `U` of `aUb`.
    fn with_doubts_settled(&self, mut text: String) -> String {
        let is_safe = |name: &String| name.bytes().all(|byte| matches!(byte, b'a'..=b'd' | b'0'..=b'9'));
        if self.alphabet.names().iter().all(is_safe) {
            return text;
        }
        let long_symbols =
            Alphabet::new(self.alphabet.names().iter().filter(|name| name.chars().count() > 1));
        let context = Context::new(&long_symbols, Some(self.syntax));
        // Quoting one letter may bring another into doubt: the `$` before a last `$`, say.
        for _ in 0..3 {
            let Ok(lexed) = lex::tokens(&text, &context) else { break };
            let mut spans = lexed.findings.doubtful_letters;
            if spans.is_empty() {
                break;
            }
            spans.sort_by_key(|span| span.start);
            spans.dedup();
            let mut quoted = String::new();
            let mut copied = 0;
            for span in spans {
                quoted.push_str(&text[copied..span.start]);
                match text[span.clone()].trim_start_matches('\\') {
                    "$" => quoted.push_str("\\$"),
                    code if code.len() > 1 && code.is_ascii() => quoted.push_str(&format!("\\s{{\\{code}}}")),
                    letter => quoted.push_str(&format!("\\s{{{letter}}}")),
                }
                copied = span.end;
            }
            text = quoted + &text[copied..];
        }
        text
    }

    /// Any expression in this one's notation, cut short to fit a sentence or a cell.
    pub fn show(&self, expr: &Expr) -> String {
        self.show_up_to(expr, 60)
    }

    /// As [`Self::show`], in at most so many characters.
    pub fn show_up_to(&self, expr: &Expr, most: usize) -> String {
        let mut printer = self.printer(expr, 4 * most);
        printer.write(expr, 0);
        prose::clipped(&printer.text, most)
    }

    /// The whole expression, and the bytes of it that each node is, in prefix order.
    pub fn text_with_spans(&self) -> (String, Vec<Range<usize>>) {
        self.spans_by(self.printer(&self.expr, usize::MAX))
    }

    /// The same, with its pairs in brackets even if it has other parts too.
    pub(super) fn text_of_pairs_with_spans(&self) -> (String, Vec<Range<usize>>) {
        self.spans_by(Printer { has_pairs: true, ..self.printer(&self.expr, usize::MAX) })
    }

    fn spans_by(&self, printer: Printer) -> (String, Vec<Range<usize>>) {
        let mut printer = Printer { spans: Some(Vec::new()), ..printer };
        printer.write(&self.expr, 0);
        (printer.text, printer.spans.unwrap_or_default())
    }

    /// The sign of `expr`'s outermost operator, or the leaf itself.
    pub fn sign(&self, expr: &Expr) -> String {
        match expr.kind() {
            ExprKind::Star(_) => "*".into(),
            ExprKind::Plus(_) => plus_sign(self.syntax).into(),
            ExprKind::Optional(_) => "?".into(),
            ExprKind::Complement(_) => "~".into(),
            ExprKind::Concat(_) => "·".into(),
            ExprKind::Intersection(_) => "&".into(),
            ExprKind::Union(_) => union_sign(self.syntax).into(),
            _ => self.show_up_to(expr, 12),
        }
    }

    /// For a text that must read back the same.
    fn exact_printer(&self) -> Printer {
        let space = if self.alphabet.has_long_symbol() { " " } else { "" };
        Printer { space, are_letters_pairs: false, ..self.printer(&self.expr, usize::MAX) }
    }

    fn printer(&self, expr: &Expr, most_bytes: usize) -> Printer {
        let are_letters_pairs =
            self.alphabet.has_long_symbol() && self.alphabet.names().iter().all(|name| is_pair_name(name));
        Printer {
            are_letters_pairs,
            has_pairs: self.alphabet.find(COMMA).is_some() && expr.is_over_pairs(),
            text: String::new(),
            syntax: self.syntax,
            space: if self.alphabet.has_long_symbol() && !are_letters_pairs { " " } else { "" },
            most_bytes,
            is_ascii: false,
            is_unambiguous: false,
            spaced_symbols: Vec::new(),
            has_class: false,
            has_union: false,
            has_inner_plus: false,
            control_end: None,
            spans: None,
        }
    }
}

fn union_sign(syntax: Syntax) -> &'static str {
    if syntax == Syntax::Course { "+" } else { "|" }
}

fn plus_sign(syntax: Syntax) -> &'static str {
    if syntax == Syntax::Course { "⁺" } else { "+" }
}

fn tightness(expr: &Expr) -> u8 {
    match expr.kind() {
        ExprKind::Union(_) => 0,
        ExprKind::Intersection(_) => 1,
        ExprKind::Concat(_) => 2,
        ExprKind::Complement(_) => 3,
        _ => 4,
    }
}

struct Printer {
    /// Whether each letter is named as a pair, and so needs no quoting to be told from the next.
    are_letters_pairs: bool,
    /// Whether a word, a comma and a word are a pair, which keeps its brackets.
    has_pairs: bool,
    text: String,
    syntax: Syntax,
    /// Between factors.
    space: &'static str,
    most_bytes: usize,
    is_ascii: bool,
    /// Whether to write a `+` only where it can have one meaning.
    is_unambiguous: bool,
    /// The symbols with a blank inside, which factors parted by blanks must not spell.
    spaced_symbols: Vec<String>,
    has_class: bool,
    has_union: bool,
    /// Whether a "one or more" has been written that an operand may follow.
    has_inner_plus: bool,
    /// Where the last `\n`, `\r` or `\t` ends: a letter there could make a LaTeX command of it.
    control_end: Option<usize>,
    /// The bytes of each node written, in prefix order, if they are wanted.
    spans: Option<Vec<Range<usize>>>,
}

fn ends_in_plus(expr: &Expr) -> bool {
    match expr.kind() {
        ExprKind::Plus(_) => true,
        ExprKind::Complement(operand) => ends_in_plus(operand),
        ExprKind::Concat(factors) => factors.last().is_some_and(ends_in_plus),
        _ => false,
    }
}

/// Tighter than any operator, so that brackets are written.
const BRACKETED: u8 = 5;

impl Printer {
    fn write(&mut self, expr: &Expr, least_tightness: u8) {
        let Some(spans) = &mut self.spans else { return self.write_node(expr, least_tightness) };
        let node = spans.len();
        spans.push(self.text.len()..self.text.len());
        self.write_node(expr, least_tightness);
        if let Some(spans) = &mut self.spans {
            spans[node].end = self.text.len();
        }
    }

    fn write_node(&mut self, expr: &Expr, least_tightness: u8) {
        let level = tightness(expr);
        let is_bracketed = level < least_tightness || (self.has_pairs && expr.as_pair().is_some());
        if is_bracketed {
            self.text.push('(');
        }
        match expr.kind() {
            ExprKind::Empty => self.text.push_str(if self.is_ascii { "\\emptyset " } else { "∅" }),
            ExprKind::Epsilon => self.text.push_str(if self.is_ascii { "()" } else { "ε" }),
            ExprKind::Letter(pair) if self.are_letters_pairs => self.text.push_str(pair),
            ExprKind::Letter(symbol) => self.symbol(symbol),
            ExprKind::Class { listed, negated: true } if listed.is_empty() => {
                self.text.push_str(if self.is_ascii { "\\Sigma " } else { "Σ" });
            }
            // `[]` could be taken for the start of a class that has `]`.
            ExprKind::Class { listed, .. } if listed.is_empty() => self.write_node(&Expr::empty(), level),
            ExprKind::Class { listed, negated } => self.class(listed, *negated),
            ExprKind::Star(e) => self.postfix(e, "*"),
            ExprKind::Plus(e) => self.postfix(e, plus_sign(self.syntax)),
            ExprKind::Optional(e) => self.postfix(e, "?"),
            ExprKind::Complement(e) => {
                self.text.push('~');
                self.write(e, level);
            }
            ExprKind::Concat(all) => self.product(all, level),
            ExprKind::Intersection(all) => self.infix(all, "&", level),
            ExprKind::Union(all) => {
                self.has_union = true;
                self.infix(all, if self.is_unambiguous { "|" } else { union_sign(self.syntax) }, level);
            }
        }
        if is_bracketed {
            self.text.push(')');
        }
    }

    fn postfix(&mut self, operand: &Expr, sign: &str) {
        // `a+?` and `a*+` would look lazy and possessive.
        let is_repeat =
            matches!(operand.kind(), ExprKind::Star(_) | ExprKind::Plus(_) | ExprKind::Optional(_));
        self.write(operand, if is_repeat && matches!(sign, "?" | "+") { BRACKETED } else { 4 });
        self.text.push_str(sign);
    }

    fn product(&mut self, factors: &[Expr], level: u8) {
        for (index, factor) in factors.iter().enumerate() {
            if self.text.len() > self.most_bytes {
                return;
            }
            if index > 0 {
                self.text.push_str(self.space);
            }
            let is_inner_plus =
                self.syntax == Syntax::Posix && index + 1 < factors.len() && ends_in_plus(factor);
            self.has_inner_plus |= is_inner_plus;
            self.write(factor, if is_inner_plus && self.is_unambiguous { BRACKETED } else { level });
        }
    }

    fn infix(&mut self, operands: &[Expr], sign: &str, level: u8) {
        for (index, operand) in operands.iter().enumerate() {
            if self.text.len() > self.most_bytes {
                return;
            }
            if index > 0 {
                self.text.push_str(sign);
            }
            self.write(operand, level);
        }
    }

    fn symbol(&mut self, symbol: &str) {
        let is_long = symbol.chars().count() > 1;
        let is_name = symbol.starts_with(char::is_alphanumeric)
            && symbol.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_plain =
            (symbol.is_ascii() || !self.is_ascii) && (is_name || marked_letter(symbol) == Some(symbol));
        // After a blank that parts two factors, `\ ` would be a difference.
        if (is_long && !is_plain)
            || self.would_join(symbol)
            || self.spaced_symbols.iter().any(|spaced| spaced.split(' ').next() == Some(symbol))
            || (symbol == " " && self.text.ends_with(' ') && !self.text.ends_with("\\ "))
        {
            return self.quote("\\s{", symbol);
        }
        if self.control_end == Some(self.text.len()) && symbol.starts_with(|c: char| c.is_ascii_alphabetic())
        {
            self.text.push(' ');
        }
        for c in symbol.chars() {
            self.character(c, !is_long && is_sign(c));
        }
    }

    /// Whether it would be read back as a mark of what is before it.
    fn would_join(&self, symbol: &str) -> bool {
        !self.is_ascii && graphemes::would_join(&self.text, symbol)
    }

    fn quote(&mut self, opening: &str, symbol: &str) {
        self.text.push_str(opening);
        for c in symbol.chars() {
            self.character(c, "}\\".contains(c));
        }
        self.text.push('}');
    }

    fn character(&mut self, character: char, is_special: bool) {
        match character {
            '\n' => self.text.push_str("\\n"),
            '\t' => self.text.push_str("\\t"),
            '\r' => self.text.push_str("\\r"),
            _ if self.is_ascii && !character.is_ascii() => {
                self.text.push_str(&format!("\\u{{{:x}}}", u32::from(character)));
            }
            _ if is_special || character.is_whitespace() => self.text.extend(['\\', character]),
            _ => self.text.push(character),
        }
        if matches!(character, '\n' | '\t' | '\r') {
            self.control_end = Some(self.text.len());
        }
    }

    fn class(&mut self, listed: &[Arc<str>], negated: bool) {
        self.has_class = true;
        self.text.push_str(if negated { "[^" } else { "[" });
        let code = |letter: &str| letter.parse::<char>().ok().map(u32::from);
        for run in listed.chunk_by(|x, y| code(x).is_some_and(|x| code(y) == Some(x + 1))) {
            if let [first, _, _, .., last] = run {
                self.member(first);
                self.text.push('-');
                self.member(last);
            } else {
                for letter in run {
                    self.member(letter);
                }
            }
        }
        self.text.push(']');
    }

    fn member(&mut self, letter: &str) {
        let is_bare =
            !self.is_ascii && letter.starts_with(|c: char| c.is_alphanumeric() && !is_combining_mark(c));
        let would_join = !self.text.ends_with(['[', '^', '-']) && self.would_join(letter);
        match letter.parse() {
            Ok(mark) if would_join => self.text.extend(char::escape_unicode(mark)),
            Ok(character) => self.plain_member(character),
            Err(_) if is_bare && !would_join && marked_letter(letter) == Some(letter) => {
                self.text.push_str(letter)
            }
            Err(_) => self.quote("\\q{", letter),
        }
    }

    fn plain_member(&mut self, letter: char) {
        let would_join = "|∪".contains(letter) && self.text.ends_with(char::is_alphanumeric);
        self.character(letter, "[]^-\\".contains(letter) || would_join);
    }
}
