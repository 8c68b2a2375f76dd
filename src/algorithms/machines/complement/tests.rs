use crate::model::{AnyMachine, Machine};
use crate::testing::*;

fn complement_of(object: &Object) -> Object {
    reread(outcome_of("pushdown-complement", vec![object.clone()], &[]))
}

/// A run decides membership by its own method, whatever loops the machine has.
fn assert_complements(object: &Object) {
    let complement = complement_of(object);
    let accepted = accepted_by("run", object, 3);
    assert_eq!(
        accepted_by("run", &complement, 3),
        up_to(3, ab_words_where(|word| !accepted.contains(&word.into())))
    );
    assert_eq!(json_of("deterministic", complement, &[])["holds"], true);
}

#[test]
fn amarilli_figure_5() {
    let complement = complement_of(&documents(&["example:anbn-pushdown"])[0].object);
    let is_balanced = |word: &str| word == "a".repeat(word.len() / 2) + &"b".repeat(word.len() / 2);
    assert_eq!(accepted_by("run", &complement, 5), up_to(5, ab_words_where(|word| !is_balanced(word))));
}

#[test]
fn loops_empty_stacks_and_gaps() {
    for rest in [
        "stack: Z\ninitial: []\nfinal: p\ntransitions: [[p, a, Z, p, Z]]",
        "stack: Z\ninitial: p\nfinal: q\ntransitions: [[p, a, Z, q, ε]]",
        "stack: Z\ninitial: p\nfinal: r\ntransitions: [[p, a, Z, q, Z], [q, ε, ε, r, A], [r, ε, ε, q, A]]",
        "stack: Z\ninitial: p\nfinal: q\ntransitions: [[p, ε, Z, q, AZ], [q, ε, A, p, ε]]",
        "stack: Z\ninitial: p\naccept: empty-stack\ntransitions: [[p, a, Z, p, ε], [p, b, ε, p, Z]]",
        "stack: Z\ninitial: p\nfinal: q\ntransitions: [[p, a, ε, p, A], [p, b, AA, q, ε], [q, b, ZA, q, ε]]",
    ] {
        assert_complements(&documents(&[&format!("kind: pushdown\nalphabet: [a, b]\n{rest}")])[0].object);
    }
    assert_complements(&documents(&["example:spinning"])[0].object);
}

#[test]
fn any_deterministic_machine_is_complemented() {
    let piles = || prop::sample::select(vec!["ε", "A", "A", "Z", "Z", "AA", "AZ", "ZA"]);
    let row = (0..3, prop::sample::select(vec!["a", "b", "ε"]), piles(), 0..3, piles())
        .prop_map(|(from, read, pop, to, push)| format!("[{from}, {read}, {pop}, {to}, {push}]"));
    let modes = prop::sample::select(vec!["final-state", "empty-stack"]);
    for_cases(120, (prop::collection::vec(row, 2..14), modes), |(rows, mode)| {
        let source = format!(
            "kind: pushdown\nalphabet: [a, b]\nstack: Z\naccept: {mode}\ninitial: 0\nfinal: 1\ntransitions: \
             [{}]",
            rows.join(", ")
        );
        let Object::Pushdown(mut pushdown) = documents(&[&source]).remove(0).object else { unreachable!() };
        let machine = &pushdown.machine;
        let mut kept: Vec<usize> = Vec::new();
        for rule in 0..machine.rule_count() {
            let clashes = |&old: &usize| {
                machine.rules[old].from == machine.rules[rule].from && machine.overlap(old, rule)
            };
            if !kept.iter().any(clashes) {
                kept.push(rule);
            }
        }
        let rules = kept.into_iter().map(|rule| machine.rules[rule].clone()).collect();
        pushdown.machine = Machine::new(machine.states.clone(), rules);
        assert_complements(&Object::Pushdown(pushdown));
    });
}

#[test]
fn a_choice_is_named() {
    assert!(
        error_from("pushdown-complement", &["example:even-palindromes"], &[]).contains("can apply at once")
    );
    assert!(error_from("pushdown-complement", &["example:two-stacks"], &[]).contains("2 stacks"));
}
