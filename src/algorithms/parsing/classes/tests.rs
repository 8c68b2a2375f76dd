use crate::testing::*;

const KEYS: [&str; 5] = ["ll1", "lr0", "slr1", "lalr1", "lr1"];

fn classes(source: &str) -> Vec<&'static str> {
    let found = json_from("grammar-classes", &[source], &[]);
    KEYS.into_iter().filter(|&key| found[key] == true).collect()
}

#[test]
fn each_class_has_a_grammar_that_the_one_before_lacks() {
    assert_eq!(classes("example:two-runs"), KEYS);
    assert_eq!(classes("S -> Sa | b"), KEYS[1..]);
    assert_eq!(classes("example:arithmetic"), KEYS[2..]);
    assert_eq!(classes("example:assignments"), KEYS[3..]);
    assert_eq!(classes("example:crossed-endings"), KEYS[4..]);
    assert!(classes("example:two-ahead").is_empty());
    assert_eq!(classes("S -> AaAb | BbBa\nA -> ε\nB -> ε"), ["ll1", "lalr1", "lr1"]);
}

#[test]
fn useless_rules_can_take_an_ll1_grammar_out_of_lr1() {
    let last = sentences("grammar-classes", &["S -> a | A\nA -> A"], &[]).pop().unwrap();
    assert!(last.contains("useless rules"), "{last}");
}

#[test]
fn it_agrees_with_the_tables_that_it_skips() {
    for_all(grammars(), |grammar| {
        let input = Object::Grammar(grammar);
        let found = json_of("grammar-classes", input.clone(), &[]);
        for (key, table) in
            [("ll1", "ll1-table"), ("slr1", "slr-table"), ("lalr1", "lalr-table"), ("lr1", "lr1-table")]
        {
            assert_eq!(found[key], json_of(table, input.clone(), &[])["holds"], "{key}");
            assert_eq!(found[key], found["conflicts"][key].is_null());
        }
    });
}

#[test]
fn a_conflict_is_shown_only_at_the_step_of_its_class() {
    let shown = pane_contents("inputs", "grammar-classes", &["example:assignments"], &[]);
    assert_eq!(shown.len(), KEYS.len() - classes("example:assignments").len());
}
