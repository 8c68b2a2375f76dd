use crate::testing::*;

#[test]
fn a_useless_variable_does_not_keep_a_finite_list_open() {
    for rules in ["S -> a; X -> XX | a | b", "S -> a | XY; X -> XX | a; Y -> YY"] {
        assert_eq!(json_from("words", &[rules], &[])["words"], json!(["a"]));
    }
}

#[test]
fn begays_grammars_for_anbncn() {
    let first = |source, count| json_from("words", &[source], &[("first", count)])["words"].clone();
    assert_eq!(first("example:anbncn", "4"), json!(["", "abc", "aabbcc", "aaabbbccc"]));
    assert!(first("example:leaky-swap", "5").as_array().unwrap().contains(&json!("aaabbcccc")));
}

#[test]
fn a_finite_language_ends_even_with_gaps_in_its_lengths() {
    assert_eq!(
        json_from("generate", &["S -> a | AA\nA -> BB\nB -> bbb"], &[])["words"],
        json!(["a", "b".repeat(12)])
    );
}

#[test]
fn agrees_with_solving_the_equations() {
    for_all((grammars(), 0..12usize), |(grammar, wanted)| {
        let listed = super::words(&grammar, wanted, &mut unwatched()).unwrap();
        let spelt = listed.iter().map(|word| grammar.alphabet.spell(word)).collect();
        let mut expected = generated(&grammar);
        expected.truncate(wanted);
        assert_eq!(up_to(LENGTH, spelt), expected);
    });
}
