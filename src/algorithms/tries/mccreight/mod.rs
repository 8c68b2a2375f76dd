//! McCreight's suffix tree, in linear time. The head of a suffix is its longest prefix that an earlier
//! suffix has too. If one head is ay, the next starts with y, and y is found without comparing letters.

mod view;

use super::builder::Builder;
use super::listing::suffix_tree_outcome;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Locus, Node, Result, Text, Trie};
use crate::views::EdgeLabels;

pub const ENTRY: Entry = Entry {
    name: "mccreight",
    title: "McCreight",
    summary: "Build a suffix tree in linear time, longest suffix first",
    keywords: "arbre des suffixes liens suffixes tête head rescan scan",
    run,
    ..super::BUILDER
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let text = job.marked_text(trace)?;
    let labels = super::edge_labels(job, EdgeLabels::Positions);
    Ok(suffix_tree_outcome(&mccreight(&text, labels, trace)?))
}

struct McCreight<'a> {
    builder: Builder<'a>,
    /// Of the suffix before.
    head: Node,
}

#[derive(Clone, Copy)]
enum Event {
    /// The suffix link of this node was followed.
    Jump(Node),
    Rescan,
    /// The old head got its link.
    Link {
        has_cut: bool,
    },
    Scan,
    Cut,
    Leaf,
    Done,
}

/// The suffix tree of a text that has an end mark, with its suffix links.
pub fn mccreight<'a>(text: &'a Text, labels: EdgeLabels, trace: &mut Trace) -> Result<Trie<'a>> {
    let mut state = McCreight { builder: Builder::new(text, labels, trace)?, head: Node::ROOT };
    for suffix in 0..text.len() {
        state.builder.suffix = suffix;
        trace.round();
        let is_head_found = state.head != Node::ROOT && state.find_rest_of_head(trace)?;
        if !is_head_found {
            while state.builder.scan_edge() {
                trace.step(Event::Scan, &state)?;
            }
            state.builder.unlinked = state.builder.cut(trace)?;
            if state.builder.unlinked.is_some() {
                trace.step(Event::Cut, &state)?;
            }
        }
        state.builder.add_leaf();
        trace.step(Event::Leaf, &state)?;
        state.head = state.builder.point.node;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.builder.tree)
}

impl McCreight<'_> {
    /// Moves to y, where the old head is ay. Returns whether that cut an edge: y is then the new head.
    fn find_rest_of_head(&mut self, trace: &mut Trace) -> Result<bool> {
        let tree = &self.builder.tree;
        let is_linked = self.builder.unlinked.is_none();
        let length = tree.depth(self.head) - 1;
        let from = if is_linked { self.head } else { tree.parent(self.head) };
        self.builder.point = Locus::at(tree.link(from));
        trace.step(Event::Jump(from), self)?;
        if is_linked {
            return Ok(false);
        }
        while self.builder.rescan_edge(length) {
            trace.step(Event::Rescan, self)?;
        }
        self.builder.unlinked = self.builder.cut(trace)?;
        self.builder.tree.set_link(self.head, self.builder.point.node);
        let has_cut = self.builder.unlinked.is_some();
        trace.step(Event::Link { has_cut }, self)?;
        Ok(has_cut)
    }
}
