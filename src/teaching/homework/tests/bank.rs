//! The bank keeps its promises.

use std::collections::BTreeSet;
use std::path::Path;

use super::predicates::{self, Predicate};
use super::{checked, effort};
use crate::formats::Reading;
use crate::model::prose::{joined, or_epsilon};
use crate::model::{Alphabet, Kind, Limits, Object, Symbol, Term};
use crate::teaching::grading::{
    Effort, MachineKind, Points, Runner, Verdict, answer, draw_long_words, minimal_automaton, usual_length,
    words_up_to,
};
use crate::teaching::homework::bank::{SHEETS, exercises};
use crate::teaching::homework::{Answer, Exercise, Level, Sheet, Task};
use crate::testing::{outcome_of, trees_over};

/// Only a regular reference is quick enough for all the usual words.
const SHORTER_BY: usize = 2;
const MOST_NODES: usize = 7;

fn predicate(exercise: &Exercise) -> Predicate {
    let name = &exercise.name;
    let topic = name.strip_prefix("two-way-").or_else(|| Some(name.split_once('-')?.1)).unwrap();
    predicates::of(topic).unwrap_or_else(|| panic!("{name} has no predicate"))
}

/// All the short words, and long ones in the language and near it.
fn test_words(exercise: &Exercise, runner: &mut Runner) -> Vec<Vec<Symbol>> {
    let letters = &exercise.alphabet;
    let length =
        usual_length(letters) - if Kind::Language.admits(&exercise.reference) { 0 } else { SHORTER_BY };
    words_up_to(letters, length).chain(draw_long_words(runner, letters, length).unwrap()).collect()
}

#[test]
fn each_reference_means_what_its_statement_says() {
    for exercise in exercises() {
        let Exercise { name, alphabet, reference, .. } = exercise;
        let mut runner = Runner::new(reference, Limits::default());
        let run = |word: &str| answer(reference, word, Limits::default()).unwrap();
        let mut verdicts = BTreeSet::new();
        match (predicate(exercise), &**reference) {
            (Predicate::Word(holds), _) => {
                for word in test_words(exercise, &mut runner) {
                    let spelt = alphabet.spell(&word);
                    assert_eq!(
                        runner.accepts(alphabet, &word).unwrap(),
                        Some(holds(&spelt)),
                        "{name}: {spelt}"
                    );
                    verdicts.insert(holds(&spelt));
                }
                assert_eq!(verdicts.len(), 2, "{name}");
            }
            (Predicate::Output(output), _) => {
                for word in words_up_to(alphabet, 6).map(|word| alphabet.spell(&word)) {
                    let found = run(&word);
                    let written = found.outputs.as_array().cloned().unwrap_or(vec![found.outputs]);
                    assert_eq!(
                        (found.is_accepted, written),
                        (Some(true), vec![output(&word).into()]),
                        "{name}: {word}"
                    );
                }
            }
            (Predicate::Tree(holds), Object::Trees(automaton)) => {
                for tree in trees_over(&Vec::from_iter(automaton.named_ranks()), MOST_NODES) {
                    assert_eq!(
                        run(&tree).is_accepted,
                        Some(holds(&Term::parse(&tree).unwrap())),
                        "{name}: {tree}"
                    );
                }
            }
            (Predicate::Tree(_), _) => panic!("{name} is not about trees"),
        }
    }
}

/// A machine of the kind that is asked for. A DFA is complete, so that `max_states` leaves room for a sink.
fn solution(exercise: &Exercise, kind: MachineKind) -> Object {
    let reference = (*exercise.reference).clone();
    match kind {
        MachineKind::Dfa => {
            Object::Automaton(minimal_automaton(&reference, false, Limits::default()).unwrap())
        }
        MachineKind::Pushdown => outcome_of("to-pushdown", vec![reference], &[]).object().unwrap(),
        _ => reference,
    }
}

/// The first words of each side, as a student would type them.
fn two_lists(exercise: &Exercise, counts: [usize; 2], min_length: usize) -> String {
    let Predicate::Word(holds) = predicate(exercise) else { panic!("{} is not about words", exercise.name) };
    let letters = &exercise.alphabet;
    let side = |(count, is_inside): (usize, bool)| {
        let long_enough = words_up_to(letters, min_length + 6).filter(|word| word.len() >= min_length);
        let words = long_enough.map(|word| letters.spell(&word)).filter(|word| holds(word) == is_inside);
        joined(words.take(count).map(|word| or_epsilon(&word).to_owned()), ", ")
    };
    joined(counts.into_iter().zip([true, false]).map(side), " | ")
}

fn suffix_or_same(exercise: &Exercise, first: &str, second: &str) -> String {
    let Predicate::Word(holds) = predicate(exercise) else { panic!("{} is not about words", exercise.name) };
    let letters: &Alphabet = &exercise.alphabet;
    let mut suffixes = words_up_to(letters, 6).map(|word| letters.spell(&word));
    let separates =
        |suffix: &String| holds(&format!("{first}{suffix}")) != holds(&format!("{second}{suffix}"));
    suffixes.find(separates).unwrap_or("same".into())
}

#[test]
fn each_exercise_can_be_solved_within_its_size() {
    for exercise in exercises() {
        let check = match &exercise.task {
            Task::Build(kind) => {
                let answer = Answer::Machine(Box::new(solution(exercise, *kind)));
                exercise.check(&answer, Effort { length: Some(3), ..effort() })
            }
            &Task::Words { inside, outside, min_length } => {
                checked(exercise, &two_lists(exercise, [inside, outside], min_length))
            }
            Task::Residuals { first, second } => checked(exercise, &suffix_or_same(exercise, first, second)),
        };
        let grade = check.unwrap_or_else(|error| panic!("{}: {error}", exercise.name)).grade;
        assert_eq!(
            (grade.verdict, grade.points),
            (Verdict::Correct, Some(exercise.points)),
            "{}",
            exercise.name
        );
    }
}

#[test]
fn the_blank_machine_of_each_kind_is_of_that_kind_and_earns_nothing() {
    for kind in MachineKind::ALL {
        let exercise = exercises().iter().find(|exercise| exercise.task.kind() == Some(kind)).unwrap();
        let grade = exercise.grade(&exercise.blank().unwrap(), effort());
        assert_eq!((grade.verdict, grade.points), (Verdict::Wrong, Some(Points::NONE)), "{}", exercise.name);
    }
}

#[test]
fn it_covers_every_level_course_and_task_and_leaves_nothing_open() {
    let all = exercises();
    let distinct = |key: fn(&Exercise) -> String| all.iter().map(key).collect::<BTreeSet<_>>().len();
    assert!(all.len() >= 100 && all.is_sorted_by_key(|exercise| exercise.level));
    assert_eq!(distinct(|exercise| exercise.name.clone()), all.len());
    assert_eq!(distinct(|exercise| exercise.course.clone().unwrap()), 5);
    assert_eq!(distinct(|exercise| exercise.level.unwrap().name().into()), Level::ALL.len());
    assert_eq!(distinct(|exercise| exercise.task.name().into()), Task::NAMES.len());
    for exercise in all {
        let settles_epsilon = exercise.statement.contains('ε') || Kind::Trees.admits(&exercise.reference);
        assert!(settles_epsilon && exercise.hint.is_some(), "{}", exercise.name);
    }
    for source in SHEETS {
        assert_eq!(Sheet::read(source, Path::new(""), &Reading::default(), &[]).unwrap().warnings, [""; 0]);
    }
}

#[test]
fn every_exercise_has_a_model_answer_and_a_converted_one_is_right() {
    let effort = Effort { length: Some(4), ..Effort::within(Limits::default()) };
    for exercise in exercises() {
        let model = exercise.model_answer();
        assert_eq!(model.object.is_some(), exercise.task.kind().is_some(), "{}", exercise.name);
        if let Some(machine) = model.object {
            assert_eq!(exercise.grade(&machine, effort).verdict, Verdict::Correct, "{}", exercise.name);
        }
    }
}
