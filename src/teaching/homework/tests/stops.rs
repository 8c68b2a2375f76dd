//! Where the run of a wrong word is opened, on machines beyond the finite automaton.

use super::{effort, from_bank, sheet};
use crate::engine::{Moment, Plan, Trace, Viewport, Watcher};
use crate::formats::Reading;
use crate::job::Job;
use crate::model::{Document, Result};
use crate::teaching::homework::{Answer, Exercise};

/// Keeps the sentence of one step, or of the last if the run is shorter.
struct Opening {
    step: u64,
    sentence: String,
}

impl Watcher for Opening {
    fn next_wanted(&self, step: u64) -> u64 {
        if step <= self.step { self.step } else { u64::MAX }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step <= self.step {
            let viewport = Viewport { text_only: true, ..Viewport::default() };
            self.sentence = (moment.describe)(&viewport).sentence.to_string();
        }
        Ok(())
    }
}

/// The reason has `why` in it, and the run's own sentence at that step has `shown`. Returns the step.
#[track_caller]
fn stops(exercise: &Exercise, machine: &str, why: &str, shown: &str) -> u64 {
    let machine = exercise.reading(&Reading::default()).text(machine, "").unwrap().object;
    let check = exercise.check(&Answer::Machine(Box::new(machine.clone())), effort()).unwrap();
    let replay = exercise.replay(&machine, &check, effort()).unwrap();
    let document = Document::of(machine);
    let job = Job::new(replay.entry.for_inputs([&document].into_iter()), vec![document], replay.options);
    let mut opening = Opening { step: replay.step, sentence: String::new() };
    let plan = Plan { limits: effort().word_limits, ..Plan::default() };
    job.run(&mut Trace::new(plan, Some(&mut opening))).unwrap();
    let is_right = replay.why.as_str().contains(why) && opening.sentence.contains(shown);
    assert!(is_right, "{}\nstep {}: {}", replay.why, replay.step, opening.sentence);
    replay.step
}

fn machine(kind: &str, finals: &str, rules: &str) -> String {
    format!("kind: {kind}\ninitial: p\nfinal: [{finals}]\ntransitions: [{rules}]")
}

fn exercise(kind: &str, reference: &str) -> Exercise {
    let text =
        format!("kind: exercise\nstatement: s\nalphabet: [a, b]\nbuild: {kind}\nreference: {reference}");
    sheet(&text).unwrap().exercises[0].clone()
}

#[test]
fn a_pushdown_automaton_is_stopped_where_it_is_stuck_or_reads_too_much() {
    let anbn = from_bank("pushdown-anbn");
    let pushdown = |finals, rules| machine("pushdown\nstack: Z", finals, rules);
    let stuck = "stuck in q with AZ on the stack: no transition applies at letter 2, which is b";
    stops(anbn, &pushdown("p", "[p, a, Z, q, A Z]"), stuck, "No transition applies to (q, b, AZ)");
    let unmarked = pushdown("p", "[p, a, Z, q, Z], [q, b, Z, r, Z]");
    stops(anbn, &unmarked, "ends in r with Z on the stack, and that state is not final", "(r, ε, Z)");
    let circling = pushdown("p", "[p, a, Z, q, Z], [q, ε, Z, q, Z]");
    stops(anbn, &circling, "goes round by ε-moves, and never reads b", "met before");
    let growing = pushdown("p", "[p, a, Z, q, Z], [q, ε, ε, q, A]");
    stops(anbn, &growing, "Some run reads a, but none can then read b", "From (q, b, Z)");
    let backwards = "[p, b, Z, q, Z], [p, b, Z, s, Z], [q, ε, Z, r, Z]";
    stops(anbn, &pushdown("p, r", backwards), "No word of the language starts with b.", "Move 1 of");
    stops(anbn, &pushdown("p, q", "[p, a, Z, q, Z]"), "too early", "reads a");
}

#[test]
fn a_counter_machine_is_told_its_counter_and_what_was_tried() {
    let anbn = from_bank("counter-anbn");
    let counter = |finals, rules| machine("counter\naccept: zero", finals, rules);
    let left_over = counter("p, r", "[p, a, any, q, 1], [q, b, any, r, 0]");
    stops(anbn, &left_over, "r with the counter at 1, but it accepts only at zero", "(r, ε, 1)");
    stops(
        anbn,
        &counter("p", "[p, b, any, p, 0]"),
        "puts b in the language; longer ones were not",
        "reads b",
    );
}

#[test]
fn a_turing_machine_is_stopped_where_it_halts_repeats_or_runs_away() {
    let only_ab = exercise("turing", "ab");
    let turing = |rules| machine("turing\nblank: _", "f", rules);
    let step = stops(&only_ab, &turing("[p, a, q, a, R]"), "It halts in q on b", "q");
    assert_eq!(step, 1);
    stops(&only_ab, &turing("[p, a, q, a, R], [p, a, r, a, R]"), "halts in r on b", "This branch dies");
    let step = stops(
        &only_ab,
        &turing("[p, a, q, a, R], [q, a, f, a, R], [q, b, f, b, R]"),
        "final state f, which",
        "f",
    );
    assert_eq!(step, 2);
    let pacing = turing("[p, a, q, a, R], [q, b, r, b, L], [r, a, q, a, R]");
    let step = stops(&only_ab, &pacing, "In q on b, it first comes back", "q");
    assert_eq!(step, 3);
    let step = stops(
        &exercise("turing", "aa"),
        &turing("[p, a, q, a, R], [q, a, q, a, S]"),
        "first comes back",
        "q",
    );
    assert_eq!(step, 2);
    let fleeing = turing("[p, a, q, a, R], [q, _, q, _, R]");
    let step = stops(&exercise("turing", "a"), &fleeing, "q on □ again, with only blanks ahead", "q");
    assert_eq!(step, 2);
}

#[test]
fn a_wrong_tape_is_shown_at_its_last_change() {
    let add_one = from_bank("turing-add-one");
    let turing = |finals, rules| machine("turing\nblank: _", finals, rules);
    let step = stops(
        add_one,
        &turing("f", "[p, _, q, 0, R], [q, _, f, _, R]"),
        "last move that changes the tape",
        "0",
    );
    assert_eq!(step, 1);
    let step = stops(add_one, &turing("p", ""), "no move has changed the tape", "p");
    assert_eq!(step, 0);
}

#[test]
fn a_two_way_automaton_is_stopped_where_it_fails_or_leaves_a_hopeless_prefix() {
    let only_ab = exercise("two-way", "ab");
    let two_way = |rules| machine("two-way", "f", rules);
    stops(&only_ab, &two_way("[p, a, q, R]"), "stuck in q", "stuck at letter 2");
    stops(&only_ab, &two_way("[p, a, q, L]"), "off the left end", "the run is lost");
    stops(&only_ab, &two_way("[p, a, q, R], [q, b, p, L]"), "In p, it first comes back", "loop for ever");
    stops(&only_ab, &two_way("[p, a, q, R], [q, b, r, R]"), "ends in r", "has left the word");
    let twice = two_way("[p, b, q, R], [q, a, r, L], [r, b, s, R], [s, a, f, R]");
    stops(&exercise("two-way", "aaa"), &twice, "passes that b for the last time", "In r, reading b");
}

#[test]
fn a_transducer_is_stopped_at_its_first_wrong_letter() {
    let squeeze = from_bank("transducer-squeeze");
    let transducer = |rules| machine("transducer", "p", rules);
    let late = transducer("[p, a, b, q], [q, ε, a, p]");
    let step = stops(squeeze, &late, "has written b, and no right output starts so", "b");
    assert_eq!(step, 1);
    let step = stops(squeeze, &transducer("[p, a, ε, p]"), "written ε, which is no right output", "a");
    assert_eq!(step, 1);
    let step = stops(squeeze, &transducer("[p, a, a, p]"), "stuck in p", "p");
    assert_eq!(step, 0);
    let only_a =
        "\n  kind: transducer\n  initial: p\n  final: [p]\n  transitions: [[p, a, a, p], [p, a, b, p]]";
    let only_a = exercise("transducer", only_a);
    stops(&only_a, &transducer("[p, a, a, p]"), "none accepts with b", "a");
    let step = stops(
        &only_a,
        &transducer("[p, a, a, p], [p, a, b, p], [p, b, b, p]"),
        "puts b in the language",
        "b",
    );
    assert_eq!(step, 1);
}
