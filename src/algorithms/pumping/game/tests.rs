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
