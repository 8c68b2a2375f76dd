use crate::engine::Content;
use crate::testing::*;

#[test]
fn carton_example_1_108() {
    for (expression, height) in [("ab+ba", 0), ("(ab+a)*", 1), ("(ab*a+b)*", 2), ("~∅", 0)] {
        assert_eq!(json_from("star-height", &[expression], &[])["height"], height);
    }
}

/// Read backwards, each star covers the letter or the bracket that comes next.
fn most_stars_above_a_leaf(text: &str) -> usize {
    let mut covering = vec![0];
    let mut pending = 0;
    let mut most = 0;
    for sign in text.chars().rev() {
        let total = covering[covering.len() - 1] + pending;
        match sign {
            '*' | '⁺' | '?' => {
                pending += usize::from(sign != '?');
                continue;
            }
            ')' => covering.push(total),
            '(' => _ = covering.pop(),
            _ => most = most.max(total),
        }
        pending = 0;
    }
    most
}

#[test]
fn is_the_most_stars_above_a_leaf() {
    for_all(expressions(true), |regex| {
        let expected = most_stars_above_a_leaf(&regex.text());
        assert_eq!(json_of("star-height", Object::Regex(regex), &[])["height"], expected);
    });
}

#[test]
fn a_lone_operand_is_not_compared_with_anything() {
    assert_eq!(
        sentences("star-height", &["~∅"], &[])[1],
        "~∅ adds no star, so it has its operand's height: 0."
    );
}

#[test]
fn each_height_has_a_row_of_braces() {
    let steps = pane_contents("spelt-expression", "star-height", &["(ab*a+b)*"], &[]);
    let Some(Content::Strips(grid)) = steps.last() else { panic!("the expression is in strips") };
    let braces: Vec<_> = grid.spans.iter().map(|span| (span.row, span.columns.clone())).collect();
    assert_eq!(braces, [(1, 2..4), (2, 0..9)]);
}
