//! The graph with a hue for each cluster of merged vertices, beside their degrees or the minor they make.

use super::{Contraction, Event, Fate};
use crate::algorithms::treewidth::view::{GraphPicture, line};
use crate::engine::{
    self, Cell, Diagram, Edge, Heading, Line, Rank, Role, Scene, Sentence, Show, Structure, Value, cell,
    faint, pseudo_code, say,
};
use crate::model::graph::{Graph, Vertex};
use crate::model::{prose, sorted_set};

const DEGREES: Heading = Heading::new("degrees", "Minor");
const MINOR: Heading = Heading::new("minor", "Minor");
/// A larger cluster is named after one member only.
const MOST_NAMED: usize = 3;

pseudo_code!(mod code {
    LEAST: "the least degree is a bound",
    MERGE: "merge that vertex with a neighbour",
    STOP: "stop when no better can come",
});

/// A graph's clusters at one moment, and the graph that they make.
pub struct Minor {
    /// For each vertex, what stands for its cluster.
    clusters: Vec<Option<Vertex>>,
    diagram: Diagram,
}

/// An edge within a cluster has its hue.
fn edge_between(clusters: [Option<Vertex>; 2], hue: impl Fn(Vertex) -> Option<usize>) -> Cell {
    match clusters {
        [Some(one), Some(other)] => line(Role::Plain).group(hue(one).filter(|_| one == other)),
        _ => line(Role::Faint),
    }
}

impl Minor {
    /// How many vertices it has.
    pub fn size(&self) -> usize {
        self.diagram.nodes.len()
    }

    fn node(&self, cluster: Vertex) -> Option<&engine::Vertex> {
        self.diagram.nodes.iter().find(|node| node.id == cluster)
    }

    /// The graph in the hues of the clusters, and the minor unless that is the graph itself.
    pub fn draw(&self, scene: &mut Scene, graph: &Graph) {
        let hue = |cluster: Vertex| self.node(cluster)?.label.group;
        let label = |v: Vertex| match self.clusters[v] {
            Some(cluster) => cell(graph.name(v)).group(hue(cluster)),
            None => faint(graph.name(v)),
        };
        let edge =
            |u, v| graph.are_adjacent(u, v).then(|| edge_between([u, v].map(|end| self.clusters[end]), hue));
        GraphPicture { graph, focus: None, label: &label, edge: &edge }.draw(scene, |v| {
            let name = self.clusters[v].and_then(|cluster| self.node(cluster)).map(|node| &node.label.text);
            tell_cluster(Value::name(graph.name(v)), name.map(Value::name))
        });
        if self.size() < graph.len() {
            scene.diagram(MINOR, self.diagram.clone()).rank(Rank::Main);
        }
    }
}

fn tell_cluster(vertex: Value, cluster: Option<Value>) -> Sentence {
    match cluster {
        Some(cluster) => say!("In the minor, {vertex} is the vertex {cluster}.", vertex, cluster),
        None => say!("{vertex} is no part of the minor.", vertex),
    }
}

impl Contraction<'_> {
    fn hue(&self, cluster: Vertex) -> Option<usize> {
        self.hues[cluster].map(|hue| hue as usize)
    }

    /// `a+b`.
    fn name(&self, cluster: Vertex) -> String {
        let members = sorted_set(self.members(cluster).take(MOST_NAMED + 1));
        if members.len() > MOST_NAMED {
            return format!("{}+…", self.graph.name(cluster));
        }
        prose::joined(members.iter().map(|&v| self.graph.name(v)), "+")
    }

    fn cell(&self, cluster: Vertex) -> Cell {
        cell(self.name(cluster)).group(self.hue(cluster))
    }

    fn say(&self, cluster: Vertex) -> Value {
        Value::name(self.name(cluster)).group(self.hue(cluster))
    }

    pub(super) fn minor(&self) -> Minor {
        let left = (0..self.graph.len()).filter(|&v| !self.is_gone[v]);
        let mut diagram = Diagram { undirected: true, structure: Structure::Web, ..Diagram::default() };
        for id in left {
            diagram.nodes.push(engine::Vertex { id, label: self.cell(id), ..Default::default() });
            let later = self.adjacent.sorted_neighbours(id).into_iter().filter(|&other| other > id);
            diagram.edges.extend(later.map(|other| Edge::new(id, other, line(Role::Plain))));
        }
        Minor { clusters: (0..self.graph.len()).map(|v| self.cluster(v)).collect(), diagram }
    }

    fn tell_least(&self, v: Vertex, fate: Fate, raises_bound: bool) -> (Line, Sentence) {
        let vertex = self.say(v);
        let degree = self.adjacent.degree(v);
        let least = if raises_bound {
            say!(
                "No vertex has fewer neighbours than {vertex}, which has {degree}: so the treewidth is at \
                 least {degree}.",
                vertex,
                degree
            )
        } else if degree == 0 {
            say!("{vertex} has no neighbour.", vertex)
        } else {
            say!("{vertex} has only {degree} {degree:neighbour|neighbours}.", vertex, degree)
        };
        let (line, next) = match fate {
            Fate::MergedInto(host) => (
                if raises_bound { code::LEAST } else { code::MERGE },
                say!("It is merged with {host}.", host = self.say(host)),
            ),
            Fate::Dropped => (code::MERGE, say!("It is dropped.")),
            Fate::BoundsMeet => (code::STOP, say!("That meets the upper bound.")),
            Fate::TooFewLeft => (code::STOP, say!("A smaller minor has too few vertices to do better.")),
        };
        (line, least.then(next))
    }

    /// A row for each of these clusters.
    fn draw_degrees(&self, scene: &mut Scene, clusters: &[Vertex], current: Option<Vertex>) {
        let focus = clusters.iter().position(|&cluster| current == Some(cluster)).unwrap_or(0);
        let role = |row: usize| Role::Current.when(current == Some(clusters[row]));
        scene
            .table(DEGREES, (clusters.len(), 1), (focus, 0))
            .head(|_| faint("neighbours"))
            .stub(|row| self.cell(clusters[row]))
            .cells(|row, _| cell(self.adjacent.degree(clusters[row])).role(role(row)));
    }

    /// The step before shows the graph as it was before the last merge.
    fn ask(&self, scene: &mut Scene) {
        let Some(merged) = self.last_merged else { return };
        let host = self.hosts[merged];
        let [one, other] = [merged, host].map(|v| Value::name(self.graph.name(v)));
        let question = say!(
            "{one} is merged with {other}. How many neighbours has the vertex that they make?",
            one,
            other
        );
        scene.ask(question, self.adjacent.degree(host)).hint(say!(
            "It has the neighbours of both, each once. Vertices that were merged before count as one."
        ));
    }
}

impl Show for Contraction<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                code::LEAST,
                say!(
                    "Could less do? Some bag must hold a vertex and all its neighbours. And a minor, made \
                     by merging neighbours or dropping vertices, never needs larger bags."
                ),
            ),
            Event::Least { vertex, fate, raises_bound } => self.tell_least(vertex, fate, raises_bound),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let graph = self.graph;
        let (current, host) = match event {
            Event::Start => (None, None),
            Event::Least { vertex, fate: Fate::MergedInto(host), .. } => (Some(vertex), Some(host)),
            Event::Least { vertex, .. } => (Some(vertex), None),
        };
        let label = |v: Vertex| {
            let Some(cluster) = self.cluster(v) else { return faint(graph.name(v)) };
            let role =
                Role::Current.when(current == Some(cluster)).or(Role::Used.when(host == Some(cluster)));
            cell(graph.name(v)).group(self.hue(cluster)).role(role)
        };
        let edge = |u: Vertex, v: Vertex| {
            let ends = graph.are_adjacent(u, v).then(|| [u, v].map(|end| self.cluster(end)))?;
            let leaves_current = current.is_some() && ends.contains(&current) && ends[0] != ends[1];
            Some(if leaves_current {
                line(Role::Used)
            } else {
                edge_between(ends, |cluster| self.hue(cluster))
            })
        };
        let picture = GraphPicture { graph, focus: current, label: &label, edge: &edge };
        picture.draw(scene, |v| {
            tell_cluster(Value::name(graph.name(v)), self.cluster(v).map(|cluster| self.say(cluster)))
        });
        let clusters = sorted_set(picture.drawn_vertices().into_iter().filter_map(|v| self.cluster(v)));
        self.draw_degrees(scene, &clusters, current);
        scene.counter("at least", self.bound.degree);
        self.ask(scene);
    }
}
