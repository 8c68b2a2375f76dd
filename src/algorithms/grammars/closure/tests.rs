use std::collections::BTreeSet;

use crate::formats::yaml;
use crate::model::{Document, Grammar};
use crate::testing::*;

fn result(name: &str, inputs: &[&Grammar]) -> BTreeSet<String> {
    let inputs = inputs.iter().map(|&input| Object::Grammar(input.clone())).collect();
    generated(&grammar_in(outcome_of(name, inputs, &[]))).into_iter().collect()
}

fn products(x: &BTreeSet<String>, y: &BTreeSet<String>) -> BTreeSet<String> {
    x.iter()
        .flat_map(|u| y.iter().map(move |v| format!("{u}{v}")))
        .filter(|word| word.len() <= LENGTH)
        .collect()
}

#[test]
fn a_letter_of_one_grammar_may_be_a_variable_of_the_other() {
    let union = outcome_from("union", &["S -> aSb | ε", "S+c"], &[]).object().unwrap();
    let file = yaml::write(&Document::of(union), false);
    assert_eq!(json_from("words", &[&file], &[("first", "4")])["words"], json!(["", "S", "c", "ab"]));
}

#[test]
fn each_operation_meets_its_definition() {
    for_all((grammars(), grammars()), |(x, y)| {
        let of_x = BTreeSet::from_iter(generated(&x));
        let of_y = BTreeSet::from_iter(generated(&y));
        assert_eq!(result("grammar-union", &[&x, &y]), &of_x | &of_y);
        assert_eq!(result("grammar-concat", &[&x, &y]), products(&of_x, &of_y));
        let star = (0..LENGTH).fold(BTreeSet::from([String::new()]), |all, _| &all | &products(&all, &of_x));
        assert_eq!(result("grammar-star", &[&x]), star);
        let mirrors: BTreeSet<String> = of_x.iter().map(|word| word.chars().rev().collect()).collect();
        assert_eq!(result("grammar-reverse", &[&x]), mirrors);
    });
}
