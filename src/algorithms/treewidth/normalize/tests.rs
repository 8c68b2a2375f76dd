use crate::algorithms::treewidth::decomposition_from;
use crate::testing::*;

#[test]
fn is_a_full_binary_decomposition_of_the_same_width() {
    for_all(graphs(), |graph| {
        let before = decomposition_from("decompose", Object::Graph(graph.clone()), &[]);
        let after = decomposition_from("normalize", Object::Decomposition(before.clone()), &[]);
        let degree = |bag| after.tree.iter().filter(|&&(x, y)| x == bag || y == bag).count();
        assert!(decomposes(&graph, &after));
        assert_eq!(after.width(), before.width());
        assert!(after.bags.len() <= 4 * before.bags.len());
        assert_eq!(degree(0), 2);
        assert!((1..after.bags.len()).all(|bag| [1, 3].contains(&degree(bag))));
    });
}

#[test]
fn a_lone_bag_gets_two_copies() {
    let said = sentences("normalize-decomposition", &["bags: [[a]]"], &[]);
    assert_eq!(said[2], "{a} is the only bag, so it gets two copies of itself as leaves.");
}
