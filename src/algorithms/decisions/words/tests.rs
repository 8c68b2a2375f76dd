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

#[test]
fn the_empty_word_and_the_empty_language_have_their_own_sentences() {
    assert!(sentences("words", &["ε"], &[]).contains(&"The only word of length 0 is ε.".to_owned()));
    assert!(sentences("words", &["∅"], &[]).pop().unwrap().ends_with("the language has no word."));
}
