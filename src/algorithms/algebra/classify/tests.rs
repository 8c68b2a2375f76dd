use std::collections::BTreeSet;

use crate::testing::*;

#[test]
fn each_verdict_follows_its_definition() {
    for_all(small_dfas(), |dfa| {
        let ask = |name| outcome_of(name, vec![Object::Automaton((*dfa).clone())], &[]);
        let found = (ask("classify").fields)();
        let table = monoid_of(&Dfa::of(&apply("hopcroft", &dfa)).unwrap()).table();
        let [right, left, both] = ideals(&table);
        let are_distinct =
            |ideals: &[BTreeSet<usize>]| ideals.iter().collect::<BTreeSet<_>>().len() == table.len();
        let expected = [
            (
                "finite",
                language(&dfa).iter().all(|word| word.len() < dfa.len()) && ask("finite").answer().unwrap(),
            ),
            (
                "commutative",
                table
                    .elements()
                    .all(|x| table.elements().all(|y| table.product(x, y) == table.product(y, x))),
            ),
            ("group", right.iter().all(|ideal| ideal.contains(&table.identity))),
            ("star_free", right.iter().zip(&left).collect::<BTreeSet<_>>().len() == table.len()),
            ("piecewise_testable", are_distinct(&both)),
            ("r_trivial", are_distinct(&right)),
            ("l_trivial", are_distinct(&left)),
        ];
        for (key, holds) in expected {
            assert_eq!(found[key], holds, "{key}");
        }
        assert_eq!(ask("piecewise-testable").answer().unwrap(), are_distinct(&both));
    });
}

#[test]
fn a_language_in_every_class_is_said_to_be() {
    let said = sentences("classify", &["∅"], &[]);
    assert_eq!(said.last().unwrap(), "The language is in all of these classes.");
}

#[test]
fn a_large_monoid_shows_only_the_powers_that_cycle() {
    let star_free = rows_of(&pane_contents("witness", "classify", &["(a^9)*"], &[])[3]);
    assert_eq!(star_free.len(), 10);
    assert_eq!(star_free[0], star_free[9]);
}
