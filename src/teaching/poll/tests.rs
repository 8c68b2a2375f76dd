use std::sync::Arc;

use super::{Asked, Choices, LONGEST_TEXT, Mark, Poll, Results, Tally};
use crate::engine::{Answer, Sentence, Value, say};
use crate::model::Limits;
use crate::teaching::grading::{Effort, Way};
use crate::teaching::homework::Sheet;
use crate::teaching::quiz::Question;

fn effort() -> Effort {
    Effort::within(Limits::default())
}

fn asking(answer: Answer) -> Poll {
    Poll::of_step(&Question { text: say!("Which?"), hint: Sentence::default(), answer })
}

fn asking_for(expected: Value) -> Poll {
    asking(Answer::Value { expected, others: Vec::new() })
}

fn choosing(texts: &[&str], right: &[usize]) -> Poll {
    let choices = Choices { texts: texts.iter().map(|&text| text.into()).collect(), right: right.into() };
    Poll { text: say!("Which?"), asked: Asked::Choice(choices), reason: Sentence::default() }
}

fn results(poll: &Poll, answers: &[&str]) -> Results {
    let mut tally = Tally::new(Arc::new(poll.clone()));
    for (typed, voter) in answers.iter().zip(0..) {
        tally.add(voter, poll.read(typed, effort()).unwrap());
    }
    tally.results()
}

fn bars(poll: &Poll, answers: &[&str]) -> Vec<String> {
    let bars = results(poll, answers).bars.into_iter();
    bars.map(|bar| format!("{} {}{}", bar.text, bar.count, if bar.mark == Mark::Right { " ✓" } else { "" }))
        .collect()
}

#[test]
fn sets_are_grouped_in_any_order_and_spelling() {
    let poll = asking_for(Value::written_set("{q0,q2}"));
    let answers = ["{q0,q2}", "q2 q0", "q10,q2", "{ q2, q10 }", "q₂ q10", "{}", "none"];
    assert_eq!(bars(&poll, &answers), ["{q2,q10} 3", "{q0,q2} 2 ✓", "∅ 2"]);
}

#[test]
fn the_right_answer_has_a_bar_though_nobody_gave_it() {
    assert_eq!(bars(&asking_for(Value::word("ab")), &["eps", "ε", "ε", "b a"]), ["ε 3", "b a 1", "ab 0 ✓"]);
    assert_eq!(bars(&asking(Answer::YesOrNo(false)), &["oui", "Y"]), ["yes 2", "no 0 ✓"]);
}

#[test]
fn expressions_are_grouped_by_their_language() {
    let poll = asking_for(Value::expression("(a+b)*"));
    let answers = ["(a*b*)*", "a*a", "aa*", "aa*", "b*b"];
    assert_eq!(bars(&poll, &answers), ["aa* 3", "(a+b)* 1 ✓", "b*b 1"]);
    assert!(poll.read("(a", effort()).is_err());
}

#[test]
fn a_choice_is_given_by_its_key_or_its_text() {
    assert_eq!(
        bars(&choosing(&["3", "4", "Many"], &[1]), &["b", "4", "C)", "many"]),
        ["3 0", "4 2 ✓", "Many 2"]
    );
    assert_eq!(bars(&choosing(&["b", "a"], &[]), &["a", "2", "1"]), ["b 1", "a 2"]);
    let complaint = choosing(&["3", "4", "5"], &[1]).read("q", effort()).unwrap_err();
    assert_eq!(complaint.one_line(), "this is none of the choices; type one of A to C");
}

#[test]
fn a_second_answer_replaces_the_first() {
    let poll = Arc::new(asking_for(Value::number(4)));
    let mut tally = Tally::new(poll.clone());
    for typed in ["3", "4"] {
        tally.add(7, poll.read(typed, effort()).unwrap());
    }
    assert_eq!([tally.answered(), tally.results().right(), tally.results().bars.len()], [1, 1, 1]);
}

#[test]
fn a_text_is_bounded_and_stays_text() {
    let poll = asking_for(Value::word("ab"));
    assert!(poll.read(&"a".repeat(LONGEST_TEXT + 1), effort()).is_err());
    assert!(poll.read(" \u{1b} ", effort()).is_err());
    assert_eq!(poll.read("a\u{1b}[2J\u{202e}", effort()).unwrap().text(), "a [2J");
    let csv = Results::CSV_HEADER.to_owned()
        + &results(&poll, &["=cmd|'/c calc'!A0", "ab", "@x,\"y\""]).csv_rows(&poll);
    let expected = [
        "question,kind,answer,count,percent,right",
        "Which?,answer,ab,1,33,yes",
        "Which?,answer,\"'=cmd|'/c calc'!A0\",1,33,no",
        "Which?,answer,\"'@x,\"\"y\"\"\",1,33,no",
    ];
    assert_eq!(csv.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn an_exercise_gives_verdicts_and_the_commonest_wrong_words() {
    let source =
        "kind: exercise\nstatement: It ends with ab.\nbuild: regex\nalphabet: [a, b]\nreference: (a+b)*ab";
    let sheet = Sheet::read(source, "one".as_ref(), &Default::default(), &[]).unwrap();
    let poll = Poll::of_exercise(sheet.exercises[0].clone());
    let results = results(&poll, &["(b+a)*ab", "(a+b)*b", "a*b", "ab", "S -> ab"]);
    let verdicts: Vec<_> = results.bars.iter().map(|bar| (bar.text.as_str(), bar.count)).collect();
    assert_eq!(verdicts, [("correct", 1), ("wrong", 3), ("wrong kind", 1)]);
    let words: Vec<_> =
        results.wrong_words.iter().map(|word| (word.word.as_str(), word.way, word.machines.len())).collect();
    assert_eq!(words, [("b", Way::WronglyAccepted, 2), ("aab", Way::WronglyRejected, 1)]);
    assert!(results.wrong_words[0].machines[0].replay(poll.exercise().unwrap(), effort()).is_some());
    assert!(poll.read("Cargo.toml/x.yaml", effort()).unwrap_err().cause.contains("no files"));
}

#[test]
fn a_question_can_be_typed_on_one_line() {
    let typed = |line| Poll::typed(line).unwrap();
    assert_eq!(bars(&typed("Is it minimal? | yes | *no"), &["b", "Yes"]), ["yes 1", "no 1 ✓"]);
    assert_eq!(bars(&typed("Solve X = aX + b. = a*b"), &["b+aa*b"]), ["a*b 1 ✓"]);
    assert_eq!(bars(&typed("Which states? = {p, q}"), &["q p"]), ["{p, q} 1 ✓"]);
    assert_eq!(bars(&typed("Why is x = y?"), &["No idea", "no  idea", "No idea"]), ["No idea 3"]);
    for line in ["", "Which? | a", "Which? | a | a"] {
        assert!(Poll::typed(line).is_err(), "{line}");
    }
}

#[test]
fn a_hidden_answer_is_counted_but_not_quoted() {
    let poll = asking_for(Value::word("ab"));
    let all = results(&poll, &["rude", "rude", "ab"]);
    assert_eq!(all.bars.iter().map(|bar| bar.is_typed).collect::<Vec<_>>(), [true, false]);
    let rows = all.hiding(&[0], &[]).csv_rows(&poll);
    assert_eq!(rows, "Which?,answer,ab,1,33,yes\nWhich?,hidden,,2,67,\n");
}
