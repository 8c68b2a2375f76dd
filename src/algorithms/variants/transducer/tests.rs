use std::collections::BTreeSet;

use crate::testing::*;

#[test]
fn increments_binary_numerals() {
    for number in 0..40 {
        assert_eq!(
            json_from("run", &["example:increment"], &[("word", &format!("{number:07b}"))])["outputs"],
            json!([format!("{:07b}", number + 1)])
        );
    }
}

#[test]
fn only_a_useful_cycle_that_writes_gives_infinitely_many_outputs() {
    let outputs = |rules: &str| {
        json_from(
            "run",
            &[&format!("kind: transducer\ninitial: p\nfinal: p\ntransitions: [[p, ab, x, p], {rules}]")],
            &[("word", "ab")],
        )
    };
    assert_eq!(
        outputs("[p, ε, ε, p], [p, ε, y, q], [q, ε, y, q]"),
        json!({"accepted": true, "outputs": ["x"], "infinite": false})
    );
    let endless = outputs("[p, ε, y, p]");
    assert_eq!((&endless["infinite"], &endless["outputs"][2]), (&json!(true), &json!("yx")));
}

/// As a file gives them: from, input, output, to.
type Rules = [(usize, String, String, usize)];

/// State 0 is the final one. Every rule reads a letter, so this ends.
fn outputs_from(rules: &Rules, q: usize, word: &str) -> BTreeSet<String> {
    let mut outputs = BTreeSet::new();
    if q == 0 && word.is_empty() {
        outputs.insert(String::new());
    }
    for (from, input, output, to) in rules {
        if let Some(rest) = word.strip_prefix(input).filter(|_| *from == q) {
            outputs.extend(outputs_from(rules, *to, rest).iter().map(|later| format!("{output}{later}")));
        }
    }
    outputs
}

#[test]
fn gives_the_outputs_of_all_accepting_paths() {
    let rules = prop::collection::vec((0..2usize, "[ab]{1,2}", "[xy]{0,2}", 0..2usize), 1..9);
    for_all((rules, "[ab]{0,5}"), |(rules, word)| {
        let source =
            json!({"kind": "transducer", "alphabet": "ab", "initial": 0, "final": 0, "transitions": rules});
        let mut expected: Vec<String> = outputs_from(&rules, 0, &word).into_iter().collect();
        expected.sort_by_key(String::len);
        assert_eq!(json_from("run", &[&source.to_string()], &[("word", &word)])["outputs"], json!(expected));
    });
}
