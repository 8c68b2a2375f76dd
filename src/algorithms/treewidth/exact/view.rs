//! The graph beside the proof of a bound: a minor, or the best decomposition with its largest bags marked.

use super::search::MOST_VERTICES;
use super::{Bounds, Event};
use crate::algorithms::treewidth::rooted::Rooted;
use crate::algorithms::treewidth::view::{self, BagsPicture};
use crate::engine::{Line, Role, Scene, Sentence, Show, pseudo_code, say};

pseudo_code!(mod line {
    BOUND: "a heuristic above, a minor below",
    SEARCH: "while they differ, search for better",
});

impl Bounds<'_> {
    fn tell_bounds(&self) -> Sentence {
        let lower = self.lower;
        let proof = match &self.minor {
            Some(minor) if minor.size() == self.graph.len() => {
                say!("Every vertex has at least {lower} {lower:neighbour|neighbours}.", lower)
            }
            Some(minor) => say!(
                "Each of the {size} vertices of this minor has at least {lower} \
                 {lower:neighbour|neighbours}.",
                size = minor.size(),
                lower
            ),
            None => {
                say!("In some minor, every vertex has at least {lower} {lower:neighbour|neighbours}.", lower)
            }
        };
        proof.then(say!(
            "So the treewidth is at least {lower}, and the decomposition shows it is at most {upper}.",
            lower,
            upper = self.best.width()
        ))
    }

    fn draw_decomposition(&self, scene: &mut Scene) {
        let rooted = Rooted::of(&self.best);
        let followed = view::graph(scene, self.graph, &rooted);
        let largest = self.best.largest_bag();
        let role = |bag: usize| Role::Accepted.when(rooted.bags[bag].len() == largest);
        BagsPicture { role: &role, followed, ..BagsPicture::of(&self.graph.names, &rooted) }.draw(scene);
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
                "The treewidth is {upper}: this decomposition has that width, and the graph has a minor \
                 where every vertex has at least {lower} {lower:neighbour|neighbours}.",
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
            _ if self.best.width() == 0 => {
                (line::BOUND, say!("No edge joins two vertices, so bags of one will do: the treewidth is 0."))
            }
            Event::Bounded => (line::BOUND, self.tell_bounds()),
            Event::Done => (line::SEARCH, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match (event, &self.minor) {
            (Event::Bounded, Some(minor)) if minor.size() < self.graph.len() => minor.draw(scene, self.graph),
            _ => self.draw_decomposition(scene),
        }
        if matches!(event, Event::Done) && self.lower == self.best.width() {
            scene.ask(say!("What is the treewidth?"), self.lower).hint(say!(
                "A decomposition bounds it from above. A minor, or a search that fails, bounds it from \
                 below."
            ));
        }
        scene.counter("at least", self.lower.max(0) as usize);
        scene.counter("at most", self.best.width().max(0) as usize);
    }
}
