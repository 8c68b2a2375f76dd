//! The editors' panel of test words, and the word prompt.

use std::fs;

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Size;

use super::Session;

const EVEN: &str = "# parity\ninitial: e\nfinal: [e]  # even\ntransitions:\n  e: {a: o}\n  o: {a: e}\n";

/// The editor on a file with this name and text, in a folder that lasts as long as the guard.
pub(super) fn editing(name: &str, text: &str) -> (Session, impl Fn() -> String + use<>) {
    let folder = tempfile::tempdir().unwrap();
    let name = name.to_owned();
    fs::write(folder.path().join(&name), text).unwrap();
    let mut session = Session::open("", &[folder.path().join(&name).to_str().unwrap()]);
    session.press("e");
    (session, move || fs::read_to_string(folder.path().join(&name)).unwrap())
}

#[test]
fn the_verdicts_follow_each_edit_and_the_words_are_saved() {
    let (mut session, saved) = editing("even.yaml", EVEN);
    session.press("Ctrl-w aa Enter Ctrl-e Enter a Tab Enter").shows("3 of 3 pass");
    session.shows("✓ ε must accept accepted").shows("✓ a must reject rejected").press("Ctrl-s");
    assert_eq!(saved(), format!("{EVEN}tests:\n  accept: [aa, ε]\n  reject: [a]\n"));
    session.press("Esc ↓ *").shows("2 of 3 pass").shows("✗ a must reject accepted").press("Ctrl-s");
    assert!(saved().contains("final: [e, o]") && saved().ends_with("reject: [a]\n"), "{}", saved());
}

#[test]
fn a_word_is_flipped_edited_and_deleted_with_undo() {
    let (mut session, saved) = editing("even.yaml", &format!("tests: {{accept: [a, aa]}}\n{EVEN}"));
    session.shows("1 of 2 pass").press("Ctrl-w Tab").shows("2 of 2 pass");
    session.press("Backspace aaa Enter").shows("✗ aaaa must reject accepted");
    session.press("Backspace a Esc").lacks("aaaaa").press("aa Enter").shows("0 of 2 pass");
    session.press("Del Del").lacks("pass").press("Ctrl-u").shows("0 of 1 pass").press("Ctrl-r Ctrl-s");
    assert_eq!(saved(), EVEN);
}

#[test]
fn enter_steps_the_run_and_escape_comes_back() {
    let mut session = Session::open("", &["example:ends-with-abb"]);
    session.press("e Ctrl-w babb Enter Enter").shows("step 0 of 5").press("End").shows("babb is accepted");
    session.press("Esc").shows("▶ Test words: 1 of 1 pass").press("Esc").shows("▶ Table");
}

#[test]
fn outputs_trees_and_strange_letters_are_told() {
    Session::open("", &["example:increment"]).press("e Ctrl-w 011 Enter").shows("accepted → 100");
    Session::open("", &["ab"]).press("e Ctrl-w ac Enter").shows("`c` is not in the alphabet");
    let trees = "kind: tree-automaton\nfinal: q\ntransitions: ['a -> p', 'f(p, p) -> q']\n";
    let (mut session, _file) = editing("trees.yaml", trees);
    session.press("Ctrl-w f(a,a) Enter f(a Enter").shows("Test trees: 1 of 2 pass").shows("unreadable");
    session.press("↑ Enter End").shows("accepted");
    Session::open("", &["example:petersen"]).press("e").lacks("Test words").press("Ctrl-w").shows("no tests");
}

#[test]
fn a_machine_that_never_halts_is_undecided() {
    let machine = "kind: turing\ninitial: p\nfinal: f\ntests: {accept: [a], reject: [b, \
                   ε]}\ntransitions:\n- [p, a, f, a, S]\n- [p, b, r, b, R]\n- [r, _, r, b, R]\n- [p, _, p, \
                   _, S]\n";
    let (mut session, _file) = editing("runaway.yaml", machine);
    session.shows("2 of 3 pass").shows("? b must reject undecided").shows("✓ ε must reject loops");
}

#[test]
fn the_text_and_the_panel_agree() {
    let (mut session, _file) = editing("even.yaml", EVEN);
    session.press("Ctrl-t Ctrl-w aa Enter").shows("accept: [aa]");
    session.press("Esc PgDn PgDn End ← aaa").shows("✓ aaa must reject rejected");
    session.press("[ Ctrl-w").shows("mend it first");
}

#[test]
fn a_result_does_not_take_over_the_tests() {
    let (mut session, _file) = editing("even.yaml", &format!("{EVEN}tests: {{accept: [aa]}}\n"));
    session.shows("1 of 1 pass").press("Esc a complement Enter End a trim Enter e").shows("None yet");
}

#[test]
fn many_long_words_fit_any_screen() {
    let words: Vec<String> = (1..=30).map(|length| "é漢".repeat(length)).collect();
    let mut session = Session::open("", &["(é漢)*"]);
    session.press("e Ctrl-w").paste(&words.join("\n"));
    for (width, height) in [(40, 12), (80, 24), (150, 42), (132, 12), (20, 5)] {
        session.size = Size::new(width, height);
        session.press("PgUp → x Esc");
        assert_eq!(session.has("30 of 30 pass"), width >= 40, "{}", session.screen());
    }
}

#[test]
fn a_click_picks_a_word() {
    let (mut session, _file) = editing("even.yaml", &format!("{EVEN}tests: {{accept: [aa, aaa]}}\n"));
    let spot = session.press("→").locate("✗ aaa");
    session.mouse(MouseEventKind::Down(MouseButton::Left), spot).press("Tab").shows("2 of 2 pass");
}

#[test]
fn typing_replaces_the_old_word_unless_an_arrow_keeps_it() {
    let mut session = Session::open("run", &["example:anbn"]);
    session.press("w").shows("✓ aabb is accepted").press("ab").shows("word: ab").shows("✓ ab is accepted");
    session.press("Esc w → b").shows("✗ aabbb is rejected");
    session.press("Esc w Backspace").shows("✓ ε is accepted");
    session.press("Esc w").paste("aab").shows("✗ aab is rejected");
}
