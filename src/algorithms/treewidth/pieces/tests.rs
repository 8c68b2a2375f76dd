use crate::algorithms::treewidth::decomposition_from;
use crate::algorithms::treewidth::naive::{by_all_sets, graphs_of_any_density};
use crate::model::Names;
use crate::model::graph::Graph;
use crate::testing::*;

/// That of a decomposition that has been checked.
fn width(name: &str, graph: &Graph) -> i64 {
    let found = decomposition_from(name, Object::Graph(graph.clone()), &[]);
    assert!(decomposes(graph, &found));
    found.width()
}

#[test]
fn agrees_with_trying_all_sets() {
    for_all(graphs_of_any_density(), |graph| {
        assert_eq!(width("safe-reductions", &graph), by_all_sets(&graph));
    });
}

/// Two or three graphs in a row, each sharing up to four vertices with the next. Alone, one so small is
/// seldom cut.
fn chains() -> impl Strategy<Value = Graph> {
    prop::collection::vec((graphs_of_any_density(), 0..5usize), 2..4).prop_map(|links| {
        let mut edges = Vec::new();
        let mut vertices: usize = 0;
        for (link, shared) in links {
            let first = vertices.saturating_sub(shared);
            edges.extend(link.edges().map(|(u, v)| (first + u, first + v)));
            vertices = vertices.max(first + link.len());
        }
        Graph::new(Names::numbered(vertices), edges)
    })
}

#[test]
fn cutting_keeps_the_width_of_the_whole() {
    for_all(chains(), |graph| assert_eq!(width("safe-reductions", &graph), width("tamaki", &graph)));
}

/// Meredith's construction: in a 4-regular graph, each vertex becomes the larger side of a K₃,₄. Here that
/// graph is a cycle with doubled edges, so the core is like a cycle of pairs: three pairs to a bag.
#[test]
fn a_graph_of_gadgets_is_cut_down_to_its_skeleton() {
    const GADGETS: usize = 20;
    let vertex = |gadget: usize, place: usize| gadget % GADGETS * 7 + place;
    let mut edges = Vec::new();
    for gadget in 0..GADGETS {
        edges.extend((0..12).map(|pair| (vertex(gadget, pair % 4), vertex(gadget, 4 + pair / 4))));
        edges
            .extend([(vertex(gadget, 0), vertex(gadget + 1, 1)), (vertex(gadget, 2), vertex(gadget + 1, 3))]);
    }
    assert_eq!(width("treewidth", &Graph::new(Names::numbered(GADGETS * 7), edges)), 5);
}

#[test]
fn the_example_has_each_kind_of_step() {
    let said = sentences("safe-reductions", &["example:two-cores"], &[]).join("\n");
    for words in [
        "n is simplicial",
        "m is almost simplicial",
        "The separator {a,h} lacks a–h",
        "needs no search",
        "no decomposition has width 3",
        "the treewidth is 4",
    ] {
        assert!(said.contains(words), "{words}\n{said}");
    }
}
