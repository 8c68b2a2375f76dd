//! Ukkonen's suffix tree, on line and in linear time. Leaves grow by themselves; the active point is the
//! longest suffix of what was read that has no leaf yet, because it occurs earlier.

mod view;

use super::builder::Builder;
use super::listing::suffix_tree_outcome;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Locus, Node, Result, Text, Trie};
use crate::views::EdgeLabels;

pub const ENTRY: Entry = Entry {
    name: "ukkonen",
    title: "Ukkonen",
    summary: "Build a suffix tree in linear time, one letter after another",
    keywords: "arbre des suffixes liens suffixes point actif en ligne online active point",
    run,
    ..super::BUILDER
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let text = job.marked_text(trace)?;
    let labels = super::edge_labels(job, EdgeLabels::OpenPositions);
    Ok(suffix_tree_outcome(&ukkonen(&text, labels, trace)?))
}

struct Ukkonen<'a> {
    builder: Builder<'a>,
}

/// `linked` is a node that waited for its suffix link, and got it in this step.
#[derive(Clone, Copy)]
enum Event {
    Read,
    Leaf {
        has_cut: bool,
        linked: Option<Node>,
    },
    /// The suffix link of this node was followed.
    Jump(Node),
    Advance {
        linked: Option<Node>,
    },
    Done,
}

/// The suffix tree of a text that has an end mark, with its suffix links.
pub fn ukkonen<'a>(text: &'a Text, labels: EdgeLabels, trace: &mut Trace) -> Result<Trie<'a>> {
    let mut state = Ukkonen { builder: Builder::new(text, labels, trace)? };
    for i in 0..text.len() {
        state.builder.tree.end = i + 1;
        trace.round();
        trace.step(Event::Read, &state)?;
        while state.builder.suffix <= i {
            state.builder.comparisons += 1;
            if let Some(next) = state.builder.tree.after(state.builder.point, text[i]) {
                let linked = state.link_to_point(None);
                state.builder.point = next;
                trace.step(Event::Advance { linked }, &state)?;
                break;
            }
            let from = state.builder.point.node;
            let new = state.builder.cut(trace)?;
            let linked = state.link_to_point(new);
            state.builder.add_leaf();
            trace.step(Event::Leaf { has_cut: new.is_some(), linked }, &state)?;
            state.builder.suffix += 1;
            if state.builder.suffix <= i {
                state.jump(from, i);
                trace.step(Event::Jump(from), &state)?;
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.builder.tree)
}

impl Ukkonen<'_> {
    /// Links the node that waited, and returns it. `next` waits in its turn.
    #[inline]
    fn link_to_point(&mut self, next: Option<Node>) -> Option<Node> {
        let waiting = std::mem::replace(&mut self.builder.unlinked, next)?;
        self.builder.tree.set_link(waiting, self.builder.point.node);
        Some(waiting)
    }

    /// Takes the suffix link of `from`, and goes down to the suffix that ends before `i`, an edge at a time.
    #[inline]
    fn jump(&mut self, from: Node, i: usize) {
        let builder = &mut self.builder;
        builder.point = Locus::at(builder.tree.link(from));
        let length = i - builder.suffix;
        while builder.rescan_edge(length) {}
    }
}
