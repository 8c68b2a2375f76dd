//! The graph beside the proof of a bound: a minor, or the best decomposition with its largest bags marked.

use super::search::MOST_VERTICES;
use super::{Event, Narrowing, Proof};
use crate::algorithms::treewidth::view;
use crate::engine::{Line, Scene, Sentence, Show, pseudo_code, say};

pseudo_code!(mod line {
    BOUND: "a heuristic above, a minor below",
    SEARCH: "while they differ, search for better",
});

impl Narrowing<'_> {
    fn tell_bounds(&self) -> Sentence {
        let lower = self.bounds.lower;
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
            upper = self.bounds.upper()
        ))
    }

    /// The last sentence, for a graph that has an edge.
    fn tell_result(&self) -> Sentence {
        let width = self.bounds.upper();
        match self.proof {
            _ if !self.bounds.are_equal() => self.bounds.tell_gap(),
            Proof::Minor => say!(
                "The treewidth is {width}: this decomposition has that width, and the graph has a minor \
                 where every vertex has at least {width} {width:neighbour|neighbours}.",
                width
            ),
            Proof::Orders => say!(
                "The treewidth is {width}: this decomposition has that width, and no order of elimination \
                 has width {less}.",
                width,
                less = width - 1
            ),
            Proof::Pieces => say!(
                "The treewidth is {width}: this decomposition has that width, and one of the pieces, which \
                 are minors of the graph, needs as much.",
                width
            ),
        }
    }

    fn tell_handover(&self) -> Sentence {
        say!(
            "With {count} vertices, more than {most}, there are too many orders to try. So the graph is done \
             piece by piece, as `safe-reductions` does it.",
            count = self.graph.len(),
            most = MOST_VERTICES
        )
    }
}

impl Show for Narrowing<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            _ if self.graph.len() == 0 => (line::BOUND, view::tell_no_vertex()),
            _ if self.bounds.upper() == 0 => {
                (line::BOUND, say!("No edge joins two vertices, so bags of one will do: the treewidth is 0."))
            }
            Event::Bounded => (line::BOUND, self.tell_bounds()),
            Event::HandedOver => (line::SEARCH, self.tell_handover()),
            Event::Done => (line::SEARCH, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match (event, &self.minor) {
            (Event::Bounded, Some(minor)) if minor.size() < self.graph.len() => minor.draw(scene, self.graph),
            _ => view::widest_bags(scene, self.graph, &self.bounds.best),
        }
        if matches!(event, Event::Done) && self.bounds.are_equal() {
            scene.ask(say!("What is the treewidth?"), self.bounds.lower).hint(say!(
                "A decomposition bounds it from above. A minor, or a search that fails, bounds it from \
                 below."
            ));
        }
        scene.counter("at least", self.bounds.lower.max(0) as usize);
        scene.counter("at most", self.bounds.upper().max(0) as usize);
    }
}
