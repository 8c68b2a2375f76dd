use std::collections::BTreeSet;

use super::submonoid;
use crate::testing::*;

#[test]
fn is_the_least_closed_set_and_divides_the_whole() {
    for_all((small_dfas(), any::<[prop::sample::Index; 2]>()), |(dfa, picks)| {
        let whole = monoid_of(&dfa).table();
        let generators = picks.map(|pick| pick.index(whole.len()));
        let mut closed = BTreeSet::from([whole.identity, generators[0], generators[1]]);
        // Each round doubles the length of the products.
        for _ in 0..8 {
            closed = closed
                .iter()
                .flat_map(|&x| closed.iter().map(move |&y| (x, y)))
                .map(|(x, y)| whole.product(x, y))
                .collect();
        }
        let result = submonoid(&whole, generators.into(), &mut unwatched()).unwrap();
        assert!(
            result.len() == closed.len() && closed.iter().all(|&x| result.names.contains(&whole.names[x]))
        );
        assert!(
            outcome_of("divides", vec![Object::Monoid(result), Object::Monoid(whole)], &[]).answer().unwrap()
        );
    });
}

#[test]
fn a_large_monoid_shows_only_members_times_generators() {
    let products = pane_contents("products", "submonoid", &["(a^9)*"], &[("generators", "aaa")]);
    assert_eq!(rows_of(&products[products.len() - 1]), ["aaa", "aaaaaa", "ε"]);
}
