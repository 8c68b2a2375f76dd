//! Ukkonen's reasons, over the builders' picture.

use super::{Event, Ukkonen};
use crate::algorithms::tries::builder::{LONGEST_ASKED, Links, News, Progress};
use crate::algorithms::tries::view::say_node;
use crate::engine::{Heading, Line, Notes, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{Locus, Node};

const EXTENSIONS: Heading = Heading::new("extensions", "Extensions");

pseudo_code!(mod line {
    READ: "for each letter a: every leaf grows by a",
    LEAF: "    while a cannot follow the active point: add a leaf there,",
    JUMP: "        and go to the next shorter suffix by a suffix link",
    ADVANCE: "    move the active point along a",
});

impl Ukkonen<'_> {
    /// The latest letter read.
    fn say_letter(&self) -> Value {
        let tree = &self.builder.tree;
        tree.text.say_letter(tree.end - 1)
    }

    fn tell_read(&self) -> Sentence {
        let position = self.builder.tree.end;
        let letter = self.say_letter();
        if self.builder.tree.leaves == 0 {
            say!(
                "Letter {position} is {letter}. The active point is the longest suffix read so far that has \
                 no leaf: at first ε, the root.",
                position,
                letter
            )
        } else {
            say!(
                "Letter {position} is {letter}, and every leaf grows by it at no cost. Can {letter} follow \
                 the active point {point}?",
                position,
                letter,
                point = self.builder.say_point()
            )
        }
    }

    fn tell_leaf(&self, has_cut: bool) -> Sentence {
        let letter = self.say_letter();
        let point = self.builder.say_point();
        let leaf = Value::name(self.builder.suffix + 1);
        if has_cut {
            say!(
                "The tree has no {letter} after {point} yet, so a new node cuts the edge there, and gets \
                 the leaf {leaf}.",
                letter,
                point,
                leaf
            )
        } else {
            say!(
                "The tree has no {letter} after {point} yet, so the node {point} gets the leaf {leaf}.",
                letter,
                point,
                leaf
            )
        }
    }

    fn tell_jump(&self, from: Node) -> Sentence {
        let tree = &self.builder.tree;
        let point = self.builder.say_point();
        let to = tree.link(from);
        let has_arrived = self.builder.point == Locus::at(to);
        match (from == Node::ROOT, has_arrived) {
            (true, true) => say!("The next shorter suffix is {point}, which is the root.", point),
            (true, false) => say!(
                "The next shorter suffix is {point}. The root has no link, so the way there starts from the \
                 root, an edge at a time.",
                point
            ),
            (false, true) => say!(
                "The next shorter suffix is {point}: the suffix link of {from} leads straight there.",
                point,
                from = say_node(tree, from)
            ),
            (false, false) => say!(
                "The next shorter suffix is {point}. The way there is by the suffix link from {from} to \
                 {to}, and then down, an edge at a time.",
                point,
                from = say_node(tree, from),
                to = say_node(tree, to)
            ),
        }
    }

    fn tell_advance(&self) -> Sentence {
        say!(
            "{point} is in the tree already, and so are its suffixes: the active point just moves along \
             {letter}.",
            point = self.builder.say_point(),
            letter = self.say_letter()
        )
    }

    fn tell_link(&self, linked: Option<Node>) -> Sentence {
        let Some(node) = linked else { return Sentence::default() };
        let tree = &self.builder.tree;
        say!("{from} now links to {to}.", from = say_node(tree, node), to = say_node(tree, tree.link(node)))
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let builder = &self.builder;
        let end = builder.tree.end;
        let letter = self.say_letter();
        match event {
            Event::Read if end - builder.suffix <= LONGEST_ASKED => {
                let needs_leaf = |&start: &usize| builder.letters_in_tree(start..end) < end - start;
                let question = say!(
                    "The active point is {point}, and the next letter is {letter}. How many new leaves does \
                     it bring?",
                    point = builder.say_point(),
                    letter
                );
                scene.ask(question, (builder.suffix..end).take_while(needs_leaf).count()).hint(say!(
                    "The active point and then each of its suffixes gets a leaf, until the letter can \
                     follow one."
                ));
            }
            Event::Jump(_) => {
                let question = say!(
                    "{old} has got its leaf for {letter}. Which word is the active point next?",
                    old = builder.tree.text.say_factor(builder.suffix - 1..end - 1),
                    letter
                );
                scene
                    .ask(question, builder.say_point())
                    .hint(say!("Suffixes get their leaves from the longest to the shortest."));
            }
            _ => {}
        }
    }
}

impl Ukkonen<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let builder = &self.builder;
        let (action, linked) = match event {
            Event::Leaf { has_cut: true, linked } => {
                (format!("cuts its edge, for leaf {}", builder.suffix + 1), linked)
            }
            Event::Leaf { linked, .. } => (format!("gets leaf {}", builder.suffix + 1), linked),
            Event::Advance { linked } => ("is in the tree".into(), linked),
            Event::Read | Event::Jump(_) | Event::Done => return,
        };
        let tree = &builder.tree;
        let link = linked.map(|node| format!("{} → {}", tree.show(node), tree.show(tree.link(node))));
        notes.row(
            EXTENSIONS,
            [
                ("read", faint(tree.end)),
                ("letter", cell(self.say_letter())),
                ("active point", cell(builder.say_point())),
                ("which", cell(action)),
                ("new suffix link", cell(link.unwrap_or_default())),
            ],
        );
    }
}

impl Show for Ukkonen<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Read => (line::READ, self.tell_read()),
            Event::Leaf { has_cut, linked } => {
                (line::LEAF, self.tell_leaf(has_cut).then(self.tell_link(linked)))
            }
            Event::Jump(from) => (line::JUMP, self.tell_jump(from)),
            Event::Advance { linked } => (line::ADVANCE, self.tell_advance().then(self.tell_link(linked))),
            Event::Done => (line::ADVANCE, self.builder.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let builder = &self.builder;
        let progress = match event {
            Event::Read => Progress::Building(News::default()),
            Event::Jump(from) => Progress::Building(News { followed: Some(from), ..News::default() }),
            Event::Leaf { linked, .. } => Progress::Building(News { link: linked, ..builder.new_leaf() }),
            Event::Advance { linked } => Progress::Building(News { link: linked, ..News::default() }),
            Event::Done => Progress::Done,
        };
        builder.draw(scene, progress, Links::Kept);
    }
}
