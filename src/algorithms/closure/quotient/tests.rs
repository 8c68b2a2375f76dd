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

#[test]
fn both_automata_are_in_view_at_every_step() {
    for name in ["left-quotient", "right-quotient"] {
        let inputs = ["example:contains-bb", "example:a-star-b"];
        let steps = sentences(name, &inputs, &[]).len();
        assert_eq!(pane_contents("operand", name, &inputs, &[]).len(), inputs.len() * steps);
    }
}

#[test]
fn a_quotient_with_no_initial_state_is_said_to_be_empty() {
    assert!(sentences("left-quotient", &["a", "b"], &[]).pop().unwrap().ends_with("the quotient is empty."));
}

#[test]
fn the_product_is_about_its_pairs_and_not_about_final_states() {
    let said = sentences("left-quotient", &["ab", "a"], &[]);
    let end = said.iter().position(|sentence| sentence.starts_with("No pair is waiting.")).unwrap();
    assert!(said[..=end].iter().all(|sentence| !sentence.contains("final") && !sentence.contains("accept")));
}
