use crate::testing::*;

fn expression(source: &str) -> String {
    match outcome_from("piecewise-expression", &[source], &[]).object() {
        Some(Object::Regex(regex)) => regex.text(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn one_subword_gives_one_condition() {
    assert_eq!(expression("example:a-then-b"), "Σ*aΣ*bΣ*");
    assert_eq!(expression("a*b*"), "~(Σ*bΣ*aΣ*)");
}

#[test]
fn two_letters_have_sixteen_classes_for_subwords_of_two() {
    let said = sentences("piecewise-expression", &["a*b*"], &[]);
    assert!(said.iter().any(|sentence| sentence.contains("n = 2 there are 16 classes")), "{said:?}");
}

#[test]
fn letters_that_act_alike_share_a_piece() {
    let source = "(a+b+c+z)*(d+e+f+z)*";
    assert_eq!(outcome_from("equivalent", &[source, &expression(source)], &[]).answer(), Some(true));
}

#[test]
fn the_expression_has_the_language_whenever_the_identities_hold() {
    for_all(small_dfas(), |dfa| {
        let input = Automaton::clone(&dfa);
        let ask = |name| outcome_of(name, vec![Object::Automaton(input.clone())], &[]);
        let found = ask("piecewise-expression");
        assert_eq!(Some(found.object.is_some()), ask("piecewise-testable").answer());
        if found.object.is_some() {
            let pair = vec![reread(found), Object::Automaton(input.clone())];
            assert_eq!(outcome_of("equivalent", pair, &[]).answer(), Some(true));
        }
    });
}
