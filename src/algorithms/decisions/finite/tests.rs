use crate::engine::{Content, Trace};
use crate::job::Job;
use crate::testing::*;

#[test]
fn useless_cycles_and_epsilon_cycles_do_not_count() {
    let input = "initial: 0\nfinal: 1\ntransitions: [[0, a, 1], [1, ε, 2], [2, ε, 1], [1, b, 3], [3, b, 3], \
                 [4, a, 4], [4, a, 0]]";
    assert_eq!(decided(&outcome_from("finite", &[input], &[])), (true, None));
}

#[test]
fn the_answer_stands_if_only_its_witness_is_out_of_reach() {
    let job = Job::new(&super::ENTRY, documents(&["example:fibonacci-cycle-10"]), Default::default());
    let outcome =
        job.run(&mut Trace::unwatched(crate::model::Limits { steps: 100, ..Default::default() })).unwrap();
    assert_eq!((outcome.answer(), (outcome.fields)()["witness"].is_null()), (Some(false), true));
}

#[test]
fn is_infinite_exactly_with_a_word_as_long_as_the_states_are_many() {
    for_all(nfas(), |input| {
        let has_long_word = ab_words(2 * input.len() - 1)
            .iter()
            .any(|word| word.len() >= input.len() && accepts(&input, word));
        let (is_finite, _) = decided(&outcome_of("finite", vec![Object::Automaton(input)], &[]));
        assert_eq!(is_finite, !has_long_word);
    });
}

#[test]
fn the_witness_is_the_first_word_whose_run_repeats_a_state() {
    for_all(dfas(), |dfa| {
        let repeats = |word: &str| {
            let letters = dfa.alphabet.read(word).letters;
            let after = |length: usize| dfa.read(0, &letters[..length]);
            (0..=letters.len()).any(|j| (0..j).any(|i| after(i) == after(j)))
        };
        let (_, witness) = decided(&outcome_of("finite", vec![Object::Automaton((*dfa).clone())], &[]));
        assert_first(witness, |word| accepts(&dfa, word) && repeats(word));
    });
}

#[test]
fn a_brace_spans_the_cycle_of_the_run() {
    let steps = pane_contents("run", "finite", &["example:useless-states"], &[]);
    let Content::Strips(run) = &steps[0] else { panic!("the run is in strips") };
    let signs: String = run.cells[0].iter().map(|sign| sign.text.as_str()).collect();
    assert_eq!(signs, "0─a→1─a→1─b→2");
    assert_eq!(run.spans[0].columns, 2..5);
}
