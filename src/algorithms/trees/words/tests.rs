use crate::testing::*;

fn size(tree: &str) -> usize {
    tree.matches(char::is_alphabetic).count()
}

#[test]
fn amarillis_two_trees_are_all_that_is_listed() {
    assert_eq!(json_from("words", &["example:two-trees"], &[])["words"], json!(["a(b, c)", "a(c, b)"]));
}

#[test]
fn the_list_begins_with_the_smallest_accepted_trees_each_once() {
    for_all((tree_automata(), 1..12usize), |(automaton, wanted)| {
        let list = |wanted: usize| -> Vec<String> {
            let fields =
                json_of("words", Object::Trees(automaton.clone()), &[("first", &wanted.to_string())]);
            serde_json::from_value(fields["words"].clone()).unwrap()
        };
        let listed = list(wanted);
        let mut expected = small_trees();
        expected.retain(|tree| tree_runs(&automaton, tree) > 0);
        let sizes =
            |trees: &[String]| Vec::from_iter(trees.iter().map(|tree| size(tree)).filter(|&size| size <= 5));
        assert_eq!(sizes(&listed), sizes(&expected[..wanted.min(expected.len())]));
        assert!(listed.iter().all(|tree| tree_runs(&automaton, tree) > 0));
        assert_eq!(std::collections::BTreeSet::from_iter(&listed).len(), listed.len());
        assert!(list(wanted + 5).starts_with(&listed));
    });
}

#[test]
fn large_trees_are_found_without_trying_all_the_smaller_ones() {
    let listed = json_from("words", &["example:kth-leaf-20"], &[("first", "2")]);
    assert_eq!(size(listed["words"][1].as_str().unwrap()), 39);
}
