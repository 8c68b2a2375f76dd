use crate::model::MonoidTable;
use crate::testing::*;

#[test]
fn cyclic_groups_divide_as_their_orders_do() {
    for (m, n) in (1..=8).flat_map(|m| (1..=8).map(move |n| (m, n))) {
        assert_eq!(
            json_from("divides", &[&format!("(a^{m})*"), &format!("(a^{n})*")], &[])["holds"],
            n % m == 0
        );
    }
}

#[test]
fn the_syntactic_monoid_divides_the_transition_monoid() {
    for_all(small_dfas(), |dfa| {
        let [whole, syntactic] =
            [dfa.clone(), Dfa::of(&apply("hopcroft", &dfa)).unwrap()].map(|dfa| monoid_of(&dfa).table());
        let divides = |a: &MonoidTable, b: &MonoidTable| {
            outcome_of("divides", vec![Object::Monoid(a.clone()), Object::Monoid(b.clone())], &[])
                .answer()
                .unwrap()
        };
        assert!(divides(&syntactic, &whole));
        assert_eq!(divides(&whole, &syntactic), whole.len() == syntactic.len());
    });
}

#[test]
fn the_trivial_monoid_has_no_generator_to_name() {
    let said = sentences("divides", &["∅", "a"], &[]);
    assert!(
        said.iter()
            .any(|sentence| sentence == "A is only its identity, which is the image of the identity of B."),
        "{said:?}"
    );
}
