use crate::algorithms::parsing::deterministic::assert_agrees_with_earley;
use crate::testing::*;

#[test]
fn conflicts_are_explained() {
    let conflicts = |source| json_from("slr-table", &[source], &[])["conflicts"].clone();
    assert_eq!(conflicts("example:arithmetic"), json!([]));
    assert_eq!(
        conflicts("S -> L=R | R\nL -> *R | i\nR -> L"),
        json!(["on =, state 2 can shift for S → L•=R, or reduce R → L, as = can follow R"])
    );
    assert!(error_from("slr", &["example:sums"], &[]).contains("not SLR(1)"));
}

#[test]
fn with_no_conflict_it_finds_earleys_one_tree() {
    assert_agrees_with_earley(&super::TABLE, &super::PARSER);
}
