//! `nerode new` from outside, where it has no terminal.

use std::fs;
use std::path::Path;

use assert_cmd::Command;

fn nerode(arguments: &[&str], folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
    command.args(arguments).current_dir(folder);
    command
}

#[test]
fn it_says_what_stands_in_its_way_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.yaml"), "precious").unwrap();
    for (arguments, expected) in [
        (&["new", "pda"][..], "needs a terminal"),
        (&["new", "pda", "other.yaml"], "needs a terminal"),
        (&["new", "dfa", "mine.yaml"], "mine.yaml exists already"),
        (&["new", "dfa", "mine"], "mine.yaml exists already"),
        (&["new", "dfa", "no/such.yaml"], "there is no folder no"),
        (&["new", "dfa", "mine.svg"], "cannot be opened again"),
        (&["new", "turin"], "did you mean `turing`?"),
        (&["new", "spaceship"], "the kinds are automaton, expression"),
    ] {
        let output = nerode(arguments, folder.path()).output().unwrap();
        let complaint = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && complaint.contains(expected),
            "{arguments:?}: {complaint}"
        );
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(folder.path().join("mine.yaml")).unwrap(), "precious");
}

#[test]
fn it_prints_an_empty_file_over_the_given_alphabet() {
    let output = nerode(&["new", "TM", "--alphabet", "01", "--print"], Path::new(".")).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().starts_with("kind: turing\nalphabet: [0, 1]\n"));
}
