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
