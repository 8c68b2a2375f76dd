use std::collections::BTreeSet;

use super::Closure;
use super::rules::Rules;
use super::sets::{Pair, Sets};
use crate::model::{Alphabet, Names};
use crate::testing::*;

const BOTH: [&str; 2] = ["hopcroft-karp", "up-to-congruence"];

fn pairs_kept(outcome: &crate::job::Outcome) -> usize {
    outcome.sizes.iter().find(|size| size.name == "pairs").unwrap().value as usize
}

#[test]
fn the_witness_is_the_first_word_that_differs() {
    for_all((nfas(), nfas()), |(a, b)| {
        for name in BOTH {
            let (holds, witness) = decided(&apply_to_two(name, &a, &b));
            assert_eq!(holds, witness.is_none());
            assert_first(witness, |word| accepts(&a, word) != accepts(&b, word));
        }
    });
}

/// Automata that are drawn apart differ at once, before anything is skipped.
#[test]
fn skipping_hides_no_late_difference() {
    for_all((nfas(), dfas(), any::<prop::sample::Index>()), |(a, other, changed)| {
        let other = other.into_automaton(false);
        let everything = automaton_in(apply_to_two("union", &other, &apply("complement", &other)));
        let mut b = automaton_in(apply_to_two("intersect", &a, &everything));
        for name in BOTH {
            assert_eq!(decided(&apply_to_two(name, &a, &b)), (true, None));
        }
        if b.len() > 0 {
            b.finals.toggle(changed.index(b.len()));
        }
        for name in BOTH {
            assert_eq!(decided(&apply_to_two(name, &a, &b)), decided(&apply_to_two("equivalent", &a, &b)));
        }
    });
}

#[test]
fn normal_forms_are_those_of_trying_every_rule() {
    for_all((nfas(), nfas()), |(a, b)| {
        let [a, b] = [a, b].map(|side| apply("remove-epsilon", &side));
        let mut sets = Sets::new(&a, &b);
        let mut rules = Rules::new(sets.state_count());
        let mut kept: Vec<Pair> = Vec::new();
        let mut pending = vec![(0, sets.initial())];
        while let Some((_, pair)) = pending.pop() {
            let members = |set| BTreeSet::from_iter(sets.members(set).iter().copied());
            let [left, right] = pair.map(|set| {
                let mut form = members(set);
                for &[x, y] in kept.iter().cycle().take(kept.len() * sets.state_count()) {
                    if members(x).is_subset(&form) || members(y).is_subset(&form) {
                        form.extend(members(x).union(&members(y)));
                    }
                }
                form
            });
            assert_eq!(rules.contains(pair, &sets, &mut 0), left == right);
            if left != right {
                rules.add(pair, &sets);
                kept.push(pair);
                let mut successors = Vec::new();
                sets.follow(pair, &mut successors);
                pending.extend(successors);
            }
        }
    });
}

#[test]
fn two_cycles_take_their_sum_of_pairs_and_not_their_product() {
    let cycle = |n: usize| {
        Automaton::new(
            Alphabet::parse("a"),
            Names::numbered(n),
            [0],
            0..n,
            (0..n).map(|q| (q, 0, (q + 1) % n)),
        )
    };
    let outcome = apply_to_two("hopcroft-karp", &cycle(1000), &cycle(1001));
    assert_eq!((outcome.answer(), pairs_kept(&outcome)), (Some(true), 2000));
}

#[test]
fn bonchi_and_pous_keep_linearly_many_of_exponentially_many_pairs() {
    let inputs = ["example:guess-a-letter", "example:three-or-more"];
    assert_eq!(BOTH.map(|name| pairs_kept(&outcome_from(name, &inputs, &[]))), [15, 7]);
}

#[test]
fn a_skipped_pair_comes_with_its_chain() {
    let said = sentences("hopcroft-karp", &["example:even-a-square", "example:even-a-ring"], &[]).join("\n");
    assert!(said.contains("They are in one class, by the chain 2 ~ p ~ 0 ~ r."), "{said}");
}

#[test]
fn names_that_both_automata_have_are_primed_in_the_second() {
    let said = sentences("hopcroft-karp", &["example:twins", "example:twins"], &[]);
    assert!(said[0].contains("0 in A and 0' in B"), "{said:?}");
}

#[test]
fn over_classes_of_letters_the_witness_is_the_same() {
    for_cases(40, (wide_nfas(), wide_nfas()), |(a, b)| {
        for name in BOTH {
            assert_eq!(decided(&apply_to_two(name, &a, &b)), decided(&apply_to_two("equivalent", &a, &b)));
        }
    });
}
