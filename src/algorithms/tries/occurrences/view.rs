//! The pattern's path in the tree, and its occurrences in the text.

use super::{Event, Search};
use crate::algorithms::tries::view::{
    FIRST_GROUP, LEAVES, PATTERN, SUFFIX_TREE, TEXT, explain_node, node_name, say_name, say_node,
};
use crate::engine::{Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{Locus, Node, sorted_set};
use crate::views;
use crate::views::TriePicture;

/// Only the latest occurrences are marked, since each cell looks through them all.
const MOST_MARKED: usize = 200;
/// More occurrences than an answer can list.
const MOST_ASKED: usize = 13;

pseudo_code!(mod line {
    DESCEND: "spell the pattern down from the root",
    COLLECT: "each leaf under it is an occurrence",
    DONE: "return them in order",
});

impl Search<'_> {
    fn tell_descent(&self) -> Sentence {
        let matched = self.matched();
        say!(
            "A factor is a prefix of a suffix, so it is a path from the root. This one spells {prefix}, \
             which is {matched} {matched:letter|letters} out of {length}.",
            prefix = self.x.say_factor(0..matched),
            matched,
            length = self.x.len()
        )
    }

    fn tell_leaf(&self, leaf: Node) -> Sentence {
        say!(
            "Under {pattern} lies {name}, the suffix {suffix}. So the pattern occurs at {start}.",
            name = say_name(self.tree, leaf),
            suffix = say_node(self.tree, leaf),
            pattern = self.x.say(),
            start = leaf.index() + 1
        )
    }

    fn tell_done(&self) -> Sentence {
        let pattern = self.x.say();
        if self.found.is_empty() {
            return say!(
                "No suffix goes on from {prefix} with {letter}, so {pattern} does not occur.",
                prefix = self.x.say_factor(0..self.matched()),
                letter = self.x.say_letter(self.matched()),
                pattern
            );
        }
        views::say_occurrences(pattern, &self.found).then(say!(
            "That took {count} {count:comparison|comparisons}, however long the text is.",
            count = self.comparisons
        ))
    }

    fn ask_for_occurrences(&self, scene: &mut Scene) {
        let nodes = self.tree.bottom_up(self.point.below()).map(|(node, _)| node);
        let leaves =
            nodes.filter(|node| node.is_leaf()).take(if self.found.is_empty() { 0 } else { MOST_ASKED });
        let starts = sorted_set(leaves.map(|leaf| leaf.index() + 1));
        let question = say!("At which positions does {x} occur? Give a set, or none.", x = self.x.say());
        scene.ask(question, Value::set(starts.into_iter().map(Value::formula))).hint(say!(
            "If all of it can be spelt from the root, each leaf under that place is an occurrence."
        ));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Descend => scene
                .ask(
                    say!(
                        "After one more edge, how many letters of {x} have been spelt in all?",
                        x = self.x.say()
                    ),
                    self.matched(),
                )
                .hint(say!(
                    "Take the edge that starts with the next letter, and go on while its letters agree."
                )),
            Event::Collect(_) if self.found.len() == 1 => self.ask_for_occurrences(scene),
            Event::Done if self.found.is_empty() => self.ask_for_occurrences(scene),
            Event::Collect(_) | Event::Done => {}
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Descend => (line::DESCEND, self.tell_descent()),
            Event::Collect(leaf) => (line::COLLECT, self.tell_leaf(leaf)),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let marked = &self.found[self.found.len().saturating_sub(MOST_MARKED)..];
        let is_start = |index: usize| marked.contains(&(index as u32));
        let role = |node: Node| {
            Role::New
                .when(event == Event::Collect(node))
                .or(Role::Current.when(self.point == Locus::at(node)))
        };
        let group = |node: Node| (node.is_leaf() && is_start(node.index())).then_some(FIRST_GROUP);
        let picture = TriePicture::new(self.tree, |node| {
            vec![node_name(self.tree, node).role(role(node)).group(group(node))]
        });
        picture
            .path_into(self.point)
            .draw(scene, SUFFIX_TREE, |node| explain_node(self.tree, node))
            .note(LEAVES);
        let matched = self.matched();
        let letter_role = |index| {
            Role::Used.when(index < matched).or(Role::Rejected.when(index == matched && event == Event::Done))
        };
        views::text_row(scene, PATTERN, self.x, matched, letter_role)
            .braces([(0..matched, cell("spelt"))])
            .rank(Rank::Side);
        let latest = marked.last().map_or(0, |&start| start as usize);
        let occurrence = |start: &u32| *start as usize..*start as usize + self.x.len();
        let is_covered = |index| marked.iter().any(|start| occurrence(start).contains(&index));
        let tint = |index| is_covered(index).then_some(FIRST_GROUP);
        let mut starts = marked.to_vec();
        starts.sort_unstable();
        views::braces_in_lanes(
            views::tinted_text_row(scene, TEXT, self.tree.text, latest, |_| Role::Plain, tint),
            starts.iter().map(|start| (occurrence(start), cell("match").group(FIRST_GROUP))),
        );
        scene.counter("occurrences", self.found.len());
    }
}
