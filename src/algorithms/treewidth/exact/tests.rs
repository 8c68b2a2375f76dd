use super::search::order_of_width;
use crate::algorithms::treewidth::decomposition_from;
use crate::engine::Content;
use crate::model::Names;
use crate::model::graph::Graph;
use crate::testing::*;

/// How many neighbours `v` has when it is the last of `set` to go: those outside that it reaches through the
/// set.
fn degree_after(graph: &Graph, set: usize, v: usize) -> i64 {
    let mut seen = 1usize << v;
    let mut pending = vec![v];
    while let Some(u) = pending.pop() {
        let fresh: Vec<usize> = graph.neighbours(u).filter(|w| seen >> w & 1 == 0).collect();
        seen |= fresh.iter().map(|w| 1 << w).sum::<usize>();
        pending.extend(fresh.into_iter().filter(|w| set >> w & 1 == 1));
    }
    i64::from((seen & !set).count_ones())
}

/// The best order, by dynamic programming over all the sets of vertices that can go first.
fn by_all_sets(graph: &Graph) -> i64 {
    let mut best = vec![-1; 1 << graph.len()];
    for set in 1..best.len() {
        let with_last = |v: usize| degree_after(graph, set, v).max(best[set ^ 1 << v]);
        best[set] = (0..graph.len()).filter(|v| set >> v & 1 == 1).map(with_last).min().unwrap();
    }
    best[best.len() - 1]
}

#[test]
fn the_courses_graphs() {
    let width = |name| json_from("treewidth", &[&format!("example:{name}")], &[])["width"].clone();
    assert_eq!(
        ["forest", "hexagon", "clique-5", "grid-4", "grid-5", "petersen", "strip-200"].map(width),
        [1, 2, 4, 4, 5, 4, 3]
    );
}

#[test]
fn beyond_its_limit_it_gives_bounds_and_no_width() {
    let too_large = outcome_of("treewidth", vec![documents(&["example:grid-12"]).remove(0).object], &[]);
    for outcome in [limited_outcome("treewidth", "example:grid-7", &[]), too_large] {
        let found = (outcome.fields)();
        assert!(
            outcome.is_undecided()
                && outcome.object.is_none()
                && found["width"].is_null()
                && found["lower"].as_i64() < found["upper"].as_i64()
        );
    }
}

/// With up to 11 vertices, which have 55 pairs. From two to seven pairs in ten are edges.
fn graphs_of_any_density() -> impl Strategy<Value = Graph> {
    (0..12usize, 2..8u8, prop::collection::vec(0..10u8, 55)).prop_map(|(n, density, draws)| {
        let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges = pairs.zip(draws).filter(|&(_, draw)| draw < density).map(|(pair, _)| pair);
        Graph::new(Names::numbered(n), edges)
    })
}

#[test]
fn agrees_with_trying_all_sets() {
    for_all(graphs_of_any_density(), |graph| {
        let found = decomposition_from("treewidth", Object::Graph(graph.clone()), &[]);
        let width = by_all_sets(&graph);
        assert!(decomposes(&graph, &found));
        assert_eq!(found.width(), width);
        // The heuristics are often right, so the search is also asked directly.
        for k in [width - 1, width].into_iter().filter(|&k| k >= 0) {
            let order = order_of_width(&graph, k as usize, &mut unwatched()).unwrap();
            assert_eq!(order.is_some(), k == width);
        }
    });
}

#[test]
fn petersens_lower_bound_is_shown_as_a_clique_of_five() {
    let Some(Content::Diagram(minor)) = pane_contents("minor", "treewidth", &["example:petersen"], &[]).pop()
    else {
        panic!("no minor is drawn")
    };
    let names: Vec<&str> = minor.nodes.iter().map(|node| node.label.text.as_str()).collect();
    assert_eq!(names, ["a+b", "c+d", "f+h", "g+i", "e+j"]);
    assert_eq!(minor.edges.len(), 10);
}

#[test]
fn a_graph_with_no_edge_needs_no_minor() {
    let said = sentences("treewidth", &["kind: graph\nvertices: [a]\nedges: []"], &[]);
    assert_eq!(said[1..], ["No edge joins two vertices, so bags of one will do: the treewidth is 0."]);
}
