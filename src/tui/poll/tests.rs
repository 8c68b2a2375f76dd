use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Board, Stage};
use crate::model::Limits;
use crate::panes::{Background, Colors, Look, buffer_lines};
use crate::teaching::grading::Effort;
use crate::teaching::homework::bank;
use crate::teaching::poll::{Poll, Tally};

const ASCII: Look = Look { colors: Colors::None, background: Background::Unknown, ascii: true };
const DARK: Look = Look { colors: Colors::Full, background: Background::Dark, ascii: false };

/// Each answer is given so many times.
fn revealed(poll: Poll, answers: &[(&str, usize)], selected: Option<usize>) -> Board {
    let poll = Arc::new(poll);
    let mut tally = Tally::new(poll.clone());
    for &(typed, count) in answers {
        let ballot = poll.read(typed, Effort::within(Limits::default())).unwrap();
        for _ in 0..count {
            tally.add(tally.answered() as u64, ballot.clone());
        }
    }
    Board { poll, stage: Stage::Revealed { results: Arc::new(tally.results()), selected } }
}

fn choice() -> Board {
    let poll = Poll::typed("How many states? | 3 | *4 | 16").unwrap();
    revealed(poll, &[("a", 5), ("b", 15)], None)
}

fn many_sets() -> Board {
    let sets: Vec<String> = (3..40).map(|number| format!("q{number}, q1")).collect();
    let mut answers: Vec<(&str, usize)> = sets.iter().map(|set| (set.as_str(), 2)).collect();
    answers.extend([("q2 q0", 1), ("中\u{1b}[2J", 3)]);
    revealed(Poll::typed("Which set comes next? = {q0,q2}").unwrap(), &answers, None)
}

fn exercise() -> Board {
    let poll = Poll::of_exercise(bank::find("dfa-ends-with-abb").unwrap().clone());
    let answers =
        [("example:ends-with-abb", 9), ("example:contains-bb", 7), ("example:even-a", 3), ("a*", 1)];
    revealed(poll, &answers, Some(1))
}

fn lines(board: &Board, width: u16, height: u16, look: Look, shares: bool) -> Vec<String> {
    let mut area = Rect::new(0, 0, width, height);
    let mut buffer = Buffer::empty(area);
    board.draw(&mut buffer, &mut area, look, shares);
    look.finish(&mut buffer);
    buffer_lines(&buffer)
}

#[test]
fn without_colour_the_right_bar_has_a_mark_and_a_fill_of_its_own() {
    let expected = [
        " ? How many states?",
        " ======================================",
        "   (A) 3   ====== 25%  5",
        " + (B) 4   ################## 75%  15",
        "   (C) 16  0%  0",
        " | 15 of 20 are right.",
    ];
    assert_eq!(lines(&choice(), 40, 6, ASCII, false), expected);
}

#[test]
fn rare_answers_share_a_bar_but_the_right_one_keeps_its_own() {
    let screen = lines(&many_sets(), 80, 22, Look::default(), false).join("\n");
    for text in ["✓ {q0,q2}", "others", "82%  64", "1 of 78 is right."] {
        assert!(screen.contains(text), "{text}:\n{screen}");
    }
}

#[test]
fn an_exercise_shows_its_wrong_words_and_which_is_selected() {
    let screen = lines(&exercise(), 80, 22, Look::default(), false).join("\n");
    for text in ["✓ correct", "wrong kind", "Commonest wrong words", "  bb  wrongly accepted", "▶ ε"] {
        assert!(screen.contains(text), "{text}:\n{screen}");
    }
}

#[test]
fn a_picture_stays_where_it_is_when_the_answer_comes() {
    let poll = Poll::typed("Which? | one | *two").unwrap();
    let poll = Arc::new(Poll { reason: crate::teaching::poll::prose(&"Because. ".repeat(12)), ..poll });
    let left = [Stage::Typing { typed: "b".into(), complaint: None }, Stage::Answered { given: None }].map(
        |stage| {
            let mut area = Rect::new(0, 0, 80, 22);
            Board { poll: poll.clone(), stage }.draw(&mut Buffer::empty(area), &mut area, DARK, true);
            area
        },
    );
    assert_eq!(left, [Rect::new(0, 4, 80, 18); 2]);
}

#[test]
fn every_stage_is_drawn_at_any_size_and_stays_text() {
    let long = format!("{} | {} | *{}", "Why? ".repeat(40), "é中".repeat(30), "x ".repeat(30));
    let wordy = revealed(Poll::typed(&long).unwrap(), &[("a", 200)], None);
    let unanswered = revealed(Poll::typed("Any thoughts?").unwrap(), &[], None);
    for board in [choice(), many_sets(), exercise(), wordy, unanswered] {
        let typing = Stage::Typing { typed: "中".repeat(100), complaint: Some("no".into()) };
        for stage in [board.stage.clone(), typing, Stage::Answered { given: None }] {
            let board = Board { stage, ..board.clone() };
            for (width, height) in [(0, 0), (1, 1), (3, 40), (90, 2), (40, 9), (80, 22), (150, 40)] {
                for (look, shares) in [(DARK, true), (DARK, false), (ASCII, true), (ASCII, false)] {
                    let screen = lines(&board, width, height, look, shares).concat();
                    assert!(!screen.contains(char::is_control) && (screen.is_ascii() || !look.ascii));
                }
            }
        }
    }
}
