//! Rules pasted from LaTeX, as the plain rules that they would print.

use super::pieces::{Scanner, enclosed};
use crate::model::notation::Sign;
use crate::model::notation::latex::{self, Command};
use crate::model::{Result, prose};

/// They arrange the rules on the page, and their arguments are not printed.
const ARRANGING: [&str; 10] =
    ["begin", "end", "item", "nonumber", "notag", "hspace", "vspace", "label", "tag", "noindent"];

/// Whether the line only opens or closes a display.
pub fn is_frame(line: &str) -> bool {
    ["", "\\[", "\\]"].contains(&printed(line).trim_matches('$').trim())
}

/// Whether the text is LaTeX throughout. A lone `\epsilon` or `\mid` does not make it so: plain rules have
/// those too, beside a `$` or a `&` that is a terminal.
pub fn is_latex(text: &str) -> bool {
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    if latex::formula(first_line).is_some() || latex::formula(text).is_some() {
        return true;
    }
    let scanner = Scanner::of(text);
    let mut rest = text;
    let mut before = ' ';
    while let Some(first) = rest.chars().next() {
        let mut length = scanner.enclosure(rest, before).map_or(first.len_utf8(), |found| found.length);
        if rest.starts_with("\\\\") {
            length = 2;
        } else if let Some(name) = latex::command_at(rest) {
            match Command::named(name) {
                Some(Command::Sign(Sign::EmptyWord | Sign::Bar)) => {}
                None if !ARRANGING.contains(&name) => {}
                _ => return true,
            }
        }
        before = first;
        rest = &rest[length..];
    }
    false
}

/// `text` after the `{…}` and `[…]` that it starts with.
fn after_arguments(mut text: &str) -> &str {
    loop {
        let option = text.strip_prefix('[').and_then(|_| enclosed(text, ']')).map(|found| found.length);
        match latex::group_at(text).map(|group| group.len() + "{}".len()).or(option) {
            Some(length) => text = &text[length..],
            None => return text,
        }
    }
}

/// The line without what only arranges it, and with subscripts that [`latex::plain`] keeps.
fn printed(line: &str) -> String {
    // A dollar with no partner is a terminal, unless the formula goes on over the end of the line.
    let inner = line.trim().trim_start_matches('$');
    let has_terminal_dollar = line.matches('$').count() == 1 && inner.trim_end_matches('$').contains('$');
    let mut kept = String::new();
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '\\' if after.starts_with('\\') => {
                kept.push_str("\\\\");
                if after[1..].starts_with('[') { after_arguments(&after[1..]) } else { &after[1..] }
            }
            '\\' => match latex::command_at(rest) {
                Some(name) if ARRANGING.contains(&name) => after_arguments(&after[name.len()..]),
                _ => {
                    let length = 1 + after.chars().next().map_or(0, char::len_utf8);
                    kept.push_str(&rest[..length]);
                    &rest[length..]
                }
            },
            '_' => {
                let group = latex::group_at(after);
                let index = group.unwrap_or(&after[..after.chars().next().map_or(0, char::len_utf8)]);
                if let Ok(number) = index.parse() {
                    kept.push_str(&prose::subscript(number));
                    &after[index.len() + group.map_or(0, |_| "{}".len())..]
                } else {
                    kept.push_str("\\_");
                    after
                }
            }
            '&' => {
                kept.push(' ');
                after
            }
            _ => {
                if first == '$' && has_terminal_dollar {
                    kept.push('\\');
                }
                kept.push(first);
                after
            }
        };
    }
    kept.trim().to_owned()
}

/// The plain rules, each on the line where it was.
pub fn plain(text: &str) -> Result<String> {
    let mut lines = String::new();
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let plain = latex::plain(&printed(line)).map_err(|error| {
            let command = error.place.as_ref().and_then(|place| place.line_text.get(place.span.clone()));
            let start = offset + command.and_then(|command| line.find(command)).unwrap_or(0);
            let end = start + command.map_or(0, str::len);
            error.at(text, start..end)
        })?;
        lines.push_str(&plain.replace("^{'}", "'").replace("^'", "'"));
        lines.push('\n');
        offset += line.len();
    }
    Ok(lines)
}
