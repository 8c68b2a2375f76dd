//! What the three builders of a suffix tree share, and the naive one: each suffix is scanned for from
//! the root, which takes quadratic time on a run of one letter.

use std::ops::Range;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::engine::{Diagram, Edge, Vertex};
use crate::legacy::old_prelude::*;
use crate::model::{Locus, Node, Text, Trie};
use crate::views::{self, TriePicture};

/// Beyond so many nodes a result gives only its counts, and the links get no diagram.
const MOST_LISTED: usize = 2000;
const MOST_IN_DIAGRAM: usize = 14;

pub const NAIVE: Entry = Entry {
    name: "suffix-tree",
    title: "Naive suffix tree",
    summary: "Build a suffix tree by inserting each suffix from the root",
    keywords: "arbre des suffixes trie suffixe compressé construction naïve",
    run: |job, trace| Ok(outcome(&naive(&job.marked_text(trace)?, trace)?)),
    ..super::ON_A_TEXT
};

/// A tree's edges in prefix order: the number of edges above, the label, and what ends there.
pub struct Listing(Option<Vec<(usize, String, Value)>>);

impl Listing {
    pub fn of(trie: &Trie, is_word: impl Fn(Node) -> bool) -> Self {
        let (mut edges, mut pending) = (Vec::new(), vec![(Node::ROOT, Node::ROOT, 0)]);
        if trie.len() + trie.leaves > MOST_LISTED {
            return Self(None);
        }
        while let Some((node, parent, level)) = pending.pop() {
            let label = trie.label(parent, node);
            if label.len() > MOST_LISTED {
                return Self(None);
            }
            let end = if node.is_leaf() { json!(node.index() + 1) } else { json!(is_word(node)) };
            edges.extend((level > 0).then(|| (level, trie.text.spell(label), end)));
            pending.extend(trie.children(node).into_iter().rev().map(|child| (child, node, level + 1)));
        }
        Self(Some(edges))
    }

    pub fn outcome(self, headline: String, mut fields: Value) -> Outcome {
        fields["edges"] = json!(self.0);
        let line = |(level, label, end): &(usize, String, Value)| {
            let end = match end {
                Value::Bool(is_word) => if *is_word { " *" } else { "" }.into(),
                start => format!(" ({start})"),
            };
            format!("{}{}{end}\n", "  ".repeat(*level), prose::word(label, MOST_LISTED))
        };
        let edges = Arc::new(self.0);
        Outcome::lazy(
            move || format!("{headline}\n{}", edges.iter().flatten().map(line).collect::<String>()),
            move || fields.clone(),
        )
    }
}

pub fn outcome(tree: &Trie) -> Outcome {
    let headline = format!("{} and {}", leaves(tree), counted(tree.len(), "inner node"));
    Listing::of(tree, |_| false)
        .outcome(headline, json!({ "leaves": tree.leaves, "inner_nodes": tree.len() }))
        .size("leaves", tree.leaves)
        .size("inner_nodes", tree.len())
}

fn leaves(tree: &Trie) -> String {
    format!("{} {}", prose::grouped(tree.leaves), agree(tree.leaves, "leaf", "leaves"))
}

pub struct Builder<'a> {
    pub tree: Trie<'a>,
    /// Where the suffix being inserted starts, and how far it has been followed.
    pub suffix: usize,
    pub point: Locus,
    /// The newest inner node, while it has no suffix link.
    pub unlinked: Option<Node>,
    pub comparisons: usize,
}

/// What a step has made.
#[derive(Clone, Copy, Default)]
pub struct News {
    pub node: Option<Node>,
    pub link: Option<Node>,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a Text, trace: &Trace) -> Result<Self> {
        let tree = Trie::new(text, trace.limits())?;
        Ok(Self { tree, suffix: 0, point: Locus::default(), unlinked: None, comparisons: 0 })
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

    pub fn add_leaf(&mut self) {
        self.tree.add_leaf(self.point.node, self.suffix);
    }

    pub fn show_point(&self) -> String {
        self.tree.text.show(self.tree.word_at(self.point))
    }

    pub fn show_suffix(&self) -> String {
        self.tree.text.show(self.suffix..self.tree.end)
    }

    /// The part of the suffix that the point spells.
    fn followed(&self) -> Range<usize> {
        self.suffix..self.suffix + self.tree.word_at(self.point).len()
    }

    /// Where the last scan along an edge has led.
    pub fn tell_scan(&self) -> String {
        let (text, next) = (self.tree.text, self.followed().end);
        match self.point.inside {
            Some((child, letters)) => format!(
                "{} agrees with the tree as far as {}; there the edge goes on with {}, and the suffix with \
                 {}.",
                self.show_suffix(),
                self.show_point(),
                text.at(self.tree.label(self.point.node, child).start + letters),
                text.at(next)
            ),
            None => format!(
                "{} agrees with a whole edge, which leads to the node {}.",
                self.show_suffix(),
                self.show_point()
            ),
        }
    }

    pub fn tell_cut(&self) -> String {
        let (tree, node) = (&self.tree, self.point.node);
        let halves = [tree.label(tree.parent(node), node), tree.label(node, tree.children(node)[0])];
        let [above, below] = halves.map(|half| tree.text.show_up_to(half, 12));
        format!("{} must branch, so a new node cuts its edge into {above} and {below}.", tree.show(node))
    }

    pub fn tell_leaf(&self) -> String {
        let (text, rest) = (self.tree.text, self.followed().end..self.tree.end);
        format!(
            "No edge from {} starts with {}, so the rest, {}, leads to the new leaf {}.",
            self.show_point(),
            text.at(rest.start),
            text.show(rest),
            self.suffix + 1
        )
    }

    pub fn tell_done(&self) -> String {
        let tree = &self.tree;
        format!(
            "The suffix tree of {} has {} and {}, the root included. It took {}.",
            tree.text.whole(),
            leaves(tree),
            counted(tree.len(), "inner node"),
            counted(self.comparisons, "comparison")
        )
    }

    pub fn new_leaf(&self) -> News {
        News { node: Some(Node::leaf(self.suffix)), link: None }
    }

    /// For the step that cuts an edge at the point, or hangs a leaf there.
    pub fn ask(&self, scene: &mut Scene, is_leaf: bool) {
        let suffix = self.show_suffix();
        match is_leaf {
            true => {
                let label = self.tree.text.show(self.followed().end..self.tree.end);
                scene.old_ask(
                    format!("The suffix {suffix} gets its leaf. What does the new edge read?"),
                    label,
                );
            }
            false => scene.old_ask(
                format!("What is the longest prefix of {suffix} that is in the tree?"),
                self.show_point(),
            ),
        }
    }

    fn is_linked(&self, node: Node) -> bool {
        !node.is_leaf() && node != Node::ROOT && self.unlinked != Some(node)
    }

    /// `news` is none once the tree is finished.
    pub fn draw(&self, scene: &mut Scene, news: Option<News>, has_links: bool) {
        let (tree, is_done, news) = (&self.tree, news.is_none(), news.unwrap_or_default());
        let point = if is_done { Locus::default() } else { self.point };
        let role = |node| {
            Role::New
                .when(news.node == Some(node))
                .or(Role::Current.when(!is_done && point == Locus::at(node)))
        };
        let name = |node: Node| prose::capital(node.index());
        let label = |node: Node| {
            if node.is_leaf() || !has_links {
                return super::plain_label(node, role(node));
            }
            let link = cell(format!("⇢{}", name(tree.link(node))))
                .role(Role::New.when(news.link == Some(node)).or(Role::Waiting));
            [cell(name(node)).role(role(node))]
                .into_iter()
                .chain(self.is_linked(node).then_some(link))
                .collect()
        };
        let meaning = |node| match has_links && self.is_linked(node) {
            true => format!(
                "{} Its suffix link leads to {}.",
                super::meaning(tree, node),
                tree.show(tree.link(node))
            ),
            false => super::meaning(tree, node),
        };
        TriePicture::new(tree, label)
            .edges(|node| Role::New.when(news.node == Some(node)))
            .path_into(point)
            .draw(scene, "Suffix tree", meaning)
            .note(if has_links { "⇢ suffix link" } else { "a leaf is where its suffix starts" });
        let followed = if is_done { 0..0 } else { self.followed() };
        let letter_role = |index| match index {
            _ if is_done => Role::Plain,
            _ if index < self.suffix || index >= tree.end => Role::Faint,
            _ => Role::Current.when(index == followed.end),
        };
        views::text_row(scene, "Text", tree.text, followed.end, letter_role)
            .strip("", |index| views::underline(&followed, index).role(Role::Waiting));
        if has_links && tree.len() <= MOST_IN_DIAGRAM {
            let nodes = || (0..tree.len()).map(Node::numbered);
            let vertex = |node: Node| Vertex {
                id: node.index(),
                label: cell(tree.text.show_up_to(tree.word(node), 8)).role(role(node)),
                ..Vertex::default()
            };
            let edge = |node: Node| Edge {
                from: node.index(),
                to: tree.link(node).index(),
                label: cell("").role(Role::New.when(news.link == Some(node))),
            };
            let edges = nodes().filter(|&node| self.is_linked(node)).map(edge).collect();
            scene.diagram(
                "Suffix links",
                Diagram { nodes: nodes().map(vertex).collect(), edges, ..Diagram::default() },
            );
        }
        scene.counter("comparisons", self.comparisons);
    }
}

struct Naive<'a>(Builder<'a>);

#[derive(Clone, Copy)]
enum Event {
    Scan,
    Cut,
    Leaf,
    Done,
}

pub fn naive<'a>(text: &'a Text, trace: &mut Trace) -> Result<Trie<'a>> {
    let mut state = Naive(Builder::new(text, trace)?);
    for suffix in 0..text.len() {
        (state.0.suffix, state.0.point) = (suffix, Locus::default());
        trace.round();
        while state.0.scan_edge() {
            trace.step(Event::Scan, &state)?;
        }
        trace.spend(state.0.followed().len() / 16)?;
        if state.0.cut(trace)?.is_some() {
            trace.step(Event::Cut, &state)?;
        }
        state.0.add_leaf();
        trace.step(Event::Leaf, &state)?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.0.tree)
}

impl Show for Naive<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "follow each suffix from the root while the tree has it",
            "    if that ends inside an edge, cut the edge",
            "    add a leaf for the rest of the suffix",
            "return the tree",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let tell =
            [Builder::tell_scan, Builder::tell_cut, Builder::tell_leaf, Builder::tell_done][event as usize];
        (event as usize + 1, tell(&self.0))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let news = match event {
            Event::Scan => Some(News::default()),
            Event::Cut => Some(News { node: Some(self.0.point.node), link: None }),
            Event::Leaf => Some(self.0.new_leaf()),
            Event::Done => None,
        };
        self.0.draw(scene, news, false);
        if let Event::Cut | Event::Leaf = event {
            self.0.ask(scene, matches!(event, Event::Leaf));
        }
    }
}
