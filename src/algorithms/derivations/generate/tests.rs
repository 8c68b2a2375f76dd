use crate::engine::Content;
use crate::testing::*;

#[test]
fn each_word_has_a_tree_in_the_grammar_as_it_was_given() {
    let trees = pane_contents("tree", "generate", &["S -> aSb | ε"], &[("first", "2")]);
    let Content::Tree(tree) = &trees[1] else { panic!("it is a tree") };
    let labels: Vec<&str> = tree.nodes.iter().map(|node| node.label[0].text.as_str()).collect();
    assert_eq!(labels, ["S", "a", "S", "b", "ε"]);
}

#[test]
fn there_is_a_step_for_each_word_and_none_for_the_normal_form() {
    assert_eq!(
        sentences("generate", &["S -> a | b | aSa"], &[("first", "3")]),
        [
            "The first word, and a shortest one, is a. It is derived in 1 step, from S → a.",
            "The next word of 1 letter is b. It is derived in 1 step, from S → b.",
            "No shorter word is left, so the next has 3 letters: aaa. It is derived in 2 steps, from S → \
             aSa.",
            "The list begins with a, b and aaa.",
        ]
    );
    assert_eq!(sentences("generate", &["S -> aS"], &[]), ["The grammar generates no word."]);
}

#[test]
fn a_word_whose_tree_is_too_large_is_still_listed() {
    let source = format!("S -> {}", "a".repeat(50));
    assert!(!sentences("generate", &[&source], &[])[0].contains("derived"));
}
