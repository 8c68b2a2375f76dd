//! What practice asks about monoids, searches, tries and lexers.

use crate::teaching::quiz::{Judgement, Question};
use crate::testing::{documents, frames_of, job};

fn questions(algorithm: &str, sources: &[&str], options: &[(&str, &str)]) -> Vec<Question> {
    let frames = frames_of(&job(algorithm, documents(sources), options));
    frames.windows(2).filter_map(|pair| Question::on(&pair[1], &pair[0])).collect()
}

fn answers(algorithm: &str, sources: &[&str], options: &[(&str, &str)]) -> String {
    let asked = questions(algorithm, sources, options);
    asked.iter().map(Question::written_answer).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_border_is_asked_for_once_and_then_the_period() {
    assert_eq!(answers("borders", &[], &[("word", "aabaaa")]), "1 0 1 2 2 4");
}

#[test]
fn the_naive_search_never_asks_for_its_shift_of_one() {
    assert_eq!(answers("naive-search", &[], &[("pattern", "aab"), ("text", "aaabb")]), "2 3 1");
}

#[test]
fn ukkonens_leaves_are_foreseen_for_each_letter() {
    let asked = questions("ukkonen", &[], &[("text", "abab")]);
    let counts = asked.iter().filter_map(|question| question.written_answer().parse().ok());
    assert_eq!(counts.collect::<Vec<usize>>(), [1, 0, 0, 3]);
}

#[test]
fn a_token_is_asked_for_before_it_is_read() {
    assert_eq!(answers("naive-lex", &["example:c-lexer"], &[("text", "=int1;")]), "int1 int id ;");
}

#[test]
fn any_shortest_square_is_right() {
    let asked = questions("square-free", &[], &[("word", "bbaacd")]);
    for square in ["aa", "bb"] {
        assert_eq!(asked.last().unwrap().judge(square), Judgement::Right(square.into()));
    }
}

#[test]
fn none_may_be_french() {
    let asked = questions("square-free", &[], &[("word", "abcab")]);
    assert_eq!(asked.last().unwrap().judge("aucun"), Judgement::Right("none".into()));
}
