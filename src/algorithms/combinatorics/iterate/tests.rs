use crate::testing::*;

fn word(example: &str, times: &str) -> String {
    json_from("iterate", &[example], &[("times", times)])["word"].as_str().unwrap().into()
}

#[test]
fn cartons_three_words() {
    assert_eq!(word("example:fibonacci-morphism", "4"), "01001010");
    let parities: String = (0..256u32).map(|n| if n.count_ones() % 2 == 0 { '0' } else { '1' }).collect();
    assert_eq!(word("example:thue-morse", "8"), parities);
    let ternary = word("example:thue-ternary", "7");
    assert!(ternary.starts_with("21020121012021020120210121020121"));
    assert_eq!(json_from("square-free", &[], &[("word", &ternary)])["holds"], true);
    assert_eq!(json_from("overlap-free", &[], &[("word", &parities)])["holds"], true);
}

#[test]
fn a_letter_of_a_zimin_word_is_the_power_of_two_in_its_position() {
    let expected: String = (1..64u32).map(|at| char::from(b'a' + at.trailing_zeros() as u8)).collect();
    assert_eq!(json_from("zimin", &[], &[("order", "6")])["word"], expected);
}

#[test]
fn letters_may_vanish_or_stay() {
    assert_eq!(json_from("iterate", &[], &[("map", "a=abé, b=ε"), ("times", "2")])["word"], "abéé");
    assert!(error_from("iterate", &[], &[("map", "ab=a")]).contains("one letter"));
}

#[test]
fn an_infinite_word_is_promised_only_if_the_words_grow_for_ever() {
    let is_promised = |map, times| {
        sentences("iterate", &[], &[("map", map), ("times", times)]).last().unwrap().contains("infinite")
    };
    assert!(!is_promised("a=ab, b=ε", "1"));
    assert!(!is_promised("a=ab, b=cc, c=ε", "2"));
    assert!(is_promised("a=ab, b=cb, c=ε", "1"));
    assert!(is_promised("a=ab", "1"));
}
