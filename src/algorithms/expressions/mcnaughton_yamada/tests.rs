use crate::engine::Content;
use crate::testing::*;

#[test]
fn the_triangle_carries_the_four_operands() {
    let steps = pane_contents("triangle", "mcnaughton-yamada", &["example:even-a"], &[]);
    let Content::Diagram(from_1_through_2_to_1) = &steps[5] else { panic!("it is a diagram") };
    let corners: Vec<&str> =
        from_1_through_2_to_1.nodes.iter().map(|node| node.label.text.as_str()).collect();
    let labels: Vec<&str> = from_1_through_2_to_1.edges.iter().map(|edge| edge.label.text.as_str()).collect();
    assert_eq!(corners, ["1", "2", "1"]);
    assert_eq!(labels, ["b*", "b*a", "ε+b+ab*a", "ab*"]);
}
