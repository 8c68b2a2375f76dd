use std::collections::BTreeSet;

use super::{builder, mccreight, ukkonen};
use crate::engine::{Content, Trace, Tree};
use crate::model::{Node, Result, Text, Trie};
use crate::testing::*;
use crate::views::EdgeLabels;

struct Builder {
    build: for<'a> fn(&'a Text, EdgeLabels, &mut Trace) -> Result<Trie<'a>>,
    /// Whether it keeps suffix links, and so takes linear time.
    has_links: bool,
}

const BUILDERS: [Builder; 3] = [
    Builder { build: builder::naive, has_links: false },
    Builder { build: mccreight::mccreight, has_links: true },
    Builder { build: ukkonen::ukkonen, has_links: true },
];

#[test]
fn amarilli_exercise_6_15() {
    for name in ["suffix-tree", "mccreight", "ukkonen"] {
        let tree = json_from(name, &["example:mississippi"], &[]);
        assert_eq!((&tree["leaves"], &tree["inner_nodes"]), (&json!(12), &json!(7)));
    }
}

#[test]
fn a_long_run_of_one_letter_needs_no_deep_stack() {
    let text = "a".repeat(200_000);
    let options = [("text", text.as_str()), ("pattern", "a"), ("at", "1,200000")];
    let answer = |name, key| json_from(name, &[], &options)[key].clone();
    assert_eq!(
        [answer("mccreight", "inner_nodes"), answer("longest-repeat", "length"), answer("lce", "length")],
        [200_000, 199_999, 1]
    );
    assert_eq!(answer("suffix-search", "occurrences")[199_999], 200_000);
    assert_eq!(answer("absent-words", "words"), json!([format!("{text}a")]));
}

#[test]
fn the_builders_give_the_tree_of_the_definition() {
    for_all(prop_oneof!["[aab]{0,30}", "[a-g$é]{0,50}"], |source| {
        let text = Text::with_end_mark(&source);
        let n = text.len();
        let letters = &*text;
        let followers = |factor: &[u32]| -> BTreeSet<u32> {
            (0..n - factor.len())
                .filter(|&at| letters[at..].starts_with(factor))
                .map(|at| letters[at + factor.len()])
                .collect()
        };
        let factors = (0..n).flat_map(|start| (start..n).map(move |end| &letters[start..end]));
        let mut expected: BTreeSet<&[u32]> =
            factors.filter(|factor| factor.is_empty() || followers(factor).len() > 1).collect();
        expected.extend((0..n).map(|start| &letters[start..]));
        for Builder { build, has_links } in BUILDERS {
            let mut trace = unwatched();
            let tree = build(&text, EdgeLabels::Words, &mut trace).unwrap();
            let word = |node| &letters[tree.word(node)];
            assert_eq!(tree.bottom_up(Node::ROOT).count(), expected.len());
            assert_eq!(
                &tree.bottom_up(Node::ROOT).map(|(node, _)| word(node)).collect::<BTreeSet<_>>(),
                &expected
            );
            for (node, parent) in tree.bottom_up(Node::ROOT).filter(|&(node, _)| node != Node::ROOT) {
                assert!(word(node).starts_with(word(parent)));
                assert!(!has_links || node.is_leaf() || word(tree.link(node)) == &word(node)[1..]);
            }
            assert!(!has_links || trace.steps() <= 8 * n as u64);
        }
    });
}

fn trees(name: &str, options: &[(&str, &str)]) -> Vec<Tree> {
    let tree = |content| if let Content::Tree(tree) = content { Some(tree) } else { None };
    pane_contents("suffix-tree", name, &[], options).into_iter().filter_map(tree).collect()
}

#[test]
fn a_suffix_link_is_an_arrow_to_the_word_without_its_first_letter() {
    for builder in ["mccreight", "ukkonen"] {
        let tree = trees(builder, &[("text", "ananas")]).pop().unwrap();
        let name = |node: usize| tree.nodes[node].label[0].text.as_str();
        let links: Vec<_> = tree.arrows.iter().map(|arrow| [name(arrow.from), name(arrow.to)]).collect();
        assert_eq!(links, [["na", "a"], ["ana", "na"], ["a", "ε"]]);
    }
}

#[test]
fn on_request_an_edge_is_two_positions_and_a_growing_leaf_has_no_end() {
    let steps = trees("ukkonen", &[("text", "aa"), ("positions", "true")]);
    let edges = |tree: &Tree| Vec::from_iter(tree.nodes[1..].iter().map(|node| node.link.text.clone()));
    assert_eq!(edges(&steps[1]), ["(1,∞)"]);
    assert_eq!(edges(&steps[steps.len() - 1]), ["(3,3)", "(1,1)", "(3,3)", "(2,3)"]);
}

#[test]
fn a_word_given_twice_has_its_letters_counted_once() {
    let told = sentences("trie", &[], &[("words", "ab,ab")]);
    assert_eq!(told[told.len() - 1], "The trie has 3 nodes for 1 word of 2 letters in all.");
}

#[test]
fn the_smallest_trees_are_described_as_they_are() {
    let last = |name, options: &[(&str, &str)]| sentences(name, &[], options).pop().unwrap();
    assert!(last("ukkonen", &[("text", "a")]).contains("2 leaves and no inner node but the root."));
    assert!(last("trie", &[("words", "ε")]).starts_with("The trie is just its root"));
    for name in ["suffix-search", "kmp"] {
        assert!(last(name, &[("pattern", "a"), ("text", "ba")]).starts_with("a occurs once, at 2."));
        assert!(last(name, &[("pattern", "a"), ("text", "aa")]).starts_with("a occurs twice, at "));
    }
}
