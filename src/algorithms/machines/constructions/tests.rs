use crate::engine::Content;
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

#[test]
fn each_loop_stands_beside_its_rule() {
    let steps = pane_contents("loops", "to-pushdown", &["example:anbn"], &[]);
    assert_eq!(rows_of(&steps[1]), ["S → aSb ε,S/aSb replace S by aSb", "S → ε", "letter a", "letter b"]);
    assert_eq!(rows_of(&steps[3])[3], "letter b b,b/ε read b, pop b");
}

#[test]
fn the_product_is_a_grid() {
    let steps =
        pane_contents("result", "pushdown-product", &["example:anbn-pushdown", "example:even-a"], &[]);
    let Some(Content::Diagram(product)) = steps.last() else { panic!("the product is a diagram") };
    let place = |name: &str| product.nodes.iter().find(|node| node.label.text == name)?.place;
    let [p1, p2, q2] = ["p,1", "p,2", "q,2"].map(|name| place(name).unwrap());
    assert!(p1.column == p2.column && p2.column < q2.column);
    assert!(p1.row < p2.row && p2.row == q2.row);
}

#[test]
fn with_no_final_state_nothing_leads_to_the_drain() {
    let machine = "kind: pushdown\ninitial: p\nfinal: []\naccept: final-state\ntransitions: []";
    let said = sentences("switch-acceptance", &[machine], &[]);
    assert!(said[1].contains("No state is final"), "{said:?}");
}

#[test]
fn the_size_is_said_of_the_result() {
    let said = sentences("to-pushdown", &["example:anbn"], &[]);
    assert!(said.last().unwrap().ends_with("The result has 1 state and 4 transitions."));
}

#[test]
fn runs_of_no_move_are_told_as_such() {
    let rules = "transitions: [[p, a, Z, p, Z]]";
    let verdict = |initial: &str, finals: &str| {
        let source = format!("kind: pushdown\nstack: Z\ninitial: [{initial}]\nfinal: [{finals}]\n{rules}");
        sentences("run-pushdown", &[&source], &[("word", "")]).pop().unwrap()
    };
    assert!(verdict("p", "p").starts_with("ε is accepted with no move, in (p, ε, Z)."));
    assert_eq!(verdict("p", ""), "ε is rejected: the machine's only configuration does not accept.");
    assert_eq!(verdict("", "p"), "ε is rejected: the machine has no run at all.");
}
