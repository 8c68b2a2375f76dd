use crate::algorithms::treewidth::decomposition_from;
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
