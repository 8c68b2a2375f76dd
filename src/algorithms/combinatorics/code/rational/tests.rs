use crate::testing::*;

fn test(expression: &str) -> serde_json::Value {
    json_from("code", &["kind: options"], &[("language", expression)])
}

/// For a language without ε.
fn factorisations(word: &str, language: &Automaton) -> usize {
    if word.is_empty() {
        return 1;
    }
    let cuts = (1..=word.len()).filter(|&cut| accepts(language, &word[..cut]));
    cuts.map(|cut| factorisations(&word[cut..], language)).sum()
}

#[test]
fn carton_example_1_27() {
    assert_eq!(test("a*b")["holds"], true);
    assert_eq!(test("aa+baa+ba")["holds"], true);
    assert_eq!(
        test("a+ab+ba"),
        json!({ "holds": false, "witness": "aba", "factorisations": [["a", "ba"], ["ab", "a"]] })
    );
}

#[test]
fn the_empty_language_is_a_code_and_one_with_the_empty_word_is_not() {
    assert_eq!(test("∅")["holds"], true);
    assert_eq!(test("a*"), json_from("code", &["kind: options"], &[("words", "ε,a")]));
}

#[test]
fn the_witness_is_the_first_word_with_two_factorisations() {
    for_all(nfas().prop_filter("without ε", |input| !accepts(input, "")), |input| {
        let outcome = outcome_of("rational-code", vec![Object::Automaton(input.clone())], &[]);
        let (holds, witness) = decided(&outcome);
        assert_eq!(holds, witness.is_none());
        if let Some(witness) = &witness {
            let cuts: [Vec<String>; 2] =
                serde_json::from_value((outcome.fields)()["factorisations"].clone()).unwrap();
            assert_ne!(cuts[0], cuts[1]);
            assert!(cuts.iter().all(|factors| factors.concat() == *witness));
            assert!(cuts.iter().flatten().all(|factor| accepts(&input, factor)));
        }
        assert_first(witness, |word| factorisations(word, &input) > 1);
    });
}

#[test]
fn on_a_finite_set_it_agrees_with_sardinas_and_patterson() {
    for_all(prop::collection::vec("[ab]{1,4}", 1..5), |words| {
        let listed = json_from("code", &[], &[("words", &words.join(","))]);
        assert_eq!(test(&words.join("+"))["witness"], listed["witness"]);
    });
}

#[test]
fn a_slip_in_the_expression_has_a_place() {
    assert!(error_from("code", &["kind: options"], &[("language", "a(b")]).contains("column 2"));
    assert!(warnings_from("code", "kind: options", &[("language", "Σ*b")]).contains("--alphabet"));
    let both = warnings_from("code", "kind: options", &[("language", "a"), ("words", "b")]);
    assert!(both.contains("--words is left aside"));
}
