use crate::testing::*;

#[test]
fn the_round_trip_keeps_the_language() {
    for_all(grammars(), |grammar| {
        let pushdown = reread(outcome_of("to-pushdown", vec![Object::Grammar(grammar.clone())], &[]));
        let Object::Grammar(back) = reread(outcome_of("to-grammar", vec![pushdown], &[])) else {
            panic!("not a grammar")
        };
        assert_eq!(generated(&back), generated(&grammar));
    });
}

#[test]
fn any_machine_and_its_grammar_agree() {
    let rules = prop::collection::vec((0..3, "[ab]?", "[XZ]?X?", 0..3, "[XZ]{0,2}"), 1..8);
    for_all((rules, "Z?", any::<bool>()), |(rules, stack, by_empty_stack)| {
        let source = json!({
            "kind": "pushdown",
            "alphabet": "ab",
            "initial": 0,
            "final": 1,
            "stack": stack,
            "accept": if by_empty_stack { "empty-stack" } else { "final-state" },
            "transitions": rules,
        });
        let pushdown = documents(&[&source.to_string()])[0].object.clone();
        let grammar = grammar_in(outcome_of("to-grammar", vec![pushdown.clone()], &[]));
        assert_eq!(accepted_by("run", &pushdown, 3), up_to(3, generated(&grammar)));
    });
}

#[test]
fn a_rule_is_a_mountain_with_its_states_marked() {
    let steps = pane_contents("mountain", "pushdown-to-grammar", &["example:anbn-pushdown"], &[]);
    assert_eq!(rows_of(&steps[0]), ["…", "Y …", "X Z", "p → r → s → q", "a <r,Y,s> <s,Z,q>", "<p,X,q>"]);
    assert_eq!(rows_of(&steps[2])[3..], ["s → p → q → end", "a <p,A,q> <q,Z,end>", "<s,Z,end>"]);
}

#[test]
fn a_high_mountain_has_one_slope_for_its_top() {
    let machine = "kind: pushdown\nstack: Z\naccept: empty-stack\ninitial: p\ntransitions: [[p, a, Z, p, \
                   ABABABABAB], [p, b, A, p, ε], [p, b, B, p, ε]]";
    let steps = pane_contents("mountain", "pushdown-to-grammar", &[machine], &[]);
    assert_eq!(rows_of(&steps[2])[..7], ["…", "… …", "B …", "A …", "B …", "A …", "Z B"]);
}
