//! A graph beside its bags. The cursor on a vertex lights the bags that hold it.

use super::rooted::Rooted;
use crate::engine::{Diagram, Edge, PaneBuilder};
use crate::legacy::old_prelude::*;
use crate::model::graph::{COLORS, Decomposition, Graph, Vertex, show_bag};
use crate::views::Outline;

/// Past either bound, only the vertices round the focus are drawn.
const MOST_VERTICES: usize = 26;
const MOST_EDGES: usize = 45;
const NEIGHBOURHOOD: usize = 7;

/// The hues that the theme gives to red, green and blue.
pub fn hue(color: u8) -> usize {
    [5, 1, 0][usize::from(color)]
}

/// Its name, and its colour if it has one.
pub fn vertex(graph: &Graph, v: Vertex, color: Option<u8>) -> Cell {
    cell(color.map_or(graph.name(v), |color| format!("{} {}", graph.name(v), COLORS[usize::from(color)])))
        .group(color.map(hue))
}

pub struct GraphPicture<'a> {
    pub graph: &'a Graph,
    pub focus: Option<Vertex>,
    pub label: &'a dyn Fn(Vertex) -> Cell,
    /// Of any two vertices: the role of their edge, if one is to be drawn.
    pub edge: &'a dyn Fn(Vertex, Vertex) -> Option<Role>,
}

impl GraphPicture<'_> {
    /// Returns the vertex under the cursor.
    pub fn draw(&self, scene: &mut Scene, meaning: impl FnOnce(Vertex) -> String) -> Option<Vertex> {
        let (graph, selected) =
            (self.graph, scene.cursor().map(|spot| spot.0).filter(|&v| v < self.graph.len()));
        let is_whole = graph.len() <= NEIGHBOURHOOD
            || (graph.len() <= MOST_VERTICES && graph.edge_count() <= MOST_EDGES);
        let mut drawn: Vec<Vertex> =
            if is_whole { (0..graph.len()).collect() } else { vec![self.focus.unwrap_or(0)] };
        for index in 0..if is_whole { 0 } else { NEIGHBOURHOOD } {
            let fresh: Vec<Vertex> = drawn
                .get(index)
                .into_iter()
                .flat_map(|&v| graph.neighbours(v))
                .filter(|u| !drawn.contains(u))
                .take(NEIGHBOURHOOD - drawn.len())
                .collect();
            drawn.extend(fresh);
        }
        drawn.sort_unstable();
        let pairs = drawn.iter().flat_map(|&u| drawn.iter().filter(move |&&v| u < v).map(move |&v| (u, v)));
        let edges = pairs
            .filter_map(|(from, to)| Some(Edge { from, to, label: cell("").role((self.edge)(from, to)?) }))
            .collect();
        let nodes = drawn
            .iter()
            .map(|&id| crate::engine::Vertex { id, label: (self.label)(id), ..Default::default() })
            .collect();
        let diagram = Diagram {
            nodes,
            edges,
            undirected: true,
            epoch: 0,
            omitted: graph.len() - drawn.len(),
            focus: self.focus,
        };
        scene.diagram("Graph", diagram).rank(Rank::Main).explain(|v, _| meaning(v));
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

pub fn whereabouts(graph: &Graph, v: Vertex, bags: &Rooted) -> String {
    let holding = bags.bags.iter().filter(|bag| bag.binary_search(&v).is_ok()).count();
    let lit = if bags.len() > 0 {
        format!(" It is in {}, now lit.", counted(holding, "bag"))
    } else {
        String::new()
    };
    format!(
        "The neighbours of {} are {}.{lit}",
        graph.name(v),
        prose::set(graph.neighbours(v).map(|u| graph.name(u)))
    )
}

/// `role` is a bag's. Where a vertex is `followed`, its own bags and the links between them are lit instead.
pub fn bags<'s>(
    scene: &'s mut Scene,
    names: &Names,
    rooted: &Rooted,
    focus: Option<usize>,
    followed: Option<Vertex>,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    let holds = |bag: usize| followed.is_some_and(|v| rooted.bags[bag].binary_search(&v).is_ok());
    let roots: Vec<usize> =
        rooted.roots().take(if rooted.len() <= 1000 { 1000 } else { usize::from(focus.is_none()) }).collect();
    let outline = Outline {
        size: rooted.len(),
        roots: &roots,
        parent: &|bag| rooted.parents[bag],
        children: &|bag, most| rooted.children[bag].iter().copied().take(most).collect(),
    };
    let (tree, drawn) = outline.tree(TreeStyle::Fitting, focus, |bag| {
        let own =
            if followed.is_some() { if holds(bag) { Role::Used } else { Role::Faint } } else { role(bag) };
        let link = Role::Used.when(holds(bag) && rooted.parents[bag].is_some_and(holds));
        (cell("").role(link), vec![cell(prose::clipped(&show_bag(names, &rooted.bags[bag]), 28)).role(own)])
    });
    scene.tree("Bags", tree).explain(|index, _| {
        format!("Bag {} is {}.", drawn[index] + 1, show_bag(names, &rooted.bags[drawn[index]]))
    })
}

pub fn plain_graph(scene: &mut Scene, own: &Graph) {
    graph(scene, own, &[], Role::Plain, &Rooted::default());
}

pub fn plain_bags(scene: &mut Scene, decomposition: &Decomposition) {
    bags(scene, &decomposition.names, &Rooted::of(decomposition).0, None, None, |_| Role::Plain);
}
