//! What a student is told.

use super::{checked, effort, from_bank, sheet};
use crate::model::prose::joined;
use crate::model::{Object, Transitions};
use crate::teaching::homework::{Answer, Mistake};
use crate::testing::{accepts, dfas, for_cases};

fn told(name: &str, typed: &str) -> String {
    checked(from_bank(name), typed)
        .map_or_else(|error| error.one_line(), |check| joined(check.explanation, " "))
}

fn table(finals: &str, rows: &str) -> String {
    format!("initial: p\nfinal: [{finals}]\ntransitions: {{{rows}}}")
}

#[test]
fn an_automaton_is_stopped_where_it_goes_astray() {
    assert_eq!(
        told("dfa-contains-ab", &table("r", "p: {a: q, b: p}, q: {a: p, b: r}, r: {a: r, b: r}")),
        "Not yet: it rejects aab, which it should accept. aa and ε both lead to p, but must be told apart: \
         followed by b, only aa is in the language."
    );
    assert_eq!(
        told("dfa-starts-with-a", &table("q", "p: {a: q}, q: {a: q}")),
        "Not yet: it rejects ab, which it should accept. After a it is in q, where no transition reads b."
    );
    assert_eq!(
        told("dfa-even-length", &table("", "p: {a: q, b: q}, q: {a: p, b: p}")),
        "Not yet: it rejects ε, which it should accept. The run ends in p, which does not accept."
    );
    assert!(told("nfa-ends-with-ba", "initial: []\nfinal: [p]").ends_with("It has no initial state."));
}

#[test]
fn an_expression_is_told_of_prefixes_and_of_stray_letters() {
    assert!(told("regex-ends-with-ab", "a*ab").ends_with("It accepts no word that starts with b."));
    assert!(told("regex-one-b", "a*bb*a*").ends_with("No word of the language starts with bb."));
    assert!(told("regex-ends-with-ab", "Σ*ab").starts_with("Correct. The comparison is exact"));
    assert!(
        told("regex-one-b", "0*10*").ends_with("It has the letters 0 and 1, but the alphabet is {a, b}.")
    );
}

#[test]
fn a_stray_letter_is_not_in_the_references_sigma() {
    let any = sheet("kind: exercise\nstatement: s\nalphabet: ab\nbuild: regex\nreference: Σ*").unwrap();
    assert_eq!(checked(&any.exercises[0], "(a+b+c)*").unwrap().grade.failure.unwrap().word, "c");
}

#[test]
fn what_is_said_of_two_confused_words_is_true() {
    let exercise = from_bank("dfa-ends-with-abb");
    for_cases(40, dfas(), |dfa| {
        let answer = Answer::Machine(Box::new(Object::Automaton((*dfa).clone())));
        let check = exercise.check(&answer, effort()).unwrap();
        let astray = check.astray.unwrap();
        assert!(check.grade.failure.unwrap().word.starts_with(&astray.prefix));
        let dfa = dfa.widened(&exercise.alphabet);
        match astray.mistake {
            Mistake::Confused { other, suffix, is_prefix_accepted } => {
                let words = [&astray.prefix, &other].map(|word| format!("{word}{suffix}"));
                assert_eq!(
                    words.each_ref().map(|w| w.ends_with("abb")),
                    [is_prefix_accepted, !is_prefix_accepted]
                );
                assert_eq!(accepts(&dfa, &words[0]), accepts(&dfa, &words[1]));
            }
            Mistake::WrongMark { should_accept } => {
                let state = dfa.states().find(|&state| [dfa.name(state)] == astray.states[..]).unwrap();
                assert_ne!(dfa.is_final(state), should_accept);
            }
            _ => {}
        }
    });
}

#[test]
fn beyond_regular_languages_the_words_tried_are_told() {
    let passed = told("grammar-anbn", "S -> ε | aTb; T -> S");
    assert!(passed.starts_with("Correct on every word that was tried. All the words of up to 10 letters"));
    assert_eq!(
        told("pushdown-anbn", "S -> aSb | ε"),
        "Not yet: a pushdown automaton is asked for, but this is a context-free grammar with 2 rules."
    );
    let copy = "kind: transducer\ninitial: p\nfinal: p\ntransitions: [[p, a, a, p], [p, b, b, p]]";
    assert_eq!(told("transducer-squeeze", copy), "Not yet: on aa it writes aa, and should write a.");
    let idle = "kind: turing\ninitial: p\nfinal: p\ntransitions: []";
    assert_eq!(told("turing-add-one", idle), "Not yet: on ε it writes ε, and should write 1.");
}

#[test]
fn words_are_judged_one_by_one() {
    let name = "words-of-an-expression";
    assert_eq!(told(name, "{a, ba, (ab)^2a} | ε b ab"), "Correct: each word is on its side.");
    assert_eq!(
        told(name, "a, ba, aa | ε, b, bba"),
        "Not yet: 2 words are on the wrong side. aa is not in the language. bba is in the language."
    );
    assert!(
        told(name, "a, a, ba | ε, b, ab").starts_with("the answer has 2 different words in the language")
    );
    assert!(told(name, "a, ba, c | ε, b, ab").starts_with("`c` is not in the alphabet"));
    assert!(told(name, "a, ba").starts_with("the answer needs two lists"));
    assert!(told("words-of-a-code", "aa | b").starts_with("aa is too short"));
}

#[test]
fn a_suffix_must_separate_and_is_not_given_away() {
    let name = "residuals-contains-aba";
    assert_eq!(told(name, "a"), "Correct: baba is in the language, and abba is not.");
    assert_eq!(told(name, "ε"), "Not yet: neither abb nor bab is in the language.");
    assert_eq!(told(name, "aba"), "Not yet: abbaba and bababa are both in the language.");
    assert!(checked(from_bank(name), "same").unwrap().grade.failure.is_none());
    for name in [name, "residuals-anbn"] {
        assert!(told(name, "Same").starts_with("Not yet: some suffix"));
    }
}
