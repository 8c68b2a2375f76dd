use crate::testing::*;

#[test]
fn amarilli_exercise_6_9() {
    let table = json_from("borders", &[], &[("word", "ababcababaababc")]);
    assert_eq!(table["borders"], json!([0, 0, 1, 2, 0, 1, 2, 3, 4, 3, 1, 2, 3, 4, 5]));
}

#[test]
fn agrees_with_the_definitions() {
    for_all("[aab]{0,14}", |word| {
        let table = json_from("borders", &[], &[("word", &word), ("strict", "true")]);
        let x = word.as_bytes();
        let longest = |j: usize, is_strict: bool| {
            (0..j)
                .rfind(|&k| x[..j].ends_with(&x[..k]) && !(is_strict && x.get(j) == Some(&x[k])))
                .map_or(-1, |k| k as i32)
        };
        for (key, is_strict) in [("borders", false), ("strict_borders", true)] {
            assert_eq!(&table[key], &json!((1..=x.len()).map(|j| longest(j, is_strict)).collect::<Vec<_>>()));
        }
        assert_eq!(&table["periods"], &json!(periods(&word)));
    });
}
