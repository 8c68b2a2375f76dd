use crate::testing::*;

#[test]
fn a_position_outside_the_text_is_refused() {
    assert!(error_from("lce", &[], &[("text", "abc"), ("at", "1,4")]).contains("from 1 to 3"));
}

#[test]
fn agrees_with_comparing_letters() {
    for_all(("[aab]{1,20}", 0..20usize, 0..20usize, any::<bool>()), |(text, i, j, is_apart)| {
        let i = i % text.len();
        let j = j % text.len();
        let common = text[i..].chars().zip(text[j..].chars()).take_while(|(x, y)| x == y).count();
        let options = [
            ("text", &*text),
            ("at", &format!("{},{}", i + 1, j + 1)),
            ("no-overlap", &is_apart.to_string()),
        ];
        assert_eq!(
            &json_from("lce", &[], &options)["length"],
            &json!(if is_apart { common.min(i.abs_diff(j)) } else { common })
        );
    });
}
