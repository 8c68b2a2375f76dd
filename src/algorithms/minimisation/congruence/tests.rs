use crate::model::prose::spaced;
use crate::testing::*;

#[test]
fn begay_example_3_3_3_has_the_quotient_of_nerode() {
    for classes in ["0 | 1,2 | 3 | 4", "2 1"] {
        let quotient = automaton_from("congruence", &["example:twins"], &[("classes", classes)]);
        assert_eq!(quotient.names.distinct(), ["0", "{1,2}", "3", "4"]);
    }
}

#[test]
fn a_refusal_names_two_states_and_what_parts_them() {
    let refusal = |classes| json_from("congruence", &["example:twins"], &[("classes", classes)]);
    assert_eq!(refusal("0,1"), json!({"holds": false, "witness": "a", "pair": ["0", "1"]}));
    assert_eq!(refusal("3,4"), json!({"holds": false, "witness": "", "pair": ["3", "4"]}));
}

#[test]
fn a_partial_table_is_completed_first() {
    let input = "initial: 0\nfinal: [1, 2]\ntransitions: [[0, a, 1], [0, b, 2]]";
    let quotient = automaton_from("congruence", &[input], &[("classes", "1,2")]);
    assert_eq!((quotient.len(), language(&quotient)), (3, vec!["a".into(), "b".into()]));
}

#[test]
fn the_verdict_is_that_of_the_definition_and_the_quotient_keeps_the_language() {
    let labels = prop::collection::vec(0..6usize, 9);
    for_cases(1000, (dfas(), labels), |(dfa, label)| {
        let class = |wanted| spaced(dfa.states().filter(|&q| label[q] == wanted));
        let classes = (0..6).map(class).collect::<Vec<_>>().join("|");
        let agree = |p, q| {
            dfa.is_final(p) == dfa.is_final(q)
                && (0..2).all(|a| label[dfa.next(p, a)] == label[dfa.next(q, a)])
        };
        let holds = dfa.states().all(|p| dfa.states().all(|q| label[p] != label[q] || agree(p, q)));
        let input = dfa.clone().into_automaton(false);
        let outcome =
            outcome_of("congruence", vec![Object::Automaton(input.clone())], &[("classes", &classes)]);
        assert_eq!(outcome.answer(), (!holds).then_some(false));
        if holds {
            assert_eq!(language(&automaton_in(outcome)), language(&input));
        }
    });
}
