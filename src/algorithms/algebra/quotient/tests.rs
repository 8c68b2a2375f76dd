use std::collections::BTreeSet;

use super::quotient;
use crate::testing::*;

#[test]
fn has_one_element_for_each_class_of_the_rewriting() {
    for_cases(80, (small_dfas(), any::<[prop::sample::Index; 2]>()), |(dfa, picks)| {
        let whole = monoid_of(&dfa).table();
        let [x, y] = picks.map(|pick| pick.index(whole.len()));
        let mut class: Vec<usize> = whole.elements().collect();
        for (u, v) in whole.elements().flat_map(|u| whole.elements().map(move |v| (u, v))) {
            let [kept, merged] = [x, y].map(|z| class[whole.product(whole.product(u, z), v)]);
            for label in class.iter_mut().filter(|label| **label == merged) {
                *label = kept;
            }
        }
        let result = quotient(&whole, vec![[x, y]], &mut unwatched()).unwrap();
        assert_eq!(result.len(), class.iter().collect::<BTreeSet<_>>().len());
        assert_eq!(result.non_associative_triple(), None);
    });
}
