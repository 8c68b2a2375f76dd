use crate::testing::*;

#[test]
fn agrees_with_trying_each_set_of_positions() {
    for_all(("[ab]{0,3}", "[abc]{0,8}"), |(u, w)| {
        let sets = (0..1 << w.len())
            .map(|bits: usize| (1..=w.len()).filter(|at| bits >> (at - 1) & 1 == 1).collect::<Vec<_>>());
        let mut expected: Vec<_> =
            sets.filter(|set| set.iter().map(|at| &w[at - 1..*at]).collect::<String>() == u).collect();
        expected.sort();
        let found = json_from("embeddings", &[], &[("pattern", &u), ("word", &w)]);
        assert_eq!(
            (&found["count"], &found["embeddings"]),
            (&json!(expected.len().to_string()), &json!(expected))
        );
    });
}

#[test]
fn the_empty_word_takes_no_position() {
    let said = sentences("embeddings", &[], &[("word", "a"), ("pattern", "ε")]);
    assert!(
        said.iter().any(|sentence| sentence == "The empty word has one embedding, which takes no position."),
        "{said:?}"
    );
}
