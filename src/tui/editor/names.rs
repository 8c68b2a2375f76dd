//! The names of states, as they are typed into any table.

use super::sheet::Mark;
use crate::model::prose::clipped;
use crate::model::{Error, Result, State};

const LONGEST_QUOTED: usize = 24;

/// Between the names or the symbols of one cell.
pub fn is_separator(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

/// For a message about what was typed.
pub fn quoted(text: &str) -> String {
    format!("`{}`", clipped(text, LONGEST_QUOTED))
}

/// The next name in the style of the last: `q3` after `q2`, `C` after `B`.
pub fn fresh(names: &[&str]) -> String {
    let last = names.last().copied().unwrap_or_default();
    let letter = last.parse::<char>().ok().filter(char::is_ascii_alphabetic);
    let letters = letter.into_iter().flat_map(|letter| letter..='z').filter(char::is_ascii_alphabetic);
    let stem = last.trim_end_matches(|c: char| c.is_ascii_digit());
    let first = last[stem.len()..].parse().unwrap_or(0u32);
    let prefix = if stem == last { "" } else { stem };
    let numbered = (u64::from(first)..).map(|number| format!("{prefix}{number}"));
    letters.map(String::from).chain(numbered).find(|name| !names.contains(&name.as_str())).unwrap_or_default()
}

/// Fails unless `q` may be called so. `noun` is what it is.
pub fn check(name: &str, q: State, names: &[&str], noun: &str) -> Result<()> {
    if name.is_empty() {
        Err(Error::bad(format!("a {noun} needs a name")).cure("type one, or press Esc"))
    } else if names.iter().position(|known| *known == name).is_some_and(|other| other != q) {
        Err(Error::bad(format!("there is a {noun} {} already", quoted(name))).cure("choose another name"))
    } else {
        Ok(())
    }
}

/// Cuts at commas and spaces, but for those within a known name.
pub fn split<'a>(text: &'a str, names: &[&str]) -> Vec<&'a str> {
    let mut found = Vec::new();
    let mut rest = text.trim_start_matches(is_separator);
    while !rest.is_empty() {
        let is_next = |name: &&&str| {
            rest.strip_prefix(**name).is_some_and(|after| after.is_empty() || after.starts_with(is_separator))
        };
        let known = names.iter().filter(is_next).map(|name| name.len()).max().filter(|&length| length > 0);
        let (name, after) = rest.split_at(known.or(rest.find(is_separator)).unwrap_or(rest.len()));
        found.push(name);
        rest = after.trim_start_matches(is_separator);
    }
    found
}

/// Whether it is one name for all its commas, as `{p,q}` is.
pub fn is_bracketed(text: &str) -> bool {
    text.starts_with(['{', '(', '[']) && text.ends_with(['}', ')', ']'])
}

/// A name with the keys of marks typed round it, as in `q1*`.
pub struct Marked<'a> {
    pub name: &'a str,
    pub marks: Vec<Mark>,
}

impl<'a> Marked<'a> {
    /// The signs stay in what could be an expression over the `letters`, such as `ab*`.
    pub fn read(text: &'a str, names: &[&str], letters: &[String]) -> Self {
        let name = text.trim_start_matches("->").trim_matches(['>', '→', '*', ' ']);
        let is_letter = |c: char| c.is_alphabetic() && letters.contains(&c.to_string());
        let is_plain =
            name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c)) && !name.chars().all(is_letter);
        if names.contains(&text) || !(is_plain || names.contains(&name)) {
            return Self { name: text, marks: Vec::new() };
        }
        let signs = text.replacen(name, "", 1);
        let initial = signs.contains(['>', '→']).then_some(Mark::Initial);
        let accepting = signs.contains('*').then_some(Mark::Final);
        Self { name, marks: initial.into_iter().chain(accepting).collect() }
    }
}
