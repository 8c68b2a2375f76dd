use crate::testing::*;

#[test]
fn the_complement_speaks_of_both_operands_labels() {
    let [one, other] =
        ["a", "b"].map(|leaf| format!("kind: tree-automaton\nfinal: q\ntransitions: [{leaf} -> q]"));
    let Some(Object::Trees(difference)) = outcome_from("difference", &[&one, &other], &[]).object() else {
        panic!("not a tree automaton")
    };
    assert_eq!([tree_runs(&difference, "a"), tree_runs(&difference, "b")], [1, 0]);
}

#[test]
fn each_operation_accepts_what_it_should() {
    type Test = fn(bool, bool) -> bool;
    let operations: [(&str, Test); 5] = [
        ("determinize", |x, _| x),
        ("complement", |x, _| !x),
        ("union", |x, y| x || y),
        ("intersect", |x, y| x && y),
        ("difference", |x, y| x && !y),
    ];
    for_all((tree_automata(), tree_automata()), |(a, b)| {
        for (name, holds) in operations {
            let inputs = vec![Object::Trees(a.clone()), Object::Trees(b.clone())];
            let Object::Trees(result) = reread(outcome_of(name, inputs, &[])) else {
                panic!("not a tree automaton")
            };
            assert!(name != "determinize" || result.is_deterministic());
            for tree in small_trees() {
                let expected = holds(tree_runs(&a, &tree) > 0, tree_runs(&b, &tree) > 0);
                assert_eq!(tree_runs(&result, &tree) > 0, expected, "{name} on {tree}");
            }
        }
    });
}

const PAIR: [&str; 2] = ["example:some-a-leaf", "example:b-comes-first"];

#[test]
fn a_rule_of_the_product_stands_beside_those_of_a_and_b() {
    assert_eq!(
        drawn_trees("rule", "tree-intersect", &PAIR)[3],
        ["in A: f:y y n", "in B: f:la la la", "in the product: f:[y,la] [y,la] [n,la]"]
    );
}

#[test]
fn a_difference_does_not_call_the_complement_b() {
    assert!(sentences("tree-difference", &PAIR, &[])[1].contains("y in A and la in not-B"));
}

#[test]
fn a_rule_on_sets_stands_beside_those_that_fit() {
    let rules = drawn_trees("rule", "tree-determinize", &PAIR[..1]);
    assert_eq!(rules[0], ["input: a:y", "input: a:n", "on sets: a:{y,n}"]);
}

#[test]
fn complementing_keeps_the_runs_and_flips_the_verdicts() {
    let examples = drawn_trees("examples", "tree-complement", &PAIR[..1]);
    assert_eq!(examples[0][1], "✗ rejected: f:{n} b:{n} b:{n}");
    assert_eq!(examples[1][1], "✓ accepted: f:{n} b:{n} b:{n}");
    let all_final =
        sentences("tree-complement", &["kind: tree-automaton\nfinal: q\ntransitions: [a -> q]"], &[]);
    assert_eq!(all_final[2], "Every state was final, so now none is.");
}

#[test]
fn a_partial_table_promises_no_run_for_every_tree() {
    let said = sentences("tree-determinize", &["example:right-combs"], &[("partial", "true")]);
    assert!(said.last().unwrap().starts_with("Each tree that had a run"));
}

#[test]
fn an_automaton_with_no_leaf_has_no_tree_to_speak_of() {
    let leafless = ["kind: tree-automaton\nfinal: [p]\ntransitions: [g(p) -> p]"];
    let said = sentences("tree-complement", &leafless, &[]);
    assert!(said[0].ends_with("no set of states is reached. The result has 0 states and 0 rules."));
    assert_eq!(said[2], "There is no state, so there is nothing to swap.");
    assert!(error_from("from-comb", &leafless, &[]).contains("has no leaf"));
}
