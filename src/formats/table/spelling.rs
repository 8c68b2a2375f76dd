//! The plain text of a cell that is written in Markdown, HTML or LaTeX.

use unicode_normalization::UnicodeNormalization;

use crate::formats::markup::decode_entities;
use crate::model::notation::latex;

/// Commands that only a table's marks use.
const MARK_COMMANDS: [(&str, &str); 4] =
    [("\\leftrightarrow", "↔"), ("\\rightleftarrows", "↔"), ("\\gets", "←"), ("\\checkmark", "✓")];
const TAGS: [(&str, &str); 11] = [
    ("<br>", " "),
    ("<br/>", " "),
    ("<br />", " "),
    ("<sub>", ""),
    ("</sub>", ""),
    ("<sup>", ""),
    ("</sup>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("<code>", ""),
    ("</code>", ""),
];

fn replaced(text: &str, pairs: &[(&str, &str)]) -> String {
    pairs.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

/// Underscores stay, as they part a name from its index. With an unknown command, so does the rest.
fn formula(source: &str) -> String {
    // A Markdown page may double its backslashes.
    let source = replaced(&source.replace("\\\\", "\\"), &MARK_COMMANDS);
    let inside = source.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_set = inside.is_some_and(|inside| latex::group_at(source.trim()) == Some(inside));
    match latex::plain(&source.replace("\\_", "_").replace('_', "\\_")) {
        Ok(plain) if is_set && plain.contains(',') => format!("{{{plain}}}"),
        Ok(plain) => plain,
        Err(_) => source,
    }
}

/// None if `cell` has no LaTeX.
fn from_latex(cell: &str, outside: fn(&str) -> String) -> Option<String> {
    let parts: Vec<&str> = cell.split('$').collect();
    let has_formulas = parts.len() % 2 == 1 && parts.iter().skip(1).step_by(2).any(|part| !part.is_empty());
    if has_formulas && !cell.contains("\\$") && !parts.iter().step_by(2).any(|part| latex::has_command(part))
    {
        let spelt = |(at, part): (usize, &&str)| if at % 2 == 1 { formula(part) } else { outside(part) };
        return Some(parts.iter().enumerate().map(spelt).collect());
    }
    let is_formula = latex::formula(cell).is_some_and(|inside| inside.contains(char::is_alphanumeric));
    let has_mark = MARK_COMMANDS.iter().any(|(command, _)| cell.contains(command));
    let is_escaped = cell.starts_with("\\[") || cell.starts_with("\\$") && cell.ends_with("\\$");
    let has_index = cell.contains("_{") && !cell.starts_with('{');
    let is_latex = (is_formula && !is_escaped) || cell == "$\\$$" || cell.starts_with("\\{");
    (is_latex || has_index || has_mark || latex::has_command(cell)).then(|| formula(cell))
}

fn unescaped(text: &str) -> String {
    let parts: Vec<String> = text.split("\\\\").map(|part| part.replace(['\\', '`'], "")).collect();
    parts.join("\\")
}

/// For a spreadsheet's cell, in which only LaTeX is markup.
pub fn plain(cell: &str) -> String {
    if cell.contains(['$', '\\', '_']) { from_latex(cell, str::to_owned) } else { None }
        .unwrap_or(cell.into())
}

/// For a page's cell.
pub fn markdown(cell: &str) -> String {
    let mut text = cell.trim();
    if !text.contains(['*', '`', '$', '\\', '<', '&', '_']) {
        return text.into();
    }
    for mark in ["**", "`"] {
        let inside = text.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        text = inside.filter(|inside| !inside.is_empty()).unwrap_or(text);
    }
    let text = replaced(text, &TAGS);
    let plain = from_latex(&text, unescaped).unwrap_or_else(|| unescaped(&text));
    decode_entities(&plain.replace("**", "").replace('`', "")).trim().into()
}

/// One spelling for `q_1`, `q_{1}`, `q₁` and `q1`.
pub fn without_subscripts(name: &str) -> String {
    let name = if name.contains("_{") { name.replace(['{', '}'], "") } else { name.into() };
    name.nfkc().filter(|&character| character != '_').collect()
}
