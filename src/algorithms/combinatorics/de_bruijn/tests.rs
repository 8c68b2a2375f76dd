use crate::testing::*;

#[test]
fn each_word_occurs_once_in_the_circle() {
    for (letters, k) in ["a", "ab", "abc"].into_iter().flat_map(|letters| (1..=6).map(move |k| (letters, k)))
    {
        let found = json_from(
            "de-bruijn",
            &[&format!("kind: options\nalphabet: {letters}")],
            &[("order", &k.to_string())],
        );
        let length = letters.len().pow(k as u32);
        let circle = found["word"].as_str().unwrap().repeat(k + 1);
        let factors: std::collections::BTreeSet<&str> =
            (0..length).map(|start| &circle[start..start + k]).collect();
        assert_eq!((&found["length"], factors.len()), (&json!(length), length));
    }
}

#[test]
fn one_letter_makes_only_one_word() {
    let said = sentences("de-bruijn", &["kind: options\nalphabet: a"], &[("order", "2")]);
    assert!(said.last().unwrap().ends_with("has the only word of 2 letters."), "{said:?}");
}
