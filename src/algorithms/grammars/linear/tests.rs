use super::to_nfa;
use crate::engine::Content;
use crate::model::grammar::Side;
use crate::testing::*;

#[test]
fn begay_exercise_5_3_2_and_longer_rules() {
    let right = grammar_in(outcome_from("to-grammar", &["example:bs-then-as"], &[]));
    assert_eq!(right.unlinear_rule(Side::Right), None);
    assert_eq!(generated(&right), ab_words_where(|word| word.ends_with('a') && !word.contains("ab")));
    for source in ["S -> abS | A\nA -> bb", "S -> Abb\nA -> Aab | B\nB -> ε"] {
        assert_eq!(language(&automaton_from("to-nfa", &[source], &[])), ["bb", "abbb", "ababbb"]);
    }
    assert!(
        error_from("to-nfa", &["S -> aS | Sb | ε"], &[])
            .contains("S → Sb is not right-linear, and S → aS is not left-linear")
    );
}

#[test]
fn both_round_trips_keep_the_language() {
    for_all((nfas(), any::<bool>()), |(input, is_left)| {
        let inputs = vec![Object::Automaton(input.clone())];
        let grammar = grammar_in(outcome_of("to-grammar", inputs, &[("left", &is_left.to_string())]));
        assert_eq!(grammar.unlinear_rule(if is_left { Side::Left } else { Side::Right }), None);
        assert_eq!(generated(&grammar), language(&input));
        assert_eq!(language(&to_nfa(&grammar, &mut unwatched()).unwrap()), language(&input));
    });
}

#[test]
fn a_dead_end_is_said_to_have_no_rule() {
    let steps = sentences("to-grammar", &["initial: p\nfinal: p\ntransitions: [[p, a, q]]"], &[]);
    assert_eq!(steps[2], "State q is not final and no transition leaves it, so its variable has no rule.");
}

#[test]
fn a_state_has_the_hue_of_its_variable() {
    let steps = pane_contents("diagram", "grammar-to-nfa", &["B -> aC\nC -> b"], &[]);
    let Some(Content::Diagram(diagram)) = steps.last() else { panic!("it ends with a diagram") };
    let groups: Vec<_> = diagram.nodes.iter().map(|vertex| vertex.label.group.is_some()).collect();
    assert_eq!(groups, [true, true, false]);
}
