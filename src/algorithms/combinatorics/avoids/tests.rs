use crate::testing::*;

#[test]
fn agrees_with_trying_all_images() {
    for_all(("[xy]{0,5}", "[ab]{0,9}"), |(pattern, word)| {
        let factors: Vec<&str> = (0..word.len())
            .flat_map(|start| (start + 1..=word.len()).map(move |end| start..end))
            .map(|factor| &word[factor])
            .collect();
        let images =
            factors.iter().flat_map(|x| factors.iter().map(|y| pattern.replace('x', x).replace('y', y)));
        let first = images
            .chain(pattern.is_empty().then(String::new))
            .filter(|image| word.contains(image))
            .min_by_key(|image| (image.len(), image.clone()));
        assert_eq!(
            decided(&outcome_from("avoids", &[], &[("pattern", &pattern), ("word", &word)])),
            (first.is_none(), first)
        );
    });
}

#[test]
fn the_empty_pattern_has_no_variable_to_name() {
    let said = sentences("avoids", &[], &[("word", "a"), ("pattern", "ε")]);
    assert_eq!(said.last().unwrap(), "a contains the empty pattern, as every word does.");
}
