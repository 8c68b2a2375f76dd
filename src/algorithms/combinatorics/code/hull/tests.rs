use crate::testing::*;

fn hull(words: &str) -> Vec<String> {
    serde_json::from_value(json_from("free-hull", &[], &[("words", words)])["words"].clone()).unwrap()
}

fn is_code(words: &[String]) -> bool {
    json_from("code", &[], &[("words", &words.join(","))])["holds"] == true
}

fn is_product(word: &str, words: &[String]) -> bool {
    word.is_empty()
        || words.iter().filter_map(|first| word.strip_prefix(first)).any(|rest| is_product(rest, words))
}

#[test]
fn carton_examples_1_27_and_1_32() {
    assert_eq!(hull("a,ab,ba"), ["a", "b"]);
    assert_eq!(hull("aa,baa,ba"), ["aa", "ba", "baa"]);
    assert_eq!(hull("abab,ababab"), ["ab"]);
}

#[test]
fn the_empty_word_generates_nothing() {
    assert_eq!(hull("ε,é字"), ["é字"]);
    assert!(hull("ε").is_empty() && hull("∅").is_empty());
}

#[test]
fn each_word_is_cut_into_the_basis() {
    let found = json_from("free-hull", &[], &[("words", "a,ab,ba")]);
    assert_eq!(found["factorisations"], json!([["a"], ["a", "b"], ["b", "a"]]));
}

/// A basis of the hull is made of factors of the words, and has no more members than there are words.
#[test]
fn the_hull_lies_in_every_free_monoid_that_holds_the_words() {
    for_cases(60, prop::collection::btree_set("[ab]{1,4}", 1..4), |words| {
        let words = Vec::from_iter(words);
        let basis = hull(&words.join(","));
        assert!(is_code(&basis) && words.iter().all(|word| is_product(word, &basis)));
        assert!(if is_code(&words) { basis.len() == words.len() } else { basis.len() < words.len() });
        let mut factors = ab_words(4);
        factors.retain(|factor| !factor.is_empty() && words.iter().any(|word| word.contains(factor)));
        let mut rivals = vec![Vec::new()];
        for factor in factors {
            let smaller = rivals.iter().filter(|rival| rival.len() < words.len());
            rivals.extend(Vec::from_iter(
                smaller.map(|rival| [&rival[..], std::slice::from_ref(&factor)].concat()),
            ));
        }
        rivals.retain(|rival| words.iter().all(|word| is_product(word, rival)) && is_code(rival));
        assert!(rivals.iter().all(|rival| basis.iter().all(|word| is_product(word, rival))));
    });
}
