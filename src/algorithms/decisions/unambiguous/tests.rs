use crate::testing::*;

#[test]
fn amarilli_example_3_2_is_unambiguous() {
    assert_eq!(json_from("unambiguous", &["example:from-end-5"], &[])["holds"], true);
}

#[test]
fn runs_that_differ_only_in_epsilon_are_two() {
    for (rules, witness) in [
        ("[0, ε, 1], [0, ε, 2], [1, a, 3], [2, a, 3]", Some("a")),
        ("[0, b, 3], [3, ε, 3]", Some("b")),
        ("[0, ε, 1], [0, ε, 2], [1, a, 3], [2, b, 3]", None),
    ] {
        let input = format!("initial: 0\nfinal: 3\ntransitions: [{rules}]");
        let (_, found) = decided(&outcome_from("unambiguous", &[&input], &[]));
        assert_eq!(found.as_deref(), witness);
    }
}

#[test]
fn both_runs_are_given() {
    assert_eq!(
        json_from("unambiguous", &["example:contains-a"], &[]),
        json!({"holds": false, "witness": "aa", "runs": [["0", "0", "1"], ["0", "1", "1"]]})
    );
}

#[test]
fn finds_the_first_word_with_two_runs() {
    for_all(nfas(), |input| {
        let input = apply("remove-epsilon", &input);
        let (holds, witness) =
            decided(&outcome_of("unambiguous", vec![Object::Automaton(input.clone())], &[]));
        assert_eq!(holds, witness.is_none());
        assert_first(witness, |word| run_count(&input, word) > 1);
    });
}

#[test]
fn the_square_is_told_as_two_runs() {
    let said = sentences("unambiguous", &["initial: p\nfinal: q\ntransitions: [[p, a, q]]"], &[]);
    assert!(said[0].ends_with("run 1 is in p, and run 2 in q. Both start in p."), "{said:?}");
    assert_eq!(said[2], "On a, run 1 and run 2 are both stuck, so (q,q) leads nowhere.");
    assert!(said[3].ends_with("a pair is final if both its states are."), "{said:?}");
}
