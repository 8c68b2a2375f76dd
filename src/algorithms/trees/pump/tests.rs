use crate::testing::*;

#[test]
fn a_context_with_nodes_on_both_sides_of_its_hole() {
    let source = "kind: tree-automaton\nfinal: q\ntransitions: [a -> l, b -> r, c -> q, 'f(l, q, r) -> q']";
    let pumped = |exponent| {
        json_from("pump", &[source], &[("tree", "f(a, c, b)"), ("exponent", exponent)])["pumped"].clone()
    };
    assert_eq!([pumped("0"), pumped("3")], ["c", "f(a, f(a, f(a, c, b), b), b)"]);
}

#[test]
fn a_pumped_tree_is_accepted() {
    for_all((tree_automata(), 0..4usize), |(input, exponent)| {
        let exponent = exponent.to_string();
        for tree in small_trees().iter().filter(|tree| tree_runs(&input, tree) > 0) {
            let found =
                json_of("pump", Object::Trees(input.clone()), &[("tree", tree), ("exponent", &exponent)]);
            assert!(found["pumped"].as_str().is_none_or(|pumped| tree_runs(&input, pumped) > 0));
            assert!(!(found["pumped"].is_null() && tree.starts_with("g(g(g(")));
        }
    });
}
