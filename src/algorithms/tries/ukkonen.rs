//! Ukkonen's suffix tree, on line and in linear time. Leaves grow by themselves; the active point is the
//! longest suffix of what was read that has no leaf yet, because it occurs earlier.

use super::builder::{Builder, News, outcome};
use crate::legacy::old_prelude::*;
use crate::model::{Locus, Node, Text, Trie};

pub const ENTRY: Entry = Entry {
    name: "ukkonen",
    title: "Ukkonen",
    summary: "Build a suffix tree in linear time, one letter after another",
    keywords: "arbre des suffixes liens suffixes point actif en ligne online active point",
    run: |job, trace| Ok(outcome(&ukkonen(&job.marked_text(trace)?, trace)?)),
    ..super::ON_A_TEXT
};

struct Ukkonen<'a>(Builder<'a>);

#[derive(Clone, Copy)]
enum Event {
    Read,
    /// A leaf was added, under a node that is new or not; a node that waited for its link got it.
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

pub fn ukkonen<'a>(text: &'a Text, trace: &mut Trace) -> Result<Trie<'a>> {
    let mut state = Ukkonen(Builder::new(text, trace)?);
    for i in 0..text.len() {
        state.0.tree.end = i + 1;
        trace.round();
        trace.step(Event::Read, &state)?;
        while state.0.suffix <= i {
            state.0.comparisons += 1;
            if let Some(next) = state.0.tree.after(state.0.point, text[i]) {
                let linked = state.link_to_point(None);
                state.0.point = next;
                trace.step(Event::Advance { linked }, &state)?;
                break;
            }
            let (from, new) = (state.0.point.node, state.0.cut(trace)?);
            let linked = state.link_to_point(new);
            state.0.add_leaf();
            trace.step(Event::Leaf { has_cut: new.is_some(), linked }, &state)?;
            state.0.suffix += 1;
            if state.0.suffix <= i {
                state.normalise(state.0.tree.link(from), i);
                trace.step(Event::Jump(from), &state)?;
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.0.tree)
}

impl Ukkonen<'_> {
    /// Links the node that waited, and returns it. `next` waits in its turn.
    #[inline]
    fn link_to_point(&mut self, next: Option<Node>) -> Option<Node> {
        let waiting = std::mem::replace(&mut self.0.unlinked, next)?;
        self.0.tree.set_link(waiting, self.0.point.node);
        Some(waiting)
    }

    /// Goes down from `node` to the suffix that ends before `i`, an edge at a time.
    #[inline]
    fn normalise(&mut self, node: Node, i: usize) {
        let Builder { tree, suffix, point, comparisons, .. } = &mut self.0;
        *point = Locus::at(node);
        while let Locus { node, inside: None } = *point
            && let next = *suffix + tree.depth(node)
            && next < i
            && let Some(child) = tree.child(node, tree.text[next])
        {
            *point = tree.along(node, child, tree.depth(child).min(i - *suffix) - tree.depth(node));
            *comparisons += 1;
        }
    }
}

impl Show for Ukkonen<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each letter a: every leaf grows by a",
            "    while a cannot follow the active point: add a leaf there,",
            "        and go to the next shorter suffix by a suffix link",
            "    move the active point along a",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (builder, tree) = (&self.0, &self.0.tree);
        let (a, point) = (tree.text.at(tree.end - 1), builder.show_point());
        let link = |linked: Option<Node>| {
            linked
                .map(|node| format!(" {} now links to {}.", tree.show(node), tree.show(tree.link(node))))
                .unwrap_or_default()
        };
        match event {
            Event::Read if tree.leaves == 0 => (
                1,
                format!(
                    "Letter 1 is {a}. The active point is the longest suffix read so far that has no leaf: \
                     at first ε, the root."
                ),
            ),
            Event::Read => (
                1,
                format!(
                    "Letter {} is {a}, and every leaf grows by it at no cost. Can {a} follow the active \
                     point {point}?",
                    tree.end
                ),
            ),
            Event::Leaf { has_cut, linked } => {
                let how = if has_cut {
                    "a new node cuts the edge there, and gets"
                } else {
                    "the node at that point gets"
                };
                (
                    2,
                    format!(
                        "{a} cannot follow {point}, so {how} the leaf {}.{}",
                        builder.suffix + 1,
                        link(linked)
                    ),
                )
            }
            Event::Jump(Node::ROOT) => (
                3,
                format!(
                    "The next shorter suffix is {point}. The root has no link, so the way there starts from \
                     the root, an edge at a time."
                ),
            ),
            Event::Jump(from) => (
                3,
                format!(
                    "The next shorter suffix is {point}. The way there is by the suffix link from {} to {}.",
                    tree.show(from),
                    tree.show(tree.link(from))
                ),
            ),
            Event::Advance { linked } => (
                4,
                format!(
                    "{point} is in the tree already, and so are its suffixes: the active point just moves \
                     along {a}.{}",
                    link(linked)
                ),
            ),
            Event::Done => (4, builder.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let news = match event {
            Event::Read | Event::Jump(_) => Some(News::default()),
            Event::Leaf { linked, .. } => Some(News { link: linked, ..self.0.new_leaf() }),
            Event::Advance { linked } => Some(News { node: None, link: linked }),
            Event::Done => None,
        };
        self.0.draw(scene, news, true);
        let (Builder { tree, suffix, .. }, point) = (&self.0, self.0.show_point());
        match event {
            Event::Leaf { .. } | Event::Advance { .. } => {
                let (a, active) = (tree.text.at(tree.end - 1), tree.text.show(*suffix..tree.end - 1));
                let question = format!(
                    "Can {a} follow the active point {active} in the tree, so that no leaf is needed?"
                );
                scene.ask_whether(question, matches!(event, Event::Advance { .. }));
            }
            Event::Jump(_) => scene.old_ask("Which word is the active point next?", point),
            Event::Read | Event::Done => {}
        }
    }
}
