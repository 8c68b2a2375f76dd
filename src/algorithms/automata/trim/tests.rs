use crate::testing::*;

#[test]
fn both_kinds_of_useless_state_go() {
    assert_eq!(automaton_from("trim", &["example:useless-states"], &[]).names.distinct(), ["0", "1", "2"]);
}

#[test]
fn keeps_exactly_the_states_of_accepting_runs() {
    for_all(nfas(), |input| {
        let is_useful = |&q: &usize| {
            let before = input.clone().with_ends(input.initial.clone(), [q]);
            let after = input.clone().with_ends([q], input.finals.ones());
            !language(&before).is_empty() && !language(&after).is_empty()
        };
        let useful: Vec<String> = input.states().filter(is_useful).map(|q| input.name(q)).collect();
        let result = apply("trim", &input);
        assert_eq!(result.names.distinct(), useful);
        assert_eq!(language(&result), language(&input));
    });
}

#[test]
fn only_a_state_with_both_marks_is_called_useful() {
    let last = pane_contents("automaton", "trim", &["example:useless-states"], &[]).pop().unwrap();
    assert_eq!(rows_of(&last).iter().filter(|row| row.ends_with("useful")).count(), 3);
}
