use std::collections::BTreeSet;

use super::left_factor::left_factor;
use super::left_recursion::remove_left_recursion;
use crate::model::Grammar;
use crate::model::grammar::{Sym, Variable};
use crate::testing::*;

fn rewritten(name: &str, source: &str) -> String {
    grammar_in(outcome_from(name, &[source], &[])).text()
}

/// By the definition, on all the variables at once.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let vanishes = |sym: Sym| {
        let mut from_there = grammar.clone();
        sym.variable().is_some_and(|variable| {
            from_there.start = variable;
            generated(&from_there).contains(&String::new())
        })
    };
    let nullable: Vec<Sym> = grammar.variables().map(Sym::Variable).filter(|&sym| vanishes(sym)).collect();
    let mut begins: BTreeSet<(Variable, Variable)> = BTreeSet::new();
    for rule in &grammar.rules {
        let vanishing = rule.right.iter().take_while(|sym| nullable.contains(sym)).count();
        let corners = rule.right.iter().take(vanishing + 1).filter_map(|sym| sym.variable());
        begins.extend(corners.map(|corner| (rule.head(), corner)));
    }
    for via in grammar.variables() {
        for from in grammar.variables() {
            for to in grammar.variables() {
                if begins.contains(&(from, via)) && begins.contains(&(via, to)) {
                    begins.insert((from, to));
                }
            }
        }
    }
    begins.iter().any(|(from, to)| from == to)
}

#[test]
fn arithmetic_becomes_the_usual_ll1_grammar() {
    assert_eq!(
        rewritten("remove-left-recursion", "example:arithmetic"),
        "E -> TE'\nT -> FT'\nF -> (E) | n\nE' -> +TE' | ε\nT' -> ×FT' | ε\n"
    );
}

#[test]
fn an_epsilon_rule_that_hides_nothing_is_no_reason_to_clean() {
    assert_eq!(
        rewritten("remove-left-recursion", "S -> Aa | b\nA -> Ac | Sd | ε"),
        "S -> Aa | b\nA -> A' | bdA'\nA' -> cA' | adA' | ε\n"
    );
}

#[test]
fn hidden_recursion_and_cycles_are_named() {
    let first = |source| sentences("remove-left-recursion", &[source], &[]).remove(0);
    assert!(first("example:hidden-recursion").starts_with("In S → ASb, what stands before S can vanish"));
    assert!(first("S -> A | Sa\nA -> S | b").starts_with("S derives just itself"));
    assert!(sentences("remove-left-recursion", &["S -> Sa"], &[])[1].contains("derives no word"));
}

#[test]
fn no_left_recursion_is_left_and_the_language_is_kept() {
    for_all(grammars(), |grammar| {
        let result = remove_left_recursion(&grammar, &mut unwatched()).unwrap();
        assert!(!is_left_recursive(&result), "{}", result.text());
        assert_eq!(generated(&result), generated(&grammar));
        if !is_left_recursive(&grammar) {
            assert_eq!(result.text(), grammar.text());
        }
    });
}

#[test]
fn nested_prefixes_get_a_variable_each() {
    assert_eq!(
        rewritten("left-factor", "S -> abc | ab | ad | e"),
        "S -> e | aS'\nS' -> d | bS''\nS'' -> c | ε\n"
    );
}

#[test]
fn factoring_does_not_cure_the_dangling_else() {
    assert!(sentences("left-factor", &["example:dangling-else"], &[]).pop().unwrap().contains("not LL(1)"));
}

#[test]
fn factored_rules_begin_apart_and_the_language_is_kept() {
    for_all(grammars(), |grammar| {
        let result = left_factor(&grammar, &mut unwatched()).unwrap();
        let beginnings: BTreeSet<_> =
            result.rules.iter().map(|rule| (rule.head(), rule.right.first())).collect();
        assert_eq!(beginnings.len(), result.rules.len());
        assert_eq!(generated(&result), generated(&grammar));
    });
}
