//! Random grammars, and their words by the definition.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::LENGTH;
use crate::job::Outcome;
use crate::model::grammar::{Grammar, Production, Sym};
use crate::model::{Alphabet, Object};

/// Context-free, over {a, b}, with ε-rules, cycles and useless symbols.
pub fn grammars() -> impl Strategy<Value = Grammar> {
    // C is rare on the right, so it is often inaccessible. S is frequent on the left, so there are words.
    let variable = prop_oneof![4 => 0..3usize, 1 => Just(3)];
    let sym = prop_oneof![(0..2usize).prop_map(Sym::Terminal), variable.prop_map(Sym::Variable)];
    let head = prop_oneof![Just(0), 0..4usize];
    let rule =
        (head, prop::collection::vec(sym, 0..4)).prop_map(|(head, right)| Production::new(head, right));
    prop::collection::vec(rule, 1..9).prop_map(|rules| {
        let mut grammar = Grammar::new(Alphabet::parse("ab"), "S");
        for name in ["A", "B", "C"] {
            grammar.add_variable(name.into());
        }
        grammar.rules = rules;
        grammar.tidied()
    })
}

/// The words up to [`LENGTH`] of a context-free grammar, by solving its equations by iteration. That ends,
/// since the sets only grow and the words are finitely many.
pub fn generated(grammar: &Grammar) -> Vec<String> {
    let mut sets = vec![BTreeSet::new(); grammar.variables().len()];
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for rule in &grammar.rules {
            let mut words = BTreeSet::from([String::new()]);
            for &sym in &rule.right {
                words = match sym {
                    Sym::Terminal(_) => short_products(&words, &BTreeSet::from([grammar.name(sym).into()])),
                    Sym::Variable(variable) => short_products(&words, &sets[variable]),
                };
            }
            for word in words {
                has_grown |= sets[rule.head()].insert(word);
            }
        }
    }
    let mut words = Vec::from_iter(sets.swap_remove(grammar.start));
    words.sort_by_key(String::len);
    words
}

fn short_products(prefixes: &BTreeSet<String>, suffixes: &BTreeSet<String>) -> BTreeSet<String> {
    let mut products = BTreeSet::new();
    for u in prefixes {
        products.extend(suffixes.iter().filter(|v| u.len() + v.len() <= LENGTH).map(|v| format!("{u}{v}")));
    }
    products
}

/// The grammar that an algorithm gave.
pub fn grammar_in(outcome: Outcome) -> Grammar {
    match outcome.object() {
        Some(Object::Grammar(grammar)) => grammar,
        other => panic!("expected a grammar, found {other:?}"),
    }
}
