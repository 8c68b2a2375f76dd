use std::collections::BTreeSet;

use crate::model::grammar::Sym;
use crate::model::{Grammar, Symbol};
use crate::testing::*;

/// For each variable, start and end, a number of trees.
type Counts = Vec<Vec<Vec<u64>>>;

/// For each end, in how many ways `form` derives the factor from `start`, given the trees of its variables.
fn ways_from(start: usize, form: &[Sym], word: &[Symbol], counts: &Counts) -> Vec<u64> {
    let mut ways: Vec<u64> = (0..=word.len()).map(|end| u64::from(end == start)).collect();
    for &sym in form {
        let trees = |cut: usize, end: usize| match sym {
            Sym::Terminal(a) => u64::from(end == cut + 1 && word[cut] == a),
            Sym::Variable(variable) => counts[variable][cut][end],
        };
        let up_to =
            |end| (0..=end).map(|cut| ways[cut].saturating_mul(trees(cut, end))).fold(0, u64::saturating_add);
        ways = (0..=word.len()).map(up_to).collect();
    }
    ways
}

/// The trees of at most so many levels, by their definition. Huge counts saturate.
fn trees_up_to(grammar: &Grammar, word: &[Symbol], levels: usize) -> u64 {
    let n = word.len();
    let zeros: Counts = vec![vec![vec![0; n + 1]; n + 1]; grammar.variables().len()];
    let mut counts = zeros.clone();
    for _ in 0..levels {
        let mut next = zeros.clone();
        for rule in &grammar.rules {
            for (start, row) in next[rule.head()].iter_mut().enumerate() {
                for (count, ways) in row.iter_mut().zip(ways_from(start, &rule.right, word, &counts)) {
                    *count = count.saturating_add(ways);
                }
            }
        }
        counts = next;
    }
    counts[grammar.start][0][n]
}

#[test]
fn begay_figure_5_1_and_the_catalan_numbers() {
    let parsed = |word: &str| json_from("earley", &["example:sums"], &[("word", word)]);
    assert_eq!(parsed("n+n×n")["parses"], json!(["S[S[S[n] + S[n]] × S[n]]", "S[S[n] + S[S[n] × S[n]]]"]));
    assert_eq!(parsed(&["n"; 41].join("+"))["trees"], "2622127042276492108820");
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let word = "a".repeat(30_000) + &"b".repeat(30_000);
    assert_eq!(json_from("earley", &["example:anbn"], &[("word", &word)])["trees"], "1");
}

#[test]
fn accepts_what_the_grammar_generates() {
    for_all(grammars(), |grammar| {
        assert_eq!(
            accepted_by("earley", &Object::Grammar(grammar.clone()), 4),
            up_to(4, generated(&grammar))
        );
    });
}

#[test]
fn counts_and_lists_different_trees() {
    const LISTED_BY_DEFAULT: u64 = 12;
    for_all((grammars(), "[ab]{0,3}"), |(grammar, word)| {
        let parsed = json_of("earley", Object::Grammar(grammar.clone()), &[("word", &word)]);
        let letters = grammar.alphabet.read(&word).letters;
        let count = trees_up_to(&grammar, &letters, 20);
        let is_infinite = count == u64::MAX || trees_up_to(&grammar, &letters, 40) > count;
        assert_eq!(parsed["trees"], if is_infinite { "infinite".into() } else { count.to_string() });
        let parses: BTreeSet<&str> =
            parsed["parses"].as_array().unwrap().iter().filter_map(|tree| tree.as_str()).collect();
        assert_eq!(
            parses.len() as u64,
            if is_infinite { LISTED_BY_DEFAULT } else { count.min(LISTED_BY_DEFAULT) }
        );
        assert!(parses.iter().all(|tree| tree.chars().filter(char::is_ascii_lowercase).eq(word.chars())));
    });
}

#[test]
fn an_only_tree_has_no_number() {
    let said = sentences("earley", &["example:anbn"], &[("word", "ab")]);
    assert_eq!(said[said.len() - 2], "This is the only parse tree of ab.");
}
