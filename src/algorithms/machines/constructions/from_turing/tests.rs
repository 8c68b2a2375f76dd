use crate::testing::*;

fn stacks_of(source: &str) -> Object {
    reread(outcome_from("turing-to-stacks", &[source], &[]))
}

#[test]
fn two_stacks_accept_as_many_of_each_letter() {
    let stacks = stacks_of("example:anbncn-bounded");
    let accepts = |word| json_of("run", stacks.clone(), &[("word", word)])["accepted"].clone();
    assert_eq!(["", "abc", "aabbcc"].map(accepts), [true; 3]);
    assert_eq!(["a", "aabbc", "abcc", "acb"].map(accepts), [false; 4]);
}

#[test]
fn it_accepts_the_same_words_on_each_kind_of_tape() {
    let symbols = || prop::sample::select(vec!["a", "b", "_", "'#'"]);
    // Each move leads to a later state, so that every run ends.
    let row = (0..4, symbols(), 1..3, symbols(), prop::sample::select(vec!["L", "R", "S"])).prop_map(
        |(from, read, leap, write, way)| format!("[{from}, {read}, {}, {write}, {way}]", from + leap),
    );
    let tapes = prop::sample::select(vec!["two-way", "one-way", "bounded"]);
    for_cases(80, (prop::collection::vec(row, 4..16), tapes, 2..5), |(rows, tape, last)| {
        let source = format!(
            "kind: turing\nalphabet: [a, b]\nblank: _\ntape: {tape}\ninitial: 0\nfinal: \
             {last}\ntransitions: [{}]",
            rows.join(", ")
        );
        let expected = accepted_by("run", &documents(&[&source])[0].object, 2);
        assert_eq!(accepted_by("run", &stacks_of(&source), 2), expected);
    });
}

#[test]
fn several_tapes_are_refused() {
    assert!(error_from("turing-to-stacks", &["example:two-tapes"], &[]).contains("2 tapes"));
}
