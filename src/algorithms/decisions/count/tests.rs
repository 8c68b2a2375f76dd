use crate::testing::*;

#[test]
fn counts_are_exact_and_an_unambiguous_nfa_is_not_determinised() {
    assert_eq!(
        json_from("count", &["example:from-end-60"], &[("length", "129")])["count"],
        "340282366920938463463374607431768211456"
    );
}

#[test]
fn counts_words_not_runs() {
    for_all((nfas(), 0..=LENGTH), |(input, length)| {
        let expected = language(&input).iter().filter(|word| word.len() == length).count();
        let fields = json_of("count", Object::Automaton(input), &[("length", &length.to_string())]);
        assert_eq!(fields["count"], expected.to_string());
    });
}

#[test]
fn a_single_term_is_not_told_as_a_sum() {
    let said = sentences("count", &["a"], &[("length", "1")]);
    assert!(said.iter().any(|sentence| sentence.ends_with("has 0 letters left: T[0,1] = 1.")), "{said:?}");
}
