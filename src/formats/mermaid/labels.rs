//! What the text on a node or an arrow says. A sign written as an entity, such as `#44;`, is only text, so
//! entities are decoded last.

use crate::formats::markup::decode_entities;
use crate::model::notation::{Sign, latex};
use crate::model::prose::is_harmless;
use crate::model::{LOOKALIKES, Result, is_epsilon};

/// `text` with entities for whatever Mermaid, Markdown, HTML or this reader would take for more than text.
pub fn escaped(text: &str, ascii: bool) -> String {
    let is_special = is_epsilon(text)
        || (is_vague(text) && text.chars().all(char::is_alphanumeric))
        || text.parse().is_ok_and(|c| LOOKALIKES.contains(&c));
    let mut spelt = String::new();
    for character in text.chars() {
        let is_plain =
            character.is_alphanumeric() && is_harmless(character) && (character.is_ascii() || !ascii);
        if is_plain && !(is_special && spelt.is_empty()) {
            spelt.push(character);
        } else {
            spelt.push_str(&format!("#{};", u32::from(character)));
        }
    }
    spelt
}

/// The name of the entity that `text` ends with, without its `#` and `;`.
fn last_entity(text: &str) -> Option<&str> {
    let name = text.strip_suffix(';')?.rsplit_once(['#', '&'])?.1;
    (!name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric())).then_some(name)
}

/// Without the semicolon that may end a statement.
pub fn without_terminator(line: &str) -> &str {
    match line.strip_suffix(';').map(str::trim_end) {
        Some(rest) if last_entity(line).is_none() && !rest.ends_with([':', ',']) => rest,
        _ => line,
    }
}

/// With characters for its entities.
pub fn decoded(text: &str) -> String {
    let mut plain = String::new();
    for piece in text.split_inclusive(';') {
        let Some(name) = last_entity(piece) else {
            plain.push_str(piece);
            continue;
        };
        let (before, typed) = piece.split_at(piece.len() - name.len() - "#;".len());
        let entity = format!("&{}{name};", if name.parse::<u32>().is_ok() { "#" } else { "" });
        let character = decode_entities(&entity);
        plain.push_str(if typed.starts_with('#') {
            before.strip_suffix('&').unwrap_or(before)
        } else {
            before
        });
        plain.push_str(if character == entity { typed } else { &character });
    }
    plain
}

/// Without the quotes round all of it.
fn unquoted(text: &str) -> &str {
    let inside = |text: &'_ str, quote: char| -> Option<usize> {
        let inside = text.strip_prefix(quote)?.strip_suffix(quote)?;
        (!inside.contains(quote)).then_some(inside.len())
    };
    ['"', '`'].into_iter().fold(text.trim(), |text, quote| inside(text, quote).map_or(text, |n| &text[1..=n]))
}

/// The lines that are shown, with their entities.
pub fn lines(typed: &str) -> Result<Vec<String>> {
    let mut text = unquoted(typed).to_owned();
    if text.contains('<') {
        for line_break in ["<br>", "<br/>", "<br />", "</br>"] {
            text = text.replace(line_break, "\n");
        }
        for tag in ["sub", "sup", "b", "i"] {
            text = text.replace(&format!("<{tag}>"), "").replace(&format!("</{tag}>"), "");
        }
    }
    if text.len() > "\\n".len() && !latex::has_command(&text) {
        text = text.replace("\\n", "\n");
    }
    let has_formulas = text.matches("$$").count() > 1;
    let text = if has_formulas { latex::plain(&text)? } else { latex::plain_if_latex(&text)? };
    Ok(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(Into::into).collect())
}

/// Cut at each `separator` outside quotes and brackets. A separator with nothing beside it is a letter.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let mut closer = None;
    let mut at = 0;
    let last_closers = ['\'', '"', ')'].map(|closer| text.rfind(closer));
    let cuts = |character: char| {
        let opened = ['\'', '"', '('].iter().position(|&opener| opener == character);
        at += character.len_utf8();
        let is_alone = character == '(' && text[at..].trim_start().starts_with(separator);
        if closer == Some(character) {
            closer = None;
        } else if let Some(kind) = opened.filter(|&kind| closer.is_none() && last_closers[kind] >= Some(at)) {
            closer = (!is_alone).then_some(['\'', '"', ')'][kind]);
        }
        closer.is_none() && character == separator
    };
    let parts: Vec<&str> = text.split(cuts).map(str::trim).collect();
    if parts.contains(&"") { vec![text.trim()] } else { parts }
}

/// The two sides of `a / x`.
pub struct Halves<'a> {
    pub input: &'a str,
    pub output: &'a str,
}

pub fn halves(text: &str) -> Option<Halves<'_>> {
    let [input, output] = split(text, '/')[..] else { return None };
    let is_listed = input.ends_with(',') || output.starts_with(',');
    (!is_listed).then_some(Halves { input, output })
}

/// The items of `a, b`, `a | b`, `a or b` or `{a, b}`.
pub fn items(line: &str) -> Vec<&str> {
    // A list may go on in the next line.
    let line = line.strip_suffix(',').filter(|rest| !rest.is_empty()).unwrap_or(line);
    let inside = line.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let line = inside.filter(|inside| !inside.trim_matches([',', ' ']).is_empty()).unwrap_or(line);
    let listed = split(line, ',').into_iter().flat_map(|item| split(item, '|'));
    listed.flat_map(|item| item.split(" or ")).flat_map(|item| item.split(" ou ")).map(str::trim).collect()
}

/// The letter that an item names. For ε it is empty.
pub fn symbol(item: &str) -> String {
    let quoted = ['\'', '"'].into_iter().find_map(|quote| item.strip_prefix(quote)?.strip_suffix(quote));
    let is_named_entity = last_entity(item).is_some_and(|name| name.parse::<u32>().is_err());
    match quoted {
        Some(inside) => decoded(inside),
        None if is_epsilon(item) || item == "<eps>" => String::new(),
        None if is_named_entity && is_epsilon(&decoded(item)) => String::new(),
        None => decoded(item),
    }
}

/// The letters of `a-c` or `[0-9]`.
pub fn range(item: &str) -> Option<impl Iterator<Item = String>> {
    let bare = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(item);
    let (&[first, b'-', last] | &[first, b'.', b'.', last]) = bare.as_bytes() else { return None };
    let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
    let is_range = first < last && kinds.iter().any(|is_kind| is_kind(&first) && is_kind(&last));
    is_range.then(|| (first..=last).map(|byte| char::from(byte).into()))
}

/// Whether an item may well stand for several letters.
pub fn is_vague(item: &str) -> bool {
    let is_quoted = item.len() > 1 && item.starts_with(['\'', '"']) && item.ends_with(['\'', '"']);
    let is_alphabet = item.parse().is_ok_and(|sign| Sign::of_character(sign) == Some(Sign::Alphabet));
    let has_sign = item.chars().count() > 1 && item.contains([' ', '/', '+', '*', '[', ',', '→']);
    let is_word = ["any", "other", "others", "else", "otherwise", "autre"].contains(&&*item.to_lowercase());
    !is_quoted && (is_alphabet || has_sign || is_word)
}

/// Whether it reads as `a, Z / AZ`, `a, ε → A`, `a / b, R` or `a, b, R`. The first could be two inputs of a
/// Mealy machine, but those have no final states.
pub fn uses_memory(line: &str, has_finals: bool) -> bool {
    let line = line.replace("->", "→");
    let parts = split(&line, ',');
    let has_move = parts.last().is_some_and(|last| ["L", "R"].contains(last));
    let has_arrow = split(&line, '→').len() > 1;
    let has_slash = halves(&line).is_some();
    let is_mealy = parts.iter().all(|part| halves(part).is_some());
    let has_late_comma = halves(&line).is_some_and(|sides| split(sides.output, ',').len() > 1);
    match parts.len() {
        1 => false,
        3 if has_move && parts[..2].iter().any(|part| !part.starts_with(char::is_uppercase)) => true,
        _ => !is_mealy && (has_arrow || has_late_comma || (has_slash && has_finals)),
    }
}
