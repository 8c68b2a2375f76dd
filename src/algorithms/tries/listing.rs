//! A trie or a suffix tree as a result: its counts, and its edges if they are few.

use serde::Serialize;

use crate::engine::{Sentence, say};
use crate::job::Outcome;
use crate::model::{Node, Trie, prose};

/// Beyond so many nodes, or letters on one edge, a result gives only its counts.
const MOST_LISTED: usize = 2000;

/// A tree's edges in prefix order, unless it is too large.
#[derive(Clone, Serialize)]
pub struct Listing {
    edges: Option<Vec<ListedEdge>>,
}

#[derive(Clone)]
struct ListedEdge {
    /// 1 for an edge from the root.
    level: usize,
    label: String,
    end: End,
}

/// What an edge leads to.
#[derive(Clone, Copy)]
enum End {
    /// With the position of its suffix, from 1.
    Leaf(usize),
    Inner {
        is_word: bool,
    },
}

/// In JSON an edge is a list of three.
impl Serialize for ListedEdge {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        match self.end {
            End::Leaf(start) => (self.level, &self.label, start).serialize(out),
            End::Inner { is_word } => (self.level, &self.label, is_word).serialize(out),
        }
    }
}

impl ListedEdge {
    fn line(&self) -> String {
        let indent = "  ".repeat(self.level);
        let label = prose::word(&self.label, MOST_LISTED);
        match self.end {
            End::Leaf(start) => format!("{indent}{label} ({start})\n"),
            End::Inner { is_word: true } => format!("{indent}{label} *\n"),
            End::Inner { is_word: false } => format!("{indent}{label}\n"),
        }
    }
}

fn list_edges(trie: &Trie, is_word: impl Fn(Node) -> bool) -> Option<Vec<ListedEdge>> {
    struct Visit {
        node: Node,
        parent: Node,
        level: usize,
    }
    if trie.len() + trie.leaves > MOST_LISTED {
        return None;
    }
    let mut edges = Vec::new();
    let mut pending = vec![Visit { node: Node::ROOT, parent: Node::ROOT, level: 0 }];
    while let Some(Visit { node, parent, level }) = pending.pop() {
        let label = trie.label(parent, node);
        if label.len() > MOST_LISTED {
            return None;
        }
        if node != Node::ROOT {
            let end = if node.is_leaf() {
                End::Leaf(node.index() + 1)
            } else {
                End::Inner { is_word: is_word(node) }
            };
            edges.push(ListedEdge { level, label: trie.text.spell(label), end });
        }
        for child in trie.children(node).into_iter().rev() {
            pending.push(Visit { node: child, parent: node, level: level + 1 });
        }
    }
    Some(edges)
}

impl Listing {
    pub fn of(trie: &Trie, is_word: impl Fn(Node) -> bool) -> Self {
        Self { edges: list_edges(trie, is_word) }
    }

    /// The edges after a headline, and in JSON after the fields of `counts`.
    pub fn outcome(
        self,
        headline: Sentence,
        counts: impl Serialize + Copy + Send + Sync + 'static,
    ) -> Outcome {
        let edges = self.edges.clone();
        let text = move || {
            let lines: String = edges.iter().flatten().map(ListedEdge::line).collect();
            format!("{headline}\n{lines}")
        };
        Outcome::lazy(text, move || counts).and(self)
    }
}

/// The result of any builder of suffix trees.
pub fn suffix_tree_outcome(tree: &Trie) -> Outcome {
    #[derive(Clone, Copy, Serialize)]
    struct Counts {
        leaves: usize,
        inner_nodes: usize,
    }
    let leaves = tree.leaves;
    let inner_nodes = tree.len();
    let headline = say!(
        "{leaves} {leaves:leaf|leaves} and {inner_nodes} inner {inner_nodes:node|nodes}",
        leaves,
        inner_nodes
    );
    Listing::of(tree, |_| false)
        .outcome(headline, Counts { leaves, inner_nodes })
        .size("leaves", leaves)
        .size("inner_nodes", inner_nodes)
}
