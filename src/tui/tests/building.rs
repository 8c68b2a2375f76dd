//! Machines built from nothing, and changed, in their tables.

use std::fs;
use std::path::PathBuf;

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Size;
use serde_json::{Value, json};

use super::Session;
use super::test_words::editing;
use crate::formats::{Reading, json, yaml};
use crate::model::{Alphabet, Document, Template};
use crate::panes::Look;
use crate::testing::json_from;
use crate::tui::{Context, Start};

const ANBN: &str = "q0 Tab a Tab Tab q0 Tab A Tab q0 Tab Tab Tab q1 Tab Tab q1 Tab b Tab A Tab q1 Tab Tab \
                    q1 Tab Tab Z Tab qf* Tab Tab";

fn start(kind: &str, path: Option<PathBuf>) -> Session {
    let template = Template::named(kind).unwrap();
    Session::start(Start::New { template, path }, Context::new(Reading::default(), Look::default()))
}

fn new(kind: &str) -> Session {
    start(kind, None)
}

impl Session {
    /// What a save would write.
    fn file_text(&self) -> String {
        self.app.screens.sources()[0].borrow().text(&Reading::default())
    }

    /// The fields of that file, as it reads back.
    fn file_fields(&self) -> Value {
        fields(&Reading::default().text(&self.file_text(), "").unwrap())
    }

    fn machine_accepts(&self, word: &str) -> bool {
        json_from("run", &[&self.file_text()], &[("word", word)])["accepted"] == true
    }
}

fn fields(document: &Document) -> Value {
    json::fields(document).into()
}

#[test]
fn every_blank_reads_back_and_opens_on_any_screen() {
    for template in Template::ALL {
        for alphabet in [Alphabet::default(), Alphabet::new(["0", "1"])] {
            let blank = template.blank(&alphabet);
            let read = Reading::default().text(&yaml::write(&blank, false), "").unwrap();
            assert_eq!(fields(&read), fields(&blank), "{template:?}");
        }
        let mut session = Session::open("", &[]);
        session.press(&format!(":new Space {} Enter", template.name())).shows("Edit").shows(template.noun());
        session.size = crate::tui::SMALLEST_SCREEN;
        session.press("↑ → ↑ Del ↓ Del ↓ x Tab * Ctrl-u").shows("Edit");
    }
}

#[test]
fn the_gallery_offers_every_kind() {
    let mut session = Session::open("", &[]);
    session.press("Home ↓ ↓ ↓").shows("▶ new machine").press("Enter");
    for template in Template::ALL {
        session.shows(template.noun());
    }
    session.press("pda Enter").shows("from read pop to push");
}

#[test]
fn a_pushdown_automaton_is_typed_row_by_row() {
    let mut session = new("pda");
    session.shows("no final state").press(ANBN).lacks("no final state");
    assert_eq!(
        ["", "aabb", "aab", "ba"].map(|word| session.machine_accepts(word)),
        [true, true, false, false]
    );
    // Without colour, the edge that is lit has a thick line.
    session.lacks("┏━┓").press("↑ ↑").shows("In q1, read b, pop A, push nothing and go to q1.").shows("┏━┓");
    session.press("Del").lacks("b,A/ε").press("Ctrl-u").shows("b,A/ε").press("Ctrl-r").lacks("b,A/ε");
}

#[test]
fn the_settings_of_a_pushdown_automaton_change() {
    let mut session = new("pda");
    session.press(ANBN).press("PgUp → $ Tab Enter").shows("empty stack");
    let file = session.file_fields();
    assert_eq!((&file["stack"], &file["accept"]), (&json!("$"), &json!("empty-stack")));
    assert!(session.machine_accepts("ab"));
    session.press("→ 2 Enter").shows("pop 1 pop 2");
    assert_eq!(session.file_fields()["transitions"][0], json!(["q0", "a", ["", ""], "q0", ["A", ""]]));
}

#[test]
fn a_turing_machine_has_a_blank_and_says_what_it_cannot_read() {
    let mut session = new("tm");
    session.press("q0 Enter a Enter q0 Enter Tab r Enter q0 Enter _ Enter yes* Enter 1 Enter up Enter");
    session.shows("`up` is no move").press("Esc s Enter ↑");
    session.shows("In q0 with a blank under the head, write 1, stay and go to yes.");
    assert!(session.machine_accepts("aa") && !session.machine_accepts("ab"));
    session.press("↑ → 0 Enter").shows("0 is not in the alphabet");
    session.press("PgUp B Enter");
    assert_eq!(session.file_fields()["transitions"][1], json!(["q0", "B", "yes", "1", "S"]));
}

#[test]
fn each_other_kind_is_typed_and_explained() {
    for (kind, keys, meaning, key, expected) in [
        (
            "counter",
            "q0 Tab a,b Tab >0 Tab q1 Tab - Enter",
            "The counter must be positive. The counter loses 1",
            "transitions",
            json!([["q0", "a", "positive", "q1", -1], ["q0", "b", "positive", "q1", -1]]),
        ),
        (
            "two-way",
            "q0 Tab c Tab q0 Tab < Enter",
            "In q0 with c under the head, move left and go to q0.",
            "alphabet",
            json!(["a", "b", "c"]),
        ),
        (
            "transducer",
            "q0 Tab ab Tab Ctrl-e Tab q0 Enter",
            "In q0, read ab, write nothing and go to q0.",
            "transitions",
            json!([["q0", "ab", "", "q0"]]),
        ),
        (
            "tree",
            "a Tab Tab p Tab f(p,p)->r Enter",
            "A node labelled f whose children have p and p gets the state r.",
            "transitions",
            json!(["a -> p", "f(p, p) -> r"]),
        ),
        (
            "graph",
            "u Tab v Tab ↑ * * ↓ v Space w Enter",
            "An edge joins v and w.",
            "colors",
            json!({"u": "G"}),
        ),
    ] {
        let mut session = new(kind);
        session.press(keys).press("↑").shows(meaning);
        assert_eq!(session.file_fields()[key], expected, "{kind}");
    }
}

#[test]
fn a_half_typed_rule_says_what_it_lacks_and_outlives_the_editor_and_a_save() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.yaml");
    let mut session = start("pda", Some(path.clone()));
    session.press("q0 Tab a Tab Z Tab").shows("it lacks to and push");
    assert!(!path.exists());
    session.press("Ctrl-t").shows("unfinished rule").press("Ctrl-t Esc e").shows("it lacks to and push");
    session.press("Ctrl-s").shows("Saved");
    let mut session = Session::open("", &[path.to_str().unwrap()]);
    session.press("e").lacks("comments").press("q1 Tab AZ Tab");
    assert_eq!(session.file_fields()["transitions"], json!([["q0", "a", "Z", "q1", "A Z"]]));
    assert!(!session.file_text().contains('#'));
}

#[test]
fn a_new_file_does_not_replace_one_that_has_appeared_since() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.yaml");
    let mut session = start("regex", Some(path.clone()));
    session.press("ab* Ctrl-s").shows("Saved");
    assert_eq!(
        json_from("run", &[&fs::read_to_string(&path).unwrap()], &[("word", "abb")])["accepted"],
        true
    );

    let path = folder.path().join("theirs.yaml");
    let mut session = start("dfa", Some(path.clone()));
    session.press("*");
    fs::write(&path, "precious").unwrap();
    session.press("Ctrl-s").shows("Overwrite?");
    assert_eq!(fs::read_to_string(path).unwrap(), "precious");
}

#[test]
fn states_are_added_renamed_marked_and_deleted_with_their_rules() {
    let mut session = new("pda");
    session.press(ANBN).press("PgUp ↓ → été Enter > *").shows("→ été *").shows("été b A été");
    session.press("qf Enter").shows("there is a state `qf` already").press("Esc → → x,y Enter");
    assert_eq!(session.file_fields()["states"], json!(["q0", "été", "qf", "x", "y"]));
    session.press("← ← Del");
    assert_eq!(session.file_fields()["transitions"], json!([["q0", "a", "", "q0", "A"]]));
}

#[test]
fn rules_are_pasted_as_a_course_a_file_or_a_spreadsheet_has_them() {
    let mut session = new("pda");
    session.paste("δ(q0, a, Z) = (q0, AZ)\r\n  - [q0, b, A, q0, \"B A\"]\nq0\t\tB\tq1\t\nq1 ( Z q1 Z\n");
    let expected = json!([
        ["q0", "a", "Z", "q0", "A Z"],
        ["q0", "b", "A", "q0", "B A"],
        ["q0", "", "B", "q1", ""],
        ["q1", "(", "Z", "q1", "Z"]
    ]);
    assert_eq!(session.file_fields()["transitions"], expected);
    session
        .paste("q1 a Z q2 Z\nkind: pushdown")
        .shows("`kind: pushdown` is no row of from, read, pop, to, push");
    assert_eq!(session.file_fields()["transitions"], expected);
    session.paste(&"q1 a Z q2 Z\n".repeat(2000)).shows("too long for the table");
}

#[test]
fn the_mouse_picks_cells_and_switches_settings() {
    let mut session = new("pda");
    session.press(ANBN).click_on("final state").shows("empty stack");
    session.click_on("qf *").press("end Enter").shows("end *");
    let (column, row) = session.locate("pop");
    session.mouse(MouseEventKind::Down(MouseButton::Left), (column + 1, row + 1)).press("BB Enter");
    session.shows("In q0, read a, pop BB, push A");
}

#[test]
fn an_edit_keeps_a_files_comments_and_its_other_keys() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("phrases.yaml");
    let text = "kind: pushdown # mine\nname: Phrases\nstack_alphabet:\n  - NP\n  - unused\nstack: \
                NP\ninitial: p\nfinal: p\ntransitions: [[p, the, NP, p, NPNP]]\nword: the\ntests: {accept: \
                [the]}\n";
    fs::write(&path, text).unwrap();
    let mut session = Session::open("", &[path.to_str().unwrap()]);
    let before = session.file_fields();
    session.press("e * * Enter Tab Enter Tab Enter Tab Enter Tab Enter Tab Ctrl-s").shows("Saved");
    assert_eq!(session.file_fields(), before);
    let saved = fs::read_to_string(path).unwrap();
    assert!(saved.starts_with("# mine\n") && saved.contains("  - unused\n"), "{saved}");
}

#[test]
fn a_long_line_of_states_follows_the_cursor() {
    let mut session = new("graph");
    let names: Vec<String> = (0..12).map(|number| format!("vertex{number}")).collect();
    session.size = Size::new(60, 20);
    session.press("↑").paste(&names.join(",")).press("Enter → → → → → → → → → → →");
    session.shows("[vertex11]").lacks("vertices vertex0");
}

#[test]
fn a_first_dfa_takes_its_letters_and_its_marks_as_they_are_typed() {
    let mut session = new("dfa");
    session.shows("initial final state").shows("no state is final yet");
    session.press("↑ 0,1 Enter ↓ 0 Tab odd* Tab odd Tab 0 Tab").lacks("no state is final yet");
    assert_eq!(["1", "11", "010"].map(|word| session.machine_accepts(word)), [true, false, true]);
    let mut session = new("dfa");
    session.press("ab* Enter");
    assert_eq!(session.file_fields()["states"][1], "ab*");
}

#[test]
fn an_edit_keeps_the_order_of_the_rules_and_the_kind() {
    let rules = "transitions:\n  - [q, b, q, -1]\n  - [p, b, q, 0]\n  - [p, a, p, 1]\n";
    let (mut session, saved) = editing("v.yaml", &format!("kind: vas\nstates: [p, q]\ninitial: p\n{rules}"));
    session.press("→ a Enter Ctrl-s");
    assert!(saved().starts_with("kind: vas\n"), "{}", saved());
    assert!(saved().contains(&rules.replacen('b', "a", 1)), "{}", saved());
    session.press("→ zero Enter Ctrl-s");
    assert!(saved().starts_with("kind: counter\n"), "{}", saved());

    let trees = "kind: tree-automaton\nfinal: [p]\ntransitions: ['f(p, p) -> p', b -> p, a -> p]\n";
    let (mut session, _saved) = editing("t.yaml", trees);
    session.press("g Enter");
    assert!(session.file_text().contains("\"g(p, p) -> p\"\n  - \"b -> p\"\n  - \"a -> p\""));
}

#[test]
fn a_top_down_automaton_is_edited_as_it_is_written() {
    let trees = "kind: tree-automaton\ninitial: [r]\ntransitions: ['r -> f(p, p)', p -> a]\n";
    let (mut session, _saved) = editing("t.yaml", trees);
    session.shows("→ r").shows("In r, a node labelled f sends p and p to its children.");
    session.press("↓ ↓").paste("p -> g(r) | b").press("↑ >");
    let text = session.file_text();
    assert!(text.contains("\"p -> a\"\n  - \"p -> g(r)\"\n  - \"p -> b\""), "{text}");
    assert!(text.contains("initial: [r, p]"), "{text}");
}

#[test]
fn a_half_typed_top_down_rule_has_its_state_last_in_the_file() {
    let comment = r#"# unfinished rule: ["g","","r"]"#;
    let trees = format!("kind: tree-automaton\ninitial: [r]\ntransitions: [r -> a]\n{comment}\n");
    let (mut session, _saved) = editing("t.yaml", &trees);
    session.press("↑ ← ← >");
    assert!(session.file_text().contains(comment), "{}", session.file_text());
    session.press("↓ → → r Enter");
    assert!(session.file_text().contains("r -> g(r)"), "{}", session.file_text());
}
