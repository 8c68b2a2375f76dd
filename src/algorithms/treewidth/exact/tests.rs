use super::search::order_of_width;
use crate::algorithms::treewidth::decomposition_from;
use crate::algorithms::treewidth::naive::{by_all_sets, graphs_of_any_density};
use crate::engine::Content;
use crate::testing::*;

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
    for source in ["example:grid-9", "example:grid-12"] {
        let outcome = limited_outcome("treewidth", source, &[]);
        let found = (outcome.fields)();
        assert!(
            outcome.is_undecided()
                && outcome.object.is_none()
                && found["width"].is_null()
                && found["lower"].as_i64() < found["upper"].as_i64()
        );
    }
}

#[test]
fn a_larger_graph_is_done_by_pieces_and_says_so() {
    let said = sentences("treewidth", &["example:grid-6"], &[]);
    assert!(said.iter().any(|sentence| sentence.contains("as `safe-reductions` does it")));
    assert!(said[said.len() - 1].starts_with("The treewidth is 6: "));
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
