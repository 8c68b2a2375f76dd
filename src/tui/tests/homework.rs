//! Exercises on screen: the list, the three tasks, progress, and a guest's copy.

use std::fs;

use ratatui::layout::Size;
use tempfile::TempDir;

use super::Session;
use crate::formats::{Disk, Reading};
use crate::panes::Look;
use crate::teaching::homework::{Assignment, bank};
use crate::tui::{Context, Drafts, Progress, Start};

const SHEET: &str = "\
kind: sheet
title: Week 3
exercises:
  - {title: Even, statement: An even number of a., build: dfa, alphabet: [a], reference: (aaaaaa+aa)*,
     max_states: 2, points: 4, hint: Count modulo two.}
  - {title: Queues, statement: Only q., build: regex, alphabet: [q, f], reference: (qqqqq+q)*}
  - {title: Members, statement: An even number of a., task: words, alphabet: [a], reference: (aa)*,
     inside: 2, outside: 1}
  - {title: Residuals, statement: Ends with ab., task: residuals, alphabet: [a, b], reference: (a+b)*ab,
     words: [a, b]}
";

/// A student's folder, with the sheet and the state.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        let home = Self(tempfile::tempdir().unwrap());
        fs::write(home.sheet(), SHEET).unwrap();
        home
    }

    fn sheet(&self) -> String {
        self.0.path().join("week.yaml").to_str().unwrap().into()
    }

    fn progress(&self) -> std::path::PathBuf {
        self.0.path().join("progress.json")
    }

    fn start(&self, context: Context) -> Session {
        Session::start(
            Start::Homework(Assignment::open(&self.sheet(), &Reading::default()).unwrap()),
            context,
        )
    }

    fn student(&self) -> Session {
        let mut context = Context::new(Reading::default(), Look::default());
        context.progress = Progress::kept_in(self.0.path());
        context.drafts = Some(Drafts::kept_in(self.0.path(), Disk::Local, context.wake.clone()));
        self.start(context)
    }

    fn guest(&self) -> Session {
        let mut context = Context::new(Reading { disk: Disk::Absent, ..Reading::default() }, Look::default());
        context.is_guest = true;
        self.start(context)
    }
}

fn open(argument: &str) -> Session {
    let assignment = Assignment::open(argument, &Reading::default()).unwrap();
    Session::start(Start::Homework(assignment), Context::new(Reading::default(), Look::default()))
}

/// Checks this text as the answer to an exercise with these keys.
fn check(keys: &str, answer: &str) -> Session {
    let home = Home::new();
    fs::write(home.sheet(), format!("kind: exercise\nstatement: Some words.\n{keys}")).unwrap();
    let mut session = open(&home.sheet());
    let source = session.app.screens.sources()[0].clone();
    source.borrow_mut().edit(Reading::default().text(answer, "").unwrap(), answer.into());
    session.buffer();
    session.press("Ctrl-k");
    session
}

const ENDS_WITH_AB: &str = "build: dfa\nalphabet: [a, b]\nreference: (a+b)*ab\nmax_states: 3";

#[test]
fn a_student_builds_is_shown_a_wrong_word_mends_it_and_goes_on() {
    let mut session = Home::new().guest();
    session.shows("0 of 4 solved").shows("1. Even DFA").shows("An even number of a.");
    session.press("Enter").shows("Build a DFA over {a} with at most 2 states.").lacks("modulo");
    session.press("Ctrl-g").shows("Hint: Count modulo two.").press("Ctrl-g");
    session.press("* 1 Ctrl-k").shows("it rejects aa, which it should accept").shows("step 2 of 3");
    session.shows("no transition reads a").press("Esc").shows("An even number of a.").shows("1 check");
    assert_eq!(session.app.screens.sources()[0].borrow().input.document.tests[0].word, "aa");
    session.press("↓ 0 Ctrl-k").shows("Correct.").shows("exact").shows("solved · 4/4 points");
    session.press("Enter").shows("Only q.").press("Esc").shows("1 of 4 solved · 4/34 points");
}

#[test]
fn the_run_opens_where_two_words_are_confused() {
    let answer =
        "initial: 0\nfinal: [2]\ntransitions:\n  0: {a: 1, b: 0}\n  1: {a: 0, b: 2}\n  2: {a: 1, b: 0}";
    check(ENDS_WITH_AB, answer).shows("it rejects aab").shows("both lead to 0").shows("step 2 of 4");
}

#[test]
fn an_expression_is_stopped_at_the_letter_that_it_cannot_take() {
    open("regex-ends-with-ab").press("a*ab Ctrl-k").shows("it rejects bab").shows("step 2 of 3");
}

#[test]
fn a_tree_is_stopped_at_the_node_that_has_no_rule() {
    let trees = "build: tree-automaton\nreference:\n  kind: tree-automaton\n  final: [p]\n  transitions: \
                 ['a -> p', 'f(p, p) -> p']";
    check(trees, "kind: tree-automaton\nfinal: [q]\ntransitions: [a -> q]")
        .shows("No rule applies at the top of f(a, a)")
        .shows("step 2 of");
}

#[test]
fn the_wrong_kind_and_too_many_states_are_told_in_words() {
    let forked = "initial: p\nfinal: [r]\ntransitions:\n  p: {a: [p, q], b: p}\n  q: {b: r}";
    check(ENDS_WITH_AB, forked).shows("Not yet:").shows("Some words.").lacks("solved");
    let large = "initial: 3\nfinal: [2]\ntransitions:\n  0: {a: 1, b: 0}\n  1: {a: 1, b: 2}\n  2: {a: 1, b: \
                 0}\n  3: {a: 1, b: 0}";
    check(ENDS_WITH_AB, large).shows("It has 4 states, and the most allowed is 3.");
}

#[test]
fn grammars_and_stacks_get_a_place_too() {
    let anbn = |kind: &str| format!("build: {kind}\nalphabet: [a, b]\nreference: S -> aSb | ε");
    check(&anbn("grammar"), "S -> ab | ε").shows("it rejects aabb").shows("Earley").shows("runs out of them");
    check(&anbn("grammar"), "S -> aSb | SS | ε").shows("it accepts abab").shows("allows too much");
    check(&anbn("grammar"), "S -> aSb | ab | ε").shows("Correct on every word").shows("were tried");
    let idle = "kind: pushdown\nalphabet: [a, b]\nstack: Z\ninitial: p\nfinal: [p]\ntransitions: []";
    check(&anbn("pushdown"), idle).shows("it rejects ab").shows("It is stuck in p with Z on the stack");
}

#[test]
fn every_exercise_of_the_bank_opens_and_a_blank_of_each_kind_is_checked() {
    let mut kinds = Vec::new();
    for exercise in bank::exercises() {
        let mut session = open(&exercise.name);
        session.shows("check").lacks("shows the rest");
        if exercise.task.kind().is_some_and(|kind| !kinds.contains(&kind)) {
            kinds.extend(exercise.task.kind());
            session.press("Ctrl-k").shows("Not yet").shows("back to your answer");
            session.press("Esc").shows("1 check");
            session.size = Size::new(40, 12);
            session.press("Ctrl-g PgDn Ctrl-g Esc").shows("solved");
        }
    }
}

#[test]
fn words_are_sorted_into_the_language_and_out_of_it() {
    let mut session = Home::new().guest();
    session.press("/ members Enter aa Enter a Enter").shows("1 different word");
    session.press("↑ ,aaa Enter").shows("aaa is not in the language").shows("In the language Not in it");
    session.press("a Enter").shows("Correct").press("Enter").shows("same residual");
}

#[test]
fn a_suffix_must_separate_the_two_words() {
    let mut session = Home::new().guest();
    session.press("End Enter Enter").shows("there is no suffix yet");
    session.press("↓ Enter").shows("Not yet: some suffix");
    session.press("a Enter").shows("neither aa nor ba").shows("out a·a out b·a");
    session.press("Backspace b Enter").shows("Correct: ab is in the language, and bb is not.");
}

#[test]
fn progress_and_answers_come_back_until_the_question_changes() {
    let home = Home::new();
    home.student().press("Enter * 1 Enter ↓ 0 Ctrl-k").shows("Correct.").press("Enter qq");
    let mut session = home.student();
    session.shows("1 of 4 solved").press("Enter").shows("Only q.").shows("qq");
    session.press("Ctrl-o").shows("qq").press("Ctrl-o").lacks("qq");
    drop(session);
    assert!(!fs::read_to_string(home.progress()).unwrap().contains("aaaaaa"));
    fs::write(home.sheet(), SHEET.replace("An even number", "Any even number")).unwrap();
    home.student().shows("0 of 4 solved").press("Enter Ctrl-k").shows("Correct.");
}

#[test]
fn a_damaged_record_is_put_aside_and_a_later_one_is_left_alone() {
    let home = Home::new();
    fs::write(home.progress(), "{").unwrap();
    home.student().press("End Enter b Enter").shows("Correct");
    assert_eq!(fs::read_to_string(home.progress().with_extension("damaged")).unwrap(), "{");
    home.student().shows("1 of 4 solved");
    fs::write(home.progress(), r#"{"version": 2}"#).unwrap();
    home.student().shows("a later version").press("End Enter b Enter").shows("Correct");
    assert_eq!(fs::read_to_string(home.progress()).unwrap(), r#"{"version": 2}"#);
}

#[test]
fn a_guest_cannot_reach_the_reference_and_no_letter_quits() {
    let home = Home::new();
    let mut session = home.guest();
    session.press("↓ Enter qf Ctrl-k").shows("Not yet").press("q").shows("Only q.").press("q Ctrl-t");
    session.lacks("qqqqq").press("Esc");
    for command in ["open", "exercise"] {
        session.press(":").paste(&format!("{command} {}", home.sheet())).press("Enter");
        session.shows("a guest has no files here").lacks("qqqqq").press("Esc");
    }
    session.press("Tab").shows("First week").press("Esc / exercises Enter").shows("Week 3");
    session.press("↓ Enter").shows("qfq");
    assert_eq!(session.app.exit, None);
}

#[test]
fn the_gallery_leads_to_all_of_it() {
    for query in ["exercise", "homework", "practice", "exercice"] {
        let mut session = Session::open("", &[]);
        session.shows("exercises").press("/").press(query);
        session.shows("exercises").shows("practice").shows("new automaton").shows("new machine");
    }
    Session::open("", &[]).press("/ practice Enter hopcroft Enter").shows("Hopcroft").shows("answer");
    let home = Home::new();
    Session::open("", &[]).press(": open Space").paste(&home.sheet()).press("Enter").shows("0 of 4 solved");
}

#[test]
fn an_exercise_does_not_suggest_the_operators_that_it_refuses() {
    open("regex-ends-with-ab").press("ab").shows("for any letter").lacks("complement and");
    Session::open("", &["ab"]).press("e").shows("intersection");
}
