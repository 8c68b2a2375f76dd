use super::Powers;
use crate::testing::*;

#[test]
fn a_lasso_has_its_tail_and_its_cycle() {
    let result = json_from("powers", &["example:lasso"], &[]);
    assert_eq!(
        [&result["index"], &result["period"], &result["idempotent"]],
        [&json!(3), &json!(4), &json!("aaaa")]
    );
}

#[test]
fn finds_the_first_repeat_and_the_only_idempotent() {
    for_all((small_dfas(), any::<prop::sample::Index>()), |(dfa, pick)| {
        let monoid = monoid_of(&dfa);
        let x = pick.index(monoid.len());
        let found = Powers::of(&monoid, x, &mut unwatched()).unwrap();
        let power = |n: usize| monoid.read(0, &monoid.word(x).repeat(n)).unwrap();
        let repeat_at = |j| (1..j).find(|&i| power(i) == power(j)).map(|i| (i, j - i));
        assert_eq!((1..=monoid.len() + 1).find_map(repeat_at), Some((found.index, found.period())));
        assert!(monoid.is_idempotent(found.idempotent()));
    });
}
