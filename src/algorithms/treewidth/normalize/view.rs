//! The tree of bags, with its new copies marked.

use super::{Event, Normalisation};
use crate::algorithms::treewidth::view::{BagsPicture, say_bag};
use crate::engine::{Line, Role, Scene, Sentence, Show, pseudo_code, say};

/// The other right answers are found from all the bags, for each frame.
const MOST_BAGS_ASKED: usize = 100;

pseudo_code!(mod line {
    SPLIT: "a bag with over 3 neighbours becomes a chain of copies",
    ROOT: "a leaf becomes the root",
    PAD: "a bag with one child gets a copy of itself as another",
});

impl Normalisation<'_> {
    fn ask(&self, scene: &mut Scene, event: Event) {
        let rooted = &self.rooted;
        let say_bag = |bag: usize| say_bag(self.names, rooted, bag);
        let such_that = |holds: &dyn Fn(usize) -> bool| -> Vec<String> {
            (0..rooted.len()).filter(|&bag| holds(bag)).map(|bag| say_bag(bag).to_string()).collect()
        };
        match event {
            _ if rooted.len() > MOST_BAGS_ASKED => {}
            Event::Split { bag, degree } => {
                let question = say!(
                    "{bag} has {degree} neighbours. How many copies of it, in a chain, leave each with \
                     three?",
                    bag = say_bag(bag),
                    degree
                );
                scene
                    .ask(question, degree - 2)
                    .hint(say!("Each link of the chain uses up one place at both of its ends."));
            }
            Event::Root(bag) => scene
                .ask(say!("Which bag is a leaf, and so can be the root? Give one, as a set."), say_bag(bag))
                .or(such_that(&|other| self.degree(other) <= 1))
                .hint(say!("Forget which way is up: a leaf has at most one neighbour.")),
            Event::Pad(bag) => scene
                .ask(say!("Which bag needs a copy of itself as a child? Give one, as a set."), say_bag(bag))
                .or(such_that(&|other| rooted.children[other].len() == 1))
                .hint(say!("In the end, the root and every other inner bag must have two children.")),
            Event::Start | Event::Done => {}
        }
    }
}

impl Show for Normalisation<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let say_bag = |bag: usize| say_bag(self.names, &self.rooted, bag);
        match event {
            Event::Start => (
                line::SPLIT,
                say!(
                    "Two equal bags side by side spoil none of the three conditions, so bags can be copied \
                     until the tree is binary."
                ),
            ),
            Event::Split { bag, degree } => (
                line::SPLIT,
                say!(
                    "{bag} has {degree} neighbours. It becomes a chain of {copies} copies, which have three \
                     each.",
                    bag = say_bag(bag),
                    degree,
                    copies = degree - 2
                ),
            ),
            Event::Root(bag) => (
                line::ROOT,
                say!(
                    "No bag has more than three neighbours. With the leaf {bag} as the root, none has more \
                     than two children.",
                    bag = say_bag(bag)
                ),
            ),
            Event::Pad(bag) if self.rooted.len() - self.first_new > 1 => (
                line::PAD,
                say!("{bag} is the only bag, so it gets two copies of itself as leaves.", bag = say_bag(bag)),
            ),
            Event::Pad(bag) => (
                line::PAD,
                say!("{bag} has one child, so it gets a copy of itself as a second.", bag = say_bag(bag)),
            ),
            Event::Done => (
                line::PAD,
                say!(
                    "Each inner bag now has two children. There are {count} bags, none larger than before.",
                    count = self.rooted.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let focus = match event {
            Event::Split { bag, .. } | Event::Root(bag) | Event::Pad(bag) => Some(bag),
            Event::Start | Event::Done => None,
        };
        let role = |bag| Role::Used.when(focus == Some(bag)).or(Role::New.when(bag >= self.first_new));
        BagsPicture { focus, role: &role, ..BagsPicture::of(self.names, &self.rooted) }.draw(scene);
        scene.counter("bags", self.rooted.len());
        self.ask(scene, event);
    }
}
