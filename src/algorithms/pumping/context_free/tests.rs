use crate::testing::*;

const PARTS: [&str; 5] = ["u", "v", "w", "x", "y"];

#[test]
fn the_piece_between_two_equal_variables_is_stacked() {
    let found = json_from("pump", &["example:framed-pairs"], &[]);
    assert_eq!(PARTS.map(|key| found[key].clone()), ["c", "a", "d", "b", "c"]);
    assert_eq!(found["variable"], "A");
    assert_eq!(found["pumped_tree"], "S[c A[a B[A[a B[A[d] b]] b]] c]");
    let words = pane_contents("word", "grammar-pump", &["example:framed-pairs"], &[]);
    assert_eq!(rows_of(words.last().unwrap()), ["c a d b c", "u v w x y", "c a a d b b c", "u v v w x x y"]);
}

#[test]
fn a_repeat_off_the_longest_branch_is_found() {
    let found =
        json_from("grammar-pump", &["S -> AD; A -> B; B -> C; C -> a; D -> bD | c"], &[("word", "abc")]);
    assert_eq!(PARTS.map(|key| found[key].clone()), ["a", "b", "c", "", ""]);
}

#[test]
fn a_short_word_has_nothing_to_pump_and_a_foreign_one_is_refused() {
    assert_eq!(json_from("grammar-pump", &["example:anbn"], &[("word", "")])["v"], json!(null));
    assert_eq!(sentences("grammar-pump", &["S -> S | ε"], &[("word", "")]).len(), 4);
    assert!(
        error_from("grammar-pump", &["example:anbn"], &[("word", "aab")]).contains("does not derive aab")
    );
    let huge = [("exponent", "18446744073709551615")];
    assert!(error_from("grammar-pump", &["example:anbn"], &huge).contains("letters in the pumped word"));
}

#[test]
fn the_split_satisfies_the_lemma() {
    for_all((grammars(), 0..4usize), |(grammar, exponent)| {
        let Some(word) = generated(&grammar).into_iter().max_by_key(String::len) else { return };
        let input = || Object::Grammar(grammar.clone());
        let found = json_of("grammar-pump", input(), &[("word", &word), ("exponent", &exponent.to_string())]);
        let widest = grammar.rules.iter().map(|rule| rule.right.len()).max().unwrap();
        let without_repeat = widest.pow(grammar.variables().len() as u32);
        if found["v"].is_null() {
            return assert!(word.len() <= without_repeat);
        }
        let [u, v, w, x, y] = PARTS.map(|key| found[key].as_str().unwrap());
        assert_eq!([u, v, w, x, y].concat(), word);
        assert!(v.len() + x.len() > 0 && v.len() + w.len() + x.len() <= widest * without_repeat);
        let pumped = [u, &v.repeat(exponent), w, &x.repeat(exponent), y].concat();
        assert_eq!(found["pumped"], pumped);
        let leaves: String = found["pumped_tree"].as_str().unwrap().matches(['a', 'b']).collect();
        assert_eq!(leaves, pumped);
        assert_eq!(json_of("cyk", input(), &[("word", &pumped)])["accepted"], true);
    });
}
