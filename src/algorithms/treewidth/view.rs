//! A graph beside its bags. The cursor on a vertex lights the bags that hold it.

use super::rooted::Rooted;
use crate::engine::{
    self, Cell, Diagram, Edge, Heading, PaneBuilder, Rank, Role, Scene, Sentence, TreeStyle, Value, cell, say,
};
use crate::model::graph::{COLORS, Decomposition, Graph, Vertex, show_bag};
use crate::model::{Names, prose};
use crate::views::Outline;

const GRAPH: Heading = Heading::new("graph", "Graph");
const BAGS: Heading = Heading::new("bags", "Bags");

/// Past either bound, only the vertices round the focus are drawn.
const MOST_VERTICES: usize = 26;
const MOST_EDGES: usize = 45;
const NEIGHBOURHOOD: usize = 7;
/// Of a larger forest, only one tree is drawn.
const MOST_BAGS: usize = 1000;
/// In characters.
const LONGEST_BAG: usize = 28;

/// The group of a colour: the hues that the theme gives to red, green and blue.
pub fn hue(color: u8) -> usize {
    [5, 3, 0][usize::from(color)]
}

/// `R`, `G` or `B`.
pub fn color_name(color: u8) -> &'static str {
    COLORS[usize::from(color)]
}

/// With its colour's hue, if it is given one.
pub fn say_vertex(graph: &Graph, v: Vertex) -> Value {
    Value::name(graph.name(v)).group(graph.colors[v].map(hue))
}

/// `{a,b}`.
pub fn say_vertices(names: &Names, vertices: impl IntoIterator<Item = Vertex>) -> Value {
    Value::set(vertices.into_iter().map(|v| Value::name(names.get(v))))
}

/// One of the bags, by its vertices.
pub fn say_bag(names: &Names, rooted: &Rooted, bag: usize) -> Value {
    say_vertices(names, rooted.bags[bag].iter().copied())
}

/// `a–b`.
pub fn say_edge(graph: &Graph, u: Vertex, v: Vertex) -> Value {
    Value::joined([say_vertex(graph, u), say_vertex(graph, v)], "–")
}

/// Its name, and its colour if it has one.
pub fn vertex(graph: &Graph, v: Vertex, color: Option<u8>) -> Cell {
    match color {
        Some(color) => cell(format!("{} {}", graph.name(v), color_name(color))).group(hue(color)),
        None => cell(graph.name(v)),
    }
}

/// A graph as one algorithm marks it.
pub struct GraphPicture<'a> {
    pub graph: &'a Graph,
    pub focus: Option<Vertex>,
    pub label: &'a dyn Fn(Vertex) -> Cell,
    /// Of any two vertices: the role of their edge, if one is to be drawn.
    pub edge: &'a dyn Fn(Vertex, Vertex) -> Option<Role>,
}

impl GraphPicture<'_> {
    /// All of a small graph, or else the first few that a search from the focus meets. They are sorted.
    fn drawn_vertices(&self) -> Vec<Vertex> {
        let graph = self.graph;
        if graph.len() <= NEIGHBOURHOOD || (graph.len() <= MOST_VERTICES && graph.edge_count() <= MOST_EDGES)
        {
            return (0..graph.len()).collect();
        }
        let mut drawn = vec![self.focus.unwrap_or(0)];
        let mut visited = 0;
        while let Some(&v) = drawn.get(visited) {
            let room = NEIGHBOURHOOD - drawn.len();
            let fresh: Vec<Vertex> = graph.neighbours(v).filter(|u| !drawn.contains(u)).take(room).collect();
            drawn.extend(fresh);
            visited += 1;
        }
        drawn.sort_unstable();
        drawn
    }

    /// Returns the vertex under the cursor.
    pub fn draw(&self, scene: &mut Scene, meaning: impl FnOnce(Vertex) -> Sentence) -> Option<Vertex> {
        let selected = scene.cursor().map(|(v, _)| v).filter(|&v| v < self.graph.len());
        let drawn = self.drawn_vertices();
        let mut edges = Vec::new();
        for (index, &from) in drawn.iter().enumerate() {
            for &to in &drawn[index + 1..] {
                if let Some(role) = (self.edge)(from, to) {
                    edges.push(Edge::new(from, to, cell("").role(role)));
                }
            }
        }
        let node = |&id: &Vertex| engine::Vertex { id, label: (self.label)(id), ..Default::default() };
        let diagram = Diagram {
            nodes: drawn.iter().map(node).collect(),
            edges,
            undirected: true,
            omitted: self.graph.len() - drawn.len(),
            focus: self.focus,
            ..Diagram::default()
        };
        scene.diagram(GRAPH, diagram).rank(Rank::Main).explain(|v, _| meaning(v));
        selected
    }
}

/// With the vertices in `lit`, and the edges between them, set off. Returns the vertex under the cursor.
pub fn graph(scene: &mut Scene, graph: &Graph, lit: &[Vertex], role: Role, bags: &Rooted) -> Option<Vertex> {
    let label = |v: Vertex| vertex(graph, v, graph.colors[v]).role(role.when(lit.contains(&v)));
    let edge = |u, v| graph.are_adjacent(u, v).then(|| role.when(lit.contains(&u) && lit.contains(&v)));
    GraphPicture { graph, focus: lit.first().copied(), label: &label, edge: &edge }
        .draw(scene, |v| whereabouts(graph, v, bags))
}

/// What inspecting a vertex says.
pub fn whereabouts(graph: &Graph, v: Vertex, bags: &Rooted) -> Sentence {
    let neighbours = say!(
        "The neighbours of {vertex} are {neighbours}.",
        vertex = say_vertex(graph, v),
        neighbours = say_vertices(&graph.names, graph.neighbours(v))
    );
    if bags.len() == 0 {
        return neighbours;
    }
    let count = (0..bags.len()).filter(|&bag| bags.holds(bag, v)).count();
    neighbours.then(say!("It is in {count} {count:bag|bags}, now lit.", count))
}

/// `role` is a bag's. Where a vertex is `followed`, the bags that hold it and the links between them are lit
/// instead.
pub fn bags<'s>(
    scene: &'s mut Scene,
    names: &Names,
    rooted: &Rooted,
    focus: Option<usize>,
    followed: Option<Vertex>,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    let holds = |bag: usize| followed.is_some_and(|v| rooted.holds(bag, v));
    let most_roots = if rooted.len() <= MOST_BAGS { MOST_BAGS } else { usize::from(focus.is_none()) };
    let roots: Vec<usize> = rooted.roots().take(most_roots).collect();
    let outline = Outline {
        size: rooted.len(),
        roots: &roots,
        parent: &|bag| rooted.parents[bag],
        children: &|bag, most| rooted.children[bag].iter().copied().take(most).collect(),
    };
    let (tree, drawn) = outline.tree(TreeStyle::Fitting, focus, |bag| {
        let role = match followed {
            Some(_) if holds(bag) => Role::Used,
            Some(_) => Role::Faint,
            None => role(bag),
        };
        let link = Role::Used.when(holds(bag) && rooted.parents[bag].is_some_and(holds));
        let label = prose::clipped(&show_bag(names, &rooted.bags[bag]), LONGEST_BAG);
        (cell("").role(link), vec![cell(label).role(role)])
    });
    scene.tree(BAGS, tree).explain(|index, _| {
        say!("Bag {number} is {bag}.", number = drawn[index] + 1, bag = say_bag(names, rooted, drawn[index]))
    })
}

/// A graph with nothing marked.
pub fn plain_graph(scene: &mut Scene, input: &Graph) {
    graph(scene, input, &[], Role::Plain, &Rooted::default());
}

/// A decomposition with nothing marked.
pub fn plain_bags(scene: &mut Scene, decomposition: &Decomposition) {
    bags(scene, &decomposition.names, &Rooted::of(decomposition), None, None, |_| Role::Plain);
}
