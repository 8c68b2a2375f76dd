//! What Ctrl-s writes and under which name, and files that take long to read.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Session;
use crate::panes::buffer_lines;

const NFA: &str = "initial: p\nfinal: [q]\ntransitions:\n  p: {a: [p, q], b: p}\nword: aa  # short\n";

fn file(folder: &Path, name: &str, text: &str) -> String {
    fs::write(folder.join(name), text).unwrap();
    folder.join(name).to_str().unwrap().into()
}

/// An automaton whose file is too large to be read between two keys.
fn ring(states: usize) -> String {
    (0..states).map(|state| format!("{state} {} a\n", (state + 1) % states)).collect::<String>() + "0\n"
}

impl Session {
    fn answer_with(&mut self, path: &Path) -> &mut Self {
        self.press("Ctrl-u").paste(path.to_str().unwrap()).press("Enter")
    }

    /// The screen, with no wait for a worker.
    fn glance(&mut self) -> String {
        let mut buffer = Buffer::empty(Rect::new(0, 0, 80, 24));
        self.app.draw(&mut buffer);
        buffer_lines(&buffer).join("\n")
    }

    fn press_at_once(&mut self, key: KeyCode) {
        self.app.handle(Event::Key(key.into()));
    }
}

#[test]
fn after_a_chain_it_saves_what_was_typed_with_its_word() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::open("", &["a*"]);
    session.press("e b Esc :glushkov Enter :determinize Enter :hopcroft Enter w aab Enter");
    session.press("Ctrl-s").shows("save as: expression.yaml").answer_with(&folder.path().join("mine"));
    let saved = || fs::read_to_string(folder.path().join("mine.yaml")).unwrap();
    assert!(saved().contains("regex: \"a*b\"") && saved().contains("word: aab"), "{}", saved());
    session.press("w Ctrl-u b Enter Ctrl-s").shows("Saved");
    assert!(saved().contains("regex: \"a*b\"") && saved().contains("word: b\n"), "{}", saved());
    session.press("Esc s").shows("save as: hopcroft.yaml").answer_with(&folder.path().join("minimal"));
    assert!(fs::read_to_string(folder.path().join("minimal.yaml")).unwrap().contains("transitions"));
    session.press("q").lacks("not saved");
}

#[test]
fn it_saves_while_inspecting_and_practising_too() {
    for keys in ["Tab Enter", "p"] {
        Session::open("determinize", &["example:from-end-3"])
            .press(keys)
            .press("Ctrl-s")
            .shows("save as: from-end-3.yaml");
    }
}

#[test]
fn an_edited_result_is_saved_under_a_name_of_its_own() {
    let mut session = Session::open("determinize", &["example:from-end-3"]);
    session.press(":trim Enter e * Ctrl-s").shows("save as: result.yaml");
}

#[test]
fn a_new_word_changes_only_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = file(folder.path(), "nfa.yaml", NFA);
    let mut session = Session::open("determinize", &[&path]);
    session.press("w Ctrl-u bba Enter Ctrl-s").shows("Saved").press("Ctrl-s").shows("no edits to save");
    assert_eq!(fs::read_to_string(path).unwrap(), NFA.replace("aa ", "bba "));
}

#[test]
fn a_file_with_no_place_for_a_word_stays_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = file(folder.path(), "g.txt", "S -> aSb | c\n");
    let mut session = Session::open("", &[&path]);
    session.press("w acb Enter Ctrl-s").shows("no place for the word");
    assert_eq!(fs::read_to_string(&path).unwrap(), "S -> aSb | c\n");
    session.press(":").paste(&format!("write {}", folder.path().join("g").display())).press("Enter");
    assert!(fs::read_to_string(folder.path().join("g.yaml")).unwrap().contains("word: acb"));
}

#[test]
fn the_name_that_is_offered_is_free() {
    let folder = tempfile::tempdir().unwrap();
    file(folder.path(), "nfa-2.yaml", NFA);
    Session::open("", &[&file(folder.path(), "nfa.yaml", NFA)]).press("s").shows("/nfa-3.yaml");
}

#[test]
fn a_large_file_can_be_stopped_and_takes_the_keys_typed_ahead() {
    let folder = tempfile::tempdir().unwrap();
    let command = format!("open {}", file(folder.path(), "ring.att", &ring(10_000)));
    let mut session = Session::open("", &[]);
    session.press(":").paste(&command).press_at_once(KeyCode::Enter);
    assert!(session.glance().contains("Opening ring.att"));
    session.press_at_once(KeyCode::Esc);
    session.shows("Stopped opening ring.att").shows("Gallery");
    session.press(":").paste(&command).press_at_once(KeyCode::Enter);
    session.press_at_once(KeyCode::Char('a'));
    session.shows("Apply to a DFA with 10,000 states");
}

#[test]
fn a_large_file_reloads_meanwhile_unless_that_is_stopped() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::open("", &[&file(folder.path(), "ring.att", &ring(3))]);
    file(folder.path(), "ring.att", &ring(10_000));
    session.app.tick(std::time::Instant::now());
    std::thread::sleep(Duration::from_millis(200));
    assert!(session.glance().contains("Reloading ring.att"));
    session.press_at_once(KeyCode::Esc);
    session.shows("Stopped reloading").shows("3 states");
    file(folder.path(), "ring.att", &ring(10_001));
    session.shows("10,001 states").lacks("Stopped");
}
