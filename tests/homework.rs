//! `exercise` and `grade` from outside.

use std::fs::{create_dir, write};
use std::path::Path;

use assert_cmd::Command;
use serde_json::{Value, json};

const EXERCISE: &str = "kind: exercise\nstatement: The words that end with b.\nbuild: dfa\nalphabet: [a, \
                        b]\nreference: (a+b)*b\nmax_states: 2\npoints: 4\n";
const RIGHT: &str = "initial: 0\nfinal: 1\ntransitions: {0: {a: 0, b: 1}, 1: {a: 0, b: 1}}";
const LARGE: &str = "initial: 2\nfinal: 1\ntransitions: {0: {a: 0, b: 1}, 1: {a: 0, b: 1}, 2: {a: 0, b: 1}}";
const WRONG: &str = "initial: 0\nfinal: 1\ntransitions: {0: {a: 0, b: 1}, 1: {a: 1, b: 1}}";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn nerode(folder: &Path, line: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    let output = command.args(line.split(' ')).env("LC_ALL", "C.UTF-8").current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn json_of(folder: &Path, line: &str) -> Value {
    serde_json::from_str(&nerode(folder, &format!("{line} --format json")).out).unwrap()
}

/// A folder `class`, with the exercise among the submissions.
fn course() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let class = folder.path().join("class");
    for path in [class.clone(), class.join("dan"), class.join("eve")] {
        create_dir(path).unwrap();
    }
    let files = [
        ("task.yaml", EXERCISE),
        ("cy.yaml", WRONG),
        ("ann.yaml", RIGHT),
        ("bob.yaml", LARGE),
        ("dan/answer.txt", "(a+b)*b"),
        (".DS_Store", "\0"),
    ];
    for (name, text) in files {
        write(class.join(name), text).unwrap();
    }
    folder
}

#[test]
fn a_folder_is_graded_in_name_order() {
    let course = course();
    let graded = json_of(course.path(), "grade class/task.yaml class");
    let row = |row: &Value| {
        json!([row["file"].as_str().unwrap().replace('\\', "/"), row["verdict"], row["points"]])
    };
    let rows: Vec<Value> = graded["submissions"].as_array().unwrap().iter().map(row).collect();
    assert!((0.1..3.6).contains(&rows[2][2].as_f64().unwrap()));
    let expected = json!([
        ["class/ann.yaml", "correct", 4],
        ["class/bob.yaml", "too-large", 2],
        ["class/cy.yaml", "wrong", rows[2][2]],
        ["class/dan/answer.txt", "wrong-kind", 0],
        ["class/eve", "broken", 0],
    ]);
    assert_eq!(Value::from(rows), expected);
    let table = nerode(course.path(), "grade dfa-ends-with-b class/ann.yaml --format csv");
    assert_eq!(table.status, 0);
    assert!(table.out.starts_with("file,verdict,word,way,states,minimum,checked,note,points"));
}

#[test]
fn an_answer_is_judged_in_every_format() {
    let course = course();
    let line = "exercise class/task.yaml --answer class/cy.yaml";
    let judged = json_of(course.path(), line);
    assert_eq!([&judged["verdict"], &judged["word"], &judged["way"]], ["wrong", "ba", "wrongly accepted"]);
    assert_eq!(judged["astray"], json!({"read": 2, "prefix": "ba", "states": ["1"]}));
    for format in ["text", "csv", "markdown"] {
        let ran = nerode(course.path(), &format!("{line} --format {format}"));
        assert!(ran.status == 1 && ran.out.contains("ba"), "{format}: {}", ran.out);
    }
    assert_eq!(nerode(course.path(), "exercise class/task.yaml --answer class/ann.yaml").status, 0);
    assert_eq!(nerode(course.path(), "exercise class/task.yaml --answer none.yaml").status, 2);
}

#[test]
fn no_listing_shows_a_reference() {
    let course = course();
    for format in ["text", "csv", "markdown", "json"] {
        let out = nerode(course.path(), &format!("exercise class/task.yaml --format {format}")).out;
        assert!(out.contains("end with b") && !out.contains("a+b"), "{out}");
    }
    let bank = json_of(course.path(), "exercise --list");
    assert_eq!([&bank[0]["name"], &bank[0]["build"]], ["dfa-starts-with-a", "dfa"]);
}

#[test]
fn a_misplaced_exercise_or_option_is_told_what_to_do() {
    let course = course();
    for (line, cure) in [
        ("hopcroft class/task.yaml", "nerode exercise FILE"),
        ("exercise class/ann.yaml", "kind: exercise"),
        ("exercise dfa-no-b", "did you mean `dfa-no-bb`?"),
        ("grade class/task.yaml class --require nfa", "leave out --require"),
        ("grade residuals-anbn class", "--answer"),
    ] {
        let ran = nerode(course.path(), line);
        assert!(ran.status == 2 && ran.err.contains(cure), "{line}: {}", ran.err);
    }
}
