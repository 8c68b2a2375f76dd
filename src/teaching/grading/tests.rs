use super::*;
use crate::testing::*;

fn grader(reference: Object) -> Grader {
    let word_limits = Limits { steps: 5000, ..Limits::default() };
    Grader::new(reference, Effort { length: Some(4), word_limits, ..Effort::within(Limits::default()) })
}

/// With the usual effort, which draws long words too.
fn usual_grader(reference: &str) -> Grader {
    Grader::new(object(reference), Effort::within(Limits::default()))
}

fn object(source: &str) -> Object {
    documents(&[source]).remove(0).object
}

fn graded(reference: &str, submission: &str) -> String {
    let [reference, submission] = <[_; 2]>::try_from(documents(&[reference, submission])).unwrap();
    let grade =
        grader(reference.object).grade(&submission.object).unwrap_or_else(|error| Grade::failed(&error));
    let failure = grade.failure.map(|failure| (failure.word, failure.way.name()));
    format!("{} {:?}", grade.verdict.name(), failure.unwrap_or_default())
}

#[test]
fn a_stray_letter_does_not_shorten_the_test() {
    let words = ["S -> ε | ab | aabb | aaabbb; X -> c", "S -> aSb | ε | c"]
        .map(|rules| usual_grader("S -> aSb | ε").grade(&object(rules)).unwrap().failure.unwrap().word);
    assert_eq!(words, ["aaaabbbb", "c"]);
}

#[test]
fn each_kind_of_language_gets_its_first_wrong_word() {
    assert_eq!(graded("S -> aSb | ε", "S -> aTb | ε\nT -> S"), r#"correct ("", "")"#);
    assert_eq!(graded("S -> aSb | ε", "a*b*"), r#"wrong ("a", "wrongly accepted")"#);
    assert_eq!(
        graded("example:some-a-leaf", "example:a-comes-first"),
        r#"wrong ("f(b, a)", "wrongly rejected")"#
    );
    assert_eq!(
        graded(
            "a*",
            "kind: turing\ninitial: p\nfinal: q\ntransitions: [[p, _, q, _, R], [p, a, r, a, R], [r, _, r, \
             a, R], [r, a, q, a, R]]"
        ),
        r#"undecided ("a", "does not halt in time")"#
    );
    assert!(graded("a*", "example:petersen").starts_with("broken"));
}

#[test]
fn the_exact_comparison_agrees_with_trying_words() {
    for_all((nfas(), nfas()), |(reference, submission)| {
        let grader = grader(Object::Automaton(reference));
        let submission = Object::Automaton(submission);
        let exact = grader.exactly(&submission).unwrap().failure.filter(|failure| failure.word.len() <= 4);
        assert_eq!(exact, Trial::new(&grader, &submission).by_words().unwrap().failure);
    });
}

fn grade_of(reference: &str, submission: &str) -> Grade {
    usual_grader(reference).grade(&object(submission)).unwrap()
}

fn wrong_word(reference: &str, submission: &str) -> String {
    grade_of(reference, submission).failure.unwrap().word
}

#[test]
fn long_words_are_drawn_from_each_side() {
    let arithmetic = "S -> n | S+S | S*S | (S)";
    let flat = "S -> n | n+n | n*n | (n)";
    assert_eq!(wrong_word(arithmetic, flat).len(), 5);
    assert_eq!(grade_of(flat, arithmetic).failure.unwrap().way, Way::WronglyAccepted);
    assert_eq!(wrong_word("example:anbn-pushdown", "S -> aSb | ε | bbbbbbbbbbbba"), "bbbbbbbbbbbba");
    // These two can only be run.
    assert_eq!(wrong_word("example:anbncn-bounded", "ε+abc+aabbcc"), "aaabbbccc");
    assert_eq!(wrong_word("abc+aabbcc", "example:two-counters"), "aaabbbccc");
    let [first, again] = [(); 2].map(|()| grade_of(arithmetic, "S -> T | T+S | T*S\nT -> n | (S)"));
    assert_eq!((first.verdict, &first.tried), (Verdict::Correct, &again.tried));
    assert!(first.tried.unwrap().long_words > 50);
}

#[test]
fn a_given_length_is_all_that_is_tried() {
    assert_eq!(graded("S -> aSb | ε", "ε+ab+aabb"), r#"correct ("", "")"#);
}

#[test]
fn a_foreign_bracket_is_a_letter_and_no_notation() {
    assert_eq!(graded("S -> (S) | SS | n", "S -> SS | n"), r#"wrong ("(n)", "wrongly rejected")"#);
}

#[test]
fn the_kind_comes_before_the_language_and_the_language_before_the_size() {
    let grade = |kind, submission| {
        let strict = Grader { required: Some(kind), max_states: Some(4), ..usual_grader("(a+b)*abb") };
        let grade = strict.grade(&object(submission)).unwrap();
        format!("{} {}: {}", grade.verdict.name(), grade.points.unwrap(), grade.objection.unwrap_or_default())
    };
    assert_eq!(grade(MachineKind::Regex, "Σ*abb"), "correct 10: ");
    assert_eq!(grade(MachineKind::Dfa, "a"), "wrong-kind 0: a DFA is asked for, but this is an expression");
    assert!(grade(MachineKind::Dfa, "example:contains-aba").ends_with("has 2 transitions on a"));
    assert!(grade(MachineKind::Regex, "~(a*)").ends_with("it uses complement or intersection"));
    assert!(grade(MachineKind::Pushdown, "example:two-stacks").ends_with("2 stacks where 1 will do"));
    assert_eq!(
        grade(MachineKind::Dfa, "example:ends-with-abb"),
        "too-large 5: it has 5 states, and the most allowed is 4"
    );
    assert!(grade(MachineKind::Nfa, "example:from-end-5").starts_with("wrong "));
}

#[test]
fn a_mismatch_of_alphabets_is_named() {
    let note = |submission| grade_of("(a+b)*abb", submission).notes().collect::<String>();
    assert_eq!(
        note("(0+1)*011"),
        "the alphabet should be {a,b}, but it has the letters 0 and 1 and lacks the letters a and b"
    );
    assert_eq!(note("a*"), "the alphabet should be {a,b}, but it lacks the letter b");
    assert_eq!(note("ab"), "");
    let wide = grade_of("[a-z][a-z0-9]*", "[a-z]+").notes().collect::<String>();
    assert!(wide.starts_with("the alphabet should be {0-9,a-z}, but"), "{wide}");
}

#[test]
fn accepting_all_or_nothing_earns_nothing_and_no_wrong_answer_earns_all() {
    let points = |reference, submission| grade_of(reference, submission).points.unwrap();
    for reference in ["(a+b)*abb", "S -> aSb | ε"] {
        assert_eq!([points(reference, "(a+b)*"), points(reference, "∅")], [Points::NONE; 2]);
    }
    assert_eq!(points("(a+b)*abb", "(a+b)*abb+c").to_string(), "9");
    let trees = points("example:some-a-leaf", "example:a-comes-first");
    assert!(Points::NONE < trees && trees < Points::USUAL);
}

/// The better submission is the reference on the words of `mended`, and the worse one elsewhere.
#[test]
fn mending_words_never_costs_points() {
    for_cases(24, (dfas(), dfas(), dfas()), |(reference, worse, mended)| {
        let [reference, worse, mended] = [reference, worse, mended].map(|dfa| dfa.into_automaton(false));
        let combined = |name, x: &Automaton, y: &Automaton| automaton_in(apply_to_two(name, x, y));
        let kept = combined("difference", &worse, &mended);
        let better = combined("union", &kept, &combined("intersection", &reference, &mended));
        let grader = grader(Object::Automaton(reference));
        let [worse, better] =
            [worse, better].map(|dfa| grader.grade(&Object::Automaton(dfa)).unwrap().points);
        assert!(Some(Points::NONE) <= worse && worse <= better, "{worse:?} {better:?}");
    });
}

#[test]
fn points_grow_with_each_word_that_is_mended_beyond_regular_languages() {
    let submissions = ["ε", "ε+ab", "ε+ab+aabb", "S -> aSb | ε | aabbb", "S -> aSb | ε"];
    let points = submissions.map(|submission| grade_of("S -> aSb | ε", submission).points.unwrap());
    assert!(points.is_sorted_by(|x, y| x < y), "{points:?}");
}

#[test]
fn points_are_read_and_written_as_people_do() {
    let again = |text| Points::parse(text).map(|points| format!("{points} {}", json!(points)));
    assert_eq!(["10", "2,5", "0.07"].map(|text| again(text).unwrap()), ["10 10", "2.5 2.5", "0.07 0.07"]);
    assert_eq!(["1,000", "-1", "nan", "ten"].map(again), [None, None, None, None]);
}

#[test]
fn long_words_differ_in_their_endings_too() {
    let points = grade_of("example:from-end-12", "example:from-end-11").points.unwrap();
    assert!(Points::parse("2") < Some(points) && Some(points) < Points::parse("6"), "{points}");
}

#[test]
fn a_large_tree_automaton_is_graded_by_antichains() {
    let steps = (0..24).map(|q| format!("g({q}) -> {}", (q + 1) % 24));
    let rules: Vec<String> = steps.chain(["a -> 0".into()]).collect();
    let large = serde_json::json!({ "kind": "tree-automaton", "final": 0, "transitions": rules }).to_string();
    let grade = grade_of(&large, &large);
    assert!(grade.is_by_antichains && grade.failure.is_none());
    assert!(!grade_of("example:some-a-leaf", "example:some-a-leaf").is_by_antichains);
}

#[test]
fn a_large_nfa_is_graded_by_antichains() {
    let grade = grade_of("example:from-end-13", "example:from-end-12");
    assert!(grade.is_by_antichains);
    assert_eq!(grade.failure.unwrap().word, "a".repeat(12));
}
