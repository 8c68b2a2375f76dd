use crate::model::{Names, State, sorted_set};
use crate::testing::*;

const SURJECTIVE: &[(&str, &str)] = &[("surjective", "true")];

#[test]
fn a_dfa_maps_onto_its_minimal_automaton_and_not_back() {
    let found = json_from("automaton-morphism", &["example:ab-in-pairs", "example:contains-ab"], SURJECTIVE);
    assert_eq!(found["map"], json!({"0": "p", "1": "p", "2": "q", "3": "q", "4": "r", "5": "r"}));
    let back = json_from("automaton-morphism", &["example:contains-ab", "example:ab-in-pairs"], &[]);
    assert_eq!(back, json!({"holds": false, "map": null}));
}

#[test]
fn a_wrong_choice_is_taken_back() {
    let inputs = ["example:fork", "example:fork-renamed"];
    assert_eq!(json_from("isomorphic", &inputs, &[])["map"], json!({"0": "p", "1": "r", "2": "q", "3": "s"}));
    assert!(sentences("isomorphic", &inputs, &[]).iter().any(|said| said.contains("dead end")));
}

#[test]
fn all_minimisers_agree_up_to_names_and_give_a_quotient() {
    for_all(dfas(), |dfa| {
        let input = dfa.accessible_part(&dfa.accessible()).into_automaton(false);
        let minimal = apply("hopcroft", &input);
        assert_eq!(apply_to_two("isomorphic", &minimal, &apply("brzozowski", &input)).answer(), Some(true));
        let both = vec![Object::Automaton(input), Object::Automaton(minimal)];
        assert_eq!(outcome_of("automaton-morphism", both, SURJECTIVE).answer(), Some(true));
    });
}

fn image(a: &Automaton, count: usize, map: &[State]) -> Automaton {
    Automaton::new(
        a.alphabet.clone(),
        Names::numbered(count),
        a.initial.iter().map(|&q| map[q]),
        a.finals.ones().map(|q| map[q]),
        a.transitions().map(|(p, letter, q)| (map[p], letter, map[q])),
    )
}

/// Whether `map` is a morphism, a surjective one, and an isomorphism.
fn nature(a: &Automaton, b: &Automaton, map: &[State]) -> [bool; 3] {
    let is_morphism = a.initial.iter().all(|&q| b.is_initial(map[q]))
        && a.finals.ones().all(|q| b.is_final(map[q]))
        && a.transitions().all(|(p, letter, q)| b.targets(map[p], letter).any(|x| x == map[q]));
    let is_surjective = is_morphism
        && sorted_set(map).len() == b.len()
        && a.states().all(|q| a.is_final(q) == b.is_final(map[q]));
    let is_isomorphism =
        is_surjective && a.len() == b.len() && format!("{:?}", image(a, b.len(), map)) == format!("{b:?}");
    [is_morphism, is_surjective, is_isomorphism]
}

#[test]
fn the_answer_is_that_of_trying_every_map() {
    let shuffled = Just(vec![0, 1, 2, 3, 4]).prop_shuffle();
    for_cases(150, (nfas(), nfas(), shuffled, 0..3), |(a, other, mut map, relation)| {
        map.retain(|&q| q < a.len());
        let b = match relation {
            0 => other,
            1 => image(&a, a.len(), &map),
            _ => image(&a, 2, &Vec::from_iter(map.iter().map(|q| q % 2))),
        };
        let nth_map =
            |number: usize| Vec::from_iter(a.states().map(|q| number / b.len().pow(q as u32) % b.len()));
        let natures = Vec::from_iter((0..b.len().pow(a.len() as u32)).map(|n| nature(&a, &b, &nth_map(n))));
        let commands =
            [("automaton-morphism", &[][..]), ("automaton-morphism", SURJECTIVE), ("isomorphic", &[])];
        for (kind, (name, options)) in commands.into_iter().enumerate() {
            let inputs = [&a, &b].map(|side| crate::model::Document::of(Object::Automaton(side.clone())));
            let job = job(name, inputs.into(), options);
            let outcome = job.run(&mut unwatched()).unwrap();
            assert_eq!(outcome.answer(), Some(natures.iter().any(|nature| nature[kind])), "{name}");
            assert_eq!(frames_of(&job).last().unwrap().verdict, outcome.answer());
            if let Some(found) = (outcome.fields)()["map"].as_object() {
                let found = Vec::from_iter(found.values().map(|x| x.as_str().unwrap().parse().unwrap()));
                assert!(nature(&a, &b, &found)[kind], "{name}");
            }
        }
    });
}
