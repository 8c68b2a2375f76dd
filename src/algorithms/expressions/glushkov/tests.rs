use crate::engine::Content;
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

#[test]
fn the_table_has_the_sets_of_each_numbered_part() {
    let steps = pane_contents("sets", "glushkov", &["a*b"], &[]);
    let Some(Content::Table(grid)) = steps.last() else { panic!("the sets are a table") };
    let whole: Vec<&str> =
        [&grid.stub[1]].into_iter().chain(&grid.cells[1]).map(|cell| &*cell.text).collect();
    assert_eq!(whole, ["a₁*b₂", "no", "a₁ b₂", "b₂"]);
}

#[test]
fn an_expression_with_no_letter_has_none_to_number() {
    let said = sentences("glushkov", &["∅*"], &[]);
    assert!(said[0].ends_with("It has no letter to number."));
    assert_eq!(said[3], "No letter can come first, so state 0 has no transition.");
}
