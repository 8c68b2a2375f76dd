use crate::testing::*;

#[test]
fn finds_the_first_subword_of_just_one() {
    for_all(("[ab]{0,9}", "[ab]{0,9}", 0..5usize), |(u, v, length)| {
        let is_subword = |short: &str, long: &str| {
            long.chars().fold(short, |rest, x| rest.strip_prefix(x).unwrap_or(rest)).is_empty()
        };
        let first = ab_words(length).into_iter().find(|word| is_subword(word, &u) != is_subword(word, &v));
        assert_eq!(
            decided(&outcome_of(
                "same-subwords",
                Vec::new(),
                &[("words", &format!("{u},{v}")), ("length", &length.to_string())]
            )),
            (first.is_none(), first)
        );
    });
}

#[test]
fn a_subword_of_the_greatest_length_is_not_extended() {
    let said = sentences("same-subwords", &[], &[("words", "abab,baba"), ("length", "2")]);
    assert_eq!(said.len(), 8, "{said:?}");
    assert!(said[6].starts_with("The subword bb ends at 4 in u and at 3 in v. It has the greatest length"));
}
