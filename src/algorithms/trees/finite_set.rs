//! A deterministic automaton for a finite set of trees: one state for each different subtree. Linear time.

use rustc_hash::FxHashMap;

use super::bench::Bench;
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::{Term, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "tree-set",
    title: "A finite set of trees",
    summary: "Build the automaton that accepts just the given trees",
    keywords: "langage fini d'arbres sous-arbres automate hash-consing",
    inputs: &[],
    options: &[Opt::text("trees", "The trees, as in 'a(b, c); a(c, b)'")
        .random(|dice| [2, 3, 3].map(|leaves| dice.tree(leaves)).join("; "))],
    examples: &["shared-subtrees"],
    run: |job, trace| {
        let (text, mut trees) = (job.old_text("trees")?.trim(), Vec::new());
        let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let text = inside.filter(|inside| !inside.contains('{')).unwrap_or(text);
        let next = |at: usize| {
            text.len() - text[at..].trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c)).len()
        };
        let mut at = next(0);
        while at < text.len() {
            let (tree, end) = Term::parse_from(text, at).map_err(|error| error.within("--trees"))?;
            trees.push(tree);
            at = next(end);
        }
        super::outcome(automaton_of(&trees, trace)?)
    },
    ..super::ON_ONE
};

fn automaton_of(trees: &[Term], trace: &mut Trace) -> Result<TreeAutomaton> {
    const CODE: &[&str] = &[
        "from the leaves up: a new subtree gets a state",
        "one met before has its state already",
        "the given trees' states are final",
    ];
    let ranks = trees
        .iter()
        .flat_map(|tree| (0..tree.len()).map(move |node| (tree.label(node), tree.children(node).len())));
    let (mut bench, mut known) = (Bench::new(CODE, TreeAutomaton::over(ranks)), FxHashMap::default());
    for tree in trees {
        let mut states: Vec<State> = Vec::new();
        trace.round();
        for node in 0..tree.len() {
            let (label, children): (_, Vec<State>) = (
                bench.result.alphabet.find(tree.label(node)).unwrap_or(0),
                tree.children(node).iter().map(|&child| states[child]).collect(),
            );
            let fresh = bench.result.len();
            let q = *known.entry((label, children.clone())).or_insert(fresh);
            if q == fresh {
                bench.add_state(format!("q{}", fresh + 1), false);
                bench.add(label, &children, q, trace)?;
            }
            bench.result.finals.set(q, bench.result.finals[q] || node == tree.root());
            states.push(q);
            let paint = |own: usize| {
                (
                    Role::Used.when(tree.parent(own) == Some(node)),
                    states
                        .get(own)
                        .map_or(Vec::new(), |&q| vec![faint(":"), cell(format!("q{}", q + 1)).group(q)]),
                )
            };
            let aside = |scene: &mut Scene| {
                _ = view::term(scene, "Tree", tree, Some(node), paint, |own| {
                    format!("The subtree here is {}.", tree.show(own))
                })
            };
            let end = if node == tree.root() {
                " It is one of the given trees, so that state is final."
            } else {
                ""
            };
            bench.step(trace, if q == fresh { 1 } else { 2 }, &aside, &|bench| match q == fresh {
                true => format!(
                    "The subtree {} is new, and gets a state of its own: {}.{end}",
                    tree.show(node),
                    bench.show_new()
                ),
                false => format!("The subtree {} was met before, as q{}.{end}", tree.show(node), q + 1),
            })?;
        }
    }
    bench.finish(
        trace,
        &|_| (),
        "Each state is reached by one tree only, so just the given trees are accepted.",
    )
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_just_the_given_trees(given in prop::sample::subsequence(small_trees(), 0..5)) {
            let automaton = trees_in(outcome_from("tree-set", &[], &[("trees", &given.join("; "))]));
            prop_assert!(automaton.is_deterministic());
            prop_assert_eq!(small_trees().into_iter().filter(|tree| tree_runs(&automaton, tree) > 0).collect::<Vec<_>>(), given);
        }
    }
}
