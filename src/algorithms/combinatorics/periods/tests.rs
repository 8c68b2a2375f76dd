use crate::testing::*;

#[test]
fn carton_example_1_10() {
    let found = |word| json_from("periods", &[], &[("word", word)]);
    assert_eq!(
        found("010101"),
        json!({ "periods": [2, 4, 6], "root": "01", "exponent": 3, "primitive": false })
    );
    assert_eq!(found("01001010010")["periods"], json!([5, 8, 10, 11]));
}

#[test]
fn the_root_is_the_shortest_word_with_that_power() {
    for_all(("[ab]{1,5}", 1..4usize), |(base, times)| {
        let word = base.repeat(times);
        let root = (1..=word.len())
            .map(|end| &word[..end])
            .find(|root| root.repeat(word.len() / root.len()) == word);
        let found = json_from("periods", &[], &[("word", &word)]);
        assert_eq!((&found["root"], &found["periods"]), (&json!(root), &json!(periods(&word))));
    });
}
