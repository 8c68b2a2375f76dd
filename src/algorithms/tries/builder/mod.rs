//! What the three builders of a suffix tree share.

mod naive;
mod view;

use std::ops::Range;

pub use naive::NAIVE;
#[cfg(test)]
pub use naive::naive;
pub use view::{Halves, LONGEST_ASKED, Links, News, Progress};

use crate::engine::Trace;
use crate::model::{Locus, Node, Result, Text, Trie};
use crate::views::EdgeLabels;

/// A suffix tree while it is being built.
pub struct Builder<'a> {
    pub tree: Trie<'a>,
    /// Where the suffix being inserted starts.
    pub suffix: usize,
    /// How far that suffix has been followed.
    pub point: Locus,
    /// The newest inner node, while it has no suffix link.
    pub unlinked: Option<Node>,
    pub comparisons: usize,
    labels: EdgeLabels,
}

impl<'a> Builder<'a> {
    /// With only the root.
    pub fn new(text: &'a Text, labels: EdgeLabels, trace: &Trace) -> Result<Self> {
        let tree = Trie::new(text, trace.limits())?;
        Ok(Self { tree, suffix: 0, point: Locus::default(), unlinked: None, comparisons: 0, labels })
    }

    /// Moves down one edge, letter by letter. Returns whether there was one to take.
    #[inline]
    pub fn scan_edge(&mut self) -> bool {
        let Locus { node, inside: None } = self.point else { return false };
        let depth = self.tree.depth(node);
        self.comparisons += 1;
        let Some(next) = self.tree.scan_edge(node, &self.tree.text[self.suffix + depth..]) else {
            return false;
        };
        self.point = next;
        self.comparisons += self.tree.word_at(next).len() - depth - usize::from(next.inside.is_none());
        true
    }

    /// Moves down one edge towards the suffix's prefix of `length` letters. That is known to be in the
    /// tree, so one letter picks the edge. Returns whether there was any way left to go.
    #[inline]
    pub fn rescan_edge(&mut self, length: usize) -> bool {
        let Locus { node, inside: None } = self.point else { return false };
        let tree = &self.tree;
        let depth = tree.depth(node);
        if depth >= length {
            return false;
        }
        let Some(child) = tree.child(node, tree.text[self.suffix + depth]) else { return false };
        self.point = tree.along(node, child, tree.depth(child).min(length) - depth);
        self.comparisons += 1;
        true
    }

    /// Makes the point a node. Returns it if it is new.
    #[inline]
    pub fn cut(&mut self, trace: &Trace) -> Result<Option<Node>> {
        if self.point.inside.is_none() {
            return Ok(None);
        }
        self.point = Locus::at(self.tree.make_explicit(self.point));
        self.tree.check_size(trace.limits())?;
        Ok(Some(self.point.node))
    }

    /// Hangs the suffix's leaf from the point, which is a node.
    pub fn add_leaf(&mut self) {
        self.tree.add_leaf(self.point.node, self.suffix);
    }

    /// The part of the suffix that the point spells.
    fn followed(&self) -> Range<usize> {
        self.suffix..self.suffix + self.tree.word_at(self.point).len()
    }
}
