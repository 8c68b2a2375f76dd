//! Practice: its keys, and what must hold of every algorithm's questions.

use std::collections::BTreeMap;

use super::Session;
use crate::engine::{Answer, Frame, Role, Sentence, ValueKind};
use crate::formats::Reading;
use crate::job::{Entry, Job};
use crate::teaching::quiz::{self, Judgement, Question};
use crate::teaching::{Launch, exercise};
use crate::testing::{entries, frames_of, questions};

const SEEDS: [u64; 2] = [1, 2];

fn default_run(entry: &'static Entry) -> Job {
    let example = format!("example:{}", entry.examples[0]);
    Launch::gather(entry, &[example], BTreeMap::new(), &Reading::default()).unwrap().job()
}

fn names(sentence: &Sentence, value: &str) -> bool {
    sentence.spans().iter().any(|span| &sentence.as_str()[span.range.clone()] == value)
}

/// How the screen gives the answer away, if it does.
fn giveaway(question: &Question, before: &Frame) -> Option<&'static str> {
    let Answer::Value { expected, .. } = &question.answer else { return None };
    let answer = expected.to_string();
    // A loop leads back to the state that is asked about, and a small number is anywhere by chance.
    if names(&question.text, &answer) || expected.kind() == Some(ValueKind::Number) {
        return None;
    }
    let mut shown = quiz::backdrop(before);
    let mut cells = shown.panes.iter_mut().flat_map(|pane| pane.content.cells_mut());
    if cells.any(|cell| cell.role == Role::Current && cell.text.trim() == answer) {
        Some("is marked on screen")
    } else if answer.chars().count() > 1 && names(&question.hint, &answer) {
        Some("is in the hint")
    } else {
        None
    }
}

fn fault(question: &Question, before: &Frame) -> Option<&'static str> {
    let answer = question.written_answer();
    if question.hint.as_str().is_empty() {
        Some("has no hint")
    } else if question.judge(&answer) != Judgement::Right(answer) {
        Some("is refused as it is printed")
    } else if matches!(question.judge("zz9"), Judgement::Right(_)) {
        Some("may be anything")
    } else {
        giveaway(question, before)
    }
}

fn faults(entry: &'static Entry) -> Vec<String> {
    let exercises =
        SEEDS.into_iter().filter_map(|seed| exercise::exercise(entry, seed, &Reading::default()).ok());
    let jobs = [default_run(entry)].into_iter().chain(exercises.map(|launch| launch.job()));
    let mut faults = Vec::new();
    for (run, job) in jobs.enumerate() {
        let mut asked = 0;
        let frames = frames_of(&job);
        for pair in frames.windows(2) {
            let Some(question) = Question::on(&pair[1], &pair[0]) else { continue };
            asked += 1;
            let place = format!("{}, run {run}, step {}", entry.name, pair[1].step);
            let blame = |fault| format!("{place}: `{}` {} {fault}", question.text, question.written_answer());
            faults.extend(fault(&question, &pair[0]).map(blame));
        }
        // A question needs a step before it.
        if asked == 0 && frames.len() > 1 {
            faults.push(format!("{}, run {run}: nothing is asked", entry.name));
        }
    }
    faults
}

#[test]
fn every_question_has_a_hint_and_an_answer_that_is_accepted_and_not_marked() {
    let faults: Vec<String> = entries().flat_map(faults).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_algorithm_can_be_practised_to_a_full_score() {
    for entry in entries() {
        let mut session = Session::open(entry.name, &[&format!("example:{}", entry.examples[0])]);
        session.app.dialog = None;
        session.press("p");
        let mut asked = 0;
        while let Some(question) = session.app.stepper().unwrap().question().cloned().filter(|_| asked < 3) {
            session.paste(&question.written_answer()).press("Enter").shows("✓ Right");
            session.press("Enter");
            asked += 1;
        }
        session.press("Esc").shows(&format!("Score: {asked} of {asked}"));
    }
}

#[test]
fn practice_hints_explains_and_scores() {
    let mut session = Session::open("determinize", &["example:contains-aba"]);
    session.press("p").shows("To which states does a lead from {0}?").lacks("could be in any of their");
    session.press("Enter").shows("Type an answer").shows("0 of 0 right");
    session.press("1 Enter").shows("Not that. Follow each transition");
    session.press("1,0 Enter").shows("✓ Right: {0,1}").shows("could be in any of their");
    session.press("Enter").shows("Is it final?");
    session.press("n Enter").shows("✓ Right");
    session.press("Enter Tab").shows("Follow each transition").lacks("Not that");
    session.press("Tab").shows("The answer is {0}");
    session.press("Esc").shows("1 of 3 answers right at once, 1 after a hint, and 1 not found");
}

#[test]
fn a_question_is_about_the_idea_of_its_algorithm() {
    for (algorithm, example, words, answer) in [
        ("separate", "multiples-of-3-or-not", "puts ε and 1 in one state", "0"),
        ("pumping-game", "game-anbn", "take as y", "a aa aaa aaaa"),
        ("pumping-game", "game-palindromes", "proves nothing", "aa"),
        ("tree-complete", "right-combs", "smallest subtree", "a(a(a,a),a)"),
        ("tree-complete", "some-a-leaf", "give to f(a, a)", "n y sink"),
        ("remove-failures", "falls-back", "State 6 lacks a", "3 4"),
        ("star-free-expression", "ab-star", "x in U", "a"),
    ] {
        let asked = questions(algorithm, &[&format!("example:{example}")], &[]);
        let question = asked.iter().find(|question| question.text.as_str().contains(words));
        let judgement = question.map(|question| question.judge(answer));
        assert!(matches!(judgement, Some(Judgement::Right(_))), "{algorithm}: {asked:?}");
    }
    let first = &questions("lce", &[], &[("text", "mississippi"), ("at", "2,5")])[0];
    assert_eq!(first.written_answer(), "issi");
    let leaf = "kind: tree-automaton\nfinal: [p]\ntransitions: [a -> p]";
    assert_eq!(questions("tree-union", &[leaf, leaf], &[])[1].judge("p1"), Judgement::Wrong);
}
