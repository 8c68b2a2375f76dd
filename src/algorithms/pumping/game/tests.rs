use super::{BOUNDS, Language, wins_surely};
use crate::job::Choice;
use crate::testing::*;

#[test]
fn the_attacker_has_a_sure_win_against_every_bound() {
    for &(name, language) in Language::NAMED {
        for bound in BOUNDS {
            assert!(language.words(bound).iter().all(|word| word.len() >= bound && language.contains(word)));
            assert!(wins_surely(language, &language.winning_word(bound), bound), "{name}");
        }
    }
}

#[test]
fn the_languages_are_the_named_ones() {
    let members = |language: Language| {
        let words: Vec<String> = ab_words(4).into_iter().filter(|word| language.contains(word)).collect();
        words.join(" ")
    };
    assert_eq!(members(Language::AnBn), " ab aabb");
    assert_eq!(members(Language::Palindromes), " a b aa bb aaa aba bab bbb aaaa abba baab bbbb");
    assert_eq!(members(Language::Ww), " aa bb aaaa abab baba bbbb");
    assert_eq!(members(Language::Squares), " a aaaa");
}

#[test]
fn the_end_answers_every_split() {
    let options = [("language", "anbn")];
    let splits = rows_of(&pane_contents("splits", "pumping-game", &[], &options)[0]);
    assert_eq!((splits.len(), &*splits[9]), (10, "aaa a bbbb xy⁰z = aaabbbb"));
    let board = rows_of(pane_contents("word", "pumping-game", &[], &options).last().unwrap());
    assert_eq!(board, ["a a a a b b b b", "y z", "|xy|≤4", "a a a b b b b", "z", "not in L"]);
}
