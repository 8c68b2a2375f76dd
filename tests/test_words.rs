//! A file's test words, from outside.

use assert_cmd::Command;
use serde_json::{Value, json};

const FILE: &str = "regex: (ab)*\ntests: {accept: [ε, ab], reject: [a]}\n";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn nerode(arguments: &str, input: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    let output =
        command.args(arguments.split(' ')).env("LC_ALL", "C.UTF-8").write_stdin(input).output().unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

#[test]
fn run_tries_them_when_it_is_asked_to_or_has_no_word() {
    assert_eq!(nerode("run -", FILE).status, 0);
    assert_eq!(nerode("run - --word a", FILE).out, "a is rejected\n");
    let failing = nerode("run - --tests --format json", "regex: a\nword: a\ntests: {reject: [a]}");
    let row = json!({"word": "a", "expected": "reject", "accepted": true, "passed": false});
    assert_eq!(serde_json::from_str::<Value>(&failing.out).unwrap(), json!({"passed": 0, "tests": [row]}));
    assert_eq!(failing.status, 1);
    let without = nerode("run ab --tests", "");
    assert!(without.status == 2 && without.err.contains("there are no test words"), "{}", without.err);
}

#[test]
fn convert_keeps_them_or_warns_and_a_result_has_none() {
    let as_json = nerode("convert - --format json", FILE);
    assert_eq!(as_json.err, "");
    assert!(nerode("convert -", &as_json.out).out.ends_with("tests:\n  accept: [ε, ab]\n  reject: [a]\n"));
    for format in ["dot", "jff", "csv", "att", "text"] {
        let converted = nerode(&format!("convert - --format {format}"), FILE);
        assert!(converted.err.contains("no place for the 3 test words"), "{format}: {}", converted.err);
    }
    let complement = nerode("complement -", FILE).out;
    assert!(complement.contains("transitions") && !complement.contains("tests"), "{complement}");
}
