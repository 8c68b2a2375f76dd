//! Lines and tokens. All are slices of the file, so that a fault can be placed.

use std::borrow::Cow;

const OPERATORS: &[u8] = b"&|!()";
const CONTINUATION: &str = "\\\n";

/// The lines that say something. One that ends in a backslash includes the next.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    let lines = std::iter::from_fn(move || {
        let (line, after) = rest.split_at((!rest.is_empty()).then(|| line_length(rest))?);
        rest = after.get(1..).unwrap_or_default();
        Some(line.trim())
    });
    lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn line_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(more) = text[length..].find('\n') {
        length += more;
        if !text[..length].ends_with('\\') {
            return length;
        }
        length += 1;
    }
    text.len()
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
#[inline]
pub fn unquoted(token: &str) -> Cow<'_, str> {
    match token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\\\"", "\"").replace("\\\\", "\\").into(),
        None => token.into(),
    }
}

/// The source, the label and the target.
#[inline]
pub fn transition(line: &str) -> Option<[&str; 3]> {
    plain_transition(line).or_else(|| any_transition(line))
}

/// Nearly every line is two plain names with one space round a label, and then only its ends are read.
#[inline]
fn plain_transition(line: &str) -> Option<[&str; 3]> {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !matches!(byte, b'"' | b'\\');
    let bytes = line.as_bytes();
    let first_gap = bytes.iter().position(|byte| !is_plain(byte))?;
    let last_gap = bytes.iter().rposition(|byte| !is_plain(byte))?;
    let label = bytes.get(first_gap + 1..last_gap)?;
    let are_spaces = bytes[first_gap] == b' ' && bytes[last_gap] == b' ';
    (are_spaces && is_plain(label.first()?) && is_plain(label.last()?))
        .then(|| [&line[..first_gap], &line[first_gap + 1..last_gap], &line[last_gap + 1..]])
}

fn any_transition(line: &str) -> Option<[&str; 3]> {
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
