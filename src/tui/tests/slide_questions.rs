//! A slide's question, with no audience.

use std::path::Path;
use std::sync::Arc;

use ratatui::layout::Size;

use super::Session;
use crate::formats::Reading;
use crate::panes::Look;
use crate::teaching::script::Script;
use crate::tui::{Context, Start, film, screen_text, slide};

const SCRIPT: &str = "slides:
  - title: Cuts
    caption: Watch the blocks.
    algorithm: hopcroft
    step: 3
    to: 5
    question: {step: 4, text: Which states?, answer: {q0, q2}, why: Both enter it.}
  - title: Vote
    question: {text: How many?, choices: [3, 4, 5], answer: 4}
  - {title: Build, caption: Your turn., question: {exercise: dfa-ends-with-b}}
";

fn script() -> Arc<Script> {
    Arc::new(Script::read(SCRIPT, Path::new(""), &Reading::default()).unwrap())
}

fn context() -> Context {
    Context::new(Reading::default(), Look::default())
}

fn playing() -> Session {
    Session::start(Start::Play(script(), None), context())
}

#[test]
fn a_clicker_shows_the_question_then_the_answer_and_goes_on() {
    let mut session = playing();
    session.press("PgDn").lacks("Which states?").press("PgDn").shows("Which states?").shows("step 4 of");
    session.lacks("q0").press("PgUp").shows("Watch the blocks.").shows("step 4 of");
    session.press("PgDn PgDn").shows("The answer is {q0,q2}. Both enter it.");
    session.press("PgDn").shows("step 5 of").shows("Watch the blocks.");
    session.press("PgDn").shows("How many?").shows("(B) 4").press("PgUp").shows("step 5 of");
}

#[test]
fn a_student_types_an_answer_and_no_letter_quits() {
    let mut session = playing();
    session.press("→ → q2 Space q00 Backspace Enter").shows("Right: {q0,q2}.");
    assert_eq!(session.app.exit, None);
    session.press("→ → z Enter").shows("none of the choices").press("Esc a Enter");
    session.shows("The answer is 4, not 3.").shows("✗ (A) 3").shows("✓ (B) 4");
}

#[test]
fn exploring_comes_back_to_the_open_question() {
    let mut session = playing();
    session.press("→ → Enter →").lacks("Which states?").press("f").shows("Which states?").shows("step 4 of");
}

#[test]
fn an_exercise_is_done_off_the_script() {
    let mut session = playing();
    session.press("End →").shows("Build a DFA").shows("do the exercise").press("Enter").lacks("slide 3 of");
    session.shows("Build a DFA").press("Esc f").shows("slide 3 of 3");
}

#[test]
fn a_recording_and_a_printout_have_the_question_and_then_the_answer() {
    let size = Size::new(80, 24);
    let shots = film(script(), context(), 1.0, size).unwrap();
    let filmed: String = shots.iter().map(|shot| screen_text(&shot.screen)).collect();
    for text in [filmed, slide(script(), context(), 0, size).unwrap()] {
        let places =
            ["Watch the blocks", "Which states?", "Both enter it"].map(|part| text.find(part).unwrap());
        assert!(
            places.is_sorted() && text.matches("Which states?").count() == 2 && !text.contains("type yours")
        );
    }
    assert!(shots[2].stay > shots[3].stay);
}
