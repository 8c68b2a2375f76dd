//! A figure's text, set as mathematics: letters are italic, and the digits of `q0` are an index. Its widths
//! are those of Computer Modern at 10 points, rounded up.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::formats::markup::{harmless, latex, xml};

/// From one line to the next.
pub const LINE: f64 = 12.0;
/// In characters. The rest of a longer text is left out, since TeX's lengths have an end.
const LONGEST: usize = 200;
const TYPED_CHARACTER: f64 = 6.1;
const INDEX_DIGIT: f64 = 4.3;
/// Of a character that TeX lacks, and shows as `U+4E2D`.
const CODE_POINT: f64 = 34.0;
/// TeX puts room round these, unless they are in braces.
const OPERATORS: &str = "→←↔⇒↦=≤≥≠<>∈⊆+·×∪∩:*-−;!?";
/// These need no braces.
const ORDINARY: &str = "∅□⊥⊤∀∃∞⟨⟩";

enum Piece<'a> {
    Word(&'a str),
    Index(&'a str),
    Sign(char),
}

fn shown(text: &str) -> String {
    let text = harmless(text);
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn pieces(mut text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some(first) = text.chars().next() {
        let end_of = |is_part: fn(&u8) -> bool| text.bytes().take_while(is_part).count();
        let token = &text[..end_of(u8::is_ascii_alphanumeric).max(first.len_utf8())];
        let rest = &token[first.len_utf8()..];
        if first.is_ascii_alphabetic() && !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit()) {
            pieces.extend([Piece::Word(&token[..1]), Piece::Index(rest)]);
        } else {
            let runs = token
                .as_bytes()
                .chunk_by(|one, next| one.is_ascii_alphabetic() == next.is_ascii_alphabetic());
            let mut start = 0;
            for run in runs {
                let part = &token[start..start + run.len()];
                start += run.len();
                if run[0].is_ascii_alphabetic() {
                    pieces.push(Piece::Word(part));
                } else {
                    pieces.extend(part.chars().map(Piece::Sign));
                }
            }
        }
        text = &text[token.len()..];
    }
    pieces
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

pub fn text_width(text: &str) -> f64 {
    let width = |piece: &Piece| match *piece {
        Piece::Word(word) => word.chars().map(character_width).sum(),
        Piece::Index(digits) => INDEX_DIGIT * digits.len() as f64,
        Piece::Sign(sign) => character_width(sign),
    };
    pieces(&shown(text)).iter().map(width).sum()
}

/// In a typewriter's face.
pub fn typed_width(text: &str) -> f64 {
    let text = shown(text);
    let signs = text.chars().filter(|sign| !sign.is_ascii());
    let excess: f64 = signs.map(|sign| (character_width(sign) - TYPED_CHARACTER).max(0.0)).sum();
    TYPED_CHARACTER * text.width() as f64 + excess
}

/// For a line in a typewriter's face, in SVG.
pub fn typed_svg(text: &str, ascii: bool) -> String {
    xml(&shown(text), ascii)
}

/// For a line in a typewriter's face, in LaTeX.
pub fn typed_latex(text: &str) -> String {
    latex(&shown(text)).replace(' ', "~")
}

/// What a `text` element holds.
pub fn svg_text(text: &str, ascii: bool) -> String {
    const INDEX_DROP: f64 = 2.0;
    let mut written = String::new();
    let mut is_lowered = false;
    for piece in pieces(&shown(text)) {
        let is_index = matches!(piece, Piece::Index(_));
        let rise = if is_lowered { format!(" dy=\"-{INDEX_DROP}\"") } else { String::new() };
        let (content, style) = match piece {
            Piece::Word(word) => (word.to_owned(), " font-style=\"italic\"".to_owned()),
            Piece::Index(digits) => (digits.to_owned(), format!(" font-size=\"7\" dy=\"{INDEX_DROP}\"")),
            Piece::Sign(sign @ ('α'..='ω' | 'à'..='ÿ')) => {
                (sign.into(), " font-style=\"italic\"".to_owned())
            }
            Piece::Sign(sign) => (sign.into(), String::new()),
        };
        let content = xml(&content, ascii);
        if style.is_empty() && !is_lowered {
            written += &content;
        } else {
            written += &format!("<tspan{style}{rise}>{content}</tspan>");
        }
        is_lowered = is_index;
    }
    written
}

/// One character in a formula.
fn latex_sign(sign: char, is_spaced: bool) -> String {
    let text = latex(sign.encode_utf8(&mut [0; 4]));
    let spelt = match text.strip_prefix('$').and_then(|rest| rest.strip_suffix("${}")) {
        Some(command) => command.to_owned(),
        None if "#$%&_{}".contains(sign) => return text,
        // A second prime after an index would be a second superscript.
        None if sign == '\'' => return "{}'".into(),
        None if sign.is_ascii() && !"^\"`".contains(sign) => sign.into(),
        None => return format!("\\mbox{{{text}}}"),
    };
    let is_bare = if OPERATORS.contains(sign) {
        is_spaced
    } else {
        sign.is_alphanumeric() || ORDINARY.contains(sign) || sign.is_ascii() && !"~|".contains(sign)
    };
    if is_bare { spelt } else { format!("{{{spelt}}}") }
}

/// What goes between dollars.
pub fn formula(text: &str) -> String {
    let text = shown(text);
    let pieces = pieces(&text);
    let sign_at = |index: Option<usize>| match pieces.get(index?) {
        Some(&Piece::Sign(sign)) => Some(sign),
        _ => None,
    };
    let is_spaced = |index: usize| [index.checked_sub(1), Some(index + 1)].map(sign_at) == [Some(' '); 2];
    let is_operator = |index: usize| sign_at(Some(index)).is_some_and(|sign| OPERATORS.contains(sign));
    let spaces_itself = |index: usize| is_operator(index) && is_spaced(index);
    let has_brackets = text.starts_with(['(', '[', '{', '⟨']) && text.ends_with([')', ']', '}', '⟩']);
    let mut written = String::new();
    let mut is_after_command = false;
    for (index, piece) in pieces.iter().enumerate() {
        let before = index.checked_sub(1);
        let spelt = match *piece {
            Piece::Word(word) if word.len() > 2 => format!("\\mathit{{{word}}}"),
            Piece::Word(word) => word.into(),
            Piece::Index(digit) if digit.len() == 1 => format!("_{digit}"),
            Piece::Index(digits) => format!("_{{{digits}}}"),
            // So that the fields of a rule are not read back as a list of letters.
            Piece::Sign(',')
                if !has_brackets && sign_at(Some(index + 1)) != Some(' ') && index + 1 < pieces.len() =>
            {
                "{,}".into()
            }
            Piece::Sign('*') if index > 0 && sign_at(before).is_none_or(|sign| sign == ')') => "^*".into(),
            Piece::Sign(' ') if sign_at(before) == Some(',') => " ".into(),
            Piece::Sign(' ') if before.is_some_and(spaces_itself) || spaces_itself(index + 1) => " ".into(),
            Piece::Sign(' ') => "\\ ".into(),
            Piece::Sign(sign) => latex_sign(sign, is_spaced(index)),
        };
        if is_after_command && spelt.starts_with(|first: char| first.is_ascii_alphabetic()) {
            written += "{}";
        }
        is_after_command =
            spelt.starts_with('\\') && spelt.ends_with(|last: char| last.is_ascii_alphabetic());
        written += &spelt;
    }
    written
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_letters_are_mathematics() {
        for (text, expected) in [
            ("q0", "q_0"),
            ("{q10,p}", r"\{q_{10},p\}"),
            ("a, ε", r"a, \varepsilon"),
            ("εa+even", r"\varepsilon{}a{+}\mathit{even}"),
            ("a,R", "a{,}R"),
            ("(ab)*", "(ab)^*"),
            ("a → b", r"a \rightarrow b"),
            ("\\input x%", r"\backslash\mathit{input}\ x\%"),
        ] {
            assert_eq!(formula(text), expected);
        }
    }
}
