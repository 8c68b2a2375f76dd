use crate::testing::*;

#[test]
fn begays_examples_of_each_type() {
    for (source, number) in [
        ("S -> Sa | Ta | a\nT -> Tb | b", 3),
        ("S -> aS | bS | ε", 3),
        ("S -> aS | Sb | ε", 2),
        ("example:anbncn", 1),
        ("S -> aBC\nCB -> BC\nB -> b\nC -> c", 0),
        ("S -> aSB | ε\naB -> ab", 0),
        ("example:shuttle", 0),
    ] {
        assert_eq!(json_from("chomsky-type", &[source], &[])["type"], number, "{source}");
    }
    assert_eq!(
        json_from("chomsky-type", &["S -> aS | Sb | ε"], &[])["excluded"],
        json!({ "right-linear": "S → Sb", "left-linear": "S → aS" })
    );
}

#[test]
fn the_reasons_are_true_of_the_starts_epsilon_rule_and_of_a_changed_terminal() {
    let verdict_on_type_1 = |source| sentences("chomsky-type", &[source], &[]).swap_remove(3);
    assert!(verdict_on_type_1("example:anbncn").contains("but for the ε-rule"));
    assert!(verdict_on_type_1("S -> aB\naB -> bB").starts_with("aB → bB does not rewrite one variable"));
}
