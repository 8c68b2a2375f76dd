use crate::testing::*;

#[test]
fn a_finite_language_runs_out() {
    assert_eq!(json_from("words", &["example:two-words"], &[])["words"], json!(["ab", "abcb"]));
}

#[test]
fn lists_in_radix_order() {
    for_all(nfas(), |input| {
        // Enough for all 127 words of up to six letters.
        let listed = super::words(&input, 130, &mut unwatched()).unwrap();
        let spelt = listed.iter().map(|word| input.alphabet.spell(word)).collect();
        assert_eq!(up_to(LENGTH, spelt), language(&input));
    });
}
