use std::collections::BTreeSet;

use crate::engine::Content;
use crate::testing::*;

#[test]
fn the_examples_count_what_they_say() {
    let accepts = |name: &str, word| {
        json_from("run", &[&format!("example:{name}")], &[("word", word)])["accepted"].clone()
    };
    assert_eq!(["aabbc", "abbcc", "abbccc"].map(|word| accepts("one-counter", word)), [true, true, false]);
    assert_eq!(["aabbcc", "aabbc"].map(|word| accepts("two-counters", word)), [true, false]);
    assert_eq!(["ppcpcc", "pppccc", "cp"].map(|word| accepts("producer", word)), [true, false, false]);
}

#[derive(Debug)]
struct Row {
    from: usize,
    read: &'static str,
    test: &'static str,
    to: usize,
    add: i64,
}

fn rows() -> impl Strategy<Value = Vec<Row>> {
    let letters = prop::sample::select(vec!["a", "b", ""]);
    let tests = prop::sample::select(vec!["any", "zero", "positive"]);
    let row = (0..3usize, letters, tests, 0..3usize, -2..3i64).prop_map(|(from, read, test, to, add)| Row {
        from,
        read,
        test,
        to,
        add,
    });
    prop::collection::vec(row, 1..7)
}

/// From state 0 to state 1, by a search in which the counter stays below 200.
fn is_accepted(rows: &[Row], needs_zero: bool, word: &str) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(0, word, 0)];
    while let Some((state, rest, value)) = pending.pop() {
        for row in rows.iter().filter(|row| row.from == state) {
            let Some(rest) = rest.strip_prefix(row.read) else { continue };
            let passes = match row.test {
                "zero" => value == 0,
                "positive" => value > 0,
                _ => true,
            };
            let next = (row.to, rest, value + row.add);
            if passes && (0..200).contains(&(value + row.add)) && seen.insert(next) {
                pending.push(next);
            }
        }
    }
    seen.iter().any(|&(state, rest, value)| state == 1 && rest.is_empty() && (!needs_zero || value == 0))
}

#[test]
fn one_counter_agrees_with_a_search_up_to_a_high_value() {
    for_all((rows(), any::<bool>(), "[ab]{0,3}"), |(rows, needs_zero, word)| {
        let transitions: Vec<_> =
            rows.iter().map(|row| json!([row.from, row.read, row.test, row.to, row.add])).collect();
        let source = json!({
            "kind": "counter",
            "alphabet": "ab",
            "initial": 0,
            "final": 1,
            "accept": if needs_zero { "zero" } else { "final-state" },
            "transitions": transitions,
        });
        let run = json_from("run", &[&source.to_string()], &[("word", &word)]);
        assert_eq!(run["accepted"], is_accepted(&rows, needs_zero, &word));
    });
}

#[test]
fn the_accepting_run_piles_up_its_one_counter() {
    let steps = pane_contents("run", "run-counters", &["example:one-counter"], &[("word", "abbcc")]);
    assert_eq!(rows_of(steps.last().unwrap())[..3], ["1 1", "1 1 1 1", "x x y y y z z z"]);
}

#[test]
fn a_label_names_just_the_counters_that_it_touches() {
    let diagrams = pane_contents("diagram", "run-counters", &["example:one-counter"], &[("word", "ab")]);
    let Content::Diagram(diagram) = &diagrams[0] else { panic!("it is a diagram") };
    let rules = diagram.edges.iter().flat_map(|edge| &edge.rules);
    let labels: BTreeSet<&str> = rules.map(|rule| rule.text.as_str()).collect();
    assert!(labels.is_superset(&["a", "a,c₁+1", "ε,c₁=0"].into()), "{labels:?}");
}
