//! Walks through TeX's groups, options and commands.

use crate::model::notation::latex;

/// A place in the source, or in what a macro or a loop stands for.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub rest: &'a str,
    /// The byte of the source at which `rest` ends, or at which the macro was used.
    anchor: usize,
    is_expansion: bool,
}

impl<'a> Cursor<'a> {
    /// Over a part of the source that ends at the byte `end`.
    pub fn until(rest: &'a str, end: usize) -> Self {
        Self { rest, anchor: end, is_expansion: false }
    }

    /// Over a text that stands for what is at the byte `at` of the source.
    pub fn expansion(rest: &'a str, at: usize) -> Self {
        Self { rest, anchor: at, is_expansion: true }
    }

    /// The byte of the source at which to report a fault.
    pub fn at(&self) -> usize {
        if self.is_expansion { self.anchor } else { self.anchor - self.rest.trim_start().len() }
    }

    /// Passes so many bytes, or else all, and gives a cursor over them.
    pub fn split_off(&mut self, length: Option<usize>) -> Self {
        let (front, back) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = back;
        let anchor = if self.is_expansion { self.anchor } else { self.anchor - back.len() };
        Self { rest: front, anchor, ..*self }
    }

    /// Passes blanks, and says whether `sign` comes next.
    pub fn is_at(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.starts_with(sign)
    }

    /// Passes `sign`, if it comes next.
    pub fn take(&mut self, sign: &str) -> bool {
        let is_there = self.is_at(sign);
        if is_there {
            self.rest = &self.rest[sign.len()..];
        }
        is_there
    }

    /// Does nothing at the end.
    pub fn skip_character(&mut self) {
        let mut characters = self.rest.chars();
        characters.next();
        self.rest = characters.as_str();
    }

    /// The name of the command that comes next.
    pub fn command(&mut self) -> Option<&'a str> {
        let name = latex::command_at(self.rest.trim_start())?;
        self.rest = &self.rest.trim_start()[1 + name.len()..];
        Some(name)
    }

    /// Moves on to the next command, wherever it is.
    pub fn seek_command(&mut self) -> bool {
        while let Some(at) = self.rest.find('\\') {
            self.rest = &self.rest[at..];
            if latex::command_at(self.rest).is_some() {
                return true;
            }
            self.skip_character();
            self.skip_character();
        }
        false
    }

    /// What the brackets that come next hold. If they never close, the text is used up.
    pub fn enclosed(&mut self, open: char, close: char) -> Option<&'a str> {
        let inside = self.rest.trim_start().strip_prefix(open)?;
        let mut depth = 0usize;
        let end = find_outside_braces(inside, |character| {
            let is_end = character == close && depth == 0;
            if character == open && open == '(' {
                depth += 1;
            } else if character == close {
                depth = depth.saturating_sub(1);
            }
            is_end
        });
        self.rest = end.map_or("", |end| &inside[end + 1..]);
        Some(&inside[..end?])
    }

    /// What the `{…}` that comes next holds.
    pub fn group(&mut self) -> Option<&'a str> {
        self.enclosed('{', '}')
    }

    /// What the `[…]` that comes next holds.
    pub fn options(&mut self) -> Option<&'a str> {
        self.enclosed('[', ']')
    }

    /// A macro's argument: a group, a command or one character.
    pub fn argument(&mut self) -> &'a str {
        if self.is_at("{") {
            return self.group().unwrap_or_default();
        }
        let start = self.rest;
        if self.command().is_none() {
            self.skip_character();
        }
        &start[..start.len() - self.rest.len()]
    }
}

/// The first character that is wanted, and is neither escaped nor in braces.
pub fn find_outside_braces(text: &str, mut is_wanted: impl FnMut(char) -> bool) -> Option<usize> {
    let mut depth = 0usize;
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            _ if depth == 0 && is_wanted(character) => return Some(at),
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// The trimmed items of a list. Braces and double quotes protect a separator.
pub fn items(mut list: &str, separator: char) -> Vec<&str> {
    let mut items = Vec::new();
    let mut is_quoted = false;
    while let Some(at) = find_outside_braces(list, |character| {
        is_quoted ^= character == '"';
        character == separator && !is_quoted
    }) {
        items.push(list[..at].trim());
        list = &list[at + 1..];
    }
    items.push(list.trim());
    items
}

/// Without the braces round all of it.
pub fn unbraced(text: &str) -> &str {
    let text = text.trim();
    latex::group_at(text).filter(|inside| inside.len() + 2 == text.len()).unwrap_or(text)
}

/// With blanks for its comments, so that every place stays where it is.
pub fn without_comments(source: &str) -> String {
    let mut text = String::with_capacity(source.len());
    let mut is_comment = false;
    let mut is_escaped = false;
    for character in source.chars() {
        is_comment = character != '\n' && (is_comment || character == '%' && !is_escaped);
        is_escaped = character == '\\' && !is_escaped;
        if is_comment {
            text.extend(std::iter::repeat_n(' ', character.len_utf8()));
        } else {
            text.push(character);
        }
    }
    text
}
