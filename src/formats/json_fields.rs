//! Looks up the keys of another program's JSON, of which most say where things are drawn and are passed over.

use super::tree::{Node, Tree, Value};
use crate::model::{Error, Result};

/// What follows any lines of comment at the top.
fn below_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with("//") || rest.starts_with('#') {
        rest = rest.split_once('\n').map_or("", |(_, below)| below.trim_start());
    }
    rest
}

/// Whether `text` is a JSON object that has all these keys, at any depth.
pub fn has_keys(text: &str, keys: &[&str]) -> bool {
    let json = below_comments(text);
    let has_key = |key: &&str| {
        let quoted = format!("\"{key}\"");
        json.split(&quoted).skip(1).any(|after| after.trim_start().starts_with(':'))
    };
    json.starts_with('{') && keys.iter().all(has_key)
}

/// With empty lines for the comments at the top, so that line numbers stay.
pub fn uncommented(text: &str) -> String {
    let json = below_comments(text);
    let lines_above = text[..text.len() - json.len()].matches('\n').count();
    "\n".repeat(lines_above) + json
}

/// A node, with the tree that can place its faults.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    tree: &'a Tree<'a>,
    node: &'a Node,
}

impl<'a> Fields<'a> {
    /// The root.
    pub fn of(tree: &'a Tree<'a>) -> Self {
        Self { tree, node: &tree.root }
    }

    /// The value of `key`, if this is an object that has it.
    pub fn get(self, key: &str) -> Option<Self> {
        let Value::Map(entries) = &self.node.value else { return None };
        let is_key = |name: &Node| matches!(&name.value, Value::Text(text) if text == key);
        entries.iter().find(|(name, _)| is_key(name)).map(|(_, node)| Self { node, ..self })
    }

    /// This string or number, as it is spelt.
    pub fn as_text(self) -> Result<&'a str> {
        self.tree.text(self.node)
    }

    /// The string or number at `key`. It is empty if the key is missing.
    pub fn text(self, key: &str) -> Result<&'a str> {
        self.get(key).map_or(Ok(""), Self::as_text)
    }

    /// A missing key is false.
    pub fn is_true(self, key: &str) -> bool {
        self.text(key).is_ok_and(|text| text.eq_ignore_ascii_case("true"))
    }

    /// The items of the array at `key`, which must be there.
    pub fn list(self, key: &str) -> Result<Vec<Self>> {
        let missing = || self.fault(format!("the key `{key}` is missing")).cure("export the file again");
        let items = self.tree.items(self.get(key).ok_or_else(missing)?.node)?;
        Ok(items.into_iter().map(|node| Self { node, ..self }).collect())
    }

    /// An error that points at this node.
    pub fn fault(self, cause: impl Into<String>) -> Error {
        self.tree.fault(self.node, cause)
    }
}
