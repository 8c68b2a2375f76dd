//! McCreight's reasons, over the builders' picture.

use super::{Event, McCreight};
use crate::algorithms::tries::builder::{Halves, Links, News, Progress};
use crate::algorithms::tries::view::say_node;
use crate::engine::{Line, Scene, Sentence, Show, Value, pseudo_code, say};
use crate::model::Node;

pseudo_code!(mod line {
    JUMP: "for each suffix: take the link of the last head ay, or of its parent",
    RESCAN: "    rescan down to y, an edge at a time;  link ay to y",
    SCAN: "    unless that cut an edge, scan on letter by letter to the head",
    LEAF: "    hang a leaf from the head",
});

impl McCreight<'_> {
    fn say_head(&self) -> Value {
        say_node(&self.builder.tree, self.head)
    }

    /// The old head without its first letter.
    fn say_y(&self) -> Value {
        let tree = &self.builder.tree;
        let start = self.builder.suffix;
        tree.text.say_factor(start..start + tree.depth(self.head).saturating_sub(1))
    }

    fn tell_jump(&self, from: Node) -> Sentence {
        let way = if from == self.head {
            say!("Its suffix link leads straight there.")
        } else if from == Node::ROOT {
            say!("It has no link yet and hangs from the root, so the way starts there.")
        } else {
            say!(
                "It has no link yet, but its parent {parent} has one, to {point}.",
                parent = say_node(&self.builder.tree, from),
                point = self.builder.say_point()
            )
        };
        say!(
            "The last head was {head}, so the head of {suffix} starts with {y}.",
            head = self.say_head(),
            suffix = self.builder.say_suffix(),
            y = self.say_y()
        )
        .then(way)
    }

    fn tell_rescan(&self) -> Sentence {
        say!(
            "Rescan: {y} is known to be in the tree, so one letter picks the edge and the rest is skipped, \
             down to {point}.",
            y = self.say_y(),
            point = self.builder.say_point()
        )
    }

    fn tell_link(&self, has_cut: bool) -> Sentence {
        let y = self.say_y();
        let head = self.say_head();
        if has_cut {
            say!(
                "{y} ends inside an edge, so it is the new head: a node cuts the edge, and the suffix link \
                 of {head} leads to it.",
                y,
                head
            )
        } else {
            say!(
                "{y} is a node already, so the suffix link of {head} leads to it. The new head may be \
                 longer.",
                y,
                head
            )
        }
    }

    fn tell_cut(&self) -> Sentence {
        let Halves { above, below } = self.builder.halves();
        let head = self.builder.say_point();
        say!(
            "The head {head} must branch, so a new node cuts its edge into {above} and {below}.",
            head,
            above,
            below
        )
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let builder = &self.builder;
        let known = builder.tree.depth(self.head).saturating_sub(1);
        match event {
            Event::Jump(_) => {
                let question = say!(
                    "The last head was {head}. How many letters of the next suffix, {suffix}, are in the \
                     tree for certain, with no comparison?",
                    head = self.say_head(),
                    suffix = builder.say_suffix()
                );
                scene.ask(question, known).hint(say!(
                    "The last head occurs earlier in the text, and so does what the next suffix keeps of it."
                ));
            }
            Event::Scan if builder.scanned_from() == known => builder.ask_for_head(scene),
            Event::Leaf => builder.ask_about_leaf(scene),
            _ => {}
        }
    }
}

impl Show for McCreight<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Jump(from) => (line::JUMP, self.tell_jump(from)),
            Event::Rescan => (line::RESCAN, self.tell_rescan()),
            Event::Link { has_cut } => (line::RESCAN, self.tell_link(has_cut)),
            Event::Scan => (line::SCAN, say!("Scan:").then(self.builder.tell_scan())),
            Event::Cut => (line::SCAN, self.tell_cut()),
            Event::Leaf if self.builder.suffix == 0 => {
                let head = say!("A suffix's head is its longest prefix that the tree has: at first ε.");
                (line::LEAF, head.then(self.builder.tell_leaf()))
            }
            Event::Leaf => (line::LEAF, self.builder.tell_leaf()),
            Event::Done => (line::LEAF, self.builder.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            if matches!(event, Event::Leaf) {
                self.builder.summarise_leaf(notes);
            }
        });
        self.ask(event, scene);
        let builder = &self.builder;
        let progress = match event {
            Event::Jump(from) => Progress::Building(News { followed: Some(from), ..News::default() }),
            Event::Rescan | Event::Scan => Progress::Building(News::default()),
            Event::Link { has_cut } => Progress::Building(News {
                node: has_cut.then_some(builder.point.node),
                link: Some(self.head),
                followed: None,
            }),
            Event::Cut => Progress::Building(builder.new_node()),
            Event::Leaf => Progress::Building(builder.new_leaf()),
            Event::Done => Progress::Done,
        };
        builder.draw(scene, progress, Links::Kept);
    }
}
