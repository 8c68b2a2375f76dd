use crate::engine::{Content, Role};
use crate::testing::*;

#[test]
fn the_answer_is_no_yes_or_undecided() {
    let found = |source| json_from("unambiguous", &[source], &[]);
    assert_eq!(found("example:sums")["holds"], false);
    assert_eq!(found("example:sums")["witness"], "n+n+n");
    assert_eq!(found("S -> AB\nA -> a | b\nB -> b")["holds"], true);
    assert_eq!(found("example:arithmetic")["holds"], json!(null));
}

#[test]
fn a_second_tree_that_is_too_large_still_counts() {
    let doubling: String = (0..30).map(|v| format!("V{v} -> V{0} V{0}\n", v + 1)).collect();
    let source = format!("S -> a | a V0\n{doubling}V30 -> ε");
    assert!(error_from("ambiguity", &[&source], &[]).contains("a has several parse trees"));
}

#[test]
fn the_witness_is_the_first_word_with_several_trees() {
    for_all(grammars(), |grammar| {
        let input = Object::Grammar(grammar.clone());
        let has_several = |word: &String| json_of("earley", input.clone(), &[("word", word)])["trees"] != "1";
        let first = up_to(3, generated(&grammar)).into_iter().find(has_several);
        let found = json_of("ambiguity", input, &[("first", "15")]);
        assert_eq!(found["witness"].as_str().filter(|word| word.len() <= 3), first.as_deref());
    });
}

#[test]
fn both_trees_mark_the_node_where_they_part() {
    let source = "S -> aA\nA -> b | B\nB -> b";
    for pane in ["tree", "second-tree"] {
        let Some(Content::Tree(tree)) = pane_contents(pane, "ambiguity", &[source], &[]).pop() else {
            panic!("a tree")
        };
        let label = &tree.nodes[tree.focus].label[0];
        assert_eq!((label.text.as_str(), label.role), ("A", Role::Current));
    }
    assert!(sentences("ambiguity", &[source], &[])[2].ends_with("one has A → b and the other A → B."));
}

#[test]
fn an_empty_language_is_called_empty() {
    assert_eq!(
        sentences("ambiguity", &["S -> aS"], &[])[1..],
        ["The language is empty, so the grammar is unambiguous."]
    );
}
