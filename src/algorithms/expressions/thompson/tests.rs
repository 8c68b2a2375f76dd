use crate::testing::*;

#[test]
fn nested_stars_let_nothing_else_in() {
    assert_eq!(
        language(&automaton_from("thompson", &["((a*b)*c)*"], &[]))[..6],
        ["", "c", "bc", "cc", "abc", "bbc"]
    );
}

#[test]
fn is_linear_and_normalised() {
    for_all(expressions(false), |regex| {
        let result = apply_to_expression("thompson", &regex);
        assert!(result.len() <= 2 * regex.expr.size());
        assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
        assert_eq!(language(&result), denoted(&regex));
    });
}
