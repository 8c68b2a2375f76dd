use crate::algorithms::grammars::forms::{rewritings, rewritten};
use crate::model::grammar::{Production, Sym};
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

#[test]
fn begays_example_5_2_2_goes_through_a_form_with_variables() {
    let found = json_from("derive", &["example:equal-abc"], &[("to-form", "SABCaCb")]);
    let mut rules: Vec<usize> = serde_json::from_value(found["rules"].clone()).unwrap();
    rules.sort_unstable();
    assert_eq!((&found["accepted"], &found["word"]), (&json!(true), &json!(null)));
    assert_eq!(rules, [1, 1, 7, 9, 10]);
    let onwards = [("from-form", "SABCaCb"), ("word", "abcacb")];
    assert_eq!(json_from("derive", &["example:equal-abc"], &onwards)["rules"].as_array().unwrap().len(), 5);
}

#[test]
fn begays_example_5_1_2_has_its_numbers_on_the_arrows() {
    let grammar = "S -> LaaR\nL -> Lb | ab\nR -> bR | ba";
    let text = (outcome_from("derive", &[grammar], &[("to-form", "LbaabR")]).text)();
    assert!(text.starts_with("   S\n⇒₁ LaaR\n⇒₂ LbaaR\n⇒₄ LbaabR\n"), "{text}");
    assert_eq!(json_from("derive", &[grammar], &[("to-form", "RaaL")])["accepted"], false);
    assert_eq!(json_from("derive", &[grammar], &[("to-form", "S")])["rules"], json!([]));
    let by_hand = json_from("derive", &[grammar], &[("to-form", "L aa ba"), ("by-hand", "true")]);
    assert_eq!((&by_hand["holds"], &by_hand["rules"]), (&json!(true), &json!([1, 5])));
}

#[test]
fn a_wrong_form_is_pointed_at() {
    let error = |options| error_from("derive", &["S -> aS | b"], options);
    assert!(error(&[("to-form", "aXb")]).contains("column 2"));
    assert!(error(&[("to-form", "aS"), ("word", "ab")]).contains("give only one"));
    assert!(error(&[("from-form", "ε")]).contains("is empty"));
}

#[test]
fn any_form_that_some_steps_reach_is_found_from_any_form_on_the_way() {
    for_all(
        (grammars(), prop::collection::vec(any::<usize>(), 0..5), 0..2usize),
        |(grammar, picks, from)| {
            let mut forms = vec![vec![Sym::Variable(grammar.start)]];
            for pick in picks {
                let form = &forms[forms.len() - 1];
                let possible = rewritings(&grammar, form);
                let next = pick.checked_rem(possible.len()).map(|at| rewritten(&grammar, form, possible[at]));
                forms.extend(next);
            }
            let first = grammar.show(forms.get(from).filter(|form| !form.is_empty()).unwrap_or(&forms[0]));
            let last = grammar.show(&forms[forms.len() - 1]);
            let found =
                json_of("derive", Object::Grammar(grammar), &[("from-form", &first), ("to-form", &last)]);
            let forms = found["derivation"].as_array().unwrap();
            assert_eq!(forms[0], first);
            assert_eq!(forms[forms.len() - 1], last.trim_matches('ε'));
        },
    );
}
