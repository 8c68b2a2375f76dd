//! A lecturer's files.

use super::{checked, sheet};
use crate::formats::Reading;
use crate::teaching::grading::Verdict;
use crate::teaching::homework::{is_exercise, open};

#[test]
fn a_fault_has_its_place_its_cause_and_its_cure() {
    for (keys, expected) in [
        ("build: dfa", "line 1, column 1: the exercise has no `reference`; add a line"),
        ("reference: a", "line 1, column 1: the exercise has no `build`; add a line"),
        ("referense: a", "line 3, column 1: unknown key `referense`; did you mean `reference`?"),
        ("reference: a\nbuild: dfaa", "line 4, column 8: `build` cannot be `dfaa`; did you mean `dfa`?"),
        ("build: dfa\nreference: ab)a", "line 4, column 14: "),
        ("build: grammar\nreference: |\n  S -> aS\n  S -> <a\n  T", "line 7, column 3: "),
        ("build: dfa\nreference: none.yaml", "line 4, column 12: none.yaml: no such file"),
        (
            "build: dfa\nreference: [ab]",
            "line 4, column 12: the reference is a list; put an expression in quotes",
        ),
        ("build: dfa\nreference: example:petersen", "line 4, column 12: this is a graph"),
        ("build: dfa\nreference: {initial: 0, finale: 0}", "line 4, column 12: unknown key `finale`"),
        ("build: dfa\nalphabet: ab\nreference: abc", "line 5, column 12: the reference has the letter `c`"),
        (
            "build: dfa\nreference: abb\nmax-states: 3",
            "line 5, column 13: a DFA for this language needs 4 states",
        ),
        ("build: regex\nreference: a\nmax_states: 3", "line 5, column 13: an expression has no states"),
        (
            "build: dfa\nreference: a\npoints: ten",
            "line 5, column 9: `points` cannot be `ten`; write a number",
        ),
        ("build: dfa\nreference: a\ninside: 2", "line 5, column 9: `inside` is not for the task `build`"),
        (
            "build: transducer\nreference: a",
            "line 4, column 12: a transducer is asked for, but the reference",
        ),
        (
            "task: words\nreference: example:some-a-leaf",
            "line 4, column 12: the reference is a tree automaton",
        ),
        ("reference: a*\nwords: [a]", "line 4, column 8: two words are needed"),
        ("reference: a*\nwords: [a, b]", "line 4, column 8: `b` is not in the alphabet"),
    ] {
        let error = sheet(&format!("kind: exercise\nstatement: s\n{keys}")).err().unwrap();
        assert!(error.one_line().starts_with(expected) && error.cure.is_some(), "{}", error.one_line());
    }
}

#[test]
fn a_sheet_numbers_its_exercises_and_may_borrow_from_the_bank() {
    let listing = |items: &str| sheet(&format!("kind: sheet\nexercises:\n{items}"));
    let week = listing("- dfa-no-bb\n- {statement: s, build: PDA, reference: a}").unwrap();
    let names: Vec<&str> = week.exercises.iter().map(|exercise| exercise.name.as_str()).collect();
    assert_eq!((week.title.as_str(), names), ("week", vec!["dfa-no-bb", "week-2"]));
    assert_eq!(week.select("2").unwrap().only("w.yaml").unwrap().name, "week-2");
    assert_eq!(
        week.only("w.yaml").err().unwrap().one_line(),
        "this sheet has 2 exercises; say which, as in 'w.yaml#dfa-no-bb'; it has dfa-no-bb and week-2"
    );
    let lexing = listing("- {statement: s, build: regex, reference: '[a-z][a-z0-9]*'}").unwrap();
    assert_eq!(lexing.exercises[0].instruction().to_string(), "Build an expression over {0-9, a-z}.");
    let fault = |items| listing(items).err().unwrap().one_line();
    assert_eq!(
        fault("- dfa-no-b"),
        "line 3, column 3: the bank has no exercise `dfa-no-b`; did you mean `dfa-no-bb`?"
    );
    assert!(fault("- dfa-no-bb\n- dfa-no-bb").starts_with("line 4, column 3: two exercises are named"));
    assert!(fault("").contains("a sheet needs a list of exercises"));
}

#[test]
fn a_reference_may_lie_beside_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let reference = write("key.cfg", "S -> aS | b");
    let exercise =
        write("one.yaml", "Kind: Exercise\r\nstatement: s\r\nbuild: regex\r\nreference: key.cfg\r\n");
    let reading = Reading::default();
    let opened = open(&format!("{exercise}#1"), &reading).unwrap();
    assert_eq!(checked(&opened.exercises[0], "a*b").unwrap().grade.verdict, Verdict::Correct);
    assert_eq!(
        [&exercise, &reference, "dfa-no-bb", "ab"].map(|name| is_exercise(name, &reading)),
        [true, false, true, false]
    );
}

#[test]
fn an_exercise_is_no_input_whatever_its_reference_looks_like() {
    for text in ["kind: exercise\nreference: |\n  S -> aSb\n  S -> ε", r#"{"title": "t", "kind": "sheet"}"#]
    {
        let error = Reading::default().text(text, "").unwrap_err();
        assert!(error.one_line().contains("this is an exercise, not a machine; do it with `nerode exercise"));
    }
    assert!(Reading::default().text("# kind: exercise\nregex: a", "").is_ok());
}

#[test]
fn asking_for_more_words_than_there_seem_to_be_is_warned_of() {
    let read = sheet("```yaml\nkind: exercise\nstatement: s\ntask: words\nreference: ab\n```").unwrap();
    let warning = "line 2: it asks for 2 words in the language, but those of up to 10 letters give 1";
    assert_eq!(read.warnings, [warning]);
}
