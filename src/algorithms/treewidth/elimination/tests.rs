use super::{Elimination, Heuristic};
use crate::algorithms::treewidth::decomposition_from;
use crate::algorithms::treewidth::naive::graphs_of_any_density;
use crate::engine::Content;
use crate::testing::*;

#[test]
fn the_order_decides_the_width() {
    let width = |order| json_from("decompose", &["c x\nc y\nc z\nz w"], &[("order", order)])["width"].clone();
    assert_eq!([width(""), width("c")], [1, 3]);
    assert!(error_from("decompose", &["example:hexagon"], &[("order", "q")]).contains("`q` is no vertex"));
}

#[test]
fn each_heuristic_gives_a_decomposition() {
    for_all((graphs(), "min-(degree|fill)"), |(graph, heuristic)| {
        let found =
            decomposition_from("decompose", Object::Graph(graph.clone()), &[("heuristic", &heuristic)]);
        assert!(decomposes(&graph, &found));
    });
}

#[test]
fn the_fill_that_is_kept_up_is_the_fill_counted_afresh() {
    for_all(graphs_of_any_density(), |graph| {
        let mut state = Elimination::new(&graph, Heuristic::MinFill, &mut unwatched()).unwrap();
        while state.left > 0 {
            for v in (0..graph.len()).filter(|&v| !state.is_gone[v]) {
                assert_eq!(state.scores[v], state.adjacent.fill(v));
            }
            let v = state.best();
            state.remove(v, &mut unwatched()).unwrap();
        }
    });
}

#[test]
fn an_added_edge_is_dashed() {
    let Content::Diagram(graph) = &pane_contents("graph", "decompose", &["example:hexagon"], &[])[1] else {
        panic!("it is a diagram")
    };
    let added: Vec<_> =
        graph.edges.iter().filter(|edge| edge.is_dashed).map(|edge| (edge.from, edge.to)).collect();
    assert_eq!(added, [(1, 5)]);
}

#[test]
fn fewer_than_two_neighbours_are_not_said_to_be_joined() {
    let said = sentences("decompose", &["a b\nc d"], &[]);
    assert_eq!(said[1], "a and its neighbour make the bag {a,b}. There is nothing to join.");
    assert!(said[3].starts_with("b has no neighbour"));
}

#[test]
fn a_vertex_with_no_neighbour_adds_no_edge() {
    let said = sentences("decompose", &["kind: graph\nvertices: [a]\nedges: []"], &[]);
    assert!(said[0].starts_with("a goes next: it has no neighbour, so it adds no edge."));
}
