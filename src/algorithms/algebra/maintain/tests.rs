use crate::testing::*;

#[test]
fn an_update_costs_the_height_of_the_tree() {
    let result =
        json_from("maintain", &["example:contains-bb"], &[("word", &"ab".repeat(500)), ("ops", "1=b 1=a")]);
    assert_eq!(result, json!({"answers": [true, false], "products": 20}));
}

#[test]
fn the_monoid_may_be_astronomical() {
    let result = json_from("maintain", &["example:all-maps-60"], &[("word", "aa"), ("ops", "1=b 2=c 2..2")]);
    assert_eq!(result["answers"], json!([true, true, true]));
}

#[test]
fn a_foreign_letter_rejects_until_it_is_replaced() {
    let result =
        json_from("maintain", &["example:contains-bb"], &[("word", "bbx"), ("ops", "1..3 1..2 3=a 3=y")]);
    assert_eq!(result["answers"], json!([false, true, true, false]));
}

#[test]
fn agrees_with_rereading() {
    // Two places, and the letter of an update or none for a query.
    let pick = (0..99usize, 0..99usize, prop::sample::select(vec![Some("a"), Some("b"), None]));
    for_all((nfas(), "[ab]{1,19}", prop::collection::vec(pick, 0..9)), |(input, mut word, picks)| {
        let original = word.clone();
        let mut ops = String::new();
        let mut expected = Vec::new();
        for (i, j, update) in picks {
            let first = (i % word.len()).min(j % word.len());
            let last = (i % word.len()).max(j % word.len());
            if let Some(letter) = update {
                word.replace_range(last..=last, letter);
                ops += &format!("{}={letter} ", last + 1);
            } else {
                ops += &format!("{}..{} ", first + 1, last + 1);
            }
            expected.push(accepts(&input, if update.is_some() { &word } else { &word[first..=last] }));
        }
        let outcome =
            outcome_of("maintain", vec![Object::Automaton(input)], &[("word", &original), ("ops", &ops)]);
        assert_eq!(&(outcome.fields)()["answers"], &json!(expected));
    });
}

#[test]
fn one_letter_has_no_node_above_it() {
    let said = sentences("maintain", &["a"], &[("word", "a"), ("ops", "1=a")]);
    assert!(
        said.iter()
            .any(|sentence| sentence.starts_with("The only letter becomes a, and its leaf is the root."))
    );
}

#[test]
fn the_word_has_a_pane_only_if_the_tree_is_folded() {
    let panes =
        |word: &str| pane_contents("word", "maintain", &["a*"], &[("word", word), ("ops", "1=a")]).len();
    assert_eq!(panes(&"a".repeat(16)), 0);
    assert!(panes(&"a".repeat(17)) > 0);
}
