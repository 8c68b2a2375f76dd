use crate::testing::*;

#[test]
fn agrees_with_testing_each_factor() {
    for_all((nfas(), "[aabb é]{0,12}"), |(input, text)| {
        let letters: Vec<char> = text.chars().collect();
        let ranges =
            (1..=letters.len()).flat_map(|first| (first..=letters.len()).map(move |last| [first, last]));
        let expected: Vec<_> = ranges
            .filter(|&[first, last]| accepts(&input, &String::from_iter(&letters[first - 1..last])))
            .collect();
        let outcome = outcome_of("match-factors", vec![Object::Automaton(input)], &[("text", &text)]);
        assert_eq!((outcome.fields)()["factors"], json!(expected));
    });
}

#[test]
fn epsilon_is_the_empty_text() {
    let said = sentences("match-factors", &["example:ab-star"], &[("text", "ε")]);
    assert_eq!(said.last().unwrap(), "One pass over 0 letters found 0 non-empty factors in the language.");
}
