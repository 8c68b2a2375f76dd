//! Tells rules from the other things that a file may hold, by how it starts.

use super::comments::{BLOCK_MARKS, LINE_MARKS, find_arrow};
use super::generators::Tool;
use super::layout::WEAK_ARROWS;
use super::pieces::{ARROWS, arrow_at, enclosed};
use super::tex;
use crate::model::notation::latex;

/// `text` from its first line that is no comment.
pub fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
        let after_block = |[open, close]: [&str; 2]| Some(text.strip_prefix(open)?.split_once(close)?.1);
        let is_frame = line.starts_with(['\\', '$']) && tex::is_frame(line);
        if let Some(rest) = BLOCK_MARKS.into_iter().find_map(after_block) {
            text = rest;
        } else if is_frame || LINE_MARKS.iter().any(|mark| line.starts_with(mark)) {
            text = rest;
        } else {
            return text;
        }
    }
}

/// What follows the name that `text` starts with.
fn after_name(text: &str) -> Option<&str> {
    if text.starts_with('<') {
        return enclosed(text, '>').map(|name| text[name.length..].trim_start());
    }
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_-' ".contains(c));
    text.starts_with(char::is_alphabetic).then(|| rest.trim_start())
}

/// Whether a text starts with a rule, rather than with a key of a YAML file, or is for yacc or ANTLR.
pub fn recognises(text: &str) -> bool {
    let rules = after_comments(text);
    let first = rules.lines().next().unwrap_or_default();
    let is_left_side = |left: &str| {
        let foreign: &[char] = if latex::has_command(left) { &[':', '"'] } else { &[':', '"', '{'] };
        !left.is_empty() && !left.contains(foreign)
    };
    let arrow = find_arrow(first, ARROWS).or_else(|| find_arrow(first, WEAK_ARROWS));
    arrow.is_some_and(|arrow| is_left_side(&first[..arrow.start]))
        || after_name(rules).is_some_and(|rest| arrow_at(rest, ARROWS).is_some())
        || Tool::declared_by(text).is_some()
}

/// Whether a text could be rules with `=`, `:=` or `:` for the arrow, as it could be a file of settings.
pub fn resembles(text: &str) -> bool {
    let rules = after_comments(text);
    let Some(rest) = after_name(rules) else { return false };
    if rest.starts_with('=') || rest.starts_with(":=") {
        let is_ended =
            rules.lines().any(|line| line.trim_end().ends_with([';', '.'])) && rules.contains(['"', '\'']);
        return is_ended
            || rules.starts_with('<')
            || (rules.contains('|') && rules.trim_end().contains('\n'));
    }
    // A file of keys comes to its second key, or to the arrow of its `rules`, before any semicolon.
    let Some((first_rule, _)) = rest.strip_prefix(':').and_then(|rest| rest.split_once(';')) else {
        return false;
    };
    let is_key = |line: &str| after_name(line.trim_start()).is_some_and(|rest| rest.starts_with(':'));
    let unquoted = first_rule.split(['\'', '{']).next().unwrap_or_default();
    let has_terminator = rules.lines().any(|line| line.trim_end().ends_with(';'));
    has_terminator && !first_rule.lines().skip(1).any(is_key) && find_arrow(unquoted, ARROWS).is_none()
}
