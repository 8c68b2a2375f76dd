//! Reads and replaces one key in the text of a native file, and leaves its other lines as they were typed.
//! The lines of a key are told by their indentation alone, so whoever replaces one reads the result back.

use std::ops::Range;

use super::Written;
use super::rules::EXTENSIONS as RULES_EXTENSIONS;
use super::tree::{Tree, Value};
use crate::model::{Document, Limits, Object, grammar};

/// Whether a text is a map of keys, rather than bare rules or an expression.
pub fn has_keys(text: &str, limits: &Limits) -> bool {
    !grammar::recognises(text)
        && !grammar::resembles(text)
        && Tree::parse(text, limits).is_ok_and(|tree| matches!(tree.root.value, Value::Map(_)))
}

/// The value of a key, if that is a text or a list of lines.
pub fn text_of(file: &str, key: &str, limits: &Limits) -> Option<String> {
    let tree = Tree::parse(file, limits).ok()?;
    let is_key = |name: &str| name.trim().eq_ignore_ascii_case(key);
    let entries = tree.entries(&tree.root, "").ok()?;
    let (_, value) = entries.iter().find(|(name, _)| tree.text(name).is_ok_and(is_key))?;
    match value.value {
        Value::Map(_) => None,
        _ => Some(tree.texts(value).ok()?.join("\n").trim_end_matches('\n').to_owned()),
    }
}

/// Without the blank lines and the comments that lead to the next key.
fn lines_of(key: &str, lines: &[&str]) -> Option<Range<usize>> {
    let is_first = |line: &&str| {
        line.split_once(':')
            .is_some_and(|(name, _)| name.trim_end().trim_matches(['"', '\'']).eq_ignore_ascii_case(key))
    };
    let goes_on = |line: &&str| line.starts_with([' ', '\t', ']', '}']) || line.starts_with("- ");
    let is_neutral = |line: &&str| line.trim().is_empty() || line.starts_with('#');
    let first = lines.iter().position(is_first)?;
    let after = &lines[first + 1..];
    let until_next_key = after.iter().take_while(|line| goes_on(line) || is_neutral(line)).count();
    let more = after[..until_next_key].iter().rposition(goes_on).map_or(0, |last| last + 1);
    Some(first..first + 1 + more)
}

/// With `field` in the place of a key's lines, or else at the end.
pub fn replaced(file: &str, key: &str, field: &str) -> String {
    let mut lines: Vec<&str> = file.trim_end_matches('\n').lines().collect();
    let old = lines_of(key, &lines).unwrap_or(lines.len()..lines.len());
    lines.splice(old, field.lines());
    lines.iter().map(|line| format!("{line}\n")).collect()
}

/// For a file that holds only rules: those of a grammar's native text, as they were typed.
pub fn bare_rules(file: &str, document: &Document, extension: &str, limits: &Limits) -> Option<Written> {
    let is_for_rules = RULES_EXTENSIONS.contains(&extension) && matches!(document.object, Object::Grammar(_));
    if !is_for_rules || !has_keys(file, limits) || text_of(file, "start", limits).is_some() {
        return None;
    }
    let rules = text_of(file, "rules", limits)?;
    Some(Written::whole(rules + "\n").without_tests_of(document))
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "# mine\nRules:\n- S -> aA\n# or else\n- A -> b\n\n# last\nword: ab  # short\n";

    #[test]
    fn only_the_lines_of_the_key_are_replaced() {
        assert_eq!(replaced(FILE, "rules", "rules: x\n"), "# mine\nrules: x\n\n# last\nword: ab  # short\n");
        assert_eq!(replaced(FILE, "tests", "tests: x\n"), format!("{FILE}tests: x\n"));
        assert_eq!(replaced("a: 1\ntests: {\n  accept: [a]\n}\nb: 2", "tests", ""), "a: 1\nb: 2\n");
    }

    #[test]
    fn a_text_reads_back_as_it_was_typed() {
        let limits = Limits::default();
        assert_eq!(text_of(FILE, "rules", &limits).unwrap(), "S -> aA\nA -> b");
        for typed in ["  S -> a # b\n\nA -> \"c\"", "\n  S -> a", "S -> a: b", "S ->\ta\nA -> b"] {
            let file = replaced(FILE, "rules", &crate::formats::yaml::text_field("rules", typed));
            assert_eq!(text_of(&file, "rules", &limits).unwrap(), typed, "{file}");
        }
    }
}
