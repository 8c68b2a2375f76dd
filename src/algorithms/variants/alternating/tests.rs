use crate::model::EPSILON;
use crate::testing::*;

fn accepts_from(automaton: &Automaton, q: usize, word: &[usize]) -> bool {
    let Some((&a, rest)) = word.split_first() else { return automaton.is_final(q) };
    let mut branches = automaton.targets(q, a).map(|next| accepts_from(automaton, next, rest));
    if automaton.is_universal(q) { branches.all(|accepts| accepts) } else { branches.any(|accepts| accepts) }
}

#[test]
fn a_foreign_letter_is_never_accepted_for_want_of_a_transition() {
    let lenient = "initial: 0\nuniversal: 0\nfinal: []\nalphabet: a";
    assert_eq!(
        ["a", "ax"].map(|word| json_from("run", &[lenient], &[("word", word)])["accepted"].clone()),
        [true, false]
    );
    assert!(!accepts(&automaton_from("union", &[lenient, "b"], &[]), "bb"));
}

fn alternating_automata() -> impl Strategy<Value = Automaton> {
    (nfas(), prop::collection::vec(0..5usize, 1..3)).prop_map(|(shape, universal)| {
        let mut automaton = Automaton::new(
            shape.alphabet.clone(),
            shape.names.clone(),
            shape.initial.clone(),
            shape.finals.ones(),
            shape.transitions().filter(|&(_, a, _)| a != EPSILON),
        );
        automaton.universal.extend(universal.iter().map(|q| q % shape.len()));
        automaton
    })
}

#[test]
fn run_and_to_nfa_follow_the_definition() {
    for_all((alternating_automata(), "[ab]{0,6}"), |(input, word)| {
        let is_accepted = |word: &str| {
            input.initial.iter().any(|&q| accepts_from(&input, q, &input.alphabet.read(word).letters))
        };
        let outcome = outcome_of("run", vec![Object::Automaton(input.clone())], &[("word", &word)]);
        assert_eq!(outcome.answer(), Some(is_accepted(&word)));
        assert_eq!(language(&apply("to-nfa", &input)), ab_words_where(is_accepted));
    });
}

#[test]
fn each_kind_of_duty_has_its_sentence() {
    const DUTIES: &str =
        "initial: s\nuniversal: s\nfinal: q\nalphabet: ab\ntransitions: [[s, a, p], [p, a, p], [p, a, q]]";
    let said = sentences("to-nfa", &[DUTIES], &[]);
    assert!(said[1].contains("s is universal: on a, every target gets a duty"), "{said:?}");
    assert!(said[3].contains("On a, p may hand its duty to any one target"), "{said:?}");
    assert!(said[4].contains("p has no transition on b"), "{said:?}");
    assert!(said[5].contains("∅ has no duty"), "{said:?}");
}
