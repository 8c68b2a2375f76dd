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
