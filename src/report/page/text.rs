//! Text as HTML. Whatever a user wrote reaches the page through [`escaped`].

use std::ops::Range;

use crate::engine::{Cell, Role, Sentence, Span, ValueKind};
use crate::formats::markup::{harmless, xml};

/// In characters. A longer value may be broken at the end of a line.
const LONGEST_UNBROKEN: usize = 24;

/// For an element, or an attribute in double quotes.
pub fn escaped(text: &str) -> String {
    xml(&harmless(text), false)
}

/// The same, with its line ends kept.
pub fn escaped_lines(text: &str) -> String {
    text.trim().lines().map(escaped).collect::<Vec<_>>().join("\n")
}

/// As the style sheet and a screen reader call it.
pub fn role_name(role: Role) -> Option<&'static str> {
    match role {
        Role::Plain => None,
        Role::Faint => Some("faint"),
        Role::Waiting => Some("waiting"),
        Role::Rejected => Some("rejected"),
        Role::Accepted => Some("accepted"),
        Role::Used => Some("used"),
        Role::Changed => Some("changed"),
        Role::New => Some("new"),
        Role::Current => Some("current"),
    }
}

/// The attribute with these classes, after a blank. Empty names are dropped, and with them all the attribute.
pub fn class(names: &[&str]) -> String {
    let names: Vec<&str> = names.iter().copied().filter(|name| !name.is_empty()).collect();
    if names.is_empty() { String::new() } else { format!(" class=\"{}\"", names.join(" ")) }
}

/// `text` if `condition` holds, and else nothing.
pub fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn group_class(group: Option<usize>) -> String {
    group.map(|group| format!("group-{group}")).unwrap_or_default()
}

/// The attribute with the classes of a cell's role and group, after those of its `kinds`.
pub fn cell_class(kinds: &[&str], cell: &Cell) -> String {
    let role = role_name(cell.role).map(|name| format!("role-{name}")).unwrap_or_default();
    class(&[kinds, &[&role, &group_class(cell.group)]].concat())
}

/// What the step works on is marked, so that it does not take colour to find it.
pub fn cell_text(text: &str, role: Role) -> String {
    if role >= Role::Changed && !text.is_empty() {
        format!("<mark>{}</mark>", escaped(text))
    } else {
        escaped(text)
    }
}

fn value_class(span: &Span, text: &str) -> String {
    if span.kind == ValueKind::Text && span.group.is_none() {
        return String::new();
    }
    let is_word = matches!(span.kind, ValueKind::Letter | ValueKind::Word);
    let is_whole = text.chars().count() <= LONGEST_UNBROKEN;
    class(&["value", when(is_word, "is-word"), when(is_whole, "is-whole"), &group_class(span.group)])
}

/// The `range` of a text, with the `spans` that lie in it. A span comes before those inside it.
fn with_values(text: &str, range: Range<usize>, mut spans: &[Span]) -> String {
    let mut html = String::new();
    let mut written = range.start;
    while let [span, rest @ ..] = spans {
        let inside = rest.iter().take_while(|inner| inner.range.end <= span.range.end).count();
        html += &escaped(&text[written..span.range.start]);
        html += &format!(
            "<span{}>{}</span>",
            value_class(span, &text[span.range.clone()]),
            with_values(text, span.range.clone(), &rest[..inside])
        );
        written = span.range.end;
        spans = &rest[inside..];
    }
    html + &escaped(&text[written..range.end])
}

/// With each value in an element that has its kind and its group.
pub fn sentence(sentence: &Sentence) -> String {
    with_values(sentence.as_str(), 0..sentence.as_str().len(), sentence.spans())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Value, say};

    #[test]
    fn a_set_holds_its_members_and_a_name_stays_text() {
        let block = Value::set([Value::state("<b>").group(3)]);
        assert_eq!(
            sentence(&say!("On {letter}, {block}.", letter = Value::letter("\u{1b}"), block)),
            "On <span class=\"value is-word is-whole\">\\u{1b}</span>, <span class=\"value \
             is-whole\">{<span class=\"value is-whole group-3\">&lt;b&gt;</span>}</span>."
        );
    }
}
