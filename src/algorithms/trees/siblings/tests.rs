use crate::model::Term;
use crate::testing::*;

fn converted(name: &str, tree: &str) -> String {
    json_from(name, &["kind: options"], &[("tree", tree)])["tree"].as_str().unwrap().into()
}

/// By the definition, for a row of siblings.
fn encoded(tree: &Term, row: &[usize]) -> String {
    let Some((&first, later)) = row.split_first() else { return "⊥".into() };
    format!("{}({}, {})", tree.label(first), encoded(tree, tree.children(first)), encoded(tree, later))
}

#[test]
fn every_small_tree_is_encoded_by_the_definition_and_decoded_again() {
    for text in trees_over(&[("a", 0), ("⊥", 0), ("g", 1), ("f", 2), ("h", 3)], 6) {
        let tree = Term::parse(&text).unwrap();
        let binary = converted("to-binary-tree", &text);
        assert_eq!(binary, encoded(&tree, &[tree.root()]));
        assert_eq!(converted("from-binary-tree", &binary), text);
    }
}

#[test]
fn a_wide_tree_needs_no_deep_stack() {
    let wide = format!("r({})", ["a"; 20_000].join(", "));
    assert_eq!(converted("from-binary-tree", &converted("to-binary-tree", &wide)), wide);
}

#[test]
fn what_encodes_no_tree_is_refused() {
    for (tree, expected) in [
        ("a(b, ⊥)", "`b` is a leaf"),
        ("a(⊥)", "`a` has 1 subtree, not two"),
        ("a(⊥, b(⊥, ⊥))", "a forest of 2 trees"),
        ("⊥", "a forest of 0 trees"),
    ] {
        assert!(
            error_from("from-binary-tree", &["kind: options"], &[("tree", tree)]).contains(expected),
            "{tree}"
        );
    }
}
