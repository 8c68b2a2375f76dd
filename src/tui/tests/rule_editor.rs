//! The editors of a grammar's rules and of an expression.

use ratatui::layout::Size;

use super::Session;
use super::test_words::editing;

#[test]
fn a_grammar_is_read_as_it_is_typed_from_nothing() {
    let mut session = Session::open("", &[]);
    session.press(":new Space grammar Enter").shows("How to write rules");
    session.press("S").shows("line 1, column 1: this rule has no arrow").shows("How to write rules");
    session.paste(" -> aSb | A\nA -> c").shows("variables S A").shows("terminals a b c");
    session.shows("S → a S b | A").shows("c, acb, aacbb").press("Enter x").shows("line 3, column 1");
    session.shows("Last read as").press("Backspace Esc").shows("accepts c, acb");
}

#[test]
fn only_the_rules_of_a_file_are_shown_and_changed() {
    let file = "# homework\nname: mine\nrules: |\n  S -> aSb  # both ends\n\nword: ab\n";
    let (mut session, saved) = editing("g.yaml", file);
    session.lacks("name:").press("Enter S Space -> Space c Ctrl-s");
    assert_eq!(saved(), file.replace("ends\n", "ends\n  S -> c\n"));
    session.press("Ctrl-t").shows("name: mine").press("Ctrl-t").lacks("name:").shows("c, acb");
}

#[test]
fn rules_in_any_shape_of_file_can_be_edited() {
    for file in ["rules: {S: [aSb, c]}\n", "rules: [S -> aSb | c]\n", "{\"rules\": \"S -> aSb | c\"}\n"] {
        let (mut session, saved) = editing("g.yaml", file);
        session.press("End |d Ctrl-w d Enter Ctrl-s").shows("c, d, acb").shows("1 of 1 pass");
        assert!(saved().contains("  S -> aSb | c|d\n") && saved().contains("accept: [d]"), "{}", saved());
    }
}

#[test]
fn a_file_of_bare_rules_stays_one_and_says_what_it_loses() {
    let (mut session, saved) = editing("g.cfg", "# mine\nS -> aSb\n");
    session.press("Ctrl-w acb Enter Esc ↓ End |c").shows("1 of 1 pass").lacks("kind:");
    session.press("Ctrl-s").shows("no place for the 1 test word");
    assert_eq!(saved(), "# mine\nS -> aSb|c\n");
}

#[test]
fn an_expression_keeps_its_tests_through_edits() {
    let (mut session, saved) = editing("e.yaml", "regex: a*  # mine\nalphabet: [a, b]\n");
    session.shows("ε, a, aa").press("Ctrl-w ab Enter Esc (").shows("line 1, column 3");
    session.press("b)").shows("b, ab, aab").shows("1 of 1 pass").press("Ctrl-s");
    assert_eq!(saved(), "regex: \"a*(b)\"\nalphabet: [a, b]\ntests:\n  accept: [ab]\n  reject: []\n");
    let mut session = Session::open("", &["a*"]);
    session.press("e Ctrl-w ab Enter Esc b").shows("1 of 1 pass").press("Ctrl-t").shows("regex: \"a*b\"");
}

#[test]
fn a_whole_file_may_be_pasted_in_place_of_the_rules() {
    let mut session = Session::open("", &[]);
    session.press(":new Space grammar Enter").paste("rules: S -> aS | b\ntests: {accept: [ab]}");
    session.shows("▶ Text").shows("1 of 1 pass");
}

#[test]
fn a_long_grammar_follows_the_cursor_on_any_screen() {
    let rules: String =
        (1..=60).map(|index| format!("X{index} -> t{index} X{} | u\n", index % 60 + 1)).collect();
    let (mut session, _file) = editing("long.cfg", &rules);
    session.shows("X1 → t1 X2 | u").press("PgDn PgDn PgDn PgDn PgDn PgDn").shows("X60 → t60 X1 | u");
    session.size = Size::new(40, 12);
    session.shows("Read as");
}
