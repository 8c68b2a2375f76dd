//! Writes rules in the plainest way that reads back as the same grammar, with no warning.

use super::{Grammar, Hints, Sym, Variable, recognises};
use crate::model::notation::Sign;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Packed,
    Spaced,
    /// Terminals in quotes.
    Quoted,
    /// Terminals in quotes, and variables in angle brackets.
    Explicit,
}

fn escaped(text: &str, special: &str) -> String {
    let escape = |character: char| match character {
        '\n' => "\\n".into(),
        '\r' => "\\r".into(),
        '\t' => "\\t".into(),
        _ if character == '\\' || special.contains(character) => format!("\\{character}"),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

fn is_arrowhead(character: char) -> bool {
    character == '>' || Sign::of_character(character) == Some(Sign::Arrow)
}

impl Grammar {
    /// One line for each left side. The grammar is tidy.
    pub fn text(&self) -> String {
        let mut texts =
            [Style::Packed, Style::Spaced, Style::Quoted].into_iter().map(|style| self.written(style));
        texts.find(|text| self.reads_back(text)).unwrap_or_else(|| self.written(Style::Explicit))
    }

    fn reads_back(&self, text: &str) -> bool {
        let Ok(parsed) = Self::parse(text, Hints::default()) else { return false };
        let read = parsed.grammar.widened(&self.alphabet);
        // Two bare arrows on a line look like two rules that were run together.
        let has_bare_arrow = !text.contains('"') && text.matches("->").count() > text.lines().count();
        recognises(text)
            && !has_bare_arrow
            && parsed.warnings.is_empty()
            && parsed.read_as.is_none()
            && read.alphabet == self.alphabet
            && read.variables == self.variables
            && read.rules == self.rules
    }

    fn bracketed(&self, variable: Variable) -> String {
        let name = self.variable(variable);
        let inside = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let bare = inside.unwrap_or(name);
        let is_taken = inside.is_none() && self.taken.contains(&format!("<{name}>"));
        if is_taken || bare.is_empty() || bare.starts_with(' ') {
            format!("<#{variable}>")
        } else {
            format!("<{}>", escaped(bare, "<>="))
        }
    }

    fn written_side(&self, side: &[Sym], style: Style) -> String {
        let name = |sym: &Sym| match (*sym, style) {
            (Sym::Terminal(letter), Style::Packed | Style::Spaced) => self.alphabet.name(letter).into(),
            (Sym::Terminal(letter), _) => format!("\"{}\"", escaped(self.alphabet.name(letter), "\"")),
            (Sym::Variable(variable), Style::Explicit) => self.bracketed(variable),
            (Sym::Variable(variable), _) => self.variable(variable).into(),
        };
        let separator = if style == Style::Packed { "" } else { " " };
        if side.is_empty() { "ε".into() } else { side.iter().map(name).collect::<Vec<_>>().join(separator) }
    }

    fn written(&self, style: Style) -> String {
        let void = |variable| format!("{} -> ∅\n", self.written_side(&[Sym::Variable(variable)], style));
        let mut text = String::new();
        if self.rules.first().is_none_or(|rule| rule.left != [Sym::Variable(self.start)]) {
            text += &void(self.start);
        }
        let mut is_defined = vec![false; self.variables.len()];
        is_defined[self.start] = true;
        for group in self.rules.chunk_by(|rule, next| rule.left == next.left) {
            let left = &group[0].left;
            // A line that starts with an arrow, even in quotes, would be taken for a row of a table.
            if left[0].terminal().is_some() && self.name(left[0]).contains(is_arrowhead) {
                text += "ε ";
            }
            let rights: Vec<String> =
                group.iter().map(|rule| self.written_side(&rule.right, style)).collect();
            text += &format!("{} -> {}\n", self.written_side(left, style), rights.join(" | "));
            for variable in left.iter().filter_map(|sym| sym.variable()) {
                is_defined[variable] = true;
            }
        }
        text.extend(self.variables().filter(|&variable| !is_defined[variable]).map(void));
        text
    }
}
