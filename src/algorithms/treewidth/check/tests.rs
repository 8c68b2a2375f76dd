use crate::engine::{Content, Role};
use crate::model::graph::Decomposition;
use crate::testing::*;

#[test]
fn each_condition_names_its_offender() {
    for (bags, tree, condition, witness) in [
        ("[a, b], [b, c]", "[1, 2]", json!(null), json!(null)),
        ("[a, b], [b, c]", "", json!("tree"), json!([1, 2])),
        ("[a, b], [b, c]", "[1, 2], [2, 1]", json!("tree"), json!([2, 1])),
        ("[a, b]", "", json!("vertices"), json!("c")),
        ("[a, b], [c]", "[1, 2]", json!("edges"), json!(["b", "c"])),
        ("[a, b], [a], [b, c]", "[1, 2], [2, 3]", json!("connected"), json!("b")),
    ] {
        let found =
            json_from("check-decomposition", &["a b\nb c", &format!("bags: [{bags}]\ntree: [{tree}]")], &[]);
        assert_eq!((&found["condition"], &found["witness"]), (&condition, &witness));
    }
    assert!(error_from("check-decomposition", &["a b\nb c", "bags: [[x]]"], &[]).contains("`x`"));
}

#[test]
fn agrees_with_the_definition_on_paths_of_bags() {
    // A bag is the union of two random sets, so that it is large enough to be right at times.
    for_all((graphs(), prop::collection::vec(any::<[u8; 2]>(), 1..4)), |(graph, sets)| {
        let members = |[x, y]: &[u8; 2]| (0..graph.len()).filter(|v| (x | y) >> v & 1 == 1).collect();
        let bags: Vec<Vec<usize>> = sets.iter().map(members).collect();
        let tree = (1..bags.len()).map(|bag| (bag - 1, bag)).collect();
        let decomposition = Decomposition { names: graph.names.clone(), bags, tree };
        let expected = decomposes(&graph, &decomposition);
        let inputs = vec![Object::Graph(graph), Object::Decomposition(decomposition)];
        assert_eq!(outcome_of("check-decomposition", inputs, &[]).answer(), Some(expected));
    });
}

#[test]
fn the_bag_that_lacks_a_torn_vertex_is_marked() {
    let inputs = ["example:house", "example:torn-bags"];
    let Some(Content::Tree(bags)) = pane_contents("bags", "check-decomposition", &inputs, &[]).pop() else {
        panic!("no bags are drawn")
    };
    let roles: Vec<Role> = bags.nodes.iter().map(|node| node.label[0].role).collect();
    assert_eq!(roles, [Role::Used, Role::Rejected, Role::Used]);
    assert!(error_from("color-over", &inputs, &[]).contains("c is in bags 1 and 3, but not in every bag"));
}
