use crate::testing::*;

#[test]
fn agrees_with_trying_all_pairs() {
    for_all(("[aabc]{0,20}", any::<bool>()), |(text, is_apart)| {
        let text = text.as_str();
        let n = text.len();
        let repeats = |factor: &&str| {
            let at = places(factor, text);
            at.len() > 1 && (!is_apart || at[at.len() - 1] - at[0] >= factor.len())
        };
        let factors = (0..n).flat_map(|start| (start..=n).map(move |end| &text[start..end]));
        let best =
            factors.filter(repeats).min_by_key(|factor| (n - factor.len(), *factor)).unwrap_or_default();
        let found =
            json_from("longest-repeat", &[], &[("text", text), ("no-overlap", &is_apart.to_string())]);
        assert_eq!((&found["length"], &found["witness"]), (&json!(best.len()), &json!(best)));
    });
}
