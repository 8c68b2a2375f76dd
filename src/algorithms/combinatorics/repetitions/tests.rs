use crate::testing::*;

#[test]
fn agrees_with_trying_each_factor() {
    let inputs =
        prop::collection::vec(prop::sample::select(vec!["ab", "ba", "abc", "acb", "c", "abacb"]), 0..9);
    for_all(inputs, |blocks| {
        let word = blocks.concat();
        for (name, times, extra) in [("square-free", 2, 0), ("cube-free", 3, 0), ("overlap-free", 2, 1)] {
            let factors = (0..word.len())
                .flat_map(|start| (start..=word.len()).map(move |end| start..end))
                .map(|factor| &word[factor]);
            let is_one = |factor: &&str| periods(factor).iter().any(|p| p * times + extra == factor.len());
            let first = factors.filter(is_one).min_by_key(|factor| (factor.len(), *factor)).map(String::from);
            assert_eq!(decided(&outcome_from(name, &[], &[("word", &word)])), (first.is_none(), first));
        }
    });
}

#[test]
fn a_word_may_be_too_short_for_any_repetition() {
    let said = sentences("cube-free", &[], &[("word", "aa")]);
    assert_eq!(said.last().unwrap(), "aa is cube-free: the shortest cube has 3 letters, and it has only 2.");
}

#[test]
fn the_choice_among_the_shortest_is_explained() {
    for (name, word) in [("square-free", "bbaa"), ("cube-free", "bbbaaa"), ("overlap-free", "bbbaaa")] {
        let said = sentences(name, &[], &[("word", word)]);
        assert!(said[0].ends_with("A later one may come first in alphabet order."), "{said:?}");
        assert!(!said[1].contains("A later one"), "{said:?}");
        assert!(said[2].ends_with("as short and earlier in alphabet order."), "{said:?}");
    }
}
