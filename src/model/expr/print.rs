//! Writes an expression with as few brackets as it needs to be read back the same.

use super::{Expr, Regex, Syntax, Term};
use crate::model::prose;

const OPERATORS: &str = "()|∪&∩~¬·⋅+.*∗⁺?∅Σ^{}[]\\";

impl Regex {
    /// The whole expression.
    pub fn text(&self) -> String {
        self.print(&self.expr, usize::MAX)
    }

    /// Any expression in this one's notation, cut short to fit a sentence or a cell.
    pub fn show(&self, expr: &Expr) -> String {
        self.show_up_to(expr, 60)
    }

    pub fn show_up_to(&self, expr: &Expr, most: usize) -> String {
        prose::clipped(&self.print(expr, 4 * most), most)
    }

    /// The sign of `expr`'s outermost operator, or the leaf itself.
    pub fn sign(&self, expr: &Expr) -> String {
        match expr.term() {
            Term::Star(_) => "*".into(),
            Term::Plus(_) => plus_sign(self.syntax).into(),
            Term::Optional(_) => "?".into(),
            Term::Complement(_) => "~".into(),
            Term::Concat(_) => "·".into(),
            Term::Intersection(_) => "&".into(),
            Term::Union(_) => union_sign(self.syntax).into(),
            _ => self.show_up_to(expr, 12),
        }
    }

    fn print(&self, expr: &Expr, most_bytes: usize) -> String {
        let space = if self.alphabet.has_long_symbol() { " " } else { "" };
        let mut printer = Printer { text: String::new(), syntax: self.syntax, space, most_bytes };
        printer.write(expr, 0);
        printer.text
    }
}

fn union_sign(syntax: Syntax) -> &'static str {
    if syntax == Syntax::Course { "+" } else { "|" }
}

fn plus_sign(syntax: Syntax) -> &'static str {
    if syntax == Syntax::Course { "⁺" } else { "+" }
}

fn tightness(expr: &Expr) -> u8 {
    match expr.term() {
        Term::Union(_) => 0,
        Term::Intersection(_) => 1,
        Term::Concat(_) => 2,
        Term::Complement(_) => 3,
        _ => 4,
    }
}

struct Printer {
    text: String,
    syntax: Syntax,
    /// Between factors.
    space: &'static str,
    most_bytes: usize,
}

impl Printer {
    fn write(&mut self, expr: &Expr, least_tightness: u8) {
        let own = tightness(expr);
        if own < least_tightness {
            self.text.push('(');
        }
        match expr.term() {
            Term::Empty => self.text.push('∅'),
            Term::Epsilon => self.text.push('ε'),
            Term::Letter(symbol) => self.symbol(symbol),
            Term::Class { listed, negated: true } if listed.is_empty() => self.text.push('Σ'),
            Term::Class { listed, negated } => self.class(listed, *negated),
            Term::Star(e) => self.postfix(e, "*"),
            Term::Plus(e) => self.postfix(e, plus_sign(self.syntax)),
            Term::Optional(e) => self.postfix(e, "?"),
            Term::Complement(e) => {
                self.text.push('~');
                self.write(e, own);
            }
            Term::Concat(all) => self.infix(all, self.space, own),
            Term::Intersection(all) => self.infix(all, "&", own),
            Term::Union(all) => self.infix(all, union_sign(self.syntax), own),
        }
        if own < least_tightness {
            self.text.push(')');
        }
    }

    fn postfix(&mut self, operand: &Expr, sign: &str) {
        self.write(operand, 4);
        self.text.push_str(sign);
    }

    fn infix(&mut self, operands: &[Expr], sign: &str, tightness: u8) {
        for (index, operand) in operands.iter().enumerate() {
            if self.text.len() > self.most_bytes {
                return;
            }
            self.text.push_str(if index > 0 { sign } else { "" });
            self.write(operand, tightness);
        }
    }

    fn symbol(&mut self, symbol: &str) {
        let is_plain = symbol.chars().all(|c| c.is_alphanumeric() || c == '_');
        let needs_braces =
            symbol.chars().count() > 1 && !(is_plain && symbol.starts_with(char::is_alphanumeric));
        if needs_braces {
            self.text.push_str("\\s{");
            symbol.chars().for_each(|c| self.character(c, "}\\"));
            self.text.push('}');
        } else {
            let special = if symbol.chars().count() > 1 { "" } else { OPERATORS };
            symbol.chars().for_each(|c| self.character(c, special));
        }
    }

    fn character(&mut self, character: char, special: &str) {
        match character {
            '\n' => self.text.push_str("\\n"),
            '\t' => self.text.push_str("\\t"),
            '\r' => self.text.push_str("\\r"),
            _ if special.contains(character) || character.is_whitespace() => {
                self.text.extend(['\\', character])
            }
            _ => self.text.push(character),
        }
    }

    fn class(&mut self, listed: &[std::sync::Arc<str>], negated: bool) {
        let letters: Vec<char> = listed.iter().flat_map(|letter| letter.chars()).collect();
        self.text.push_str(if negated { "[^" } else { "[" });
        for run in letters.chunk_by(|&x, &y| u32::from(x) + 1 == u32::from(y)) {
            if let [first, _, _, .., last] = *run {
                self.character(first, "[]^-\\");
                self.text.push('-');
                self.character(last, "[]^-\\");
            } else {
                run.iter().for_each(|&letter| self.character(letter, "[]^-\\"));
            }
        }
        self.text.push(']');
    }
}
