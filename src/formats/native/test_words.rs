//! The key `tests`: the words to accept, and those to reject.

use rustc_hash::FxHashMap;

use super::File;
use crate::formats::tree::{Node, Value};
use crate::model::prose::{clipped, or_epsilon};
use crate::model::{Expected, Kind, Object, Result, TestWord};

const SHAPE: &str = "tests: {accept: [ab, aabb], reject: [a]}";
const LONGEST_QUOTE: usize = 40;

/// A word, and the item of its list that starts it.
struct Listed<'a> {
    text: String,
    node: &'a Node,
}

/// In a list in square brackets, YAML cuts an unquoted tree at its commas.
fn rejoin_trees(pieces: Vec<Listed>) -> Vec<Listed> {
    let mut trees: Vec<Listed> = Vec::new();
    let mut depth = 0;
    for piece in pieces {
        let is_open = depth > 0;
        depth = (depth + piece.text.matches('(').count()).saturating_sub(piece.text.matches(')').count());
        match trees.last_mut().filter(|_| is_open) {
            Some(tree) => tree.text += &format!(", {}", piece.text.trim()),
            None => trees.push(piece),
        }
    }
    trees
}

impl<'a> File<'a> {
    /// Those to accept come first. A word that is listed twice counts once.
    pub(super) fn test_words(&self, object: &Object) -> Result<Vec<TestWord>> {
        let Some(node) = self.field("tests") else { return Ok(Vec::new()) };
        if !object.can_be_tested() {
            let cause = format!("{} accepts no words, so it can have no tests", object.describe());
            return Err(self.fault("tests", cause).cure("take out the key `tests`"));
        }
        let mut tests = Vec::new();
        let mut seen = FxHashMap::default();
        for (key, list) in self.tree.entries(node, SHAPE)? {
            let expected = self.expected(key)?;
            for Listed { text, node } in self.listed(list, object)? {
                let test = TestWord::new(&text, expected, object);
                match seen.insert(test.word.clone(), expected) {
                    None => tests.push(test),
                    Some(earlier) if earlier == expected => {}
                    Some(_) => {
                        let word = clipped(or_epsilon(&test.word), LONGEST_QUOTE);
                        let cause = format!("`{word}` is both to be accepted and to be rejected");
                        return Err(self.tree.fault(node, cause).cure("keep it in one of the two lists"));
                    }
                }
            }
        }
        tests.sort_by_key(|test| test.expected);
        Ok(tests)
    }

    fn expected(&self, key: &Node) -> Result<Expected> {
        let name = self.tree.text(key)?.trim().to_lowercase();
        let is_named = |expected: &Expected| {
            name.strip_prefix(expected.name()).is_some_and(|ending| ["", "s", "ed"].contains(&ending))
        };
        Expected::BOTH.into_iter().find(is_named).ok_or_else(|| {
            let cause = format!("unknown key `{}` in `tests`", clipped(&name, LONGEST_QUOTE));
            self.tree.fault(key, cause).suggest(&name, Expected::BOTH.map(Expected::name))
        })
    }

    fn listed(&self, list: &'a Node, object: &Object) -> Result<Vec<Listed<'a>>> {
        let letters = object.alphabet();
        let are_trees = Kind::Trees.admits(object);
        // Only where a comma can be no part of a word is `accept: ab, aabb` a list.
        let commas_part_words = are_trees || !(letters.has_long_symbol() || letters.find(",").is_some());
        let mut listed = Vec::new();
        for node in self.tree.items(list)? {
            match &node.value {
                Value::Text(text) if commas_part_words && std::ptr::eq(node, list) => {
                    let parts = text.split([',', '\n']).filter(|part| !part.trim().is_empty());
                    listed.extend(parts.map(|part| Listed { text: part.into(), node }));
                }
                Value::List(_) => listed.push(Listed { text: self.tree.texts(node)?.join(" "), node }),
                _ => listed.push(Listed { text: self.tree.text(node)?.into(), node }),
            }
        }
        Ok(if are_trees { rejoin_trees(listed) } else { listed })
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};
    use crate::model::test_words::words_to;
    use crate::model::{Document, Expected};

    const TREES: &str = "kind: tree-automaton\nfinal: q\ntransitions: ['a -> q', 'f(q, q) -> q']\n";

    fn read(text: &str) -> Document {
        Reading::default().text(text, "").unwrap_or_else(|error| panic!("{text}\n{}", error.one_line()))
    }

    fn lists(document: &Document) -> [Vec<&str>; 2] {
        Expected::BOTH.map(|expected| words_to(expected, &document.tests).collect())
    }

    #[test]
    fn the_lists_are_read_as_people_write_them() {
        for tests in [
            "tests: {accept: [ε, 01, 0011], reject: [10]}",
            "tests:\n  Accepted:\n    - ''\n    - 01\n    - 0011\n    - 01\n  rejects: 10",
            "tests:\n  reject: {10}\n  accept: eps, 01, 0011",
            "tests:\n  accept: |\n    λ\n    01\n    0011\n  reject: ['10']",
        ] {
            let document = read(&format!("rules: S -> 0S1 | ε\n{tests}"));
            assert_eq!(lists(&document), [vec!["", "01", "0011"], vec!["10"]], "{tests}");
        }
    }

    #[test]
    fn a_tree_needs_no_quotes() {
        let document = read(&format!("{TREES}tests: {{accept: [f(f(a,a), a), a], reject: 'f(a, b), b'}}"));
        assert_eq!(lists(&document), [["f(f(a, a), a)", "a"], ["f(a, b)", "b"]]);
    }

    #[test]
    fn a_fault_has_its_place_and_its_cure() {
        let fault = |text: &str| Reading::default().text(text, "").unwrap_err().one_line();
        assert_eq!(
            fault("regex: a*\ntests: {accept: [a], reject: [b, a]}"),
            "line 2, column 34: `a` is both to be accepted and to be rejected; keep it in one of the two \
             lists"
        );
        assert!(fault("regex: a*\ntests: {acept: [a]}").ends_with("did you mean `accept`?"));
        assert!(fault("regex: a*\ntests: [a, b]").contains("write it as `tests: {accept:"));
        assert!(fault("edges: [[1, 2]]\ntests: {accept: [a]}").contains("can have no tests"));
    }

    #[test]
    fn every_example_keeps_its_tests_in_yaml_and_json() {
        let tests = read("regex: a\ntests: {accept: [ε, 007, 'no', 'é, x'], reject: ['#', 1.0]}").tests;
        for name in crate::formats::examples::names() {
            let example = Reading::default().example(&name).unwrap().document;
            if !example.object.can_be_tested() {
                continue;
            }
            let document = Document { tests: tests.clone(), ..example };
            for (format, is_ascii) in [(FileFormat::Yaml, true), (FileFormat::Json, false)] {
                assert_eq!(read(&format.write(&document, is_ascii).unwrap().text).tests, tests, "{name}");
            }
        }
    }
}
