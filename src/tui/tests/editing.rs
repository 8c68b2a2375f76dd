use std::fs;
use std::path::PathBuf;

use super::Session;
use crate::testing::{automaton_from, language};
use crate::tui::Exit;

const EVEN: &str =
    "# parity\ninitial: e\nfinal: [e]  # even\ntransitions:\n  e: {a: o}\n  o: {a: e}\nword: aaaa\n";

/// A file with this text, in a folder that lasts as long as the guard.
fn file(text: &str) -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("even.yaml");
    fs::write(&path, text).unwrap();
    (folder, path)
}

#[test]
fn a_new_user_enters_an_nfa_minimises_it_opens_its_monoid_and_saves() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::open("", &[]);
    session.press("Home Enter 0,1 Tab 0 Tab Tab 2 Tab Tab 3 Tab 4 Tab Tab *").shows("an NFA with 5 states");
    session.press("Esc").shows("accepts abba, aabba").press("a minimis Enter End").shows("with its 5 states");
    let path = folder.path().join("minimal.yaml");
    session.press("s Ctrl-u").paste(path.to_str().unwrap()).press("Enter").shows("Saved");
    assert_eq!(
        language(&automaton_from("trim", &[&fs::read_to_string(path).unwrap()], &[]))[..3],
        ["abba", "aabba", "babba"]
    );
    session.press("a monoid Enter End").shows("Cayley table");
    session.press("q").shows("new automaton has edits that are not saved").press("d");
    assert_eq!(session.app.exit, Some(Exit::Quit));
}

#[test]
fn states_and_letters_are_added_renamed_and_deleted_with_undo() {
    let mut session = Session::open("", &["example:even-a"]);
    session
        .press("e ← été Enter")
        .shows("→ * été 2 été")
        .press("↓ été Enter")
        .shows("there is a state `été` already");
    session
        .press("Esc Del")
        .shows("with 1 state")
        .press("Ctrl-u")
        .shows("with 2 states")
        .press("Ctrl-r")
        .shows("with 1 state");
    session.press("Ctrl-u ↑ ↑ → x Enter → Del → c Enter").shows("state x c ε +");
    session
        .press("↓ ↓ ↓ Enter Enter")
        .shows("with 3 states")
        .press("> Esc")
        .shows("alphabet {c,x}")
        .shows("no: it has 2 initial");
}

#[test]
fn an_edit_keeps_the_step_and_the_comments() {
    let (_folder, path) = file(EVEN);
    let mut session = Session::open("run", &[path.to_str().unwrap()]);
    session
        .press("→ → e * ↓ * Ctrl-s")
        .shows("Saved")
        .press("Esc")
        .shows("step 2 of")
        .press("End")
        .shows("aaaa is rejected");
    let saved = fs::read_to_string(path).unwrap();
    assert!(
        saved.starts_with("# parity\n# even\n")
            && saved.contains("final: [o]")
            && saved.contains("word: aaaa"),
        "{saved}"
    );
}

#[test]
fn text_is_saved_as_typed() {
    let (_folder, path) = file(EVEN);
    Session::open("", &[path.to_str().unwrap()]).press("e Ctrl-t End ! Ctrl-s");
    assert_eq!(fs::read_to_string(path).unwrap(), EVEN.replace("parity", "parity!"));
}

#[test]
fn errors_in_text_are_marked_while_typing() {
    let mut session = Session::open("glushkov", &["ab"]);
    session
        .press("e (c")
        .shows("✗ line 1, column 3: this `(` is never closed")
        .press("Esc")
        .shows("Leave the editor?");
    session
        .press("k + Ctrl-e )")
        .shows("Read the courses' way")
        .press("Ctrl-u")
        .shows("never closed")
        .press("Ctrl-r Esc")
        .shows("ab(c+ε) is read");
}

#[test]
fn a_changed_file_reloads_and_a_broken_one_does_not() {
    let (_folder, path) = file(EVEN);
    let mut session = Session::open("run", &[path.to_str().unwrap()]);
    session.press("→ → →");
    fs::write(&path, EVEN.replace("aaaa", "aaaaaaa")).unwrap();
    session.shows("step 3 of 8");
    fs::write(&path, EVEN.replace("final", "finl")).unwrap();
    session.shows("line 3, column 1: unknown key `finl`").shows("step 3 of 8");
    fs::write(&path, EVEN).unwrap();
    session.lacks("unknown key").shows("step 3 of 5");
}

#[test]
fn saving_asks_before_it_overwrites() {
    let (folder, path) = file(EVEN);
    let mut session = Session::open("", &[path.to_str().unwrap()]);
    session.press("e *");
    fs::write(&path, "initial: theirs").unwrap();
    session.shows("Your edits are kept").press("Ctrl-s").shows("Overwrite?").press("n");
    assert_eq!(fs::read_to_string(&path).unwrap(), "initial: theirs");
    session.press("Ctrl-s y");
    assert!(fs::read_to_string(&path).unwrap().contains("final: []"));

    let other = folder.path().join("other.yaml");
    fs::write(&other, "precious").unwrap();
    session
        .press("Esc s Ctrl-u")
        .paste(other.to_str().unwrap())
        .press("Enter")
        .shows("Overwrite?")
        .press("Enter");
    assert_eq!(fs::read_to_string(other).unwrap(), "precious");
}

#[test]
fn a_failed_save_keeps_the_edits() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::open("", &["example:even-a"]);
    session
        .press("e * Esc q s Ctrl-u")
        .paste(folder.path().join("no/such.yaml").to_str().unwrap())
        .press("Enter")
        .shows("no such folder");
    assert_eq!(session.app.exit, None);
    session.press("Ctrl-u").paste(folder.path().join("such.json").to_str().unwrap()).press("Enter");
    assert_eq!(session.app.exit, Some(Exit::Quit));
    assert!(fs::read_to_string(folder.path().join("such.json")).unwrap().contains(r#""final":[]"#));
}

#[test]
fn a_seed_gives_the_same_random_automaton() {
    let screen = |keys| Session::open("", &[]).press(keys).shows("7 states and 14 transitions").screen();
    assert_eq!(
        screen("Home ↓ ↓ ↓ ↓ Enter Ctrl-u 7 Space 42 Enter"),
        screen(":random Space 7 Space 42 Enter")
    );
}

#[test]
fn each_export_writes_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::open("hopcroft", &["example:twins"]);
    for (what, name, expected) in [
        ("summary", "short.md", "## Working"),
        ("summary", "short.txt", "Splitters"),
        ("frame", "f.svg", "<svg"),
        ("frame", "f.tikz", "\\begin{tikzpicture}"),
        ("result", "r.jff", "<type>fa</type>"),
        ("solution", "s.md", "**Step 1, line 2.**"),
        ("rounds", "s.tex", "\\begin{tikzpicture}"),
    ] {
        let path = folder.path().join(name);
        session.press(":").paste(&format!("export {what} {}", path.display())).press("Enter").shows("Saved");
        assert!(fs::read_to_string(path).unwrap().contains(expected), "{name}");
    }
}

#[test]
fn a_figure_is_of_the_leading_pane_or_of_the_focused_one() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::open("green", &["example:contains-bb"]);
    let mut boxes = |keys: &str, what: &str, name: &str| {
        let path = folder.path().join(name);
        session.press(keys).paste(&format!("export {what} {}", path.display())).press("Enter").shows("Saved");
        fs::read_to_string(path).unwrap().matches("class=\"node").count()
    };
    assert_eq!(boxes(":", "result", "result.svg"), 6);
    assert_eq!(boxes("End :", "frame", "lead.svg"), 6);
    assert!(boxes("Tab Tab :", "frame", "table.svg") >= 36);
}

#[test]
fn text_with_an_error_is_never_said_to_be_saved_nor_hides_a_change_on_disk() {
    let (_folder, path) = file(EVEN);
    let mut session = Session::open("", &[path.to_str().unwrap()]);
    session.press("e Ctrl-t [ Ctrl-c").shows("so it cannot be saved").lacks("Save them").press("Enter");
    assert_eq!(session.app.exit, None);
    fs::write(&path, format!("{EVEN}description: mine\n")).unwrap();
    session.shows("has changed on disk").press("Backspace Ctrl-s").shows("Overwrite?");
}

#[test]
fn a_file_is_saved_as_typed_in_its_own_format_or_only_after_asking() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text, keys, shown, saved) in [
        ("w.att", "0 1 a a 0.5\n1\n", "Ctrl-s", "no edits to save", "0 1 a a 0.5\n1\n"),
        ("w.att", "0 1 a a 0.5\n1\n", "e * Ctrl-s", "written anew", "0 1 a a 0.5\n1\n"),
        (
            "d.txt",
            "digraph { p -> p [label=a] }",
            "e * Ctrl-s",
            "written anew",
            "digraph { p -> p [label=a] }",
        ),
        ("g.txt", "# mine\nS -> aSb\n", "e ↓ End |c Ctrl-s", "Saved", "# mine\nS -> aSb|c\n"),
        ("w.edges", "1 2 4\n2 3 5\n", "e End 0 Ctrl-s", "a graph", "1 2 40\n2 3 5\n"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        Session::open("", &[path.to_str().unwrap()]).press(keys).shows(shown);
        assert_eq!(fs::read_to_string(path).unwrap(), saved);
    }
}

#[test]
fn a_slide_shows_its_file_as_it_is_now() {
    let (folder, path) = file(EVEN);
    fs::rename(&path, folder.path().join("machine")).unwrap();
    let reading = crate::formats::Reading::default();
    let script =
        crate::teaching::script::Script::read("slides: [{input: machine}]", folder.path(), &reading).unwrap();
    fs::write(folder.path().join("machine"), EVEN.replace("{a: e}", "{a: third}")).unwrap();
    let context = crate::tui::Context::new(reading, Default::default());
    Session::start(crate::tui::Start::Play(script.into(), None), context).shows("third");
}
