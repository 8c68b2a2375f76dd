//! The two trees, with the places where a node can go.

use super::{Event, Table};
use crate::algorithms::trees::wording::{explain_subtree, say_subtree, say_tree};
use crate::engine::{Cell, Cells, Heading, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::views;

const SMALL: Heading = Heading::new("small", "To embed");
const LARGE: Heading = Heading::new("large", "Into");
/// Each node that is drawn searches the images, so only the first few light the way to them.
const MOST_TRACED: usize = 500;
/// Of the children of a node, so many show where they can go.
const MOST_NUMBERED: usize = 4;

pseudo_code!(mod line {
    LABEL: "a node can go where its label is,",
    CHILDREN: "  if its children fit below, in order",
    VERDICT: "it embeds if the root can go somewhere",
});

/// What a node and its image both show.
fn number(u: usize) -> Cell {
    cell(format!(" #{}", u + 1)).group(u)
}

impl Table<'_> {
    fn place_count(&self, u: usize) -> usize {
        (0..self.large.len()).filter(|&v| self.branches(u, v).is_some()).count()
    }

    fn ask(&self, scene: &mut Scene, u: usize) {
        let question = say!(
            "To how many nodes of the other tree can #{number}, the root of {subtree}, go?",
            number = u + 1,
            subtree = say_subtree(self.small, u)
        );
        scene.ask(question, self.place_count(u)).hint(say!(
            "It needs a node with its label, and for each of its children a branch of its own, in their \
             order."
        ));
    }

    fn tell_places(&self, u: usize) -> (Line, Sentence) {
        let label = Value::letter(self.small.label(u));
        let places = self.place_count(u);
        let is_leaf = self.small.children(u).is_empty();
        if is_leaf && places == 0 {
            return (
                line::LABEL,
                say!("No node is labelled {label}, so this leaf has nowhere to go.", label),
            );
        }
        if is_leaf {
            let said = say!(
                "The leaf {label} can go to any node labelled {label}: {places} {places:place|places}.",
                label,
                places
            );
            return (line::LABEL, said);
        }
        let subtree = say_subtree(self.small, u);
        if places == 0 {
            let said = say!(
                "{subtree} needs a node {label} with room for its children in separate branches, in order, \
                 and there is none.",
                subtree,
                label
            );
            return (line::CHILDREN, said);
        }
        let said = say!(
            "{subtree} needs a node {label} with room for its children in separate branches, in order: \
             {places} {places:place|places}.",
            subtree,
            label,
            places
        );
        (line::CHILDREN, said)
    }

    pub(super) fn tell_verdict(&self) -> Sentence {
        let tree = say_tree(self.small);
        if self.images.is_some() {
            say!("{tree} embeds in the other tree: each node goes to the one with its number.", tree)
        } else {
            say!("{tree} does not embed in the other tree: its root has nowhere to go.", tree)
        }
    }

    /// Whether the link above `v` lies between the root's image and another.
    fn is_on_the_way(&self, images: &[usize], v: usize) -> bool {
        let top = images[self.small.root()];
        // A subtree ends at its root, so this leaves `top` itself out.
        self.large.subtree(top).contains(&(v + 1))
            && images.iter().take(MOST_TRACED).any(|image| self.large.subtree(v).contains(image))
    }

    fn paint_large(&self, event: Event, v: usize) -> (Role, Cells) {
        match (event, &self.images) {
            (Event::Place(u), _) => {
                let nodes = self.small.children(u).iter().copied().take(MOST_NUMBERED).chain([u]);
                let marks = nodes
                    .filter(|&node| self.branches(node, v).is_some())
                    .map(|node| number(node).role(Role::New.when(node == u)));
                (Role::Plain, marks.collect())
            }
            (Event::Done, Some(images)) => {
                let source = images.iter().position(|&image| image == v);
                (Role::Used.when(self.is_on_the_way(images, v)), source.map(number).into_iter().collect())
            }
            (Event::Done, None) => (Role::Plain, Vec::new()),
        }
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Place(u) => self.tell_places(u),
            Event::Done => (line::VERDICT, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let focus = if let Event::Place(u) = event { Some(u) } else { None };
        let paint = |u| (Role::Plain, vec![number(u)]);
        views::tree::term(scene, SMALL, self.small, focus, paint, |u| explain_subtree(self.small, u));
        let paint = |v| self.paint_large(event, v);
        views::tree::term(scene, LARGE, self.large, None, paint, |v| explain_subtree(self.large, v))
            .lead()
            .note(if self.images.is_some() { "#n goes here" } else { "#n can go here" });
        scene.verdict(self.images.is_some());
        if let Some(u) = focus {
            self.ask(scene, u);
        }
    }
}
