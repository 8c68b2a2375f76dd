//! The growing tree, the text under it, and the sentences that the builders share.

use std::ops::Range;

use super::Builder;
use crate::algorithms::tries::view::{
    LEAVES, SUFFIX_TREE, TEXT, explain_node, node_name, say_locus, say_node,
};
use crate::engine::{Heading, Notes, Role, Scene, Sentence, Value, cell, say};
use crate::model::{Locus, Node};
use crate::views;
use crate::views::{EdgeLabels, Link, TriePicture};

const LINKS: Heading = Heading::new("links", "Suffix links");
const INSERTIONS: Heading = Heading::new("insertions", "Insertions");

/// For a longer text the suffix links are listed, and only the one that a step makes or follows is drawn.
const LONGEST_WITH_ALL_ARROWS: usize = 9;
const LONGEST_HALF: usize = 12;
/// A question looks no further down the tree, so that drawing a step stays cheap.
pub const LONGEST_ASKED: usize = 30;

/// What a step has made or used.
#[derive(Clone, Copy, Default)]
pub struct News {
    pub node: Option<Node>,
    /// The node that has got its suffix link.
    pub link: Option<Node>,
    /// The node whose suffix link was followed.
    pub followed: Option<Node>,
}

/// Whether a step is the last, and if not, what it has made.
#[derive(Clone, Copy)]
pub enum Progress {
    Building(News),
    Done,
}

/// Whether a builder keeps suffix links.
#[derive(Clone, Copy, PartialEq)]
pub enum Links {
    Kept,
    Absent,
}

/// The two parts of an edge that has been cut.
pub struct Halves {
    pub above: Value,
    pub below: Value,
}

impl Builder<'_> {
    /// The word that leads to the point.
    pub fn say_point(&self) -> Value {
        say_locus(&self.tree, self.point)
    }

    /// The suffix being inserted.
    pub fn say_suffix(&self) -> Value {
        self.tree.text.say_factor(self.suffix..self.tree.end)
    }

    /// What the suffix has after the point.
    fn say_rest(&self) -> Value {
        self.tree.text.say_factor(self.followed().end..self.tree.end)
    }

    /// Of the edge that was just cut at the point.
    pub fn halves(&self) -> Halves {
        let tree = &self.tree;
        let node = self.point.node;
        let half = |parent, child| Value::word(tree.text.show_up_to(tree.label(parent, child), LONGEST_HALF));
        Halves { above: half(tree.parent(node), node), below: half(node, tree.children(node)[0]) }
    }

    /// Where the last scan along an edge has led.
    pub fn tell_scan(&self) -> Sentence {
        let text = self.tree.text;
        let suffix = self.say_suffix();
        let point = self.say_point();
        match self.point.inside {
            Some((child, letters)) => say!(
                "{suffix} agrees with the tree as far as {point}; there the edge goes on with {on_edge}, \
                 and the suffix with {in_suffix}.",
                suffix,
                point,
                on_edge = text.say_letter(self.tree.label(self.point.node, child).start + letters),
                in_suffix = text.say_letter(self.followed().end)
            ),
            None => {
                say!("{suffix} agrees with a whole edge, which leads to the node {point}.", suffix, point)
            }
        }
    }

    pub(super) fn tell_cut(&self) -> Sentence {
        let Halves { above, below } = self.halves();
        let point = self.say_point();
        say!(
            "{point} must branch, so a new node cuts its edge into {above} and {below}.",
            point,
            above,
            below
        )
    }

    /// Why the suffix got its leaf at the point.
    pub fn tell_leaf(&self) -> Sentence {
        say!(
            "No edge from {point} starts with {letter}, so the rest, {rest}, leads to the new leaf {leaf}.",
            point = self.say_point(),
            letter = self.tree.text.say_letter(self.followed().end),
            rest = self.say_rest(),
            leaf = Value::name(self.suffix + 1)
        )
    }

    fn tell_size(&self) -> Sentence {
        let text = self.tree.text.say();
        let leaves = self.tree.leaves;
        match self.tree.len() {
            1 => say!(
                "The suffix tree of {text} has {leaves} {leaves:leaf|leaves} and no inner node but the root.",
                text,
                leaves
            ),
            nodes => say!(
                "The suffix tree of {text} has {leaves} leaves and {nodes} inner nodes, the root included.",
                text,
                leaves,
                nodes
            ),
        }
    }

    /// The size of the finished tree, and its cost.
    pub fn tell_done(&self) -> Sentence {
        let cost = say!("It took {count} {count:comparison|comparisons}.", count = self.comparisons);
        let size = self.tell_size().then(cost);
        if self.labels == EdgeLabels::Words {
            return size;
        }
        size.then(say!("An edge holds only two positions, so the space is linear."))
    }

    /// For the step that cuts an edge at the point.
    pub fn new_node(&self) -> News {
        News { node: Some(self.point.node), ..News::default() }
    }

    /// For the step that hangs the suffix's leaf.
    pub fn new_leaf(&self) -> News {
        News { node: Some(Node::leaf(self.suffix)), ..News::default() }
    }

    /// How many of these `letters` of the text can be spelt from the root. It looks no further than a
    /// question would.
    pub fn letters_in_tree(&self, letters: Range<usize>) -> usize {
        let follow = |point: &mut Locus, at: usize| {
            *point = self.tree.after(*point, self.tree.text[at])?;
            Some(())
        };
        letters.take(LONGEST_ASKED).scan(Locus::default(), follow).count()
    }

    /// The depth of the node from which the last scan set out.
    pub fn scanned_from(&self) -> usize {
        let Locus { node, inside } = self.point;
        self.tree.depth(if inside.is_some() { node } else { self.tree.parent(node) })
    }

    /// Asks where the suffix will leave the tree.
    pub fn ask_for_head(&self, scene: &mut Scene) {
        let length = self.letters_in_tree(self.suffix..self.tree.end);
        if length < LONGEST_ASKED {
            self.ask_for_head_of(length, scene);
        }
    }

    fn ask_for_head_of(&self, length: usize, scene: &mut Scene) {
        let question = say!(
            "How many letters of the suffix {suffix} are in the tree already?",
            suffix = self.say_suffix()
        );
        scene
            .ask(question, length)
            .hint(say!("Spell it down from the root, inside edges too, until the tree has no way to go on."));
    }

    /// For the step that hangs a leaf, which is a suffix's first if the leaf hangs from the root.
    pub fn ask_about_leaf(&self, scene: &mut Scene) {
        if self.point.node == Node::ROOT {
            self.ask_for_head_of(0, scene);
        } else if self.labels == EdgeLabels::Positions {
            let question = say!(
                "The suffix {suffix} gets its leaf under {point}. What is the new edge's label, as (i,j)?",
                suffix = self.say_suffix(),
                point = self.say_point()
            );
            scene
                .ask(question, Value::formula(format!("({},{})", self.followed().end + 1, self.tree.end)))
                .hint(say!("They are the first and the last position of the part that the tree lacks."));
        }
    }

    /// For the step that hangs a leaf.
    pub fn summarise_leaf(&self, notes: &mut Notes) {
        notes.row(
            INSERTIONS,
            [
                ("leaf", cell(self.suffix + 1)),
                ("suffix", cell(self.say_suffix())),
                ("already in the tree", cell(self.say_point())),
                ("new edge", cell(self.say_rest())),
            ],
        );
    }

    /// The tree and the text.
    pub fn draw(&self, scene: &mut Scene, progress: Progress, links: Links) {
        let drawing = match progress {
            Progress::Building(news) => Drawing { builder: self, news, point: Some(self.point), links },
            Progress::Done => Drawing { builder: self, news: News::default(), point: None, links },
        };
        // Whoever has the tree built draws it again, with their own marks.
        if drawing.point.is_none() && scene.is_on_the_way() {
            scene.summarise(Notes::no_panes);
        } else if drawing.point.is_none() {
            scene.summarise(|notes| {
                notes.result(SUFFIX_TREE);
                notes.result(LINKS);
            });
        }
        drawing.draw_tree(scene);
        drawing.draw_text(scene);
        scene.counter("comparisons", self.comparisons);
    }
}

struct Drawing<'a> {
    builder: &'a Builder<'a>,
    news: News,
    /// None once the tree is finished.
    point: Option<Locus>,
    links: Links,
}

impl Drawing<'_> {
    fn is_linked(&self, node: Node) -> bool {
        let is_inner = !node.is_leaf() && node != Node::ROOT;
        self.links == Links::Kept && is_inner && self.builder.unlinked != Some(node)
    }

    fn role(&self, node: Node) -> Role {
        Role::New
            .when(self.news.node == Some(node))
            .or(Role::Current.when(self.point == Some(Locus::at(node))))
    }

    fn link(&self, node: Node) -> Option<Link> {
        let role = Role::New
            .when(self.news.link == Some(node))
            .or(Role::Used.when(self.news.followed == Some(node)));
        self.is_linked(node).then(|| Link { to: self.builder.tree.link(node), role })
    }

    fn explain(&self, node: Node) -> Sentence {
        let tree = &self.builder.tree;
        let said = explain_node(tree, node);
        if !self.is_linked(node) {
            return said;
        }
        said.then(say!("Its suffix link leads to {target}.", target = say_node(tree, tree.link(node))))
    }

    fn draw_tree(&self, scene: &mut Scene) {
        let Builder { tree, labels, .. } = self.builder;
        let is_closed = self.point.is_none() && *labels == EdgeLabels::OpenPositions;
        let lists_links = self.links == Links::Kept && tree.text.len() > LONGEST_WITH_ALL_ARROWS;
        let picture = TriePicture::new(tree, |node| vec![node_name(tree, node).role(self.role(node))])
            .edges(|node| Role::New.when(self.news.node == Some(node)))
            .links(|node| self.link(node))
            .with_links_listed(lists_links)
            .edge_labels(if is_closed { EdgeLabels::Positions } else { *labels })
            .path_into(self.point.unwrap_or_default());
        picture
            .draw(scene, SUFFIX_TREE, |node| self.explain(node))
            .note(if self.links == Links::Kept { "╌▶ suffix link" } else { "" })
            .note(match (self.point, labels) {
                (None, _) => "",
                (Some(_), EdgeLabels::Words) => "• inside an edge",
                (Some(_), _) => "•n: n letters down",
            })
            .note(LEAVES);
        if lists_links {
            picture.list_links(scene, LINKS);
        }
    }

    fn draw_text(&self, scene: &mut Scene) {
        let Builder { tree, suffix, .. } = self.builder;
        let followed = if self.point.is_some() { self.builder.followed() } else { 0..0 };
        let role = |index| {
            if self.point.is_none() {
                Role::Plain
            } else if (*suffix..tree.end).contains(&index) {
                Role::Current.when(index == followed.end).or(Role::Used.when(followed.contains(&index)))
            } else {
                Role::Faint
            }
        };
        let inserted = self.point.map(|_| (*suffix..tree.end, cell(format!("suffix {}", suffix + 1))));
        views::text_row(scene, TEXT, tree.text, followed.end, role)
            .braces([(followed, cell("in tree"))])
            .braces(inserted);
    }
}
