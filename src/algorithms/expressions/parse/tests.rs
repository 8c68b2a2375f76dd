use std::collections::BTreeSet;

use crate::model::Expr;
use crate::model::expr::ExprKind;
use crate::testing::*;

fn trees(expression: &str, word: &str) -> serde_json::Value {
    json_from("parse-expression", &[expression], &[("word", word)])["trees"].clone()
}

#[test]
fn begays_examples_2_1_7_to_2_1_11() {
    assert_eq!(trees("(a*b*)*", "abbbabba"), "infinite");
    assert_eq!(trees("(aa)*+(bb)*", ""), "2");
    assert_eq!(trees("(aa)*+(bb)*", "bbbbbb"), "1");
    assert_eq!(trees("(aa)*+(bb)*", "aabb"), "0");
    assert_eq!(trees("(aa+bb)*", "bbaabbbbbbaa"), "1");
}

#[test]
fn the_first_derivation_is_the_natural_one() {
    let found = json_from("parse-expression", &["example:stars-in-a-star"], &[]);
    assert_eq!(found["parses"][0], "*[·[*[a] *[b b b]] ·[*[a] *[b b]] ·[*[a] *[]]]");
}

#[test]
fn a_count_may_outgrow_a_machine_word() {
    assert_eq!(trees("(a+a)*", "a^70"), (1u128 << 70).to_string());
}

#[test]
fn an_empty_turn_that_no_derivation_meets_does_not_count() {
    assert_eq!(trees("(a*)*b+c", "c"), "1");
}

#[test]
fn any_letter_is_not_a_foreign_one() {
    assert_eq!(trees("aΣ", "az"), "0");
}

/// By the definition, with at most `spare` empty turns in each star.
fn naive(expr: &Expr, word: &str, spare: usize) -> u128 {
    match expr.kind() {
        ExprKind::Epsilon => word.is_empty().into(),
        ExprKind::Union(branches) => {
            branches.iter().map(|branch| naive(branch, word, spare)).fold(0, u128::saturating_add)
        }
        ExprKind::Optional(inner) => naive(inner, word, spare).saturating_add(word.is_empty().into()),
        ExprKind::Concat(factors) => in_a_row(factors, word, spare),
        ExprKind::Star(inner) | ExprKind::Plus(inner) => {
            let least = usize::from(matches!(expr.kind(), ExprKind::Plus(_)));
            let turns = least..=word.len().max(least) + spare;
            turns
                .map(|turns| in_a_row(&vec![inner.clone(); turns], word, spare))
                .fold(0, u128::saturating_add)
        }
        _ => (word.len() == 1 && expr.matches(word)).into(),
    }
}

fn in_a_row(factors: &[Expr], word: &str, spare: usize) -> u128 {
    let Some((first, rest)) = factors.split_first() else { return word.is_empty().into() };
    let at = |cut: usize| match naive(first, &word[..cut], spare) {
        0 => 0,
        count => count.saturating_mul(in_a_row(rest, &word[cut..], spare)),
    };
    (0..=word.len()).map(at).fold(0, u128::saturating_add)
}

#[test]
fn the_count_is_the_definitions_and_the_derivations_all_differ() {
    const DRAWN: usize = 6;
    for_all((expressions(false), "[ab]{0,3}"), |(regex, word)| {
        let input = Object::Regex(regex.clone());
        let found = json_of("parse-expression", input, &[("word", &word), ("trees", &DRAWN.to_string())]);
        let [count, with_more_turns] = [0, 1].map(|spare| naive(&regex.expr, &word, spare));
        let is_infinite = with_more_turns > count || count == u128::MAX;
        assert_eq!(found["trees"], if is_infinite { "infinite".into() } else { count.to_string() });
        let parses: BTreeSet<String> = serde_json::from_value(found["parses"].clone()).unwrap();
        assert_eq!(parses.len(), if is_infinite { DRAWN } else { count.min(DRAWN as u128) as usize });
        for parse in parses {
            assert_eq!(parse.replace(|sign| !"ab".contains(sign), ""), word);
        }
    });
}
