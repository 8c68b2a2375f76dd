use crate::model::tree_automaton::{TreeAutomaton, TreeRule};
use crate::testing::*;

const RANKS: [(&str, usize); 5] = [("a", 0), ("b", 0), ("g", 1), ("f", 2), ("h", 3)];

/// Large enough for pairs to be pruned, and for a waiting pair to get a smaller tree.
fn dense_automata() -> impl Strategy<Value = TreeAutomaton> {
    const STATES: usize = 6;
    let rank = prop::sample::select(vec![0usize, 1, 2, 2, 3, 3, 3, 3, 3, 4]);
    let rule = (rank, [0..STATES, 0..STATES, 0..STATES], 0..STATES);
    (prop::collection::vec(rule, 10..50), prop::collection::vec(0..STATES, 1..4)).prop_map(
        |(rules, finals)| {
            let blank = TreeAutomaton::over(RANKS.into_iter());
            let rules = rules.into_iter().map(|(rank, children, to)| {
                let (label, arity) = blank.ranks[rank];
                TreeRule { label, children: children[..arity].to_vec(), to }
            });
            blank.with((0..STATES).map(|q| q.to_string()).collect(), finals, rules.collect())
        },
    )
}

/// Counts a unary tree's nodes up to `states`, and accepts at the counts given.
fn counter(states: usize, finals: &[usize]) -> String {
    let steps = (0..states).map(|q| format!("g({q}) -> {}", (q + 1) % states));
    let rules: Vec<String> = steps.chain(["a -> 0".into()]).collect();
    json!({ "kind": "tree-automaton", "final": finals, "transitions": rules }).to_string()
}

#[test]
fn the_witness_is_a_smallest_tree_that_refutes_the_claim() {
    let size = |tree: &String| tree.matches(char::is_alphabetic).count();
    for_all((tree_automata(), tree_automata()), |(a, b)| {
        let refutes = |tree: &String| tree_runs(&a, tree) > 0 && tree_runs(&b, tree) == 0;
        let inputs = vec![Object::Trees(a.clone()), Object::Trees(b.clone())];
        let (holds, witness) = decided(&outcome_of("tree-antichains", inputs, &[]));
        assert!(holds == witness.is_none() && witness.iter().all(refutes));
        let smallest = small_trees().iter().find(|tree| refutes(tree)).map(size);
        assert_eq!(witness.as_ref().map(size).filter(|&size| size <= 5), smallest);
    });
}

#[test]
fn the_witness_is_that_of_the_plain_search() {
    for_all((dense_automata(), dense_automata()), |(a, b)| {
        let answer = |name: &str, options: &[(&str, &str)]| {
            decided(&outcome_of(name, vec![Object::Trees(a.clone()), Object::Trees(b.clone())], options))
        };
        assert_eq!(answer("tree-antichains", &[]), answer("tree-included", &[]));
        assert_eq!(answer("tree-antichains", &[("both-ways", "true")]), answer("tree-equivalent", &[]));
        assert_eq!(answer("tree-antichains-universal", &[]), answer("tree-universal", &[]));
    });
}

#[test]
fn an_automaton_is_included_in_itself() {
    for_all(dense_automata(), |a| {
        let inputs = vec![Object::Trees(a.clone()), Object::Trees(a)];
        assert_eq!(outcome_of("tree-antichains", inputs, &[]).answer(), Some(true));
    });
}

#[test]
fn labels_are_matched_by_name_and_arity() {
    let first = r#"{"kind": "tree-automaton", "final": "q", "transitions": ["é -> p", "f(p) -> q"]}"#;
    let second =
        r#"{"kind": "tree-automaton", "final": "q", "transitions": ["a -> q", "é -> q", "f(q, q) -> q"]}"#;
    assert_eq!(json_from("tree-antichains", &[first, second], &[])["witness"], "f(é)");
    let no_state = "Ops a:0\nAutomaton A\nStates\nFinal States\nTransitions\n";
    assert_eq!(json_from("tree-antichains", &[no_state, second], &[])["holds"], true);
    assert_eq!(json_from("tree-antichains", &[second, no_state], &[])["witness"], "a");
    assert_eq!(json_from("tree-antichains-universal", &[no_state], &[])["witness"], "a");
}

#[test]
fn the_usual_commands_switch_past_classroom_size_and_say_so() {
    for (states, switches) in [(20, false), (21, true)] {
        let automaton = counter(states, &[0, 1]);
        for (name, count) in [("tree-included", 2), ("tree-equivalent", 2), ("tree-universal", 1)] {
            let said = sentences(name, &vec![automaton.as_str(); count], &[]);
            assert_eq!(said[0].contains("decided by antichains"), switches, "{name}");
        }
        assert_eq!(json_from("universal", &[&automaton], &[])["witness"], "g(g(a))");
    }
}

#[test]
fn the_default_example_prunes_new_pairs_and_kept_ones() {
    let said = sentences("tree-antichains", &["example:first-leaf-a", "example:last-a-or-ab"], &[]);
    let count = |words: &str| said.iter().filter(|sentence| sentence.contains(words)).count();
    assert!(count("It is pruned") == 2 && count("In turn") == 2, "{said:#?}");
    assert!(said.last().unwrap().contains("B accepts too"));
}

#[test]
fn a_witness_of_exponential_size_is_refused() {
    let rules: Vec<String> =
        (0..80).map(|q| format!("f({q}, {q}) -> {}", q + 1)).chain(["a -> 0".into()]).collect();
    let first = json!({ "kind": "tree-automaton", "final": 80, "transitions": rules }).to_string();
    assert!(error_from("included", &[&first, &counter(2, &[0])], &[]).contains("smallest witness"));
}
