use crate::engine::Content;
use crate::testing::*;

fn separated(accept: &[&String], reject: &[&String]) -> Automaton {
    let [accept, reject] = [accept, reject].map(|words| {
        words.iter().map(|word| if word.is_empty() { "ε" } else { word }).collect::<Vec<_>>().join(",")
    });
    automaton_from("separate", &["kind: options\nalphabet: ab"], &[("accept", &accept), ("reject", &reject)])
}

#[test]
fn a_word_in_both_lists_is_refused() {
    assert!(
        error_from("separate", &[], &[("accept", "a,ab"), ("reject", "ab")]).contains("ab is to be both")
    );
}

/// Whether some DFA with `size` states sends no word of `accept` to the state of a word of `reject`.
fn can_separate(size: usize, accept: &[&String], reject: &[&String]) -> bool {
    // A table is a number in base `size`, with a digit for each state and letter.
    let end = |table: usize, word: &String| {
        word.bytes().fold(0, |q, letter| (table / size.pow(2 * q + u32::from(letter - b'a')) % size) as u32)
    };
    let separates =
        |table| accept.iter().all(|yes| reject.iter().all(|no| end(table, yes) != end(table, no)));
    size > 0 && (0..size.pow(2 * size as u32)).any(separates)
}

#[test]
fn no_smaller_dfa_separates() {
    for_cases(60, prop::collection::btree_map("[ab]{0,4}", any::<bool>(), 0..8), |samples| {
        let (accept, reject): (Vec<_>, Vec<_>) = samples.keys().partition(|&word| samples[word]);
        let result = separated(&accept, &reject);
        assert!(result.is_deterministic() && result.is_complete());
        assert!(samples.iter().all(|(word, &is_accepted)| accepts(&result, word) == is_accepted));
        assert!(!can_separate((result.len() - 1).min(3), &accept, &reject));
    });
}

#[test]
fn a_clause_of_each_family_is_shown_in_words() {
    let tables = pane_contents("clauses", "separate", &[], &[("accept", "a"), ("reject", "b")]);
    let Some(Content::Table(table)) = tables.last() else { panic!("no table") };
    let examples: Vec<&str> = table.cells.iter().map(|row| row[1].text.as_str()).collect();
    let expected = [
        "b in (0) or b in (1)",
        "not both b in (1) and (1) final",
        "if ε in (1) and (1)─b→(1) then b in (1)",
        "if ε in (1) and b in (1) then (1)─b→(1)",
        "(1)─b→(0) or (1)─b→(1)",
        "not both (1)─b→(0) and (1)─b→(1)",
        "if b in (1) then ε in (0) or a in (0)",
    ];
    assert_eq!(examples, expected);
}
