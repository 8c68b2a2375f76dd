use crate::testing::*;

#[test]
fn amarillis_example_8_10_is_unambiguous_though_not_deterministic() {
    assert_eq!(json_from("unambiguous", &["example:kth-leaf-6"], &[])["holds"], true);
    assert_eq!(json_from("unambiguous", &["example:some-a-leaf"], &[])["witness"], "f(a, a)");
}

#[test]
fn example_8_10_with_k_42_is_within_the_default_limit() {
    // The work grows as k⁴, so a third of k may take an 81st of the limit. The whole is too slow for a test.
    let limits = crate::model::Limits::default();
    let mut trace =
        crate::engine::Trace::unwatched(crate::model::Limits { steps: limits.steps / 81, ..limits });
    let outcome = job("unambiguous", documents(&["example:kth-leaf-14"]), &[]).run(&mut trace).unwrap();
    assert_eq!(outcome.answer(), Some(true));
}

#[test]
fn a_witness_of_exponential_size_is_refused() {
    let rules: Vec<String> =
        (0..80).map(|q| format!("f({q}, {q}) -> {}", q + 1)).chain(["a -> 0".into()]).collect();
    assert!(
        error_from(
            "empty",
            &[&json!({ "kind": "tree-automaton", "final": 80, "transitions": rules }).to_string()],
            &[]
        )
        .contains("smallest witness")
    );
}

#[test]
fn each_witness_is_a_smallest_one() {
    type Test = fn(usize, usize) -> bool;
    let questions: [(&str, Test); 5] = [
        ("universal", |x, _| x == 0),
        ("empty", |x, _| x > 0),
        ("unambiguous", |x, _| x > 1),
        ("included", |x, y| x > 0 && y == 0),
        ("equivalent", |x, y| (x > 0) != (y > 0)),
    ];
    let size = |tree: &String| tree.matches(char::is_alphabetic).count();
    for_all((tree_automata(), tree_automata()), |(a, b)| {
        for (name, refutes) in questions {
            let shows = |tree: &String| refutes(tree_runs(&a, tree), tree_runs(&b, tree));
            let inputs = vec![Object::Trees(a.clone()), Object::Trees(b.clone())];
            let (holds, witness) = decided(&outcome_of(name, inputs, &[]));
            assert!(holds == witness.is_none() && witness.iter().all(shows), "{name}");
            let smallest = small_trees().iter().find(|tree| shows(tree)).map(size);
            assert_eq!(witness.as_ref().map(size).filter(|&size| size <= 5), smallest, "{name}");
        }
    });
}

#[test]
fn an_ambiguous_tree_is_drawn_with_each_of_its_runs() {
    assert_eq!(
        drawn_trees("smallest", "tree-unambiguous", &["example:some-a-leaf"]).pop().unwrap(),
        ["run 1: f:y * a:y a:n", "run 2: f:y * a:n a:y"]
    );
}

#[test]
fn inclusion_shows_the_trees_that_give_nothing_new() {
    let said = sentences("tree-included", &["example:a-comes-first", "example:some-a-leaf"], &[]);
    assert_eq!(said.iter().filter(|sentence| sentence.contains("gave it already")).count(), 3);
    assert!(said[5].contains("f(b, a)") && said[5].contains("It is dropped"));
}

#[test]
fn a_tree_that_tells_two_automata_apart_is_read_by_both() {
    let readings =
        drawn_trees("witness", "tree-equivalent", &["example:a-comes-first", "example:some-a-leaf"]);
    assert_eq!(readings[0], ["A rejects: f:lb b:lb a:la", "B accepts: f:{y,n} b:n a:{y,n}"]);
}
