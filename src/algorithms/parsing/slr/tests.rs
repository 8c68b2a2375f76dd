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

#[test]
fn a_conflict_is_told_with_the_reason_for_each_action() {
    assert_eq!(
        sentences("slr-table", &["S -> S+S | n"], &[]).pop().unwrap(),
        "The grammar is not SLR(1). State 4 has a conflict on +. It can shift, as S → S•+S expects +. It \
         can reduce S → S+S, as + can follow S."
    );
}

#[test]
fn a_row_is_told_with_its_entries_under_the_variables() {
    let steps = sentences("slr-table", &["S -> aS | b"], &[]);
    assert!(steps[2].ends_with("so it shifts those. After S, it goes to 1."), "{}", steps[2]);
}
