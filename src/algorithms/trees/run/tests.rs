use crate::testing::*;

fn accepts(example: &str, tree: &str) -> bool {
    json_from("run", &[&format!("example:{example}")], &[("tree", tree)])["accepted"] == true
}

#[test]
fn amarillis_examples_8_3_and_8_5_and_8_10() {
    for tree in trees_over(&[("a", 0), ("b", 0), ("a", 2), ("b", 2)], 7) {
        assert_eq!(accepts("even-a-nodes", &tree), tree.matches('a').count() % 2 == 0, "{tree}");
        let leaves: Vec<&str> = tree
            .split([',', ')'])
            .filter_map(|part| part.rsplit(['(', ' ']).next())
            .filter(|leaf| !leaf.is_empty())
            .collect();
        assert_eq!(accepts("kth-leaf-3", &tree), leaves.get(2) == Some(&"a"), "{tree}");
    }
    assert_eq!(
        ["a", "a(a, a(a, a))", "a(a(a, a), a)"].map(|tree| accepts("right-combs", tree)),
        [true, true, false]
    );
    assert_eq!(
        ["w(R, G)", "B(w(R, G), R)", "w(R, w(R, G))"].map(|tree| accepts("tree-coloring", tree)),
        [true, false, true]
    );
}

#[test]
fn a_comb_100_000_deep_needs_no_deep_stack() {
    let comb = "a(a, ".repeat(100_000) + "a" + &")".repeat(100_000);
    assert!(accepts("right-combs", &comb));
    assert_eq!(json_from("pump", &["example:right-combs"], &[("tree", &comb)])["in_language"], true);
}

#[test]
fn both_readings_agree_with_counting_runs() {
    for_all((tree_automata(), any::<bool>()), |(automaton, is_top_down)| {
        let top_down = is_top_down.to_string();
        for tree in small_trees() {
            let options = [("tree", tree.as_str()), ("top-down", &top_down)];
            let run = json_of("run", Object::Trees(automaton.clone()), &options);
            assert_eq!(run["accepted"], tree_runs(&automaton, &tree) > 0);
        }
    });
}

#[test]
fn a_root_with_several_states_has_none_that_is_final() {
    let source = "kind: tree-automaton\nfinal: []\ntransitions: [a -> p, a -> q]";
    assert!(
        sentences("run-tree", &[source], &[("tree", "a")])[1].ends_with("{p,q}, none of which is final.")
    );
}
