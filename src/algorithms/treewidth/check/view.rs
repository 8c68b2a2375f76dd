//! The graph beside the bags, with what is being checked lit in both.

use super::{Check, Condition, Event, Fault};
use crate::algorithms::treewidth::view::{self, BagsPicture, GraphPicture, say_edge, say_vertex};
use crate::engine::{Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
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
    pub(super) fn say_bag(&self, bag: usize) -> Value {
        view::say_bag(&self.graph.names, &self.rooted, bag)
    }

    fn tell_fault(&self, fault: Fault) -> Sentence {
        match fault {
            Fault::Cycle([x, y]) => say!(
                "This is no tree decomposition of the graph: the link between bags {x} and {y} closes a \
                 cycle, so the bags form no tree.",
                x = x + 1,
                y = y + 1
            ),
            Fault::Apart([x, y]) => say!(
                "This is no tree decomposition of the graph: no path joins bags {x} and {y}, so the bags \
                 form no tree.",
                x = x + 1,
                y = y + 1
            ),
            Fault::Missing(v) => say!(
                "This is no tree decomposition of the graph: the vertex {vertex} is in no bag.",
                vertex = say_vertex(self.graph, v)
            ),
            Fault::Uncovered([u, v]) => say!(
                "This is no tree decomposition of the graph: no bag holds both ends of the edge {edge}.",
                edge = say_edge(self.graph, u, v)
            ),
            Fault::Torn { vertex, bags: [x, y] } => say!(
                "This is no tree decomposition of the graph: {vertex} is in {x} and in {y}, but not in \
                 every bag between them.",
                vertex = say_vertex(self.graph, vertex),
                x = self.say_bag(x),
                y = self.say_bag(y)
            ),
        }
    }

    /// The last sentence.
    pub fn tell_verdict(&self) -> Sentence {
        match self.fault {
            Some(fault) => self.tell_fault(fault),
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

    /// The bags between two that hold a vertex, which lack it.
    fn gap(&self) -> Vec<usize> {
        let Some(Fault::Torn { vertex, bags }) = self.fault else { return Vec::new() };
        let [mut one, mut other] = bags
            .map(|bag| std::iter::successors(Some(bag), |&bag| self.rooted.parents[bag]).collect::<Vec<_>>());
        let mut meeting = None;
        while !one.is_empty() && one.last() == other.last() {
            meeting = one.pop();
            other.pop();
        }
        one.into_iter().chain(other).chain(meeting).filter(|&bag| !self.rooted.holds(bag, vertex)).collect()
    }

    /// What has passed the condition at hand is ticked off. Returns the vertex under the cursor.
    fn draw_graph(&self, scene: &mut Scene, event: Event, lit: &[Vertex]) -> Option<Vertex> {
        let graph = self.graph;
        let now = if self.fault.is_some() { Role::Rejected } else { Role::Current };
        let label = |v: Vertex| {
            let has_passed = matches!(event, Event::Vertex(last) | Event::Connected(last) if v < last);
            cell(graph.name(v)).role(now.when(lit.contains(&v)).or(Role::Accepted.when(has_passed)))
        };
        let edge = |u: Vertex, v: Vertex| {
            let has_passed = matches!(event, Event::Edge { ends, .. } if [u, v] < ends || ends[0] == ends[1]);
            let role = now.when(lit.contains(&u) && lit.contains(&v)).or(Role::Accepted.when(has_passed));
            graph.are_adjacent(u, v).then(|| view::line(role))
        };
        GraphPicture { graph, focus: lit.first().copied(), label: &label, edge: &edge }
            .draw(scene, |v| view::whereabouts(graph, v, &self.rooted))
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
        let selected = self.draw_graph(scene, event, &vertices);
        let gap = self.gap();
        let lit = if matches!(event, Event::Edge { .. }) { Role::Used } else { Role::Current };
        let role = |bag| lit.when(bags.contains(&bag)).or(Role::Rejected.when(gap.contains(&bag)));
        let picture = BagsPicture {
            focus: bags.first().copied(),
            role: &role,
            followed: selected.or(followed),
            cycle: self.rooted.cycle,
            ..BagsPicture::of(&self.graph.names, &self.rooted)
        };
        picture.draw(scene);
        scene.verdict(self.fault.is_none());
        self.ask(scene, event);
    }
}
