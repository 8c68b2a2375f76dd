//! A letter with its marks is one letter, in every reader and on the screen.

use super::Session;
use crate::algorithms::find;
use crate::formats::Reading;
use crate::model::{Object, Regex};
use crate::panes::Look;
use crate::teaching::Launch;
use crate::testing::*;
use crate::tui::{Context, Start};

const NO_INPUT: &str = "kind: options";

/// In the order of the letters b, c and d that they replace.
const MARKED: [&str; 3] = ["q", "q̃", "स्ते"];

/// An algorithm, its input and its options. In these, B, C and D stand for letters.
type Case = (&'static str, &'static str, &'static [(&'static str, &'static str)]);

const SEARCH: &[(&str, &str)] = &[("pattern", "CDB"), ("text", "CDCDBBCDB")];
const CASES: [Case; 17] = [
    ("kmp", NO_INPUT, SEARCH),
    ("kmp", NO_INPUT, &[("pattern", "B"), ("text", "CBC")]),
    ("kmp", NO_INPUT, &[("pattern", "C"), ("text", "BB")]),
    ("aho-corasick", NO_INPUT, SEARCH),
    ("suffix-tree", NO_INPUT, &[("text", "CDCBD")]),
    ("periods", NO_INPUT, &[("word", "(CD)^2C^2B")]),
    ("iterate", NO_INPUT, &[("map", "C=CD, D=BC"), ("times", "3")]),
    ("code", NO_INPUT, &[("words", "B,C,CD,DB")]),
    ("free-hull", NO_INPUT, &[("words", "B,C,CD,DB")]),
    ("same-subwords", NO_INPUT, &[("words", "BCD,CBD"), ("length", "2")]),
    ("run", "C*(B|D)", &[("word", "CCD")]),
    ("run", "C*D", &[("word", "CBD")]),
    ("run", "[CD]*B", &[("word", "CDB")]),
    ("glushkov", "(CD)*B", &[]),
    ("words", "C*D|B", &[]),
    ("cyk", "S -> CSD | B", &[("word", "CCBDD")]),
    ("earley", "S -> CSD | B", &[("word", "CBD")]),
];

fn result(case: Case, letters: [&str; 3]) -> String {
    let (algorithm, input, options) = case;
    let spelt = |text: &str| text.replace('B', letters[0]).replace('C', letters[1]).replace('D', letters[2]);
    let values: Vec<String> = options.iter().map(|(_, value)| spelt(value)).collect();
    let options: Vec<(&str, &str)> =
        options.iter().zip(&values).map(|((name, _), value)| (*name, &**value)).collect();
    json_from(algorithm, &[&spelt(input)], &options).to_string()
}

#[test]
fn results_are_those_for_plain_letters() {
    const PLAIN: [&str; 3] = ["q", "é", "字"];
    for case in CASES {
        let expected = result(case, PLAIN).replace(PLAIN[1], MARKED[1]).replace(PLAIN[2], MARKED[2]);
        assert_eq!(result(case, MARKED), expected, "{case:?}");
    }
}

fn regex(text: &str) -> Regex {
    let Object::Regex(regex) = documents(&[text]).remove(0).object else { panic!("{text}") };
    regex
}

#[test]
fn an_expression_reads_back_with_the_same_letters() {
    for (text, letters) in [("q̃*स्ते", 2), ("[aq̃]q", 3), (r"q\s{̃}", 2), (r"[q\u{303}]", 2), (r"\s{q̄}", 1)]
    {
        let read = regex(text);
        assert_eq!(read.alphabet.len(), letters, "{text}");
        for written in [read.text(), read.ascii_text()] {
            assert_eq!(regex(&written).alphabet, read.alphabet, "{text} as {written}");
        }
    }
}

#[test]
fn a_lexer_parts_a_syllable_only_if_its_rules_do() {
    let tokens = |rule: &str| {
        let lexer = format!("kind: lexer\ntokens: [[piece, '{rule}']]");
        json_from("lex", &[&lexer], &[("text", "किक")])["tokens"].as_array().unwrap().len()
    };
    assert_eq!(["कि|क", "[ऀ-ॿ]"].map(tokens), [2, 3]);
}

#[test]
fn strips_show_each_letter_whole() {
    let reading = Reading::default();
    let options = [("word".to_owned(), "q̃स्तेq̃".to_owned())].into();
    let launch = Launch::on_options(find("borders").unwrap(), options, &reading);
    let mut session = Session::start(Start::Open(launch), Context::new(reading, Look::default()));
    let buffer = session.press("End").buffer();
    for letter in ["q̃", "स्ते"] {
        assert!(buffer.content.iter().any(|cell| cell.symbol() == letter), "{}", session.screen());
    }
}

#[test]
fn the_text_editor_shows_a_letter_whole_and_steps_over_it() {
    let mut session = Session::open("", &["ab"]);
    session.press("e").paste("q̃स्ते").shows("1 abq̃स्ते");
    session.press("← ← c").shows("1 abcq̃स्ते").press("Del").shows("1 abcस्ते");
}
