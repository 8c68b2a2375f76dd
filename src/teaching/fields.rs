//! The keys of a script, a slide or an exercise, and errors that point at them.

use std::collections::BTreeMap;

use crate::formats::tree::{Node, Tree};
use crate::model::prose::clipped;
use crate::model::{Error, Result};

/// The entries of a map, by key.
pub struct Fields<'a> {
    pub tree: &'a Tree<'a>,
    node: &'a Node,
    values: BTreeMap<String, &'a Node>,
}

impl<'a> Fields<'a> {
    /// Refuses a key that is not among `keys`.
    pub fn of(tree: &'a Tree<'a>, node: &'a Node, keys: &[&str]) -> Result<Self> {
        let mut values = BTreeMap::new();
        for (key, value) in tree.entries(node, "title: …")? {
            let name = tree.text(key)?.trim().to_lowercase();
            let name = if name == "inputs" { "input".into() } else { name };
            let joined = name.replace(['-', ' '], "_");
            let Some(&known) = keys.iter().find(|&&known| known == name || known == joined) else {
                return Err(tree
                    .fault(key, format!("unknown key `{}`", clipped(&name, 40)))
                    .suggest(&name, keys));
            };
            values.insert(known.into(), value);
        }
        Ok(Self { tree, node, values })
    }

    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.values.get(key).copied()
    }

    pub fn text(&self, key: &str) -> Result<Option<&'a str>> {
        self.get(key).map(|node| self.tree.text(node).map(str::trim)).transpose()
    }

    pub fn texts(&self, key: &str) -> Result<Vec<&'a str>> {
        self.get(key).map_or(Ok(Vec::new()), |node| self.tree.texts(node))
    }

    /// Places an error at a key's value, or else at the map.
    pub fn blame(&self, key: &str, error: Error) -> Error {
        self.place(self.get(key).unwrap_or(self.node), error)
    }

    /// Places an error at the map as a whole.
    pub fn blame_all(&self, error: Error) -> Error {
        self.place(self.node, error)
    }

    fn place(&self, node: &Node, error: Error) -> Error {
        let origin = error.origin.as_ref().map(|origin| format!("{origin}: ")).unwrap_or_default();
        let placed = self.tree.fault(node, format!("{origin}{}", error.cause));
        placed.cure_of(&error)
    }
}
