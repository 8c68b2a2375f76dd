use crate::formats::Reading;
use crate::model::{Automaton, Object};
use crate::testing::{ab_words_where, documents, json_from, language};

fn automaton(source: &str) -> Automaton {
    let Object::Automaton(automaton) = documents(&[source]).remove(0).object else { panic!("no automaton") };
    automaton
}

fn accepts(source: &str, word: &str) -> bool {
    json_from("run", &[source], &[("word", word)])["accepted"] == true
}

#[test]
fn explicit_symbols_with_quotes_comments_and_epsilon() {
    let source = "# a*b\n@NFA-explicit\n%Alphabet-enum a b\n%Epsilon e\n%Initial \"p 1\"\n%Final \\\n \
                  r\n\"p 1\" a \"p 1\"\n\"p 1\" e q\nq \\\n \"b\" r\n";
    assert_eq!(language(&automaton(source)), ab_words_where(|word| word.trim_start_matches('a') == "b"));
}

#[test]
fn final_states_are_listed_or_excluded() {
    for (formula, count) in [("p q", 2), ("p|q", 2), ("!p & !q", 1), ("q & !p", 1), ("\\true", 3), ("", 0)] {
        let source = format!("@NFA-explicit\n%Initial p\n%Final {formula}\np a q\nq a r");
        assert_eq!(automaton(&source).finals.ones().count(), count, "{formula}");
    }
}

#[test]
fn a_letter_is_the_number_that_the_bits_spell() {
    let source = "@NFA-bits\n%Initial p\n%Final q\np a0&!a1 | !(a0 | !a2) q\nq \\false q";
    let accepted: Vec<u8> = (0..8).filter(|number| accepts(source, &number.to_string())).collect();
    assert_eq!(accepted, [1, 4, 5, 6]);
    assert!(documents(&[source])[0].warnings.is_empty());
}

#[test]
fn wide_vectors_keep_their_low_values_apart() {
    let high_bits: String = (1..32).map(|bit| format!(" & !a{bit}")).collect();
    let source = format!("@NFA-bits\n%Initial p\n%Final q\np (a0{high_bits}) q\nq \\true q");
    assert_eq!(automaton(&source).alphabet.len(), 257);
    assert_eq!(["1 256 7", "256", "0"].map(|word| accepts(&source, word)), [true, false, false]);
    assert!(documents(&[&format!("{source}\np a20 p")])[0].warnings[0].contains("grouped into 2 letters"));
}

#[test]
fn what_is_not_read_is_named_and_placed() {
    let cases = [
        ("@AFA-bits\nq a & q", "line 1, column 1: Mata's `@AFA-bits` cannot be read: it is an alternating"),
        ("@NFA-bits\np (a0 & a1 q", "line 2, column 11: expected `)`"),
        ("@NFA-explicit\np q", "line 2, column 1: this line is no transition"),
        ("@NFA-explicit\np a q\n@NFA-explicit", "line 3, column 1: a second automaton"),
    ];
    for (source, start) in cases {
        let said = Reading::default().text(source, "").unwrap_err().one_line();
        assert!(said.starts_with(start), "{said}");
    }
}

#[test]
fn the_older_form_has_a_bare_header() {
    let source = "@NFA\n%Alphabet a b\n%Initial 0\n%Final a-long-name\n0 a 0\n0\t()  é\né b a-long-name\n";
    assert_eq!(language(&automaton(source)), ab_words_where(|word| word.trim_start_matches('a') == "b"));
}
