use crate::testing::*;

#[test]
fn two_rules_clash_if_some_configuration_allows_both() {
    let holds = |kind: &str, rules: &str| {
        json_from(
            "deterministic",
            &[&format!("kind: {kind}\ninitial: p\nfinal: p\ntransitions: [{rules}]")],
            &[],
        )["holds"]
            .clone()
    };
    for (kind, rules, expected) in [
        ("pushdown", "[p, a, A, p, ε], [p, ε, B, p, ε], [p, b, A, p, ε]", true),
        ("pushdown", "[p, a, A, p, ε], [p, ε, A, q, ε]", false),
        ("pushdown", "[p, a, AB, p, ε], [p, a, A, q, ε]", false),
        ("pushdown", "[p, a, AB, p, ε], [p, a, AA, q, ε]", true),
        ("counter", "[p, a, zero, p, 1], [p, a, any, p, -1]", true),
        ("counter", "[p, a, positive, p, 1], [p, ε, any, q, 0]", false),
        ("turing", "[p, a, p, a, R], [p, a, p, b, R]", false),
    ] {
        assert_eq!(holds(kind, rules), expected, "{rules}");
    }
    assert_eq!(
        ["example:anbn-pushdown", "example:even-palindromes"].map(|name| json_from(
            "deterministic",
            &[name],
            &[]
        )["holds"]
            .clone()),
        [true, false]
    );
}

#[test]
fn each_state_is_examined_with_what_tells_its_transitions_apart() {
    let steps = pane_contents("pairs", "deterministic", &["example:even-palindromes"], &[]);
    assert_eq!(rows_of(&steps[1]), ["input differs", "both apply both apply"]);
    assert_eq!(rows_of(&steps[2]), ["input differs", "stack differs stack differs"]);
    assert!(
        sentences("deterministic", &["example:even-palindromes"], &[])[3].contains("f has no transition")
    );
}

#[test]
fn the_steps_name_the_counters_and_the_result_keeps_the_short_notation() {
    let machine = "kind: counter\ncounters: 2\ninitial: p\nfinal: p\ntransitions: [[p, a, [any, any], p, \
                   [1, 0]], [p, a, [any, any], p, [0, 1]]]";
    let said = sentences("deterministic", &[machine], &[]).concat();
    assert!(said.contains("a,c₁+1") && !said.contains('·'), "{said}");
    assert!((outcome_from("deterministic", &[machine], &[]).text)().contains("a,+1;·"));
}
