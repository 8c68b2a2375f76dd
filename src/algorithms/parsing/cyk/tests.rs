use crate::testing::*;

#[test]
fn a_grammar_in_normal_form_keeps_its_own_tree() {
    let parsed = json_from("cyk", &["S -> AB\nA -> a\nB -> SB | b"], &[("word", "aabb")]);
    assert_eq!(parsed, json!({ "accepted": true, "tree": "S[A[a] B[S[A[a] B[b]] B[b]]]" }));
}

#[test]
fn accepts_what_the_grammar_generates() {
    for_all(grammars(), |grammar| {
        assert_eq!(accepted_by("cyk", &Object::Grammar(grammar.clone()), 4), up_to(4, generated(&grammar)));
    });
}
