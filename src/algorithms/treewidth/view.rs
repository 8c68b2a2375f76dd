//! A graph beside its bags. The cursor on a vertex lights the bags that hold it.

use super::rooted::Rooted;
use crate::engine::{
    self, Arrow, Cell, Cells, Diagram, Edge, Heading, PaneBuilder, Role, Scene, Sentence, Structure,
    TreeStyle, Value, cell, say,
};
use crate::model::graph::{COLORS, Decomposition, Graph, Vertex, show_bag};
use crate::model::{Names, prose};
use crate::views::Outline;

pub const GRAPH: Heading = Heading::new("graph", "Graph");
pub const BAGS: Heading = Heading::new("bags", "Bags");

/// Past either bound, only the vertices round the focus are drawn.
const MOST_VERTICES: usize = 36;
const MOST_EDGES: usize = 80;
const NEIGHBOURHOOD: usize = 9;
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

/// For a question about a decomposition's width.
pub fn width_hint() -> Sentence {
    say!("The width goes by the largest bag, and is counted so that a tree has width one.")
}

/// The treewidth of the graph with no vertex.
pub fn tell_no_vertex() -> Sentence {
    say!("The graph has no vertex. Its one bag is empty, so its treewidth is −1.")
}

/// Its name, and its colour if it has one.
pub fn vertex(graph: &Graph, v: Vertex, color: Option<u8>) -> Cell {
    match color {
        Some(color) => cell(format!("{} {}", graph.name(v), color_name(color))).group(hue(color)),
        None => cell(graph.name(v)),
    }
}

/// Whether all of it is drawn.
pub fn is_small(graph: &Graph) -> bool {
    graph.len() <= NEIGHBOURHOOD || (graph.len() <= MOST_VERTICES && graph.edge_count() <= MOST_EDGES)
}

/// An edge with no label.
pub fn line(role: Role) -> Cell {
    cell("").role(role)
}

/// A graph as one algorithm marks it.
pub struct GraphPicture<'a> {
    pub graph: &'a Graph,
    pub focus: Option<Vertex>,
    pub label: &'a dyn Fn(Vertex) -> Cell,
    /// Of any two vertices: their edge, if one is to be drawn. It is dashed if the graph lacks it.
    pub edge: &'a dyn Fn(Vertex, Vertex) -> Option<Cell>,
}

impl GraphPicture<'_> {
    /// All of a small graph, or else the first few that a search from the focus meets. They are sorted.
    pub fn drawn_vertices(&self) -> Vec<Vertex> {
        let graph = self.graph;
        if is_small(graph) {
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
        self.draw_with_legend(scene, "", meaning)
    }

    pub fn draw_with_legend(
        &self,
        scene: &mut Scene,
        legend: &str,
        meaning: impl FnOnce(Vertex) -> Sentence,
    ) -> Option<Vertex> {
        let selected = scene.cursor().map(|(v, _)| v).filter(|&v| v < self.graph.len());
        let drawn = self.drawn_vertices();
        let mut edges = Vec::new();
        for (index, &from) in drawn.iter().enumerate() {
            for &to in &drawn[index + 1..] {
                if let Some(label) = (self.edge)(from, to) {
                    let is_dashed = !self.graph.are_adjacent(from, to);
                    edges.push(Edge { is_dashed, ..Edge::new(from, to, label) });
                }
            }
        }
        let node = |&id: &Vertex| engine::Vertex { id, label: (self.label)(id), ..Default::default() };
        let diagram = Diagram {
            nodes: drawn.iter().map(node).collect(),
            edges,
            undirected: true,
            structure: Structure::Web,
            omitted: self.graph.len() - drawn.len(),
            focus: self.focus,
            ..Diagram::default()
        };
        scene.diagram(GRAPH, diagram).lead().note(legend).explain(|v, _| meaning(v));
        selected
    }
}

/// With only its given colours marked. Returns the vertex under the cursor.
pub fn graph(scene: &mut Scene, graph: &Graph, bags: &Rooted) -> Option<Vertex> {
    let label = |v: Vertex| vertex(graph, v, graph.colors[v]);
    let edge = |u, v| graph.are_adjacent(u, v).then(|| line(Role::Plain));
    GraphPicture { graph, focus: None, label: &label, edge: &edge }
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

/// A forest of bags as one algorithm marks it.
pub struct BagsPicture<'a> {
    pub names: &'a Names,
    pub rooted: &'a Rooted,
    pub focus: Option<usize>,
    pub role: &'a dyn Fn(usize) -> Role,
    pub group: &'a dyn Fn(usize) -> Option<usize>,
    /// The bags that hold this vertex, and the links between them, are lit whatever their roles.
    pub followed: Option<Vertex>,
    /// Each vertex's colour so far, or nothing.
    pub colors: &'a [Option<u8>],
    /// Two bags whose link closes a cycle.
    pub cycle: Option<[usize; 2]>,
}

impl<'a> BagsPicture<'a> {
    /// With nothing marked.
    pub fn of(names: &'a Names, rooted: &'a Rooted) -> Self {
        Self {
            names,
            rooted,
            focus: None,
            role: &|_| Role::Plain,
            group: &|_| None,
            followed: None,
            colors: &[],
            cycle: None,
        }
    }

    fn holds_followed(&self, bag: usize) -> bool {
        self.followed.is_some_and(|v| self.rooted.holds(bag, v))
    }

    /// Once all its vertices have colours, each shows its own.
    fn label(&self, bag: usize) -> Cells {
        let role = match (self.role)(bag) {
            role if self.followed.is_none() => role,
            _ if self.holds_followed(bag) => Role::Used,
            Role::Rejected => Role::Rejected,
            _ => Role::Faint,
        };
        let members = &self.rooted.bags[bag];
        let text = show_bag(self.names, members);
        let color = |v: Vertex| self.colors.get(v).copied().flatten();
        let is_colored = !members.is_empty() && members.iter().all(|&v| color(v).is_some());
        if role != Role::Plain || !is_colored || text.chars().count() > LONGEST_BAG {
            return vec![cell(prose::clipped(&text, LONGEST_BAG)).role(role).group((self.group)(bag))];
        }
        let mut label = Vec::new();
        for &v in members {
            label.push(cell(if label.is_empty() { "{" } else { "," }));
            label.push(cell(self.names.get(v)).group(color(v).map(hue)));
        }
        label.push(cell("}"));
        label
    }

    pub fn draw<'s>(&self, scene: &'s mut Scene) -> PaneBuilder<'s> {
        self.draw_as(scene, BAGS)
    }

    pub fn draw_as<'s>(&self, scene: &'s mut Scene, heading: Heading) -> PaneBuilder<'s> {
        let Self { names, rooted, focus, .. } = *self;
        let most_roots = if rooted.len() <= MOST_BAGS { MOST_BAGS } else { usize::from(focus.is_none()) };
        let roots: Vec<usize> = rooted.roots().take(most_roots).collect();
        let outline = Outline {
            size: rooted.len(),
            roots: &roots,
            parent: &|bag| rooted.parents[bag],
            children: &|bag, most| rooted.children[bag].iter().copied().take(most).collect(),
        };
        let (mut tree, drawn) = outline.tree(TreeStyle::Fitting, focus, |bag| {
            let is_lit = self.holds_followed(bag)
                && rooted.parents[bag].is_some_and(|above| self.holds_followed(above));
            (line(Role::Used.when(is_lit)), self.label(bag))
        });
        let node = |bag: usize| drawn.iter().position(|&other| other == bag);
        if let Some([Some(from), Some(to)]) = self.cycle.map(|ends| ends.map(node))
            && from != to
        {
            tree.arrows.push(Arrow { from, to, role: Role::Rejected });
        }
        scene.tree(heading, tree).explain(|index, _| {
            say!(
                "Bag {number} is {bag}.",
                number = drawn[index] + 1,
                bag = say_bag(names, rooted, drawn[index])
            )
        })
    }
}

/// A graph beside a decomposition whose largest bags are marked.
pub fn widest_bags(scene: &mut Scene, input: &Graph, decomposition: &Decomposition) {
    let rooted = Rooted::of(decomposition);
    let followed = graph(scene, input, &rooted);
    let largest = decomposition.largest_bag();
    let role = |bag: usize| Role::Accepted.when(rooted.bags[bag].len() == largest);
    BagsPicture { role: &role, followed, ..BagsPicture::of(&input.names, &rooted) }.draw(scene);
}

/// A graph with nothing marked.
pub fn plain_graph(scene: &mut Scene, input: &Graph) {
    graph(scene, input, &Rooted::default());
}

/// With a vertex and an edge lit.
pub fn lit_graph(scene: &mut Scene, graph: &Graph, lit: Option<Vertex>, ends: Option<(Vertex, Vertex)>) {
    let label = |v: Vertex| vertex(graph, v, graph.colors[v]).role(Role::Current.when(lit == Some(v)));
    let is_lit = |u, v| ends == Some((u, v)) || ends == Some((v, u));
    let edge = |u, v| graph.are_adjacent(u, v).then(|| line(Role::Current.when(is_lit(u, v))));
    GraphPicture { graph, focus: lit, label: &label, edge: &edge }
        .draw(scene, |v| whereabouts(graph, v, &Rooted::default()));
}

/// A decomposition with nothing marked.
pub fn plain_bags(scene: &mut Scene, decomposition: &Decomposition) {
    BagsPicture::of(&decomposition.names, &Rooted::of(decomposition)).draw(scene);
}
