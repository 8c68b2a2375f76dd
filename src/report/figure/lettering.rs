//! A figure's text: how wide it is, and how it is written. `formats::markup` reads it as mathematics. The
//! widths are those of Computer Modern at 10 points, rounded up.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::formats::markup::{Atom, AtomKind, atoms, harmless, latex, latex_label, xml};
use crate::model::graphemes;

/// From one line to the next.
pub const LINE: f64 = 12.0;
/// In characters. The rest of a longer text is left out, since TeX's lengths have an end.
const LONGEST: usize = 200;
const TYPED_CHARACTER: f64 = 6.1;
const INDEX_DIGIT: f64 = 4.3;
/// Of a character that TeX lacks, and shows as `U+4E2D`.
const CODE_POINT: f64 = 34.0;
/// In SVG, below the line.
const INDEX_DROP: f64 = 2.0;

fn shown(text: &str) -> String {
    let text = harmless(text);
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn character_width(character: char) -> f64 {
    match character {
        'i' | 'l' | 't' | '.' | '\'' | '|' | ':' | ';' | '!' | '[' | ']' | ' ' => 3.7,
        'j' | ',' | '(' | ')' => 4.7,
        'm' | 'w' => 8.8,
        'M' | 'W' => 11.0,
        'f' | 'h' | 'n' | 'u' | 'x' | 'k' => 6.0,
        'a'..='z' | '0'..='9' | '{' | '}' | '/' | '$' | '*' | '_' | 'ε' | '∅' => 5.3,
        'A'..='Z' | '!'..='~' => 9.2,
        _ if latex(character.encode_utf8(&mut [0; 4])).contains("U+") => CODE_POINT,
        '₀'..='ₜ' | '⁰'..='ⁿ' | '¹' | '²' | '³' => 5.0,
        'α'..='ω' | 'à'..='ÿ' => 6.6,
        _ => 10.0 * character.width().unwrap_or(1).max(1) as f64,
    }
}

/// An accent that TeX can set takes no room.
fn letter_width(letter: &str) -> f64 {
    let is_accented = graphemes::is_marked(letter) && !latex(letter).contains("U+");
    letter.chars().take(if is_accented { 1 } else { usize::MAX }).map(character_width).sum()
}

pub fn text_width(text: &str) -> f64 {
    let width = |atom: &Atom| match atom.kind {
        AtomKind::Index => INDEX_DIGIT * atom.text.len() as f64,
        _ => graphemes::of(atom.text).map(letter_width).sum(),
    };
    atoms(&shown(text)).iter().map(width).sum()
}

/// In a typewriter's face.
pub fn typed_width(text: &str) -> f64 {
    let text = shown(text);
    let signs = text.chars().filter(|sign| !sign.is_ascii());
    let excess: f64 = signs.map(|sign| (character_width(sign) - TYPED_CHARACTER).max(0.0)).sum();
    TYPED_CHARACTER * text.width() as f64 + excess
}

/// For a line in a typewriter's face, in LaTeX.
pub fn typed_latex(text: &str) -> String {
    latex(&shown(text)).replace(' ', "~")
}

/// What goes between dollars.
pub fn formula(text: &str) -> String {
    latex_label(&shown(text))
}

/// Writes what one `text` element of SVG holds, a cell at a time.
pub struct SvgLine {
    ascii: bool,
    /// After an index: SVG stays at that height until it is told to rise.
    is_lowered: bool,
}

impl SvgLine {
    pub fn new(ascii: bool) -> Self {
        Self { ascii, is_lowered: false }
    }

    /// In a typewriter's face.
    pub fn typed(&mut self, text: &str) -> String {
        xml(&shown(text), self.ascii)
    }

    pub fn mathematics(&mut self, text: &str) -> String {
        atoms(&shown(text)).iter().map(|atom| self.atom(atom)).collect()
    }

    fn atom(&mut self, atom: &Atom) -> String {
        const ITALIC: &str = " font-style=\"italic\"";
        let mut style = match atom.kind {
            AtomKind::Variables | AtomKind::Word => ITALIC.into(),
            AtomKind::Sign { .. }
                if atom
                    .text
                    .starts_with(|sign| matches!(sign, 'α'..='ω' | 'à'..='ÿ' | 'a'..='z' | 'A'..='Z')) =>
            {
                ITALIC.into()
            }
            AtomKind::Index => format!(" font-size=\"7\" dy=\"{INDEX_DROP}\""),
            _ => String::new(),
        };
        if std::mem::replace(&mut self.is_lowered, atom.kind == AtomKind::Index) {
            style += &format!(" dy=\"-{INDEX_DROP}\"");
        }
        let content = xml(atom.text, self.ascii);
        if style.is_empty() { content } else { format!("<tspan{style}>{content}</tspan>") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cell_after_an_index_is_back_on_the_line() {
        let mut line = SvgLine::new(false);
        assert!(line.mathematics("q0").ends_with("dy=\"2\">0</tspan>"));
        assert_eq!(line.mathematics("<"), "<tspan dy=\"-2\">&lt;</tspan>");
    }
}
