//! What practice asks of each condition. A fault is asked for in the same words as what is in order.

use super::{Check, Event, Fault};
use crate::algorithms::treewidth::view::{say_edge, say_vertex, width_hint};
use crate::engine::{Scene, Value, say};
use crate::model::graph::Vertex;

/// Of the bags of an edge's end, so many are searched for right answers.
const MOST_SEARCHED: usize = 100;

impl Check<'_> {
    pub(super) fn ask(&self, scene: &mut Scene, event: Event) {
        match (event, self.fault) {
            (Event::Vertex(v), _) | (Event::Done, Some(Fault::Missing(v))) => {
                let question = say!("How many bags hold {vertex}?", vertex = say_vertex(self.graph, v));
                scene
                    .ask(question, self.homes[v].len())
                    .hint(say!("Look through the whole tree: each vertex must be in some bag."));
            }
            (Event::Edge { ends, bag }, _) => self.ask_edge(scene, ends, Some(bag)),
            (Event::Done, Some(Fault::Uncovered(ends))) => self.ask_edge(scene, ends, None),
            (Event::Connected(v), _) if self.homes[v].len() > 1 => self.ask_connected(scene, v, true),
            (Event::Done, Some(Fault::Torn { vertex, .. })) => self.ask_connected(scene, vertex, false),
            (Event::Done, None) => {
                scene.ask(say!("What is the width of this decomposition?"), self.width).hint(width_hint())
            }
            _ => {}
        }
    }

    fn ask_edge(&self, scene: &mut Scene, [u, v]: [Vertex; 2], bag: Option<usize>) {
        let question = say!(
            "Which bag covers the edge {edge}? Give one as a set, or none.",
            edge = say_edge(self.graph, u, v)
        );
        let covering = self.homes[u].iter().take(MOST_SEARCHED).filter(|&&other| self.rooted.holds(other, v));
        scene
            .ask(question, bag.map_or(Value::set([]), |bag| self.say_bag(bag)))
            .or(covering.map(|&other| self.say_bag(other).to_string()))
            .hint(say!("Both ends must be in one and the same bag."));
    }

    fn ask_connected(&self, scene: &mut Scene, v: Vertex, holds: bool) {
        scene
            .ask_whether(
                say!("Do the bags that hold {vertex} form a subtree?", vertex = say_vertex(self.graph, v)),
                holds,
            )
            .hint(say!("Every bag on the path between two of them must hold it too."));
    }
}
