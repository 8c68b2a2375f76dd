use crate::testing::*;

#[test]
fn a_failing_pair_is_named() {
    assert_eq!(
        json_from("piecewise-testable", &["(ab)*"], &[]),
        json!({"holds": false, "witness": ["a", "b"]})
    );
}
