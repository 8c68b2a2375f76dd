use crate::testing::*;

#[test]
fn a_linear_expression_is_local() {
    let expected = json!({
        "holds": true, "witness": null, "first": ["a", "c"], "last": ["c"], "factors": ["ab", "ba", "bc"]
    });
    assert_eq!(json_from("local", &["(ab)*c"], &[]), expected);
    let local = automaton_from("local", &["example:linear-expression"], &[("automaton", "true")]);
    let positions = automaton_from("glushkov", &["example:linear-expression"], &[("local", "true")]);
    assert_eq!(apply_to_two("isomorphic", &local, &positions).answer(), Some(true));
}

#[test]
fn the_witness_is_the_first_word_that_the_sets_allow_in_vain() {
    for (source, witness) in
        [("aa", Some("a")), ("ε+ab+bba", Some("a")), ("aba+a", Some("ababa")), ("∅", None), ("ε", None)]
    {
        assert_eq!(decided(&outcome_from("local", &[source], &[])).1.as_deref(), witness, "{source}");
    }
}

#[test]
fn the_sets_and_the_witness_are_those_of_the_definition() {
    for_cases(100, nfas(), |input| {
        let before = |finals: Vec<usize>| input.clone().with_ends(input.initial.clone(), finals);
        let reached = Vec::from_iter(input.accessible().ones());
        let useful = Vec::from_iter(input.reversed().accessible().ones());
        let prefixes = before(useful.clone());
        let suffixes = input.clone().with_ends(reached.clone(), input.finals.ones());
        let factors = input.clone().with_ends(reached, useful);
        let is_allowed = |word: &str| match word.len() {
            0 => accepts(&input, ""),
            n => {
                accepts(&prefixes, &word[..1])
                    && accepts(&suffixes, &word[n - 1..])
                    && (2..=n).all(|end| accepts(&factors, &word[end - 2..end]))
            }
        };
        let run = |options| outcome_of("local", vec![Object::Automaton(input.clone())], options);
        let (holds, witness) = decided(&run(&[]));
        assert_eq!(holds, witness.is_none());
        assert_first(witness, |word| is_allowed(word) && !accepts(&input, word));
        assert_eq!(language(&automaton_in(run(&[("automaton", "true")]))), ab_words_where(is_allowed));
    });
}
