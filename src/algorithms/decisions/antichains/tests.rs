use super::inclusion::Inclusion;
use super::{Relation, settle};
use crate::algorithms::decisions::compare::Comparison;
use crate::engine::{Content, Sentence, Trace};
use crate::loops::first_word_quietly;
use crate::model::{Alphabet, Automaton, Limits, Names, Object};
use crate::testing::*;

/// The plain search's answer.
fn expected(relation: Relation, a: &Automaton, b: &Automaton) -> (bool, Option<String>) {
    let witness = first_word_quietly(&Comparison { relation, a, b }, &mut unwatched()).unwrap();
    (witness.is_none(), witness.map(|witness| a.alphabet.spell(&witness.word)))
}

/// On three letters, with their states `spacing` apart so that a set has several chunks. An automaton with
/// many transitions and one final state that ends a chain has only long counterexamples.
fn chained_nfas(spacing: usize) -> impl Strategy<Value = Automaton> {
    (2..=7usize).prop_flat_map(move |n| {
        let transitions = prop::collection::vec((0..n, 0..3usize, 0..n), n..6 * n);
        (transitions, prop::collection::vec(0..n, 0..3)).prop_map(move |(transitions, finals)| {
            let spread =
                transitions.iter().map(|&(p, letter, q)| (p * spacing, letter, q.min(p + 1) * spacing));
            let finals = finals.iter().map(|&q| q.max(n / 2) * spacing).chain([(n - 1) * spacing]);
            Automaton::new(Alphabet::parse("abc"), Names::numbered(n * spacing), [0], finals, spread)
        })
    })
}

#[test]
fn finds_the_first_counterexample() {
    for_all((nfas(), nfas(), any::<bool>()), |(a, b, is_backward)| {
        let backward = ("backward", if is_backward { "true" } else { "false" });
        let check = |name, inputs: &[&Automaton], options: &[_], refutes: fn(bool, bool) -> bool| {
            let inputs = inputs.iter().map(|&input| Object::Automaton(input.clone())).collect();
            let (holds, witness) = decided(&outcome_of(name, inputs, options));
            assert_eq!(holds, witness.is_none());
            assert_first(witness, |word| refutes(accepts(&a, word), accepts(&b, word)));
        };
        check("antichains", &[&a, &b], &[backward], |in_a, in_b| in_a && !in_b);
        check("antichains", &[&a, &b], &[backward, ("both-ways", "true")], |in_a, in_b| in_a != in_b);
        check("antichains-universal", &[&b], &[backward], |_, in_b| !in_b);
    });
}

#[test]
fn agrees_with_the_plain_search_in_each_direction_and_with_any_room() {
    for_cases(600, (chained_nfas(1), chained_nfas(23), 0..3usize), |(a, b, most_listed)| {
        for relation in [Relation::Included, Relation::Equivalent, Relation::Universal] {
            let expected = expected(relation, &a, &b);
            for starts_backward in [false, true] {
                let mut inclusions = Inclusion::all_of(relation, &a, &b);
                inclusions.sort_by_key(|inclusion| inclusion.is_backward != starts_backward);
                for inclusion in inclusions.iter_mut().filter(|_| most_listed < 2) {
                    inclusion.most_listed = most_listed;
                }
                let (outcome, _) =
                    settle(relation, &inclusions, Sentence::default(), &mut unwatched()).unwrap();
                assert_eq!(decided(&outcome), expected);
            }
        }
    });
}

#[test]
fn classes_of_letters_give_the_same_word() {
    for_cases(60, (wide_nfas(), wide_nfas()), |(a, b)| {
        assert_eq!(decided(&apply_to_two("antichains", &a, &b)), decided(&apply_to_two("included", &a, &b)));
    });
}

#[test]
fn searches_that_take_turns_find_the_same_word() {
    let inputs = ["example:from-end-13", "example:from-end-12"];
    let [a, b] = inputs.map(|input| automaton_from("trim", &[input], &[]));
    assert_eq!(decided(&outcome_from("antichains", &inputs, &[])), expected(Relation::Included, &a, &b));
}

#[test]
fn a_letter_far_from_the_end_takes_few_steps() {
    let decide = |name, inputs: [&str; 2]| {
        let mut trace = Trace::unwatched(Limits { steps: 50_000, ..Limits::default() });
        decided(&job(name, documents(&inputs), &[]).run(&mut trace).unwrap())
    };
    let [far, nearer] = ["example:from-end-25", "example:from-end-24"];
    for name in ["included", "equivalent", "antichains"] {
        assert_eq!(decide(name, [far, far]), (true, None));
        assert_eq!(decide(name, [far, "(a+b)*a(a+b){24}"]), (true, None));
    }
    assert_eq!(decide("included", [far, nearer]), (false, Some(format!("ab{}", "a".repeat(23)))));
    assert_eq!(decide("equivalent", [far, nearer]), (false, Some("a".repeat(24))));
}

#[test]
fn a_pruned_pair_names_the_smaller_set() {
    let inputs = ["example:a-gap-b", "example:from-end-3"];
    let said = sentences("antichains", &inputs, &[]);
    assert!(said[1].starts_with("From (p,{0}), a leads to (p,{0,1}). It is pruned, since {0} ⊂ {0,1}"));
    assert!(said.iter().any(|sentence| sentence.contains("It subsumes (r,{0,1,2}), which leaves")));
    let Some(Content::Tree(tree)) = pane_contents("search", "antichains", &inputs, &[]).pop() else {
        panic!("the search is a tree")
    };
    assert_eq!(tree.nodes[1].label[1].text, " ⊃ {0}");
}
