use crate::testing::*;

#[test]
fn a_product_merges_and_a_star_adds_one_state() {
    assert_eq!(
        format!("{:?}", automaton_from("carton", &["(ab)⁺"], &[])),
        "\n→  i: a→1\n * f:\n   1: b→f b→2\n   2: a→1"
    );
}

#[test]
fn accepts_what_the_expression_denotes() {
    for_all(expressions(false), |regex| {
        let result = apply_to_expression("carton", &regex);
        assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
        assert!(!result.has_epsilon());
        assert_eq!(language(&result), denoted(&regex));
    });
}
