use std::collections::BTreeSet;

use crate::testing::*;

#[test]
fn amarilli_examples_6_12_and_6_13() {
    let nodes = |name, example| json_from(name, &[example], &[])["nodes"].clone();
    assert_eq!(
        [nodes("trie", "example:ban-and-can"), nodes("compressed-trie", "example:ban-and-can")],
        [26, 15]
    );
    assert_eq!(nodes("suffix-trie", "example:hill"), 28);
}

#[test]
fn nodes_are_the_prefixes_or_those_where_words_part() {
    for_all(prop::collection::vec("[aabc]{0,5}", 2..8), |words| {
        let prefixes: BTreeSet<&str> =
            words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end])).collect();
        let is_kept = |prefix: &str| {
            let ways = prefixes
                .iter()
                .filter(|other| other.len() == prefix.len() + 1 && other.starts_with(prefix))
                .count();
            prefix.is_empty() || ways > 1 || words.iter().any(|word| word == prefix)
        };
        let list =
            words.iter().map(|word| if word.is_empty() { "ε" } else { word }).collect::<Vec<_>>().join(",");
        let nodes = |name| json_from(name, &[], &[("words", &list)])["nodes"].clone();
        assert_eq!(
            [nodes("trie"), nodes("compressed-trie")],
            [prefixes.len(), prefixes.iter().filter(|prefix| is_kept(prefix)).count()]
        );
    });
}
