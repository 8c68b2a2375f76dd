use crate::formats::{FileFormat, Reading};
use crate::testing::*;

#[test]
fn amarilli_example_6_6() {
    let run = json_from("run", &["example:falls-back"], &[("word", "aaabaabc")]);
    assert_eq!(run["path"], json!(["0", "1", "2", "1", "2", "3", "4", "5", "6", "7"]));
    assert_eq!((&run["accepted"], &run["failures"]), (&json!(true), &json!(1)));
}

#[test]
fn other_algorithms_see_the_same_language() {
    assert!(decided(&outcome_from("equivalent", &["example:falls-back", "(a+b+c)*aabaabc"], &[])).0);
    assert_eq!(automaton_from("hopcroft", &["example:falls-back"], &[]).alphabet.names(), ["a", "b", "c"]);
}

#[derive(Debug)]
struct Row {
    is_final: bool,
    targets: [Option<usize>; 2],
    /// It counts only if it is an earlier state, so that there is no cycle.
    failure: usize,
}

fn next(rows: &[Row], q: usize, letter: usize) -> usize {
    match rows[q].targets[letter] {
        Some(target) => target,
        None if rows[q].failure < q => next(rows, rows[q].failure, letter),
        None => q,
    }
}

fn file(rows: &[Row]) -> String {
    let mut transitions = Vec::new();
    for (q, row) in rows.iter().enumerate() {
        let targets = [row.targets[0], row.targets[1], (row.failure < q).then_some(row.failure)];
        let labelled = ["a", "b", "else"].into_iter().zip(targets);
        transitions.extend(labelled.filter_map(|(label, to)| Some(format!("[{q}, {label}, {}]", to?))));
    }
    let finals: Vec<usize> = (0..rows.len()).filter(|&q| rows[q].is_final).collect();
    let transitions = transitions.join(", ");
    format!("alphabet: [a, b]\nfailure: else\ninitial: 0\nfinal: {finals:?}\ntransitions: [{transitions}]")
}

#[test]
fn a_run_and_a_conversion_follow_the_definition() {
    let target = || prop::option::of(0..4usize);
    let row = (any::<bool>(), [target(), target()], 0..3usize).prop_map(|(is_final, targets, failure)| Row {
        is_final,
        targets,
        failure,
    });
    for_cases(50, prop::collection::vec(row, 4), |rows| {
        let last = |word: &str| word.chars().fold(0, |q, letter| next(&rows, q, usize::from(letter == 'b')));
        let expected = ab_words_where(|word| rows[last(word)].is_final);
        let source = file(&rows);
        assert_eq!(accepted_by("run", &documents(&[&source])[0].object, 4), up_to(4, expected.clone()));
        for name in ["remove-failures", "determinize"] {
            assert_eq!(language(&automaton_from(name, &[&source], &[])), expected);
        }
    });
}

#[test]
fn it_is_saved_whole_or_not_at_all() {
    let document = &documents(&["example:falls-back"])[0];
    for format in [FileFormat::Yaml, FileFormat::Json] {
        let text = format.write(document, false).unwrap().text;
        let read = Reading::default().text(&text, "").unwrap();
        assert_eq!(format!("{:?}", read.object), format!("{:?}", document.object));
    }
    assert!(FileFormat::Att.write(document, false).is_err());
}

#[test]
fn a_faulty_file_is_refused_with_its_line() {
    for (rest, cause) in [
        ("initial: 0\ntransitions: [[0, f, 1], [1, f, 0]]", "cycle"),
        ("initial: 0\ntransitions: [[0, f, 1], [0, f, 2]]", "2 failure transitions"),
        ("initial: 0\ntransitions: [[0, a, 1], [0, a, 2]]", "several transitions on a"),
        ("initial: 0\ntransitions: [[0, ε, 1]]", "ε-transition"),
        ("initial: [0, 1]\ntransitions: [[0, f, 1]]", "2 initial states"),
        ("initial: 0\nuniversal: 0\ntransitions: [[0, f, 1]]", "universal"),
    ] {
        let error = Reading::default().text(&format!("failure: f\nfinal: 1\n{rest}"), "yaml").unwrap_err();
        assert!(error.one_line().contains(cause) && error.place.is_some(), "{}", error.one_line());
    }
}

#[test]
fn a_letter_outside_the_alphabet_is_not_skipped() {
    let said = sentences("run", &["example:falls-back"], &[("word", "zaabaabc")]);
    assert_eq!(said.last().unwrap(), "The letter z is not in the alphabet: zaabaabc is rejected.");
}
