//! The graph beside the best decomposition so far, whose largest bags are marked.

use super::search::MOST_VERTICES;
use super::{Bounds, Event};
use crate::algorithms::treewidth::rooted::Rooted;
use crate::algorithms::treewidth::view;
use crate::engine::{Line, Role, Scene, Sentence, Show, pseudo_code, say};

pseudo_code!(mod line {
    BOUND: "bound it from above by a heuristic, and from below by contractions",
    SEARCH: "while the bounds differ, search for an order that is better by one",
});

impl Bounds<'_> {
    fn tell_bounds(&self) -> Sentence {
        say!(
            "The treewidth is at most {upper}. It is at least {lower}, since contracting edges gives a \
             graph where every vertex has at least {lower} {lower:neighbour|neighbours}, and contracting \
             never raises it.",
            upper = self.best.width(),
            lower = self.lower
        )
    }

    /// The last sentence, for a graph that has a vertex.
    pub fn tell_result(&self) -> Sentence {
        let lower = self.lower;
        let upper = self.best.width();
        if self.is_searched {
            say!(
                "The treewidth is {upper}: this decomposition has that width, and no order of elimination \
                 has width {less}.",
                upper,
                less = upper - 1
            )
        } else if lower == upper {
            say!(
                "The treewidth is {upper}: this decomposition has that width, and contracting edges gives a \
                 graph where every vertex has at least {lower} {lower:neighbour|neighbours}.",
                upper,
                lower
            )
        } else if self.graph.len() > MOST_VERTICES {
            say!(
                "The treewidth is between {lower} and {upper}. The exact search takes at most {most} \
                 vertices, so this decomposition may not be the best.",
                lower,
                upper,
                most = MOST_VERTICES
            )
        } else {
            say!(
                "The treewidth is between {lower} and {upper}. A limit stopped the exact search, so this \
                 decomposition may not be the best.",
                lower,
                upper
            )
        }
    }
}

impl Show for Bounds<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            _ if self.graph.len() == 0 => {
                (line::BOUND, say!("The graph has no vertex. Its one bag is empty, so its treewidth is −1."))
            }
            Event::Bounded => (line::BOUND, self.tell_bounds()),
            Event::Done => (line::SEARCH, self.tell_result()),
        }
    }

    fn draw(&self, _: Event, scene: &mut Scene) {
        let rooted = Rooted::of(&self.best);
        let selected = view::graph(scene, self.graph, &[], Role::Plain, &rooted);
        let largest = self.best.largest_bag();
        view::bags(scene, &self.graph.names, &rooted, None, selected, |bag| {
            Role::Accepted.when(rooted.bags[bag].len() == largest)
        });
        scene.counter("at least", self.lower.max(0) as usize);
        scene.counter("at most", self.best.width().max(0) as usize);
    }
}
