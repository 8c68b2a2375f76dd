use crate::testing::*;

#[test]
fn two_context_free_languages_are_not_intersected() {
    assert!(
        error_from("intersect", &["example:anbn", "example:brackets"], &[])
            .contains("neither input is regular")
    );
}

#[test]
fn the_automaton_of_a_grammar_accepts_its_words_in_both_modes() {
    for_all(grammars(), |grammar| {
        let mut object = Object::Grammar(grammar.clone());
        for name in ["to-pushdown", "switch-acceptance", "switch-acceptance"] {
            object = reread(outcome_of(name, vec![object], &[]));
            assert_eq!(accepted_by("run", &object, 3), up_to(3, generated(&grammar)));
        }
    });
}

#[test]
fn the_product_accepts_what_both_do() {
    for_all((grammars(), nfas()), |(grammar, automaton)| {
        let inputs = vec![Object::Automaton(automaton.clone()), Object::Grammar(grammar.clone())];
        let product = reread(outcome_of("pushdown-product", inputs, &[]));
        let mut expected = up_to(3, generated(&grammar));
        expected.retain(|word| accepts(&automaton, word));
        assert_eq!(accepted_by("run", &product, 3), expected);
    });
}
