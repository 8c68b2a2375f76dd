use crate::teaching::quiz::Judgement;
use crate::testing::*;

fn example(name: &str) -> Object {
    documents(&[&format!("example:{name}")])[0].object.clone()
}

#[test]
fn amarillis_figures_5_and_6() {
    let is_palindrome = |word: &str| word.len().is_multiple_of(2) && word.chars().eq(word.chars().rev());
    assert_eq!(accepted_by("run", &example("even-palindromes"), LENGTH), ab_words_where(is_palindrome));
    assert_eq!(accepted_by("run", &example("anbn-pushdown"), LENGTH), ["", "ab", "aabb", "aaabbb"]);
}

#[test]
fn membership_is_decided_though_epsilon_moves_push_for_ever() {
    let run = |word: &str| json_from("run", &["example:guess-the-length"], &[("word", word)]);
    assert_eq!([run(&"a".repeat(60))["accepted"].clone(), run("aab")["accepted"].clone()], [true, false]);
    assert_eq!(run(&"a".repeat(60))["moves"], 121);
}

#[test]
fn the_two_modes_of_acceptance_differ() {
    let source =
        "kind: pushdown\nstack: Z\ninitial: p\nfinal: q\ntransitions: [[p, a, Z, p, ε], [p, b, Z, q, Z]]";
    let accepts =
        |word, mode| json_from("run", &[source], &[("word", word), ("accept-by", mode)])["accepted"].clone();
    assert_eq!(
        [
            accepts("a", "empty-stack"),
            accepts("b", "empty-stack"),
            accepts("a", "final-state"),
            accepts("b", "final-state")
        ],
        [true, false, false, true]
    );
}

#[test]
fn two_stacks_count_three_letters_and_may_stay_undecided() {
    let accepts = |word| json_from("run", &["example:two-stacks"], &[("word", word)])["accepted"].clone();
    assert_eq!([accepts("aabbcc"), accepts("aabbc"), accepts("aabcc")], [true, false, false]);
    let endless = "kind: pushdown\nstacks: 2\ninitial: p\nfinal: q\ntransitions: [[p, ε, [ε, ε], p, [A, \
                   B]], [q, a, [A, A], q, [ε, ε]]]";
    assert!(limited_outcome("run", endless, &[("word", "a")]).is_undecided());
}

#[test]
fn the_accepting_run_is_the_mountain_of_its_stack() {
    let steps = pane_contents("run", "run-pushdown", &["example:anbn-pushdown"], &[("word", "aabb")]);
    assert_eq!(rows_of(steps.last().unwrap()), ["A", "A A A", "Z Z Z Z Z Z", "s p p q q f", "a a b b ε"]);
}

#[test]
fn each_configuration_that_a_move_gives_is_accepted_as_it_is_printed() {
    let question = &questions("run-pushdown", &["example:even-palindromes"], &[("word", "abba")])[0];
    assert!(question.text.as_str().contains("(p, abba, Z)"));
    for typed in ["(p, bba, AZ)", "q,abba,Z"] {
        assert!(matches!(question.judge(typed), Judgement::Right(_)), "{typed}");
    }
    assert_eq!(question.judge("(p, bba, ZA)"), Judgement::Wrong);
}
