use crate::testing::*;

fn test(pattern: &str) -> serde_json::Value {
    json_from("unavoidable", &[], &[("pattern", pattern)])
}

fn zimin_word(order: usize) -> String {
    ('a'..).take(order).fold(String::new(), |word, letter| format!("{word}{letter}{word}"))
}

#[test]
fn zimin_words_are_unavoidable_and_squares_and_overlaps_are_not() {
    for pattern in ["", "x", "xyx", "xyxzxyx", &zimin_word(8), "abcdefghijklmnopqrstuvwxyz", "é字é"] {
        assert_eq!(test(pattern)["holds"], true, "{pattern}");
    }
    for pattern in ["xx", "xyxyx", "xyyx", "xyxzyxy", "abwbcxcaybazac"] {
        assert_eq!(test(pattern), json!({"holds": false, "deleted": null, "images": null}), "{pattern}");
    }
}

#[test]
fn a_wrong_free_set_is_taken_back() {
    assert_eq!(test("xyzyxy")["deleted"], json!([["y"], ["x"], ["z"]]));
}

#[test]
fn a_pattern_is_unavoidable_exactly_if_a_zimin_word_contains_it() {
    for_all("x?y?z?t?x?z?y?x?t?y?z?x?", |pattern| {
        let found = test(&pattern);
        let avoids = outcome_from("avoids", &[], &[("pattern", &pattern), ("word", &zimin_word(4))]);
        assert_eq!(found["holds"].as_bool(), avoids.answer().map(|avoids| !avoids), "{pattern}");
        if let Some(deleted) = found["deleted"].as_array() {
            let images =
                Vec::from_iter(pattern.chars().map(|x| found["images"][x.to_string()].as_str().unwrap()));
            assert!(!images.contains(&"") && zimin_word(deleted.len()).contains(&images.concat()), "{found}");
        }
    });
}
