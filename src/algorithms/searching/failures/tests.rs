use crate::testing::*;

#[test]
fn amarilli_example_6_4() {
    let dfa = automaton_from("remove-failures", &["example:falls-back"], &[]);
    assert_eq!(
        Dfa::of(&dfa).map(|dfa| [(6, 0), (2, 0), (5, 0), (3, 1)].map(|(q, a)| dfa.next(q, a))),
        Some([4, 2, 2, 0])
    );
}

#[test]
fn failures_may_lead_forwards_but_not_round() {
    let chain = "initial: 0\nfinal: 2\ntransitions: [[0, fail, 1], [1, ε, 2], [2, a, 0], [1, b, 2]]";
    assert_eq!(
        format!("{:?}", automaton_from("remove-failures", &[chain], &[])),
        "\n→  0: a→0 b→2\n   1: a→0 b→2\n * 2: a→0 b→2"
    );
    let cycle = "initial: 0\nfinal: 1\ntransitions: [[0, fail, 1], [1, fail, 0]]";
    assert!(error_from("remove-failures", &[cycle], &[]).contains("cycle"));
}
