//! McCreight's suffix tree, in linear time. The head of a suffix is its longest prefix that an earlier
//! suffix has too. If one head is ay, the next starts with y, and y is found without comparing letters.

use super::builder::{Builder, News, outcome};
use crate::legacy::old_prelude::*;
use crate::model::{Locus, Node, Text, Trie};

pub const ENTRY: Entry = Entry {
    name: "mccreight",
    title: "McCreight",
    summary: "Build a suffix tree in linear time, longest suffix first",
    keywords: "arbre des suffixes liens suffixes tête head rescan scan",
    run: |job, trace| Ok(outcome(&mccreight(&job.marked_text(trace)?, trace)?)),
    ..super::ON_A_TEXT
};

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
    /// The old head got its link, to a node that is new or not.
    Link(bool),
    Scan,
    Cut,
    Leaf,
    Done,
}

pub fn mccreight<'a>(text: &'a Text, trace: &mut Trace) -> Result<Trie<'a>> {
    let mut state = McCreight { builder: Builder::new(text, trace)?, head: Node::ROOT };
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
        let (head, tree) = (self.head, &self.builder.tree);
        let (is_linked, length) = (self.builder.unlinked.is_none(), tree.depth(head) - 1);
        let from = if is_linked { head } else { tree.parent(head) };
        self.builder.point = Locus::at(tree.link(from));
        trace.step(Event::Jump(from), self)?;
        if is_linked {
            return Ok(false);
        }
        while let Locus { node, inside: None } = self.builder.point
            && let (tree, depth) = (&self.builder.tree, self.builder.tree.depth(node))
            && depth < length
            && let Some(child) = tree.child(node, tree.text[self.builder.suffix + depth])
        {
            self.builder.point = tree.along(node, child, tree.depth(child).min(length) - depth);
            self.builder.comparisons += 1;
            trace.step(Event::Rescan, self)?;
        }
        self.builder.unlinked = self.builder.cut(trace)?;
        self.builder.tree.set_link(head, self.builder.point.node);
        trace.step(Event::Link(self.builder.unlinked.is_some()), self)?;
        Ok(self.builder.unlinked.is_some())
    }
}

impl Show for McCreight<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each suffix: take the link of the last head ay, or of its parent",
            "    rescan down to y, an edge at a time;  link ay to y",
            "    unless that cut an edge, scan on letter by letter to the head",
            "    hang a leaf from the head",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (builder, tree) = (&self.builder, &self.builder.tree);
        let (head, y) = (
            tree.show(self.head),
            tree.text.show(builder.suffix..builder.suffix + tree.depth(self.head).saturating_sub(1)),
        );
        match event {
            Event::Jump(from) => {
                let way = match from {
                    _ if from == self.head => "Its suffix link leads straight there".into(),
                    Node::ROOT => {
                        "It has no link yet and hangs from the root, so the way starts there".into()
                    }
                    _ => format!(
                        "It has no link yet, but its parent {} has one, to {}",
                        tree.show(from),
                        builder.show_point()
                    ),
                };
                (
                    1,
                    format!(
                        "The last head was {head}, so the head of {} starts with {y}. {way}.",
                        builder.show_suffix()
                    ),
                )
            }
            Event::Rescan => (
                2,
                format!(
                    "Rescan: {y} is known to be in the tree, so one letter picks the edge and the rest is \
                     skipped, down to {}.",
                    builder.show_point()
                ),
            ),
            Event::Link(true) => (
                2,
                format!(
                    "{y} ends inside an edge, so it is the new head: a node cuts the edge, and the suffix \
                     link of {head} leads to it."
                ),
            ),
            Event::Link(false) => (
                2,
                format!(
                    "{y} is a node already, so the suffix link of {head} leads to it. The new head may be \
                     longer."
                ),
            ),
            Event::Scan => (3, format!("Scan: {}", builder.tell_scan())),
            Event::Cut => (3, format!("The head {}", builder.tell_cut())),
            Event::Leaf => (4, builder.tell_leaf()),
            Event::Done => (4, builder.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let point = self.builder.point.node;
        let news = match event {
            Event::Jump(_) | Event::Rescan | Event::Scan => Some(News::default()),
            Event::Link(is_new) => Some(News { node: is_new.then_some(point), link: Some(self.head) }),
            Event::Cut => Some(News { node: Some(point), link: None }),
            Event::Leaf => Some(self.builder.new_leaf()),
            Event::Done => None,
        };
        self.builder.draw(scene, news, true);
        match event {
            Event::Link(_) => {
                let question = format!(
                    "To which word will the suffix link of {} lead?",
                    self.builder.tree.show(self.head)
                );
                scene.old_ask(question, self.builder.show_point());
            }
            Event::Cut | Event::Leaf => self.builder.ask(scene, matches!(event, Event::Leaf)),
            _ => {}
        }
    }
}
