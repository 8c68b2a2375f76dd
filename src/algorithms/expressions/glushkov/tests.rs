use crate::testing::*;

#[test]
fn begay_example_4_1_1() {
    let expected =
        "\n→* 0: a→1 b→5\n   1: b→2\n   2: a→4 b→3\n   3: a→4 b→3\n * 4: a→1 b→5\n   5: a→6\n * 6: a→1 b→5";
    assert_eq!(format!("{:?}", automaton_from("glushkov", &["example:abba-loops"], &[])), expected);
}

#[test]
fn complement_is_refused_with_a_cure() {
    assert!(error_from("glushkov", &["~a"], &[]).contains("derivatives"));
}

#[test]
fn accepts_what_the_expression_denotes() {
    for_all(expressions(false), |regex| {
        let result = apply_to_expression("glushkov", &regex);
        assert!(!result.has_epsilon());
        assert_eq!(language(&result), denoted(&regex));
    });
}
