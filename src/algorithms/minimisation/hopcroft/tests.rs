use super::{Hopcroft, refine};
use crate::algorithms::automata::prepare;
use crate::engine::{Content, Plan, Sentence, Trace};
use crate::model::{Alphabet, Names, State};
use crate::testing::*;

#[test]
fn the_two_twins_are_merged() {
    assert_eq!(
        automaton_from("hopcroft", &["example:ends-with-abb"], &[]).names.distinct(),
        ["{A,C}", "B", "D", "E"]
    );
    assert_eq!(
        automaton_from("hopcroft", &["example:twins"], &[]).names.distinct(),
        ["0", "{1,2}", "3", "4"]
    );
}

#[test]
fn the_worst_case_stays_within_n_log_n() {
    let dfa = Dfa::of(&automaton_from("complete", &["example:fibonacci-cycle-16"], &[])).unwrap();
    let state = refine(&dfa, &mut unwatched()).unwrap();
    assert_eq!(state.partition.len(), dfa.len());
    assert!(state.states_read <= dfa.len() * dfa.len().ilog2() as usize);
}

#[track_caller]
fn assert_agrees_with_moore(input: &Automaton, partial: &str) {
    let minimal =
        |name| outcome_of(name, vec![Object::Automaton(input.clone())], &[("partial", partial)]).object();
    assert_eq!(format!("{:?}", minimal("hopcroft")), format!("{:?}", minimal("moore")));
}

fn are_together(state: &Hopcroft, p: State, q: State) -> bool {
    state.partition.block_of(p) == state.partition.block_of(q)
}

#[test]
fn gaps_give_what_a_sink_does_and_true_words() {
    for_all((dfas(), prop::collection::vec(0..4u8, 40)), |(dfa, throws)| {
        let kept =
            dfa.transitions().zip(throws).filter(|&(_, throw)| throw > 0).map(|(transition, _)| transition);
        let input = Automaton::new(
            dfa.alphabet.clone(),
            dfa.names.clone(),
            dfa.initial.clone(),
            dfa.finals.ones(),
            kept,
        );
        assert_agrees_with_moore(&input, "true");
        let trim = prepare::trimmed(input, Sentence::default(), &mut unwatched()).unwrap();
        let state = refine(&trim, &mut unwatched()).unwrap();
        for p in trim.states() {
            for q in (0..p).filter(|&q| !are_together(&state, p, q)) {
                let word = state.separating_word(p, q);
                assert_ne!(state.accepts(p, &word), state.accepts(q, &word));
            }
        }
    });
}

#[test]
fn many_letters_give_what_moore_does() {
    const STATES: usize = 8;
    const LETTERS: usize = 6;
    // A target past the last state is a gap.
    let cells = prop::collection::vec(0..STATES + 1, STATES * LETTERS);
    for_all((cells, prop::collection::vec(0..STATES, 1..4), "true|false"), |(cells, finals, partial)| {
        let transitions = cells.iter().enumerate().filter(|&(_, &q)| q < STATES).map(|(cell, &q)| {
            // Most letters have only two targets, so that some states are alike.
            let letter = cell % LETTERS;
            (cell / LETTERS, letter, if letter < 4 { q % 2 } else { q })
        });
        let input =
            Automaton::new(Alphabet::parse("abcdef"), Names::numbered(STATES), [0], finals, transitions);
        assert_agrees_with_moore(&input, &partial);
    });
}

#[test]
fn blocks_of_many_batches_give_what_moore_does() {
    const STATES: usize = 600;
    // The second half repeats the first, and small targets are entered often. A target past them is a gap.
    let cells = prop::collection::vec(prop_oneof![0..8usize, 0..STATES / 2, 0..STATES], 3 * STATES / 2);
    for_cases(8, (cells, any::<bool>()), |(cells, has_gaps)| {
        let transitions = (0..3 * STATES).filter_map(|cell| {
            let target = cells[cell % cells.len()];
            let copy = cell % 7 % 2 * STATES / 2;
            (!has_gaps || target < STATES / 2).then_some((cell / 3, cell % 3, target % (STATES / 2) + copy))
        });
        let finals = (0..STATES).step_by(3);
        let input = Automaton::new(Alphabet::parse("abc"), Names::numbered(STATES), [0], finals, transitions);
        assert_agrees_with_moore(&input, "true");
    });
}

#[test]
fn any_order_of_splitters_gives_the_same_blocks_and_true_words() {
    for_all((dfas(), prop::collection::vec(0..4usize, 200)), |(dfa, picks)| {
        let mut trace = Trace::new(Plan { choices: (0..).zip(picks).collect(), ..Plan::default() }, None);
        let chosen = refine(&dfa, &mut trace).unwrap();
        let default = refine(&dfa, &mut unwatched()).unwrap();
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            assert_eq!(are_together(&chosen, p, q), are_together(&default, p, q));
            if !are_together(&chosen, p, q) {
                let word = chosen.separating_word(p, q);
                assert_ne!(dfa.is_final(dfa.read(p, &word)), dfa.is_final(dfa.read(q, &word)));
            }
        }
    });
}

#[test]
fn a_cut_adds_a_row_with_its_word_and_its_halves_under_the_old_block() {
    let steps = pane_contents("partition", "hopcroft", &["example:ends-with-abb"], &[]);
    let Content::Strips(grid) = &steps[11] else { panic!("the partition is bars") };
    let spans_of = |row: usize| -> Vec<_> {
        let spans = grid.spans.iter().filter(|span| span.row == row);
        spans.map(|span| (span.columns.clone(), grid.cells[row][span.columns.start].text.as_str())).collect()
    };
    assert_eq!(grid.stub[3].text, "cut by bb");
    assert_eq!(spans_of(2), [(0..1, "P2: E"), (1..2, "P3: D"), (2..5, "A B C")]);
    assert_eq!(spans_of(3)[2..], [(2..3, "P4: B"), (3..5, "P1: A C")]);
    assert_eq!(spans_of(4), [(1..2, "splitter")]);
}
