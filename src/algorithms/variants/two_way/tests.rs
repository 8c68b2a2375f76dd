use std::collections::BTreeSet;

use crate::model::{Alphabet, Machine, Move, Names, Rule, Stride};
use crate::testing::*;

fn machines() -> impl Strategy<Value = Machine<Stride>> {
    let direction = prop_oneof![3 => Just(Move::Right), 2 => Just(Move::Left), 1 => Just(Move::Stay)];
    let rule = (0..4usize, 0..2usize, direction, 0..4usize).prop_map(|(from, letter, direction, to)| Rule {
        from,
        label: Stride { letter, direction },
        to,
    });
    (prop::collection::vec(rule, 4..16), 0..4usize).prop_map(|(rules, last)| {
        Machine::new(Automaton::new(Alphabet::parse("ab"), Names::numbered(4), [0], [last], []), rules)
    })
}

/// By saturating the set of configurations.
fn is_accepted(machine: &Machine<Stride>, word: &str) -> bool {
    let letters = machine.states.alphabet.read(word).letters;
    let mut reached = BTreeSet::from([(0, 0)]);
    for _ in 0..machine.states.len() * (word.len() + 1) {
        for (q, at) in reached.clone() {
            let applies =
                |rule: &&Rule<Stride>| rule.from == q && letters.get(at) == Some(&rule.label.letter);
            for rule in machine.rules.iter().filter(applies) {
                let next = match rule.label.direction {
                    Move::Right => at + 1,
                    Move::Stay => at,
                    Move::Left if at == 0 => continue,
                    Move::Left => at - 1,
                };
                reached.insert((rule.to, next));
            }
        }
    }
    machine.states.finals.ones().any(|q| reached.contains(&(q, word.len())))
}

#[test]
fn a_head_that_goes_round_for_ever_is_caught() {
    let pacing = "kind: two-way\ninitial: p\nfinal: p\ntransitions: [[p, a, q, R], [q, b, p, L]]";
    let result = json_from("run", &[pacing], &[("word", "ab")]);
    assert_eq!((&result["accepted"], &result["loops"]), (&json!(false), &json!(true)));
}

#[test]
fn run_and_to_nfa_follow_the_definition() {
    for_cases(100, (machines(), "[ab]{0,6}"), |(machine, word)| {
        let input = || vec![Object::TwoWay(machine.clone())];
        assert_eq!(
            outcome_of("run", input(), &[("word", &word)]).answer(),
            Some(is_accepted(&machine, &word))
        );
        let nfa = automaton_in(outcome_of("to-nfa", input(), &[]));
        assert_eq!(language(&nfa), ab_words_where(|word| is_accepted(&machine, word)));
    });
}

#[test]
fn a_run_says_when_it_backs_up() {
    let said = sentences("run", &["example:look-back"], &[("word", "dbcac")]);
    assert!(said[7].contains("takes back 1 move, to its last choice: in s on letter 5"), "{said:?}");
    assert!(said[11].contains("takes back 4 moves"), "{said:?}");
}

#[test]
fn a_move_of_the_nfa_names_its_source() {
    let said = sentences("to-nfa", &["example:look-back"], &[]);
    assert!(said[17].contains("From E, the head comes out in s or f."), "{said:?}");
}
