use crate::testing::*;

#[test]
fn the_complement_speaks_of_both_operands_labels() {
    let [one, other] =
        ["a", "b"].map(|leaf| format!("kind: tree-automaton\nfinal: q\ntransitions: [{leaf} -> q]"));
    let Some(Object::Trees(difference)) = outcome_from("difference", &[&one, &other], &[]).object else {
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
