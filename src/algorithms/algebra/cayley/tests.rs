use super::{Graphs, Side};
use crate::testing::*;

#[test]
fn edges_are_products_with_a_letter() {
    for_all(small_dfas(), |dfa| {
        let monoid = monoid_of(&dfa);
        let graphs = Graphs::of(&monoid);
        for (x, a) in (0..monoid.len()).flat_map(|x| [(x, 0), (x, 1)]) {
            let element = |word: Vec<usize>| monoid.read(0, &word).unwrap();
            assert_eq!(graphs.next(Side::Right, x, a), element([monoid.word(x), vec![a]].concat()));
            assert_eq!(graphs.next(Side::Left, x, a), element([vec![a], monoid.word(x)].concat()));
        }
    });
}

#[test]
fn with_no_letter_there_is_no_edge() {
    let said = sentences("cayley", &["∅"], &[]);
    assert!(
        said.iter().any(|sentence| sentence == "The alphabet has no letter, so ε has no edge."),
        "{said:?}"
    );
}
