//! What the views of tries and suffix trees share.

use crate::engine::{Cell, Heading, Sentence, Value, cell, say};
use crate::model::{Locus, Node, Trie};

pub const TRIE: Heading = Heading::new("trie", "Trie");
pub const SUFFIX_TREE: Heading = Heading::new("suffix-tree", "Suffix tree");
pub const TEXT: Heading = Heading::new("text", "Text");
pub const PATTERN: Heading = Heading::new("pattern", "Pattern");

/// The legend of a suffix tree.
pub const LEAVES: &str = "leaf i: the suffix from i";

const LONGEST_NAME: usize = 12;

/// The groups of two factors that are set against each other.
pub const FIRST_GROUP: usize = 0;
pub const SECOND_GROUP: usize = 2;

/// The word that leads from the root to a node.
pub fn say_node(trie: &Trie, node: Node) -> Value {
    Value::word(trie.show(node))
}

/// The same, to a place that may be inside an edge.
pub fn say_locus(trie: &Trie, locus: Locus) -> Value {
    trie.text.say_factor(trie.word_at(locus))
}

/// A node's one name: its word, or for a leaf, where its suffix starts.
pub fn node_name(trie: &Trie, node: Node) -> Cell {
    if node.is_leaf() {
        cell(node.index() + 1)
    } else {
        cell(trie.text.show_up_to(trie.word(node), LONGEST_NAME))
    }
}

/// The same in a sentence.
pub fn say_name(trie: &Trie, node: Node) -> Value {
    if node.is_leaf() { Value::name(format!("leaf {}", node.index() + 1)) } else { say_node(trie, node) }
}

/// What inspecting a node of a suffix tree says.
pub fn explain_node(tree: &Trie, node: Node) -> Sentence {
    let word = say_node(tree, node);
    if node.is_leaf() {
        say!("This leaf is {word}, the suffix that starts at {start}.", word, start = node.index() + 1)
    } else {
        let ways = tree.children(node).len();
        say!("This node is {word}, which the text goes on from in {ways} {ways:way|ways}.", word, ways)
    }
}
