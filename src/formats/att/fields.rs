//! Cuts lines into fields.

use super::is_number;

/// Does what `lines` and `split_ascii_whitespace` do, in one pass.
pub struct Fields<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Fields<'a> {
    pub fn of(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    /// Only from the end of a line. Returns whether there is another.
    pub fn go_down(&mut self) -> bool {
        self.at += 1;
        self.at < self.source.len()
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a str;

    /// None at the end of the line.
    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let bytes = self.source.as_bytes();
        while bytes.get(self.at).is_some_and(|&byte| byte != b'\n' && byte.is_ascii_whitespace()) {
            self.at += 1;
        }
        let start = self.at;
        while bytes.get(self.at).is_some_and(|byte| !byte.is_ascii_whitespace()) {
            self.at += 1;
        }
        (start < self.at).then(|| &self.source[start..self.at])
    }
}

/// The three or more fields of a transition in which only tabs part them, since a symbol is or has a blank.
pub fn between_tabs(line: &str) -> Option<Vec<&str>> {
    if !line.contains(' ') {
        return None;
    }
    let mut fields: Vec<&str> = line.split('\t').filter(|field| !field.is_empty()).collect();
    if let [.., before, last] = &mut fields[..]
        && before != last
    {
        // Blanks that an editor has left at the end of the line.
        *last = &last[..last.trim_end_matches(' ').len().max(1)];
    }
    let [from, to, input, rest @ ..] = &fields[..] else { return None };
    let has_blank = *input == " " || rest.first().is_some_and(|output| output == input || *output == " ");
    (is_number(from) && is_number(to) && has_blank).then_some(fields)
}
