//! Tries and suffix trees, and the questions that a suffix tree answers (Amarilli §6.3).

pub mod absent;
pub mod builder;
pub mod insertion;
pub mod lce;
pub mod mccreight;
pub mod occurrences;
pub mod repeat;
pub mod ukkonen;

use crate::legacy::old_prelude::*;
use crate::model::{Node, Text, Trie};

const ON_A_TEXT: Entry = Entry {
    chapter: Chapter::Tries,
    options: &[Opt::TEXT.help("The text to index").random(|dice| dice.word(5..8)), Opt::END_MARK],
    examples: &["ananas", "mississippi"],
    ..Entry::ON_OPTIONS
};

/// The suffix tree, as the one step that comes before a question.
fn index<'a>(text: &'a Text, trace: &mut Trace) -> Result<Trie<'a>> {
    trace.phase("Ukkonen", "The text is indexed first.", |trace| ukkonen::ukkonen(text, trace))
}

/// A leaf is where its suffix starts; an inner node is a dot.
fn plain_label(node: Node, role: Role) -> Cells {
    vec![cell(if node.is_leaf() { (node.index() + 1).to_string() } else { "●".into() }).role(role)]
}

fn meaning(trie: &Trie, node: Node) -> String {
    match node.is_leaf() {
        true => format!("This leaf is {}, the suffix that starts at {}.", trie.show(node), node.index() + 1),
        false => format!(
            "This node is {}, which the text goes on from in {}.",
            trie.show(node),
            counted(trie.children(node).len(), "way")
        ),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::algorithms::testing::*;

    const BUILDERS: [for<'a> fn(&'a Text, &mut Trace) -> Result<Trie<'a>>; 3] =
        [builder::naive, mccreight::mccreight, ukkonen::ukkonen];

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

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_builders_give_the_tree_of_the_definition(source in prop_oneof!["[aab]{0,30}", "[a-g$é]{0,50}"]) {
            let text = Text::with_end_mark(&source);
            let (n, letters) = (text.len(), &*text);
            let followers = |factor: &[u32]| -> BTreeSet<u32> {
                (0..n - factor.len()).filter(|&at| letters[at..].starts_with(factor)).map(|at| letters[at + factor.len()]).collect()
            };
            let factors = (0..n).flat_map(|start| (start..n).map(move |end| &letters[start..end]));
            let mut expected: BTreeSet<&[u32]> = factors.filter(|factor| factor.is_empty() || followers(factor).len() > 1).collect();
            expected.extend((0..n).map(|start| &letters[start..]));
            for (which, build) in BUILDERS.iter().enumerate() {
                let mut trace = unwatched();
                let tree = build(&text, &mut trace).unwrap();
                let word = |node| &letters[tree.word(node)];
                prop_assert_eq!(tree.bottom_up(Node::ROOT).count(), expected.len());
                prop_assert_eq!(&tree.bottom_up(Node::ROOT).map(|(node, _)| word(node)).collect::<BTreeSet<_>>(), &expected);
                for (node, parent) in tree.bottom_up(Node::ROOT).filter(|&(node, _)| node != Node::ROOT) {
                    prop_assert!(word(node).starts_with(word(parent)));
                    prop_assert!(which == 0 || node.is_leaf() || word(tree.link(node)) == &word(node)[1..]);
                }
                prop_assert!(which == 0 || trace.steps() <= 8 * n as u64);
            }
        }
    }
}
