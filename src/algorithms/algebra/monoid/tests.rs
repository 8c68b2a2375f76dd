use std::collections::BTreeSet;

use crate::testing::*;

#[test]
fn amarilli_example_7_2() {
    let monoid = json_from("monoid", &["example:contains-bb"], &[]);
    assert_eq!(monoid["elements"], json!(["", "a", "b", "ab", "ba", "bb"]));
    assert_eq!(monoid["maps"][3], json!(["1", "1", "2"]));
    assert_eq!(
        monoid["rules"],
        json!([["aa", "a"], ["aba", "a"], ["abb", "bb"], ["bab", "b"], ["bba", "bb"], ["bbb", "bb"]])
    );
    assert_eq!(monoid["accepting"], json!(["bb"]));
}

#[test]
fn carton_example_1_155() {
    assert_eq!(json_from("monoid", &["example:ab-or-ba"], &[])["size"], 15);
}

#[test]
fn three_letters_generate_all_maps() {
    assert_eq!(json_from("monoid", &["example:all-maps-5"], &[])["size"], 3125);
}

#[test]
fn images_need_not_fit_a_byte() {
    assert_eq!(json_from("monoid", &["(a{300})*"], &[])["rules"], json!([["a".repeat(300), ""]]));
}

#[test]
fn lists_the_first_word_of_each_relation() {
    for_all(nfas().prop_filter("small", |nfa| nfa.len() <= 3), |input| {
        let relation = |word: &str| -> Vec<Vec<bool>> {
            input
                .states()
                .map(|p| input.states().map(|q| accepts(&input.clone().with_ends([p], [q]), word)).collect())
                .collect()
        };
        let mut expected = vec![String::new()];
        let mut seen = BTreeSet::from([relation("")]);
        let mut next = 0;
        while let Some(word) = expected.get(next).cloned() {
            expected.extend(
                ["a", "b"]
                    .map(|a| format!("{word}{a}"))
                    .into_iter()
                    .filter(|word| seen.insert(relation(word))),
            );
            next += 1;
        }
        let monoid = (outcome_of("monoid", vec![Object::Automaton(input.clone())], &[]).fields)();
        assert_eq!(&monoid["elements"], &json!(expected));
        for rule in monoid["rules"].as_array().unwrap() {
            let [left, right] = [0, 1].map(|side| rule[side].as_str().unwrap());
            assert_eq!(relation(left), relation(right));
            assert!(expected.iter().any(|word| *word == left[1..]));
        }
    });
}

#[test]
fn with_no_letter_no_rule_is_spoken_of() {
    let said = sentences("monoid", &["∅"], &[]);
    assert_eq!(
        said.last().unwrap(),
        "The alphabet has no letter, so the identity is the monoid's only element."
    );
}
