//! Lines and tokens. All are slices of the file, so that a fault can be placed.

use std::borrow::Cow;

const OPERATORS: &[u8] = b"&|!()";
const CONTINUATION: &str = "\\\n";

/// The lines that say something. One that ends in a backslash includes the next.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut previous = ' ';
    let ends_line = move |character| std::mem::replace(&mut previous, character) != '\\' && character == '\n';
    text.split(ends_line).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Whether it is a connective or a bracket.
pub fn is_operator(token: &str) -> bool {
    matches!(token.as_bytes(), [byte] if OPERATORS.contains(byte))
}

/// The value of `\true` or `\false`. Older files have no backslash.
pub fn truth_of(token: &str) -> Option<bool> {
    token.strip_prefix('\\').unwrap_or(token).parse().ok()
}

/// The name that a token stands for.
pub fn unquoted(token: &str) -> Cow<'_, str> {
    match token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\\\"", "\"").replace("\\\\", "\\").into(),
        None => token.into(),
    }
}

/// The source, the label and the target.
pub fn transition(line: &str) -> Option<[&str; 3]> {
    let mut words = Tokens::words(line);
    let from = words.next()?;
    let to = if line.ends_with('"') { words.last()? } else { line.rsplit(char::is_whitespace).next()? };
    let between = line.get(from.len()..line.len() - to.len())?;
    let label = between.trim_start().trim_start_matches(CONTINUATION).trim_end_matches([' ', '\t']);
    let label = label.trim_end_matches(CONTINUATION).trim();
    (!label.is_empty()).then_some([from, label, to])
}

/// The tokens of a line. A name in quotes is one token, with its quotes.
pub struct Tokens<'a> {
    rest: &'a str,
    /// These are tokens even with no blanks round them.
    operators: &'static [u8],
}

impl<'a> Tokens<'a> {
    /// Parted by blanks alone.
    pub fn words(text: &'a str) -> Self {
        Self { rest: text, operators: &[] }
    }

    /// Parted by operators too.
    pub fn formula(text: &'a str) -> Self {
        Self { rest: text, operators: OPERATORS }
    }
}

/// Of the quoted name that `text` starts with.
fn quoted_length(text: &str) -> Option<usize> {
    let mut bytes = text.strip_prefix('"')?.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => return Some(at + 2),
            _ => {}
        }
    }
    None
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let mut text = self.rest.trim_ascii_start();
        while let Some(next_line) = text.strip_prefix(CONTINUATION) {
            text = next_line.trim_ascii_start();
        }
        let bytes = text.as_bytes();
        let length = if self.operators.contains(bytes.first()?) {
            1
        } else {
            let ends_name = |&at: &usize| {
                bytes[at].is_ascii_whitespace()
                    || self.operators.contains(&bytes[at])
                    || bytes[at..].starts_with(CONTINUATION.as_bytes())
            };
            quoted_length(text).or_else(|| (1..bytes.len()).find(ends_name)).unwrap_or(text.len())
        };
        let (token, rest) = text.split_at(length);
        self.rest = rest;
        Some(token)
    }
}
