//! The letters that one line of a label lists.

use super::cut::{pieces, split, unquoted};
use crate::model::notation::{Doubt, Sign};
use crate::model::{graphemes, is_epsilon};

const QUOTE_IT: &str = "put it in single quotes";

/// One item of a label.
pub struct Letter {
    /// Empty for ε.
    pub name: String,
    pub is_quoted: bool,
}

impl Letter {
    /// `text` is trimmed, and may be in single quotes.
    pub fn of(text: &str) -> Self {
        if let Some(name) = unquoted(text) {
            return Self { name, is_quoted: true };
        }
        let is_empty = is_epsilon(text) || ["<eps>", "<epsilon>", "&isin;", "\\e"].contains(&text);
        Self { name: if is_empty { String::new() } else { text.into() }, is_quoted: false }
    }

    /// The warning for a letter that looks like more than that.
    pub fn doubt(&self) -> Option<Doubt> {
        if self.is_quoted {
            return None;
        }
        let name = self.name.as_str();
        let doubt = if name == " " {
            Doubt::new(name, "a letter, the blank").or("the empty word", "write ε")
        } else if has_fraction(name) {
            Doubt::new(name, "one letter").or("a weight", "leave it out")
        } else if looks_like_several(name) {
            Doubt::new(name, "one letter").or("several", "list them with commas")
        } else {
            return None;
        };
        Some(doubt.confirmed_by(QUOTE_IT))
    }
}

/// Whether it holds a probability, as in `a (0.5)`.
pub fn has_fraction(name: &str) -> bool {
    name.match_indices("0.").any(|(at, _)| {
        !name[..at].ends_with(|before: char| before.is_alphanumeric() || before == '.')
            && name[at + 2..].starts_with(|after: char| after.is_ascii_digit())
    })
}

fn looks_like_several(name: &str) -> bool {
    let length = graphemes::count(name);
    let is_operator = |character| match Sign::of_character(character) {
        Some(Sign::Alphabet | Sign::Ellipsis) => true,
        Some(Sign::EmptySet) => length == 1,
        Some(Sign::Star) => length > 1 && name.starts_with(char::is_alphanumeric) || length > 2,
        Some(Sign::Plus | Sign::Arrow | Sign::Product | Sign::Intersection) => length > 2,
        Some(Sign::Difference | Sign::Not) => length > 1,
        Some(Sign::Bar | Sign::Union) => length > 2 && name.starts_with('('),
        _ => length > 2 && "/^".contains(character),
    };
    let is_class =
        inside(name, '[', ']').is_some_and(|set| set.len() > 1 && set.chars().all(char::is_alphabetic));
    let is_range =
        name.chars().nth(1) == Some('-') || name.contains("'-") || length > 2 && name.contains("..");
    let is_list = length > 2 && name.split([' ', ';']).all(|part| !graphemes::are_several(part));
    name.contains(is_operator) || is_class || is_range || is_list
}

/// What a pair of brackets round all of `text` holds.
pub fn inside(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains([open, close]))
}

/// The letters of `a, b`, `a|b`, `a or b`, `{a,b}`, `[a-c]` or `0, …, 9`.
pub fn letters(line: &str) -> Vec<Letter> {
    if line == " " {
        return vec![Letter::of(line)];
    }
    let line = line.trim();
    let is_set = |set: &&str| set.len() > 1 && !set.trim_start().starts_with(',');
    let line = inside(line, '{', '}').filter(is_set).unwrap_or(line);
    let line = if line.contains('\'') { line.into() } else { line.replace(" or ", ",") };
    let is_bar = |sign| matches!(Sign::of_character(sign), Some(Sign::Bar | Sign::Union));
    let mut items = Vec::new();
    for item in listed(&line) {
        if item == " " { items.push(item) } else { items.extend(split(item, is_bar)) }
    }
    let mut letters = Vec::new();
    for (index, item) in items.iter().enumerate() {
        match elided(&items, index).or_else(|| class(item)) {
            Some(range) => letters.extend(range.iter().map(|letter| Letter::of(&letter.to_string()))),
            None => letters.push(Letter::of(item)),
        }
    }
    letters
}

/// The items between commas, of which the comma itself and the blank may be two.
fn listed(line: &str) -> Vec<&str> {
    if line.is_empty() {
        return vec![line];
    }
    let mut items = Vec::new();
    let mut pieces = pieces(line, |sign| sign == ',').into_iter().peekable();
    while let Some(piece) = pieces.next() {
        if !piece.trim().is_empty() {
            items.push(piece.trim());
        } else if pieces.next_if(|next| next.trim().is_empty()).is_some() {
            items.push(",");
        } else if !piece.is_empty() {
            items.push(" ");
        }
    }
    items
}

/// The letters that the dots of `a, …, z` stand for.
fn elided(items: &[&str], index: usize) -> Option<Vec<char>> {
    if !["…", "⋯", "...", ".."].contains(&items[index]) {
        return None;
    }
    let first: char = items[index.checked_sub(1)?].parse().ok()?;
    let last: char = items.get(index + 1)?.parse().ok()?;
    let is_of_a_kind = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase]
        .iter()
        .any(|is_kind| is_kind(&first) && is_kind(&last));
    (is_of_a_kind && first < last).then(|| (first..last).collect())
}

/// The letters of `a-c` or `[a-cx0-9]`.
fn class(item: &str) -> Option<Vec<char>> {
    let set = inside(item, '[', ']').or(Some(item).filter(|item| item.len() == 3));
    let mut rest = set.filter(|set| set.contains('-'))?.as_bytes();
    let mut letters = Vec::new();
    loop {
        rest = match *rest {
            [] => return Some(letters),
            [first, b'-', last, ..] if first.is_ascii_alphanumeric() && first < last && last.is_ascii() => {
                letters.extend((first..=last).map(char::from));
                &rest[3..]
            }
            [b',' | b' ', ..] => &rest[1..],
            [letter, ..] if letter.is_ascii_alphanumeric() || letter == b'_' => {
                letters.push(letter.into());
                &rest[1..]
            }
            _ => return None,
        };
    }
}
