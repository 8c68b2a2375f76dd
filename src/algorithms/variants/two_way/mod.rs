//! Two-way automata (Amarilli §4.2). A word is accepted if the head leaves its right end in a final
//! state; a head that leaves the left end is lost.

mod crossing;
mod run;

pub use crossing::to_nfa;
pub use run::run;

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;
    use crate::model::{Alphabet, Machine, Move, Names, Rule, Stride};

    fn machines() -> impl Strategy<Value = Machine<Stride>> {
        let direction = prop_oneof![3 => Just(Move::Right), 2 => Just(Move::Left), 1 => Just(Move::Stay)];
        let rule = (0..4usize, 0..2usize, direction, 0..4usize)
            .prop_map(|(from, letter, direction, to)| Rule { from, label: Stride { letter, direction }, to });
        (prop::collection::vec(rule, 4..16), 0..4usize).prop_map(|(rules, last)| {
            Machine::new(Automaton::new(Alphabet::parse("ab"), Names::numbered(4), [0], [last], []), rules)
        })
    }

    /// By saturating the set of configurations.
    fn is_accepted(machine: &Machine<Stride>, word: &str) -> bool {
        let (letters, mut reached) = (machine.states.alphabet.read(word).letters, BTreeSet::from([(0, 0)]));
        for _ in 0..4 * (word.len() + 1) {
            for ((q, at), rule) in reached
                .clone()
                .into_iter()
                .flat_map(|configuration| machine.rules.iter().map(move |rule| (configuration, rule)))
            {
                let applies = rule.from == q && letters.get(at) == Some(&rule.label.letter);
                reached.extend(
                    at.checked_add_signed([1, -1, 0][rule.label.direction as usize])
                        .filter(|_| applies)
                        .map(|at| (rule.to, at)),
                );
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

    proptest! {
        #![proptest_config(ProptestConfig { cases: 100, ..seeded() })]
        #[test]
        fn run_and_to_nfa_follow_the_definition(machine in machines(), word in "[ab]{0,6}") {
            let input = || vec![Object::TwoWay(machine.clone())];
            prop_assert_eq!(outcome_of("run", input(), &[("word", &word)]).answer(), Some(is_accepted(&machine, &word)));
            prop_assert_eq!(language(&automaton_in(outcome_of("to-nfa", input(), &[]))), ab_words_where(|word| is_accepted(&machine, word)));
        }
    }
}
