use std::collections::{BTreeMap, BTreeSet};

use crate::testing::*;

#[test]
fn the_busy_beavers_reach_their_known_records() {
    for (states, moves, ones) in [(3, 21, 5), (4, 107, 13), (5, 47_176_870, 4098)] {
        let run = json_from("run", &[&format!("example:busy-beaver-{states}")], &[]);
        assert_eq!(
            (&run["moves"], run["tape"].as_str().unwrap().matches('1').count()),
            (&json!(moves), ones)
        );
    }
}

#[test]
fn the_examples_do_what_they_say() {
    let run = |name: &str, word: &str| json_from("run", &[&format!("example:{name}")], &[("word", word)]);
    assert!((0..40).all(|n| run("binary-increment", &format!("{n:b}"))["tape"] == format!("{:b}", n + 1)));
    let accepted = |name, letters: &str| {
        let mut all = words(&letters.chars().map(String::from).collect::<Vec<_>>(), 6);
        all.retain(|word| run(name, word)["accepted"] == true);
        all
    };
    assert_eq!(accepted("anbncn-bounded", "abc"), ["", "abc", "aabbcc"]);
    assert_eq!(accepted("two-tapes", "ab"), ab_words_where(|word| word.chars().eq(word.chars().rev())));
    assert_eq!(
        accepted("guess-a-square", "ab"),
        ab_words_where(|word| word[..word.len() / 2].repeat(2) == word)
    );
    assert_eq!(
        (&run("pacing", "aa")["accepted"], &run("pacing", "aa")["loops"]),
        (&json!(false), &json!(true))
    );
}

#[test]
fn a_machine_that_runs_away_is_undecided_unless_its_tape_ends() {
    let machine = |tape: &str, direction: &str| {
        format!("kind: turing\ntape: {tape}\ninitial: q\nfinal: h\ntransitions: [[q, _, q, x, {direction}]]")
    };
    let verdict = |tape, direction| {
        limited_outcome("run", &machine(tape, direction), &[("word", "")])
            .verdict
            .and_then(crate::job::Verdict::answer)
    };
    assert_eq!(
        [verdict("two-way", "L"), verdict("one-way", "R"), verdict("one-way", "L"), verdict("bounded", "R")],
        [None, None, Some(false), Some(false)]
    );
}

/// From, read, to, write and shift, as a file has them.
type Row = (usize, String, usize, String, i64);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Whole<'a> {
    state: usize,
    head: i64,
    tape: BTreeMap<i64, &'a str>,
}

/// From state 0 to state 2 on a bounded tape, which has finitely many configurations.
fn fewest_moves(rows: &[Row], word: &str) -> Option<usize> {
    let length = word.len() as i64;
    let tape = (-1..=length).map(|at| (at, if (0..length).contains(&at) { "a" } else { "_" })).collect();
    let mut level = vec![Whole { state: 0, head: 0, tape }];
    let mut seen = BTreeSet::new();
    let mut moves = 0;
    while !level.is_empty() {
        if level.iter().any(|whole| whole.state == 2) {
            return Some(moves);
        }
        for Whole { state, head, tape } in std::mem::take(&mut level) {
            for (from, read, to, write, shift) in rows {
                if *from == state && read == tape[&head] && tape.contains_key(&(head + shift)) {
                    let mut next = Whole { state: *to, head: head + shift, tape: tape.clone() };
                    next.tape.insert(head, write);
                    if seen.insert(next.clone()) {
                        level.push(next);
                    }
                }
            }
        }
        moves += 1;
    }
    None
}

#[test]
fn agrees_with_a_search_of_whole_configurations() {
    let rows = prop::collection::vec((0..2usize, "[a_]", 0..3usize, "[a_]", -1..2i64), 1..6);
    for_all((rows, "a{0,3}"), |(rows, word)| {
        let source = json!({
            "kind": "turing",
            "alphabet": "a",
            "tape": "bounded",
            "initial": 0,
            "final": 2,
            "transitions": rows,
        });
        let run = json_from("run", &[&source.to_string()], &[("word", &word)]);
        let moves = fewest_moves(&rows, &word);
        assert_eq!(run["accepted"], moves.is_some());
        assert!(moves.is_none_or(|moves| run["moves"] == moves));
    });
}

#[test]
fn the_blank_is_a_box_on_the_tape_and_in_sentences() {
    let input = ["example:binary-increment"];
    assert_eq!(rows_of(&pane_contents("tapes", "run-turing", &input, &[("word", "1")])[0])[0], "□ 1 □");
    assert!(sentences("run-turing", &input, &[("word", "1")])[2].contains("leaves □"));
}

#[test]
fn sentences_say_which_tape_is_which() {
    let said = sentences("run-turing", &["example:guess-a-square"], &[("word", "aa")]);
    assert!(said[0].contains("• just before the cell under a head"));
    assert!(said[0].ends_with("starts in (copy, tape 1: •aa, tape 2: •□)."));
    let said = sentences("run-turing", &["example:two-tapes"], &[("word", "a")]);
    assert!(
        said[0].starts_with("Tape 1 holds a, with its head on the first letter, and the other is blank.")
    );
    assert!(said[1].ends_with("moves right (tape 1); writes a over □ and moves right (tape 2)."));
}

#[test]
fn practice_takes_the_tapes_in_brief_or_by_number() {
    let question = &questions("run-turing", &["example:guess-a-square"], &[("word", "aa")])[0];
    assert_eq!(question.written_answer(), "(copy, a•a;a•□)");
    for typed in ["copy, a.a;a._", "(copy, tape 1: a•a, tape 2: a•□)", "back, tape 1: .aa, tape 2: ._"]
    {
        assert_ne!(question.judge(typed), question.judge("(copy, a•□;a•a)"), "{typed}");
    }
}

#[test]
fn moves_made_in_a_row_leave_the_same_frames() {
    let assert_same = |source: &str, word: &str| {
        let job = job("run-turing", documents(&[source]), &[("word", word)]);
        assert_skipping_keeps_the_frames(&job, 701, 3000);
    };
    assert_same("example:busy-beaver-5", "");
    assert_same("example:two-tapes", "(ab)^200(ba)^200");
    assert_same("example:pacing", "a^300");
    let rules = prop::collection::vec(("[a_]", -1..2i64, 0..3usize), 6);
    for_cases(60, (rules, "two-way|one-way|bounded", "a{0,40}"), |(rules, tape, word)| {
        let row = |(index, (write, shift, to)): (usize, &(String, i64, usize))| {
            json!([index / 2, if index % 2 == 0 { "a" } else { "_" }, to, write, shift])
        };
        let rows: Vec<_> = rules.iter().enumerate().map(row).collect();
        let source = json!({"kind": "turing", "tape": tape, "initial": 0, "final": [], "transitions": rows});
        assert_same(&source.to_string(), &word);
    });
}

#[test]
fn a_machine_with_too_many_tapes_for_a_full_table_stops_in_its_final_state() {
    let on_each_tape =
        |first: &str, other: &str| [vec![first.to_owned()], vec![other.to_owned(); 11]].concat();
    let rule = |from: &str, read: &str, to: &str| {
        json!([from, on_each_tape(read, "_"), to, on_each_tape("b", "_"), on_each_tape("R", "S")])
    };
    let rows = [rule("p", "a", "p"), rule("p", "b", "h"), rule("h", "a", "h")];
    let source = json!({"kind": "turing", "initial": "p", "final": "h", "transitions": rows});
    let run = json_from("run", &[&source.to_string()], &[("word", "aaaaabaa")]);
    assert_eq!((&run["moves"], &run["tape"]), (&json!(6), &json!("bbbbbbaa")));
}
