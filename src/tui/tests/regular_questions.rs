//! Questions on automata and expressions want what they ask for.

use crate::engine::Content;
use crate::teaching::quiz::{Judgement, Question};
use crate::testing::{documents, frames_of, job, pane_contents};

fn questions(algorithm: &str, source: &str) -> Vec<Question> {
    let frames = frames_of(&job(algorithm, documents(&[source]), &[]));
    frames.windows(2).filter_map(|pair| Question::on(&pair[1], &pair[0])).collect()
}

/// Holds the first question that has these words to some answers.
fn check(questions: &[Question], words: &str, right: &[&str], wrong: &[&str]) {
    let texts: Vec<&str> = questions.iter().map(|question| question.text.as_str()).collect();
    let index = texts.iter().position(|text| text.contains(words)).unwrap_or_else(|| panic!("{texts:#?}"));
    for typed in right {
        assert!(matches!(questions[index].judge(typed), Judgement::Right(_)), "{}: {typed}", texts[index]);
    }
    for typed in wrong {
        assert_eq!(questions[index].judge(typed), Judgement::Wrong, "{}: {typed}", texts[index]);
    }
}

#[test]
fn glushkov_takes_positions_with_or_without_their_letters() {
    let asked = questions("glushkov", "(a+b)*ab");
    check(
        &asked,
        "first in a word of (a₁+b₂)*a₃b₄",
        &["{a1, b2, a3}", "a₁ b₂ a₃", "3 2 1"],
        &["a1 b2", "a b"],
    );
    check(&asked, "of the next turn can follow a₁ and b₂", &["a1 b2"], &["a1 b2 a3"]);
    check(&asked, "does a lead from 0", &["1 3", "a1 a3"], &["1 2 3"]);
}

#[test]
fn a_derivative_is_any_expression_for_it_and_not_the_name_of_a_state() {
    let asked = questions("derivatives", "(ab)*");
    check(&asked, "derivative of (ab)* by a", &["b(ab)*", "(ba)*b"], &["E1", "(ab)*"]);
    check(&questions("antimirov", "ab+ac"), "leave after a", &["c+b"], &["b"]);
}

#[test]
fn hopcroft_does_not_ask_for_the_half_that_it_has_marked() {
    let frames = frames_of(&job("hopcroft", documents(&["example:ends-with-abb"]), &[]));
    let cuts: Vec<_> =
        frames.iter().filter(|frame| frame.sentence.as_str().contains("is cut: the word")).collect();
    assert!(!cuts.is_empty() && cuts.iter().all(|frame| frame.ask.is_none()));
    check(&questions("hopcroft", "example:ends-with-abb"), "Which must wait", &[], &["∅"]);
}

#[test]
fn any_shortest_word_is_right() {
    let input = "initial: p\nfinal: r\ntransitions: [[p, a, q], [p, b, q], [q, a, r]]";
    check(&questions("prefixes", input), "q becomes final", &["a", "b"], &["aa", "eps"]);
}

#[test]
fn any_state_that_can_be_peeled_is_right() {
    let input = "initial: p\nfinal: [q, r]\ntransitions: [[p, a, q], [p, b, r]]";
    check(&questions("finite", input), "peeled off next", &["q", "r"], &["p"]);
}

#[test]
fn the_factors_of_a_product_wait_until_carton_joins_them() {
    let waiting = pane_contents("waiting", "carton", &["abc"], &[]);
    let has_fragment: Vec<bool> = waiting.iter().map(|pane| matches!(pane, Content::Diagram(_))).collect();
    assert_eq!(has_fragment, [false, true, true, true, false]);
}
