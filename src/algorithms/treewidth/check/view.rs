//! The graph beside the bags, with what is being checked lit in both.

use super::{Check, Condition, Event, Fault};
use crate::algorithms::treewidth::view::{self, say_edge, say_vertex};
use crate::engine::{Line, Role, Scene, Sentence, Show, Value, pseudo_code, say};
use crate::model::graph::Vertex;
use crate::model::prose;

/// Of a list of bags in a sentence, in characters.
const LONGEST_LIST: usize = 100;

pseudo_code!(mod line {
    TREE: "the bags form a tree",
    VERTICES: "each vertex is in some bag",
    EDGES: "each edge lies within some bag",
    CONNECTED: "each vertex's bags are connected",
});

/// What a step lights.
#[derive(Default)]
struct Lit {
    vertices: Vec<Vertex>,
    bags: Vec<usize>,
    /// A vertex, all of whose bags are lit.
    followed: Option<Vertex>,
}

impl Check<'_> {
    fn say_bag(&self, bag: usize) -> Value {
        view::say_bag(&self.graph.names, &self.rooted, bag)
    }

    /// The fault as a clause, which a step and an error both give.
    pub fn complaint(&self, fault: Fault) -> Sentence {
        match fault {
            Fault::Cycle([x, y]) => say!(
                "the link between bags {x} and {y} closes a cycle, so the bags form no tree",
                x = x + 1,
                y = y + 1
            ),
            Fault::Apart([x, y]) => {
                say!("no path joins bags {x} and {y}, so the bags form no tree", x = x + 1, y = y + 1)
            }
            Fault::Missing(v) => say!("the vertex {vertex} is in no bag", vertex = say_vertex(self.graph, v)),
            Fault::Uncovered([u, v]) => {
                say!("no bag holds both ends of the edge {edge}", edge = say_edge(self.graph, u, v))
            }
            Fault::Torn { vertex, bags: [x, y] } => say!(
                "{vertex} is in {x} and in {y}, but not in every bag between them",
                vertex = say_vertex(self.graph, vertex),
                x = self.say_bag(x),
                y = self.say_bag(y)
            ),
        }
    }

    /// The last sentence.
    pub fn tell_verdict(&self) -> Sentence {
        match self.fault {
            Some(fault) => {
                say!("This is no tree decomposition of the graph: {fault}.", fault = self.complaint(fault))
            }
            None => say!(
                "All three conditions hold. The largest bag has size {size}, so the decomposition has width \
                 {width}.",
                size = self.width + 1,
                width = self.width
            ),
        }
    }

    fn last_line(&self) -> Line {
        match self.fault.map(Fault::condition) {
            Some(Condition::Tree) => line::TREE,
            Some(Condition::Vertices) => line::VERTICES,
            Some(Condition::Edges) => line::EDGES,
            Some(Condition::Connected) | None => line::CONNECTED,
        }
    }

    fn tell_vertex(&self, v: Vertex) -> Sentence {
        let mut bags = Value::list(self.homes[v].iter().map(|&bag| self.say_bag(bag)));
        let text = bags.to_string();
        if text.chars().count() > LONGEST_LIST {
            bags = Value::formula(prose::clipped(&text, LONGEST_LIST));
        }
        say!("The vertex {vertex} is in {bags}.", vertex = say_vertex(self.graph, v), bags)
    }

    fn tell_connected(&self, v: Vertex) -> Sentence {
        let vertex = say_vertex(self.graph, v);
        match self.homes[v].len() {
            1 => say!("{vertex} is in one bag only, which is a subtree by itself.", vertex),
            count => say!("The {count} bags that hold {vertex} form a subtree, with no gap.", count, vertex),
        }
    }

    fn lit(&self, event: Event) -> Lit {
        let following = |v: Vertex, bag: usize| Lit { vertices: vec![v], bags: vec![bag], followed: Some(v) };
        match (event, self.fault) {
            (Event::Vertex(v) | Event::Connected(v), _) => following(v, self.homes[v][0]),
            (Event::Edge { ends, bag }, _) => Lit { vertices: ends.into(), bags: vec![bag], followed: None },
            (_, Some(Fault::Cycle(bags) | Fault::Apart(bags))) => Lit { bags: bags.into(), ..Lit::default() },
            (_, Some(Fault::Missing(v))) => Lit { vertices: vec![v], ..Lit::default() },
            (_, Some(Fault::Uncovered(ends))) => Lit { vertices: ends.into(), ..Lit::default() },
            (_, Some(Fault::Torn { vertex, bags: [first, _] })) => following(vertex, first),
            (_, None) => Lit::default(),
        }
    }
}

impl Show for Check<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Tree if self.rooted.len() == 0 => {
                (line::TREE, say!("There is no bag, and so no link to check."))
            }
            Event::Tree if self.rooted.len() == 1 => (line::TREE, say!("A single bag is a tree by itself.")),
            Event::Tree => (
                line::TREE,
                say!(
                    "The links join the {count} bags with no cycle, so they form a tree.",
                    count = self.rooted.len()
                ),
            ),
            Event::Vertex(v) => (line::VERTICES, self.tell_vertex(v)),
            Event::Edge { ends: [u, v], bag } => (
                line::EDGES,
                say!(
                    "Both ends of the edge {edge} are in {bag}.",
                    edge = say_edge(self.graph, u, v),
                    bag = self.say_bag(bag)
                ),
            ),
            Event::Connected(v) => (line::CONNECTED, self.tell_connected(v)),
            Event::Done => (self.last_line(), self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let Lit { vertices, bags, followed } = self.lit(event);
        let selected = view::graph(scene, self.graph, &vertices, Role::Current, &self.rooted);
        let role = |bag| Role::Current.when(bags.contains(&bag));
        view::bags(
            scene,
            &self.graph.names,
            &self.rooted,
            bags.first().copied(),
            selected.or(followed),
            role,
        );
        scene.verdict(self.fault.is_none());
    }
}
