//! Ordered labelled trees, written `f(a, g(b))`. Nothing here recurses, so a tree may be of any depth.

use super::prose::clipped;
use super::{Error, Interned, Result};

/// Its nodes are numbered from the leaves up and from left to right: a subtree is a range that ends at its
/// root.
#[derive(Clone, Debug, Default)]
pub struct Term {
    labels: Interned,
    nodes: Vec<TermNode>,
}

#[derive(Clone, Debug)]
struct TermNode {
    label: usize,
    parent: Option<usize>,
    children: Vec<usize>,
    size: usize,
}

/// A `(` whose `)` is still to come.
struct OpenBracket {
    label: String,
    children: usize,
    at: usize,
}

/// What is still to be written of a tree.
enum Pending {
    Subtree(usize),
    Sign(&'static str),
}

/// The name at the start of `text`, and the bytes that it takes. Commas may lie within its own brackets.
fn name_at(text: &str) -> Option<(String, usize)> {
    if text.starts_with('"') {
        let mut stream = serde_json::Deserializer::from_str(text).into_iter::<String>();
        return stream.next()?.ok().map(|name| (name, stream.byte_offset()));
    }
    let mut depth = 0usize;
    let ends = |&(at, character): &(usize, char)| {
        depth = (depth + usize::from("{[".contains(character)))
            .saturating_sub(usize::from("}]".contains(character)));
        "()→".contains(character)
            || text[at..].starts_with("->")
            || (depth == 0 && (",;".contains(character) || character.is_whitespace()))
    };
    let length = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    (length > 0).then(|| (text[..length].into(), length))
}

/// A name as it must be written to be read back.
pub fn quoted(name: &str) -> String {
    let is_bare = name_at(&format!("{name},")).is_some_and(|(read, _)| read == name) && !name.ends_with('-');
    if is_bare { name.into() } else { serde_json::Value::from(name).to_string() }
}

impl Term {
    /// Adds a node over the last subtrees.
    pub fn add(&mut self, label: &str, arity: usize) -> usize {
        let node = self.nodes.len();
        let before = |&child: &usize| child.checked_sub(self.nodes[child].size);
        let mut children: Vec<usize> =
            std::iter::successors(node.checked_sub(1), before).take(arity).collect();
        children.reverse();
        for &child in children.iter() {
            self.nodes[child].parent = Some(node);
        }
        let size = 1 + children.iter().map(|&child| self.nodes[child].size).sum::<usize>();
        self.nodes.push(TermNode { label: self.labels.intern(label), parent: None, children, size });
        node
    }

    pub fn parse(text: &str) -> Result<Self> {
        let (term, end) = Self::parse_from(text, 0)?;
        match text[end..].chars().next() {
            None => Ok(term),
            Some(stray) => Err(Error::bad(format!("the tree ends before this `{stray}`"))
                .cure("put the children in brackets, as in f(a, b)")
                .at(text, end..end + stray.len_utf8())),
        }
    }

    /// The tree that starts at a byte of `text`, and where whatever follows it starts.
    pub fn parse_from(text: &str, mut at: usize) -> Result<(Self, usize)> {
        let skip = |at: usize| text.len() - text[at..].trim_start().len();
        let mut term = Self::default();
        let mut open = Vec::new();
        loop {
            at = skip(at);
            let missing =
                || Error::bad("a label is missing here").cure("write a tree as f(a, b)").at(text, at..at + 1);
            let (label, length) = name_at(&text[at..]).ok_or_else(missing)?;
            at = skip(at + length);
            if text[at..].starts_with('(') {
                let inside = skip(at + 1);
                if !text[inside..].starts_with(')') {
                    open.push(OpenBracket { label, children: 0, at });
                    at = inside;
                    continue;
                }
                at = skip(inside + 1);
            }
            term.add(&label, 0);
            loop {
                let Some(OpenBracket { label, children, at: bracket }) = open.last_mut() else {
                    return Ok((term, at));
                };
                *children += 1;
                match text[at..].chars().next() {
                    Some(',') => break at += 1,
                    Some(')') => _ = term.add(label, *children),
                    None => {
                        return Err(Error::bad("this `(` is never closed")
                            .cure("add a `)`")
                            .at(text, *bracket..*bracket + 1));
                    }
                    Some(_) => {
                        return Err(Error::bad("a `,` or a `)` is missing here")
                            .cure("part the children by commas")
                            .at(text, at..at + 1));
                    }
                }
                open.pop();
                at = skip(at + 1);
            }
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn label(&self, node: usize) -> &str {
        &self.labels.names()[self.nodes[node].label]
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.nodes[node].parent
    }

    pub fn children(&self, node: usize) -> &[usize] {
        &self.nodes[node].children
    }

    pub fn subtree(&self, node: usize) -> std::ops::Range<usize> {
        node + 1 - self.nodes[node].size..node + 1
    }

    /// Parents before their children, from left to right.
    pub fn top_down(&self) -> impl Iterator<Item = usize> {
        let mut pending = vec![self.root()];
        std::iter::from_fn(move || {
            pending.pop().inspect(|&node| pending.extend(self.children(node).iter().rev()))
        })
    }

    /// The subtree of `top`, with `□` for that of `hole`, until it is longer than `most` bytes.
    pub fn written(&self, top: usize, hole: Option<usize>, most: usize) -> String {
        let mut text = String::new();
        let mut pending = vec![Pending::Subtree(top)];
        while let Some(item) = pending.pop().filter(|_| text.len() <= most) {
            match item {
                Pending::Sign(sign) => text.push_str(sign),
                Pending::Subtree(node) if hole == Some(node) => text.push('□'),
                Pending::Subtree(node) => {
                    text.push_str(&quoted(self.label(node)));
                    for (index, &child) in self.children(node).iter().enumerate().rev() {
                        if index + 1 == self.children(node).len() {
                            pending.push(Pending::Sign(")"));
                        }
                        pending.push(Pending::Subtree(child));
                        pending.push(Pending::Sign(if index == 0 { "(" } else { ", " }));
                    }
                }
            }
        }
        text
    }

    pub fn text(&self) -> String {
        self.written(self.root(), None, usize::MAX)
    }

    /// A subtree as a sentence gives it.
    pub fn show(&self, node: usize) -> String {
        clipped(&self.written(node, None, 160), 36)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trees_read_back_and_faults_have_a_place() {
        assert_eq!(
            Term::parse(" f( a() ,g( {p,q} ),\"x (y\" ) ").unwrap().text(),
            "f(a, g({p,q}), \"x (y\")"
        );
        for (text, expected) in [
            ("f(a, b", "column 2: this `(` is never closed"),
            ("f(a,)", "column 5: a label is missing"),
            ("f(a b)", "column 5: a `,`"),
            ("a b", "column 3: the tree ends"),
            ("", "column 1: a label"),
        ] {
            assert!(Term::parse(text).unwrap_err().one_line().contains(expected), "{text}");
        }
    }
}
