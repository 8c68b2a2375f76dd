use crate::model::grammar::Production;
use crate::testing::*;

#[test]
fn by_hand_the_defaults_lead_to_the_word_and_a_miss_is_said() {
    for (target, reached, holds) in [("acb", "acb", true), ("ba", "c", false)] {
        let end = json_from("derive", &["S -> aS | Sb | c"], &[("by-hand", "true"), ("word", target)]);
        assert_eq!(end["word"], reached);
        assert_eq!(end["holds"], holds);
    }
}

#[test]
fn begays_swap_in_three_rules_lets_a_wrong_word_through() {
    let derives = |source, word| json_from("derive", &[source], &[("word", word)])["accepted"].clone();
    assert_eq!(derives("example:leaky-swap", "aaabbcccc"), true);
    assert_eq!(derives("example:anbncn", "aaabbcccc"), false);
    assert_eq!(derives("example:anbncn", "aaabbbccc"), true);
    assert_eq!(derives("example:shuttle", "aabbcc"), true);
    assert_eq!(derives("example:shuttle", "aabbc"), false);
}

#[test]
fn an_endless_search_is_undecided() {
    let outcome = limited_outcome("derive", "S -> AS | a\nAAb -> ε", &[("word", "b")]);
    assert!(outcome.is_undecided());
}

#[test]
fn with_no_word_the_default_choices_reach_one() {
    assert_eq!(json_from("derive", &["S -> aSB | AB\nA -> a\nB -> Bb | b"], &[])["word"], "ab");
}

#[test]
fn each_form_follows_from_the_one_before() {
    for_all((grammars(), "[ab]{0,3}"), |(grammar, word)| {
        let found = json_of("derive", Object::Grammar(grammar.clone()), &[("word", &word)]);
        assert_eq!(found["accepted"], generated(&grammar).contains(&word));
        let Some(forms) = found["derivation"].as_array() else { return };
        let forms: Vec<&str> = forms.iter().filter_map(|form| form.as_str()).collect();
        assert_eq!(forms[0], "S");
        assert_eq!(forms[forms.len() - 1], word);
        for pair in forms.windows(2) {
            let gives_next = |rule: &Production| {
                let right = grammar.show(&rule.right);
                pair[0].replacen(&grammar.show(&rule.left), right.trim_matches('ε'), 1) == pair[1]
            };
            assert!(grammar.rules.iter().any(gives_next));
        }
    });
}
