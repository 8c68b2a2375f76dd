use super::*;
use crate::model::Automaton;

fn automaton(source: &str) -> Automaton {
    match read(source, &Reading::default()).unwrap().object {
        Object::Automaton(automaton) => automaton,
        other => panic!("{other:?}"),
    }
}

fn fault(source: &str) -> String {
    read(source, &Reading::default()).unwrap_err().one_line()
}

#[test]
fn names_are_text() {
    let names = "[1, 01, 1.0, 1.00, 0x1, +1, no, True, true, null, 1e3]";
    let read = automaton(&format!("states: {names}\ninitial: 1\nfinal: []"));
    assert_eq!(format!("[{}]", read.names.distinct().join(", ")), names);
}

#[test]
fn all_shapes_give_one_automaton() {
    let shapes = [
        "initial: p\nfinal: q\ntransitions:\n  p: {a: [p, q], b: p, eps: q}\n  q:",
        "Initial: [p]\nFINAL: {q}\ntransitions:\n  p:\n    a, b: p\n    a: {q}\n    λ: q",
        "initial: p\nfinal: [q]\ntransitions: [[p, [a, b], p], [p, a, q], [p, '', q], [p, a, q]]",
        r#"{"initial":["p"],"final":["q"],
            "transitions":[["p","a","p"],["p","b","p"],["p","a","q"],["p","","q"]]}"#,
    ];
    for source in shapes {
        assert_eq!(format!("{:?}", automaton(source)), "\n→  p: a→p a→q b→p ε→q\n * q:");
    }
}

#[test]
fn faults_give_place_cause_and_cure() {
    let cases = [
        ("initial: 0\ntransitions:\n  0: {a: 1}\n  0: {b: 1}", "line 4, column 3: the key `0` is repeated"),
        ("transitions:\n  é: {a: 1, a: 2}", "line 2, column 13: the key `a` is repeated"),
        (
            "initial: 0\ntransitons: []",
            "line 2, column 1: unknown key `transitons`; did you mean `transitions`?",
        ),
        ("start: 0", "did you mean `initial`?"),
        (
            "states: [open, shut]\ninitial: opne",
            "line 2, column 10: `opne` is not listed in `states`; did you mean `open`?",
        ),
        (
            "kind: dfa\ninitial: 0\ntransitions:\n  0: {a: [0, 1]}",
            "line 4, column 3: this is not a DFA: 0 has 2 transitions on a",
        ),
        ("transitions: [[0, a]]", "line 1, column 15: a transition has 3 items"),
        ("name: x\nregex: ab(c", "line 2, column 10: this `(` is never closed"),
        ("transitions:\n\t0: {a: 1}", "indent with spaces"),
        ("{\"initial\": 0,\n\"initial\": 1}", "line 2, column 1: the key `initial` is repeated"),
    ];
    for (source, expected) in cases {
        assert!(fault(source).contains(expected), "{}", fault(source));
    }
}

#[test]
fn a_state_in_no_transition_gets_a_warning() {
    let document =
        read("initial: open\nfinal: shot\ntransitions: [[open, a, shut]]", &Reading::default()).unwrap();
    assert_eq!(
        document.warnings,
        ["line 2: the final state `shot` is in no transition; did you mean `shut`?"]
    );
}

#[test]
fn aliases_and_nesting_are_bounded() {
    let flat = format!("states: &x [{}]\ntransitions: [{}]", "q,".repeat(5000), "*x,".repeat(5000));
    assert!(fault(&flat).contains("write the repeated parts out"), "{}", fault(&flat));
    assert!(fault(&format!("final: {}", "[".repeat(50_000))).contains("--max-depth"));
}
