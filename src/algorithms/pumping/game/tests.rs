use super::languages::{Truth, all_for};
use super::lemma::{Attack, Lemma};
use super::oracle::Language;
use super::strategy::Referee;
use super::{BOUNDS, entries};
use crate::testing::*;

const LEMMAS: [Lemma; 5] = [Lemma::Plain, Lemma::Prefix, Lemma::Factor, Lemma::Blocks, Lemma::ContextFree];

fn shipped(command: &str, options: &[(&str, &str)]) -> serde_json::Value {
    json_from(command, &["kind: options"], options)
}

#[test]
fn each_language_falls_to_its_lemma_and_to_no_weaker_one() {
    for lemma in LEMMAS {
        for (name, language) in all_for(lemma) {
            let is_refuted = matches!(language.truth, Truth::RefutedBy(weakest) if weakest <= lemma);
            let mut referee = Referee { language: Language::shipped(language), lemma };
            for bound in if is_refuted { &BOUNDS[..] } else { &[4] } {
                let word = referee.language.best_word(*bound).unwrap();
                assert_eq!(referee.language.contains(&word, &mut unwatched()).unwrap(), Some(true), "{name}");
                let attack = referee.winning_attack(*bound, &word, &mut unwatched()).unwrap();
                assert_eq!(attack.is_some(), is_refuted, "{name}, {lemma:?}, N = {bound}");
            }
            if !is_refuted {
                assert!(referee.search(4, &mut unwatched()).unwrap().winning.is_none(), "{name}, {lemma:?}");
            }
        }
    }
}

#[test]
fn the_help_names_every_language() {
    for (entry, lemma) in [(entries::REGULAR, Lemma::Prefix), (entries::CONTEXT_FREE, Lemma::ContextFree)] {
        let help: Vec<&str> = entry.option("language").unwrap().help.split([' ', ',', ';']).collect();
        assert!(all_for(lemma).iter().all(|(name, _)| help.contains(name)));
    }
}

#[test]
fn the_languages_are_the_named_ones() {
    let members = |wanted: &str| {
        let (_, language) = all_for(Lemma::Prefix).into_iter().find(|(name, _)| *name == wanted).unwrap();
        let letters: Vec<String> = language.letters.chars().map(String::from).collect();
        let mut words = words(&letters, 4);
        words.retain(|word| (language.contains)(word.as_bytes()));
        words.join(" ")
    };
    assert_eq!(members("anbn"), " ab aabb");
    assert_eq!(members("palindromes"), " a b aa bb aaa aba bab bbb aaaa abba baab bbbb");
    assert_eq!(members("ww"), " aa bb aaaa abab baba bbbb");
    assert_eq!(members("squares"), " a aaaa");
    assert_eq!(members("equal-ab"), " ab ba aabb abab abba baab baba bbaa");
    assert_eq!(members("primes"), "aa aaa");
    assert_eq!(members("brackets"), " () (()) ()()");
}

#[test]
fn the_end_answers_every_split() {
    let options = [("language", "anbn")];
    let splits = rows_of(&pane_contents("splits", "pumping-game", &[], &options)[0]);
    assert_eq!((splits.len(), &*splits[9]), (10, "aaa a bbbb xy⁰z = aaabbbb"));
    let board = rows_of(pane_contents("word", "pumping-game", &[], &options).last().unwrap());
    assert_eq!(board, ["a a a a b b b b", "y z", "|xy|≤4", "a a a b b b b", "z", "not in L"]);
}

#[test]
fn cartons_1_102_pumps_round_its_middle_and_says_that_the_search_is_bounded() {
    let options = [("language", "anbn-or-ba"), ("lemma", "plain")];
    let game = shipped("pumping-game", &options);
    assert_eq!(["x", "y", "z", "winner"].map(|key| game[key].clone()), ["aaa", "ab", "bbb", "defender"]);
    assert_eq!(game["bounded"], true);
    let said = sentences("pumping-game", &[], &options).pop().unwrap();
    assert!(said.contains("A bounded search") && said.contains("Yet L is not regular"), "{said}");
}

#[test]
fn unequal_lengths_need_a_large_exponent() {
    let game = shipped("pumping-game", &[("language", "unequal")]);
    assert_eq!(game["exponent"], 13);
    assert_eq!(game["bounded"], false);
}

#[test]
fn bars_in_the_users_word_are_its_marks() {
    let options = |lemma, word| [("language", "equal-ab"), ("lemma", lemma), ("own-word", word)];
    assert_eq!(shipped("pumping-game", &options("blocks", "|ab|a|a|b|b"))["y"], "ab");
    assert_eq!(shipped("pumping-game", &options("factor", "bb|a^4|bb"))["cuts"], json!([2, 3, 4, 5, 6]));
    let error = |lemma, word| error_from("pumping-game", &["kind: options"], &options(lemma, word));
    assert!(error("blocks", "a|ab|b").contains("write 5 bars"));
    assert!(error("factor", "a|ab|b").contains("two bars round 4"));
    assert!(error("prefix", "aaab").contains("not in L"));
}

#[test]
fn the_splits_in_five_give_all_the_words_that_the_lemma_allows() {
    let attack = Attack { word: (0..6).collect(), cuts: Vec::new() };
    let word = &attack.word;
    let mut expected = std::collections::BTreeSet::new();
    for number in 0..7usize.pow(4) {
        let [p, q, r, s] = [0, 1, 2, 3].map(|digit| number / 7usize.pow(digit) % 7);
        if [p, q, r, s].is_sorted() && s - p <= 4 && (p < q || r < s) {
            expected.insert([&word[..q], &word[p..s], &word[r..]].concat());
        }
    }
    let splits = Lemma::ContextFree.splits(4, &attack);
    assert_eq!(expected, splits.into_iter().map(|split| split.pumped(word, 2)).collect());
}

#[test]
fn any_grammar_or_machine_is_a_language() {
    for (command, example, word) in [
        ("pumping-game", "example:in-normal-form", "aaaabbbb"),
        ("pumping-game", "example:anbn-pushdown", "aaaabbbb"),
        ("context-free-game", "example:anbncn-bounded", "aaaabbbbcccc"),
        ("context-free-game", "example:anbncn", "aaaabbbbcccc"),
    ] {
        let game = json_from(command, &[example], &[]);
        assert_eq!(game["word"], word, "{example}");
        assert!(game["every_split_fails"] == true && game["bounded"] == false, "{example}");
    }
    assert_eq!(json_from("context-free-game", &["example:anbn"], &[])["bounded"], true);
    assert!(error_from("pumping-game", &["a*"], &[("language", "ww")]).contains("drop one"));
    assert!(warnings_from("pumping-game", "anbn", &[]).contains("--language anbn"));
}

#[test]
fn with_no_word_to_play_only_a_grammar_is_sure() {
    let finite = json_from("pumping-game", &["ab+ba"], &[]);
    assert!(finite["winner"] == "defender" && finite["word"].is_null() && finite["bounded"] == false);
    let endless = outcome_from("pumping-game", &["S -> aS; aS -> aaS | S"], &[]);
    assert!(endless.is_undecided() && (endless.fields)()["bounded"] == true);
}

#[test]
fn the_defender_of_a_regular_language_wins_by_every_lemma() {
    for_cases(40, (small_dfas(), 0..4usize), |(dfa, lemma)| {
        let options = [("lemma", LEMMAS[lemma].name())];
        let game = json_of("pumping-game", Object::Automaton((*dfa).clone()), &options);
        assert!(game["winner"] == "defender" && game["bounded"] == false);
        if let [Some(x), Some(y), Some(z)] = ["x", "y", "z"].map(|key| game[key].as_str()) {
            assert!(!y.is_empty() && (0..8).all(|i| accepts(&dfa, &[x, &y.repeat(i), z].concat())));
        }
    });
}
