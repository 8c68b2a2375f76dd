use std::collections::BTreeSet;

use super::simulation;
use crate::model::{Alphabet, Limits, Names, State};
use crate::testing::*;

/// Removes one failing pair at a time, by the definition.
fn by_definition(automaton: &Automaton) -> BTreeSet<(State, State)> {
    let all = automaton.states().flat_map(|p| automaton.states().map(move |q| (p, q)));
    let mut pairs: BTreeSet<_> =
        all.filter(|&(p, q)| !automaton.is_final(p) || automaton.is_final(q)).collect();
    loop {
        let before = pairs.clone();
        pairs.retain(|&(p, q)| {
            automaton.edges(p).all(|(a, s)| automaton.targets(q, a).any(|t| before.contains(&(s, t))))
        });
        if pairs == before {
            return pairs;
        }
    }
}

fn found(automaton: &Automaton) -> BTreeSet<(State, State)> {
    let sim = simulation(automaton, &mut unwatched()).unwrap();
    automaton.states().flat_map(|p| sim.above(p).ones().map(move |q| (p, q))).collect()
}

#[test]
fn it_is_the_greatest_simulation() {
    for_all(nfas(), |input| {
        let input = apply("remove-epsilon", &input);
        assert_eq!(found(&input), by_definition(&input));
    });
}

#[test]
fn rows_of_several_words_that_shrink_slowly_or_at_once() {
    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..24 {
        let n = random.usize(20..80);
        let letters = 1 + case % 2;
        let finals: Vec<State> = (0..n).filter(|_| random.usize(..8) < 1 + case % 8).collect();
        let moves =
            (0..n * (1 + case % 5)).map(|_| (random.usize(..n), random.usize(..letters), random.usize(..n)));
        let input = Automaton::new(Alphabet::parse("ab"), Names::numbered(n), [0], finals, moves);
        assert_eq!(found(&input), by_definition(&input), "case {case}");
    }
}

#[test]
fn choosing_late_simulates_choosing_early_but_not_the_reverse() {
    let rows = &json_from("simulation", &["example:early-choice"], &[])["simulated_by"];
    assert_eq!((&rows["1"], &rows["4"]), (&json!(["4"]), &json!([])));
    let said = sentences("simulation", &["example:early-choice"], &[]).join("\n");
    assert!(said.contains("1 cannot, so it does not simulate 4."), "{said}");
}

#[test]
fn backward_it_compares_the_ways_in() {
    let found = json_from("simulation", &["example:early-choice"], &[("backward", "true")]);
    assert_eq!(found["classes"], json!([["1", "4"], ["2", "3", "5"], ["6"]]));
}

#[test]
fn too_many_pairs_are_refused() {
    let input = Automaton::new(Alphabet::parse("a"), Names::numbered(10_000), [0], [], []);
    let mut trace = crate::engine::Trace::unwatched(Limits { states: 1, ..Limits::default() });
    assert!(simulation(&input, &mut trace).is_err_and(|error| error.cause.contains("table of pairs")));
}
