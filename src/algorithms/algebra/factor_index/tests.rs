use crate::testing::*;

#[test]
fn every_factor_takes_one_product_at_most() {
    for_cases(80, (nfas(), "[ab]{1,19}"), |(input, word)| {
        let ranges: Vec<_> =
            (0..word.len()).flat_map(|last| (0..=last).map(move |first| (first, last))).collect();
        let ops: String =
            ranges.iter().map(|(first, last)| format!("{}..{} ", first + 1, last + 1)).collect();
        let answers: Vec<bool> =
            ranges.iter().map(|&(first, last)| accepts(&input, &word[first..=last])).collect();
        let result =
            (outcome_of("factor-index", vec![Object::Automaton(input)], &[("word", &word), ("ops", &ops)])
                .fields)();
        assert_eq!(result, json!({"answers": answers, "products": ranges.len() - word.len()}));
    });
}
