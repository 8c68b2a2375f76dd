use crate::testing::*;

#[test]
fn amarilli_example_7_6() {
    let answers = ["counter-free", "counts-to-three", "hidden-counter"]
        .map(|name| decided(&outcome_from("star-free", &[&format!("example:{name}")], &[])));
    assert_eq!(answers, [(true, None), (false, Some("a".into())), (false, Some("ab".into()))]);
    for (name, expression) in
        [("counter-free", "(aab+b)*"), ("counts-to-three", "(b+aab+aaa)*"), ("hidden-counter", "(b+ab*ab)*")]
    {
        assert!(decided(&outcome_from("equivalent", &[&format!("example:{name}"), expression], &[])).0);
    }
}

#[test]
fn the_witness_is_the_first_word_that_counts() {
    for_all(small_dfas(), |dfa| {
        let minimal = Dfa::of(&apply("hopcroft", &dfa)).unwrap();
        let power = |word: &str, n: usize| {
            minimal
                .states()
                .map(|q| minimal.read(q, &minimal.alphabet.read(&word.repeat(n)).letters))
                .collect::<Vec<_>>()
        };
        assert_first(
            decided(&outcome_of("star-free", vec![Object::Automaton((*dfa).clone())], &[])).1,
            |word| power(word, 4) != power(word, 5),
        );
    });
}
