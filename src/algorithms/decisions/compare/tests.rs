use crate::engine::Content;
use crate::testing::*;

#[test]
fn carton_two_expressions_for_all_words() {
    assert_eq!(decided(&outcome_from("equivalent", &["(a+b)*", "(a*b)*a*"], &[])), (true, None));
}

#[test]
fn a_letter_that_one_side_lacks_is_a_difference() {
    assert_eq!(
        decided(&outcome_from("equivalent", &["example:even-a", "(b+c+ac*b*a)*"], &[])),
        (false, Some("c".into()))
    );
}

#[test]
fn finds_the_first_counterexample() {
    for_all((nfas(), nfas()), |(a, b)| {
        let check = |outcome, refutes: fn(bool, bool) -> bool| {
            let (holds, witness) = decided(&outcome);
            assert_eq!(holds, witness.is_none());
            assert_first(witness, |word| refutes(accepts(&a, word), accepts(&b, word)));
        };
        check(apply_to_two("included", &a, &b), |in_a, in_b| in_a && !in_b);
        check(apply_to_two("equivalent", &a, &b), |in_a, in_b| in_a != in_b);
        check(outcome_of("universal", vec![Object::Automaton(b.clone())], &[]), |_, in_b| !in_b);
        assert_eq!(apply_to_two("equivalent", &a, &apply("hopcroft", &a)).answer(), Some(true));
    });
}

#[test]
fn the_word_that_ends_the_search_is_not_said_to_be_extended() {
    let said = sentences("included", &["a", "b"], &[]);
    assert!(said[said.len() - 2].ends_with("so a is kept. Only A accepts there."));
}

#[test]
fn a_search_through_large_sets_has_a_line_for_each_word() {
    let search = |other| pane_contents("search", "equivalent", &["a*", other], &[]);
    assert!(matches!(search("aa*")[0], Content::Tree(_)));
    let Some(Content::List(list)) = search("a*+(a+b)*bbb").pop() else { panic!("the search is a list") };
    assert_eq!(list.lines[0][0].text.trim(), "ε");
    assert_eq!(list.lines.last().unwrap()[0].text.trim(), "bbb");
}

#[test]
fn past_classroom_size_antichains_take_over_and_say_so() {
    let says_so = |name, inputs: &[&str]| {
        outcome_from(name, inputs, &[]).text.as_ref()().contains("Antichains found it")
    };
    assert!(says_so("included", &["example:from-end-14", "example:from-end-13"]));
    assert!(!says_so("included", &["example:from-end-4", "example:from-end-3"]));
    // Large, but the first letter tells them apart.
    assert!(!says_so("equivalent", &["example:from-end-14", "example:from-end-1"]));
}

#[test]
fn large_dfas_are_compared_by_classes_and_not_pair_by_pair() {
    let cycle = |n: usize, rejecting: usize| {
        let finals: Vec<usize> = (0..n).filter(|&q| q != rejecting).collect();
        let moves: Vec<String> = (0..n).map(|q| format!("[{q}, a, {}]", (q + 1) % n)).collect();
        format!("initial: 0\nfinal: {finals:?}\ntransitions: [{}]", moves.join(", "))
    };
    let [full, longer, holed] = [cycle(300, 300), cycle(301, 301), cycle(301, 250)];
    assert_eq!(decided(&outcome_from("equivalent", &[&full, &longer], &[])), (true, None));
    assert_eq!(decided(&outcome_from("equivalent", &[&full, &holed], &[])), (false, Some("a".repeat(250))));
    let said = sentences("equivalent", &[&full, &holed], &[]);
    assert!(said[0].contains("Hopcroft and Karp") && said[1].contains("It reaches (250,250)"), "{said:?}");
}
