use crate::testing::*;

#[test]
fn the_order_decides_the_expression() {
    let result = |order| json_from("eliminate", &["example:even-a"], &[("order", order)])["regex"].clone();
    assert_eq!(result("2,1"), "(b+ab*a)*");
    assert_ne!(result("1"), result("2"));
    assert!(error_from("eliminate", &["example:even-a"], &[("order", "1,3")]).contains("no state `3`"));
}

#[test]
fn the_states_listed_go_first() {
    let said = sentences("eliminate", &["example:twins"], &[("order", "3, 1")]);
    let picks: Vec<&String> = said.iter().filter(|sentence| sentence.starts_with("Take out")).collect();
    assert!(picks[0].starts_with("Take out 3.") && picks[1].starts_with("Take out 1."), "{picks:?}");
}

#[test]
fn any_order_keeps_the_language() {
    for_cases(100, nfas(), |input| {
        let order = crate::model::prose::spaced(input.states().rev());
        let outcome = outcome_of("eliminate", vec![Object::Automaton(input.clone())], &[("order", &order)]);
        let Object::Regex(result) = reread(outcome) else { panic!("an expression") };
        assert_eq!(denoted(&result), language(&input));
    });
}
