//! The tree with its best node, and the two occurrences in the text.

use super::{Event, Overlap, Repeat, Search};
use crate::algorithms::tries::view::{
    FIRST_GROUP, LEAVES, SECOND_GROUP, SUFFIX_TREE, TEXT, explain_node, node_name, say_node,
};
use crate::engine::{Cell, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::Node;
use crate::views;
use crate::views::TriePicture;

pseudo_code!(mod line {
    EACH: "for each inner node, from the leaves up:",
    OFFER: "    offer its depth: it has two leaves",
    DONE: "return the best offer",
});

const WITHOUT_OVERLAP: &[&str] =
    &[line::CODE[0], "    offer min(depth, last leaf − first leaf)", line::CODE[2]];

impl Repeat {
    fn say_first(&self) -> Value {
        Value::number(self.first + 1).group(FIRST_GROUP)
    }

    fn say_last(&self) -> Value {
        Value::number(self.last + 1).group(SECOND_GROUP)
    }
}

impl Search<'_> {
    fn say_offer(&self, node: Node) -> Value {
        let Repeat { length, first, .. } = self.offer(node);
        self.tree.text.say_factor(first..first + length)
    }

    fn tell_offer(&self, node: Node) -> Sentence {
        let offer = self.offer(node);
        let length = offer.length;
        let mut said = say!(
            "{word} occurs first at {first} and last at {last}.",
            word = say_node(self.tree, node),
            first = offer.say_first(),
            last = offer.say_last()
        );
        if length < self.tree.depth(node) {
            said = said.then(say!("Those overlap, so only {part} serves.", part = self.say_offer(node)));
        }
        let verdict = if node == self.best {
            say!("That is {length} {length:letter|letters}: the best so far.", length)
        } else {
            say!(
                "That is {length} {length:letter|letters}, which does not beat {best}.",
                length,
                best = self.say_offer(self.best)
            )
        };
        said.then(verdict)
    }

    /// The first and the last leaf under `focus` have the hues of their occurrences.
    fn label(&self, node: Node, focus: Node) -> Cell {
        let name = node_name(self.tree, node);
        if node == Node::ROOT {
            return name;
        }
        if node.is_leaf() {
            let Repeat { first, last, .. } = self.offer(focus);
            let first = (node.index() == first).then_some(FIRST_GROUP);
            let last = (node.index() == last).then_some(SECOND_GROUP);
            return name.group(first.or(last).filter(|_| focus != Node::ROOT));
        }
        let role = Role::Current
            .when(node == focus)
            .or(Role::Accepted.when(node == self.best))
            .or(Role::Faint.when(!self.is_weighed[node.index()]));
        name.before(if node == self.best { "✓" } else { "" }).role(role)
    }

    fn tell_done(&self) -> Sentence {
        let best = self.offer(self.best);
        let length = best.length;
        if length == 0 {
            return say!("The root is the only inner node: no letter occurs twice.");
        }
        let word = self.say_offer(self.best);
        let first = best.say_first();
        let last = best.say_last();
        match self.overlap {
            Overlap::Allowed => say!(
                "The longest repeat is {word}, of {length} {length:letter|letters}, at {first} and {last}.",
                word,
                length,
                first,
                last
            ),
            Overlap::Forbidden => say!(
                "The longest repeat without overlap is {word}, of {length} {length:letter|letters}, at \
                 {first} and {last}.",
                word,
                length,
                first,
                last
            ),
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let Event::Weigh(node) = event else { return };
        let Repeat { length, first, last } = self.offer(node);
        let word = say_node(self.tree, node);
        match self.overlap {
            Overlap::Allowed => scene
                .ask(
                    say!("At which two positions does {word} occur first and last?", word),
                    Value::set([first, last].map(|start| Value::formula(start + 1))),
                )
                .hint(say!("Its occurrences are the leaves under its node.")),
            Overlap::Forbidden => scene
                .ask(
                    say!("How many letters of {word} fit at its first and last place without overlap?", word),
                    length,
                )
                .hint(say!(
                    "Those places are the least and the greatest leaf under it. How far apart are they?"
                )),
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let code = match self.overlap {
            Overlap::Allowed => line::CODE,
            Overlap::Forbidden => WITHOUT_OVERLAP,
        };
        match event {
            Event::Weigh(node) => (line::OFFER.reworded(code), self.tell_offer(node)),
            Event::Done => (line::DONE.reworded(code), self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let focus = if let Event::Weigh(node) = event { node } else { self.best };
        let Repeat { length, first, last } = self.offer(focus);
        let label = |node| vec![self.label(node, focus)];

        TriePicture::new(self.tree, label)
            .path_to(focus)
            .draw(scene, SUFFIX_TREE, |node| explain_node(self.tree, node))
            .note("✓ best so far")
            .note(LEAVES);
        let earlier = first..first + length;
        let later = last..last + length;
        let group = |index| {
            earlier.contains(&index).then_some(FIRST_GROUP).or(later.contains(&index).then_some(SECOND_GROUP))
        };
        views::tinted_text_row(scene, TEXT, self.tree.text, first, |_| Role::Plain, group)
            .braces([(earlier, cell("first").group(FIRST_GROUP))])
            .braces([(later, cell("last").group(SECOND_GROUP))]);
        scene.counter("best", self.offer(self.best).length);
    }
}
