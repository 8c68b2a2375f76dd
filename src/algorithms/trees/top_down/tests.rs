use crate::testing::*;

#[test]
fn the_courses_two_trees_defeat_it() {
    let found = |source| json_from("top-down", &[source], &[]);
    let pair = found("example:two-trees");
    assert_eq!(
        (&pair["holds"], &pair["language"], &pair["witness"]),
        (&json!(false), &json!(false), &json!("a(b, b)"))
    );
    assert_eq!(
        (&found("example:right-combs")["holds"], &found("example:right-combs")["language"]),
        (&json!(false), &json!(true))
    );
    assert_eq!(found("kind: tree-automaton\nfinal: q\ntransitions: [a -> q, 'f(q, q) -> q']")["holds"], true);
}

#[test]
fn a_witness_is_rejected_and_a_language_without_one_is_closed_under_swaps() {
    for_all(tree_automata(), |input| {
        let found = json_of("top-down", Object::Trees(input.clone()), &[]);
        let accepts = |tree: &str| tree_runs(&input, tree) > 0;
        assert!(found["witness"].as_str().is_none_or(|tree| !accepts(tree)));
        let accepts_pair = |left: &str, right: &str| accepts(&format!("f({left}, {right})"));
        let branches = ["a", "b", "g(a)", "g(b)"];
        let mut pairs: Vec<_> =
            branches.iter().flat_map(|&left| branches.map(|right| (left, right))).collect();
        pairs.retain(|(left, right)| accepts_pair(left, right));
        let is_closed =
            pairs.iter().all(|(left, _)| pairs.iter().all(|(_, right)| accepts_pair(left, right)));
        assert!(is_closed || found["language"] == false);
    });
}

#[test]
fn sets_flow_down_a_tree_that_the_input_rejects() {
    let source = ["example:two-trees"];
    assert_eq!(
        drawn_trees("tree", "top-down", &source)[..2],
        [[": a:{q} b b"], [": a:{q} b:{qb,qc} b:{qb,qc}"]]
    );
    assert_eq!(drawn_trees("witness", "top-down", &source)[0][1], "the input rejects: a:∅ b:qb b:qb");
}

#[test]
fn an_automaton_with_no_start_is_not_said_to_have_one() {
    let said = sentences("top-down", &["kind: tree-automaton\nfinal: []\ntransitions: [a -> q]"], &[]);
    assert!(said[0].contains("at most one start"));
}
