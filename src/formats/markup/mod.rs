//! Escapes a user's text, so that XML, Markdown, LaTeX and spreadsheets show it and do not interpret it,
//! and sets notation as mathematics.

mod formula;
mod latex;
mod passage;

pub use formula::{Atom, AtomKind, Mark, atoms, latex_label};
pub use latex::latex;
pub use passage::{Passage, latex_mixed};

use crate::model::prose::is_harmless;

const ENTITIES: [(&str, char); 13] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("empty", '∅'),
    ("nbsp", ' '),
    ("Sigma", 'Σ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("rarr", '→'),
];

/// With references for the `special` characters, and for any that could command a terminal.
pub fn entities(text: &str, special: &str, ascii: bool) -> String {
    let spelt = |character: char| match ENTITIES.iter().find(|&&(_, sign)| sign == character) {
        Some((name, _)) if special.contains(character) => format!("&{name};"),
        _ if !is_harmless(character) || (ascii && !character.is_ascii()) => {
            format!("&#{};", u32::from(character))
        }
        _ => character.into(),
    };
    text.chars().map(spelt).collect()
}

/// Escaped for an element or an attribute.
pub fn xml(text: &str, ascii: bool) -> String {
    entities(text, "&<>\"", ascii)
}

/// With characters for the references that are known.
pub fn decode_entities(text: &str) -> String {
    let character = |name: &str| match name.strip_prefix('#') {
        Some(number) => char::from_u32(
            number
                .strip_prefix(['x', 'X'])
                .map_or(number.parse(), |hex| u32::from_str_radix(hex, 16))
                .ok()?,
        ),
        None => ENTITIES.iter().find(|&&(known, _)| known == name).map(|&(_, sign)| sign),
    };
    let mut parts = text.split('&');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        match part.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest))) {
            Some((character, rest)) => text + character.encode_utf8(&mut [0; 4]) + rest,
            None => text + "&" + part,
        }
    })
}

/// Control characters spelt out, as on the screen.
pub fn harmless(text: &str) -> String {
    text.chars()
        .map(|c| if is_harmless(c) { c.to_string() } else { c.escape_default().to_string() })
        .collect()
}

/// With a backslash before whatever Markdown would interpret.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for (at, character) in harmless(text).char_indices() {
        if "\\`*_[]<>|#$~&".contains(character) || (at == 0 && "-+=".contains(character)) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// One row of CSV. An apostrophe keeps a spreadsheet from taking a cell for a formula.
pub fn csv_row<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> String {
    let cell = |text: S| {
        let text = harmless(text.as_ref());
        let text =
            if text.trim_start().starts_with(['=', '+', '-', '@', '\'']) { format!("'{text}") } else { text };
        if text.contains([',', '"', ';', '|']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    };
    cells.into_iter().map(cell).collect::<Vec<_>>().join(",") + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_has_a_spelling_in_latex() {
        assert!(('\0'..'\u{3000}').all(|character| !latex(&character.to_string()).is_empty()));
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(latex(r"a_b%\input{x}^"), r"a\_b\%$\backslash${}input\{x\}\texttt{\char94}");
        assert_eq!(latex("q₁→é😀"), r"q\textsubscript{1}$\rightarrow${}é\texttt{\small U+1F600}");
        assert_eq!(markdown("<q>|*a*\x1b"), r"\<q\>\|\*a\*\\u{1b}");
        assert_eq!(csv_row(["=1+1", "a,\"b", " @x"]), "'=1+1,\"a,\"\"b\",' @x\n");
        assert_eq!(decode_entities(&xml("<\"é\">&amp; & x;", true)), "<\"é\">&amp; & x;");
    }
}
