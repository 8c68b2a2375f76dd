//! Small pieces of English and of mathematical notation. Long collections are cut short, so that a
//! sentence about a million states costs as little as one about five.

use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

use super::graphemes;

/// A list is cut short after so many.
pub const MOST_ITEMS: usize = 12;

/// `1234567` as `1,234,567`.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 state`, `2 states`, `3 classes`.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if noun.ends_with(['s', 'x']) || noun.ends_with("ch") { "es" } else { "s" };
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { ending })
}

/// The form that agrees with `count`.
pub fn agree<'a>(count: usize, one: &'a str, many: &'a str) -> &'a str {
    if count == 1 { one } else { many }
}

/// The first few items with `separator` between them, and `…` for the others.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MOST_ITEMS).map(|item| item.to_string()).collect();
    if items.next().is_some() {
        shown.push("…".into());
    }
    shown.join(separator)
}

/// `ε` for the empty word.
pub fn or_epsilon(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

/// The name, then the name with ever more primes, which go inside a closing `>`.
pub fn primed(name: &str) -> impl Iterator<Item = String> {
    let (stem, end) = name.split_at(name.strip_suffix('>').unwrap_or(name).len());
    (0..).map(move |primes| format!("{stem}{}{end}", "'".repeat(primes)))
}

/// `{p,q}`, or `∅`.
pub fn set<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let inside = joined(items, ",");
    if inside.is_empty() { "∅".into() } else { format!("{{{inside}}}") }
}

/// `p, q and r`.
pub fn and<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut shown: Vec<String> = items.into_iter().take(7).map(|item| item.to_string()).collect();
    if shown.len() == 7 {
        shown[6] = "others".into();
    }
    match shown.split_last() {
        None => "nothing".into(),
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// At most `most` letters, the last being `…` if some were dropped.
pub fn clipped(text: &str, most: usize) -> String {
    if text.len() <= most || graphemes::beginning(text, most).len() == text.len() {
        return text.to_owned();
    }
    format!("{}…", graphemes::beginning(text, most.saturating_sub(1)))
}

/// In the middle of so many columns.
pub fn centred(text: &str, width: usize) -> String {
    let spare = width.saturating_sub(text.width());
    format!("{}{text}{}", " ".repeat(spare / 2), " ".repeat(spare.div_ceil(2)))
}

/// All the items, with a space between each two.
pub fn spaced<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// Each blank gets a sign, so that it can be seen in a word.
pub fn visible(text: &str) -> String {
    let sign = |character| match character {
        ' ' => '␣',
        '\n' => '↵',
        '\t' => '⇥',
        other => other,
    };
    text.chars().map(sign).collect()
}

/// A word of characters as a sentence gives it: `ε` if empty, cut short after `most`.
pub fn word(text: &str, most: usize) -> String {
    if text.is_empty() { "ε".into() } else { visible(&clipped(text, most)) }
}

/// Rows as lines with their columns lined up.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let widest =
        |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.width())).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(widest).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// `12` as `₁₂`.
pub fn subscript(number: usize) -> String {
    in_digits(number, ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'])
}

/// `12` as `¹²`.
pub fn superscript(number: usize) -> String {
    in_digits(number, ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'])
}

fn in_digits(number: usize, digits: [char; 10]) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// `A` to `Z`, then `AA`, as a spreadsheet names its columns.
pub fn capital(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{}{letter}", capital(index / 26 - 1)) }
}

/// Whether a character can be written as it is: it neither commands a terminal, nor reorders the
/// line, nor is changed when the file is read again.
pub fn is_harmless(character: char) -> bool {
    let is_layout = matches!(
        character,
        '\u{a0}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202f}' | '\u{2066}'..='\u{2069}'
    );
    !(character.is_control() || is_layout || matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn collections_read_as_english() {
        assert_eq!(and(["p", "q", "r"]), "p, q and r");
        assert_eq!(and(0..1_000_000_000), "0, 1, 2, 3, 4, 5 and others");
        assert_eq!(set(0..0), "∅");
        assert_eq!(counted(1234, "class"), "1,234 classes");
        assert_eq!([0, 25, 26, 702].map(capital), ["A", "Z", "AA", "AAA"]);
    }
}
