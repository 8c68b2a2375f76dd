use crate::algorithms::treewidth::decomposition_from;
use crate::testing::*;

#[test]
fn no_bag_is_left_within_another() {
    for_all(graphs(), |graph| {
        let found = decomposition_from("decompose", Object::Graph(graph.clone()), &[]);
        let padded = decomposition_from("normalize", Object::Decomposition(found), &[]);
        let merged = decomposition_from("merge-bags", Object::Decomposition(padded.clone()), &[]);
        assert!(decomposes(&graph, &merged));
        assert_eq!(merged.width(), padded.width());
        for bag in &merged.bags {
            assert_eq!(merged.bags.iter().filter(|other| bag.iter().all(|v| other.contains(v))).count(), 1);
        }
    });
}

#[test]
fn amarilli_proposition_9_9_a_clique_is_left_with_one_bag() {
    let found = outcome_from("decompose", &["example:clique-4"], &[]).object().unwrap();
    let padded = decomposition_from("normalize", found, &[]);
    assert_eq!(decomposition_from("merge-bags", Object::Decomposition(padded), &[]).bags, [[0, 1, 2, 3]]);
}

#[test]
fn what_is_no_decomposition_is_refused() {
    let torn = "bags: [[a, b], [b], [a]]\ntree: [[1, 2], [2, 3]]";
    assert!(error_from("merge-bags", &[torn], &[]).contains("hold a are not connected"));
    assert!(error_from("merge-bags", &["bags: [[a], [b]]\ntree: []"], &[]).contains("tree"));
}
