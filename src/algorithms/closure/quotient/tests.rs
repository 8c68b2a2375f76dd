use crate::testing::*;

#[test]
fn divides_by_a_finite_language() {
    for_cases(60, (nfas(), prop::collection::vec("[ab]{0,3}", 1..4)), |(a, divisors)| {
        let terms: Vec<String> = divisors.iter().map(|word| format!("ε{word}")).collect();
        let b = automaton_from("glushkov", &[&terms.join("+")], &[]);
        let quotient = |name| language(&automaton_in(apply_to_two(name, &a, &b)));
        let left = ab_words_where(|word| divisors.iter().any(|u| accepts(&a, &format!("{u}{word}"))));
        let right = ab_words_where(|word| divisors.iter().any(|u| accepts(&a, &format!("{word}{u}"))));
        assert_eq!(quotient("left-quotient"), left);
        assert_eq!(quotient("right-quotient"), right);
    });
}

#[test]
fn divides_by_an_infinite_language() {
    assert_eq!(language(&automaton_from("left-quotient", &["aabc", "a*"], &[])), ["bc", "abc", "aabc"]);
}
