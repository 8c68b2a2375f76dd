use crate::testing::*;

#[test]
fn twins_merge_and_little_brothers_go() {
    let result = automaton_from("reduce", &["example:little-brothers"], &[]);
    assert_eq!(result.names.distinct(), ["0", "{1,2}", "5"]);
    assert_eq!(result.transition_count(), 4);
}

#[test]
fn an_initial_state_that_another_simulates_goes() {
    assert_eq!(automaton_from("reduce", &["example:early-choice"], &[]).names.distinct(), ["4", "5", "6"]);
}

#[test]
fn the_language_is_kept_in_both_directions() {
    for_all((nfas(), any::<bool>()), |(input, is_backward)| {
        let options = [("backward", if is_backward { "true" } else { "false" })];
        let result = automaton_in(outcome_of("reduce", vec![Object::Automaton(input.clone())], &options));
        assert_eq!(language(&result), language(&input));
        assert!(result.len() <= input.len());
    });
}

#[test]
fn no_twin_and_no_little_brother_is_left() {
    for_all(nfas(), |input| {
        let once = apply("reduce", &input);
        let twice = apply("reduce", &once);
        assert_eq!((twice.len(), twice.transition_count()), (once.len(), once.transition_count()));
    });
}

#[test]
fn a_dfa_becomes_the_minimal_one_without_its_sink() {
    for_all(dfas(), |dfa| {
        let input = dfa.into_automaton(false);
        let minimal = apply("trim", &apply("hopcroft", &input));
        assert_eq!(apply("reduce", &input).len(), minimal.len());
    });
}

#[test]
fn letters_that_act_alike_are_all_in_the_result() {
    for_cases(40, wide_nfas(), |input| {
        assert_eq!(apply_to_two("equivalent", &input, &apply("reduce", &input)).answer(), Some(true));
    });
}
