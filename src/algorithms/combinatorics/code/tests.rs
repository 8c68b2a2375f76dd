use crate::model::{Alphabet, Document, Object, Syntax};
use crate::testing::*;

fn factorisations(word: &str, words: &std::collections::BTreeSet<String>) -> usize {
    if word.is_empty() {
        1
    } else {
        words
            .iter()
            .filter_map(|first| word.strip_prefix(first))
            .map(|rest| factorisations(rest, words))
            .sum()
    }
}

#[test]
fn carton_example_1_27() {
    let test = |words| json_from("code", &[], &[("words", words)]);
    assert_eq!(test("aa,baa,ba")["holds"], true);
    assert_eq!(
        test("a,ab,ba"),
        json!({ "holds": false, "witness": "aba", "factorisations": [["a", "ba"], ["ab", "a"]] })
    );
    assert_eq!(test("ε,a")["witness"], "");
}

#[test]
fn the_witness_is_the_first_word_with_two_factorisations() {
    for_all(prop::collection::btree_set("[ab]{1,4}", 1..5), |words| {
        let (holds, witness) =
            decided(&outcome_from("code", &[], &[("words", &Vec::from_iter(words.clone()).join(","))]));
        assert_eq!(holds, witness.is_none());
        assert_first(witness, |word| factorisations(word, &words) > 1);
    });
}

#[test]
fn a_code_names_its_remainders() {
    let said = sentences("code", &[], &[("words", "aa,baa,ba")]);
    assert_eq!(
        said.last().unwrap(),
        "{aa,ba,baa} is a code: only a can be left over, never ε, so two factorisations never end together."
    );
}

#[test]
fn a_language_is_read_in_the_given_syntax_under_its_own_title() {
    let is_code = |syntax| {
        let blank = Document { syntax, ..Document::of(Object::Blank(Alphabet::default())) };
        let job = job("code", vec![blank], &[("language", "a+ab+ba")]);
        assert_eq!(job.title(), "Rational code");
        decided(&job.run(&mut unwatched()).unwrap()).0
    };
    assert!(!is_code(None));
    assert!(is_code(Some(Syntax::Posix)));
}
