use crate::model::TreeAutomaton;
use crate::model::tree_automaton::TreeRule;
use crate::testing::*;

#[test]
fn counting_leaves_modulo_4_for_their_parity_needs_two_states() {
    assert_eq!(trees_in(outcome_from("minimize", &["example:leaves-mod-4"], &[])).len(), 2);
    assert_eq!(
        [("partial", "false"), ("partial", "true")].map(|option| trees_in(outcome_from(
            "minimize",
            &["example:right-combs"],
            &[option]
        ))
        .len()),
        [3, 2]
    );
}

#[test]
fn a_high_arity_needs_no_full_table() {
    let children = ["p", "q", "r", "s"].repeat(8).join(",");
    let input = format!(
        "kind: tree-automaton\nfinal: t\ntransitions: [a -> p, b -> q, c -> r, d -> s, 'f({children}) -> t']"
    );
    assert_eq!(trees_in(outcome_from("minimize", &[&input], &[("partial", "true")])).rules.len(), 5);
}

fn result_of(name: &str, input: &TreeAutomaton, options: &[(&str, &str)]) -> TreeAutomaton {
    trees_in(outcome_of(name, vec![Object::Trees(input.clone())], options))
}

fn are_equivalent(a: &TreeAutomaton, b: &TreeAutomaton) -> bool {
    let inputs = vec![Object::Trees(a.clone()), Object::Trees(b.clone())];
    outcome_of("equivalent", inputs, &[]).answer() == Some(true)
}

#[test]
fn a_partial_result_is_the_full_one_without_its_sink() {
    for_all(tree_automata(), |input| {
        let partial = result_of("minimize", &input, &[("partial", "true")]);
        let full = result_of("trim", &result_of("minimize", &input, &[]), &[]);
        assert_eq!((partial.len(), partial.rules.len()), (full.len(), full.rules.len()));
        assert!(are_equivalent(&input, &partial));
    });
}

#[test]
fn keeps_the_language_and_no_two_states_can_merge() {
    for_all(tree_automata(), |input| {
        let minimal = result_of("minimize", &input, &[]);
        assert!(minimal.is_deterministic() && are_equivalent(&input, &minimal));
        for (p, q) in (0..minimal.len()).flat_map(|q| (0..q).map(move |p| (p, q))) {
            // Two states are alike if letting each stand for the other changes nothing.
            let mut rules = minimal.rules.clone();
            for rule in minimal.rules.iter().filter(|rule| [p, q].contains(&rule.to)) {
                rules.push(TreeRule { to: p + q - rule.to, ..rule.clone() });
            }
            let blurred = minimal.with(minimal.names.clone(), minimal.finals.ones(), rules);
            assert!(!are_equivalent(&input, &blurred));
        }
    });
}

#[test]
fn one_class_is_not_said_to_be_parted() {
    let said = sentences("tree-minimize", &["kind: tree-automaton\nfinal: q\ntransitions: [a -> q]"], &[]);
    assert_eq!(said[1], "Every state is final, so all start in one class.");
}

#[test]
fn a_round_gives_each_class_a_reason_of_its_own() {
    let rounds = pane_contents("reasons", "tree-minimize", &["example:kth-leaf-2"], &[]);
    let rows = rows_of(&rounds[1]);
    assert_eq!(rows, ["A → B → B", "A → A → B", "B → B → B", "B → A → B", "A → A → A", "A → B → A"]);
}
