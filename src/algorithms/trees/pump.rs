//! Pumping on trees. If an accepting run has one state at a node and at a descendant, the context between
//! them can be repeated or dropped. A tree higher than the number of states always has such a pair.

use serde_json::json;

use super::run::accepting_run;
use super::view;
use crate::job::Controls;
use crate::legacy::old_prelude::*;
use crate::model::{Term, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "tree-pump",
    title: "Pumping a context",
    summary: "Repeat the part of an accepted tree between two equal states",
    keywords: "lemme de pompage de l'étoile contexte automate d'arbres",
    serves: &["pump"],
    options: &[super::TREE, Opt::number("exponent", "How many times the context is to occur").or("2")],
    examples: &["true-formulas", "right-combs", "some-a-leaf"],
    controls: Controls::Exponent,
    run: |job, trace| {
        let (automaton, tree, exponent) =
            (super::input(job, 0), super::term(job, "tree")?, job.old_number("exponent")?);
        let run = trace
            .phase("the run", "First, an accepting run.", |trace| accepting_run(automaton, &tree, trace))?;
        let rejected = || {
            Error::bad(format!("{} is not accepted, so it has no run to pump", tree.show(tree.root())))
                .cure("give a tree of the language")
        };
        let mut pump = Pump {
            automaton,
            tree: &tree,
            states: run.ok_or_else(rejected)?,
            pair: None,
            exponent,
            pumped: None,
        };
        pump.pair = pump.repetition();
        let mut is_in_language = None;
        if let Some((top, bottom)) = pump.pair {
            trace.step(false, &pump)?;
            trace.limits().check_count(
                exponent.saturating_mul(tree.subtree(top).len() - tree.subtree(bottom).len()),
                "nodes",
            )?;
            let pumped = pump.pumped(top, bottom);
            is_in_language =
                Some(trace.quietly(|trace| accepting_run(automaton, &pumped.0, trace))?.is_some());
            pump.pumped = Some(pumped);
        }
        trace.conclude(true, &pump)?;
        let (context, pumped) = (
            pump.pair.map(|(top, bottom)| tree.written(top, Some(bottom), usize::MAX)),
            pump.pumped.as_ref().map(|own| own.0.text()),
        );
        let fields = json!({ "context": context, "state": pump.pair.map(|(top, _)| &automaton.names[pump.states[top]]), "exponent": exponent, "pumped": pumped, "in_language": is_in_language });
        Ok(Outcome::stating(format!("{}\n{}", pump.tell(true).1, pumped.unwrap_or_default()), fields))
    },
    ..super::ON_ONE
};

/// Of a node of the new tree: the one that it copies, and which copy of the context it is in.
type Origin = (usize, Option<usize>);

struct Pump<'a> {
    automaton: &'a TreeAutomaton,
    tree: &'a Term,
    states: Vec<State>,
    /// A node, and a descendant in the same state.
    pair: Option<(usize, usize)>,
    exponent: usize,
    pumped: Option<(Term, Vec<Origin>)>,
}

impl Pump<'_> {
    /// The first such node from the leaves up. A subtree ends at its root, so the last node in a state is in it if any is.
    fn repetition(&self) -> Option<(usize, usize)> {
        let mut last = vec![None; self.automaton.len()];
        (0..self.tree.len()).find_map(|node| {
            Some((
                node,
                last[self.states[node]]
                    .replace(node)
                    .filter(|earlier| self.tree.subtree(node).contains(earlier))?,
            ))
        })
    }

    /// From the leaves up, a context is what comes before its hole and what comes after.
    fn pumped(&self, top: usize, bottom: usize) -> (Term, Vec<Origin>) {
        let (outer, inner) = (self.tree.subtree(top), self.tree.subtree(bottom));
        let (plain, copy) = (
            |node| (node, None),
            |part: std::ops::Range<usize>| move |copy| part.clone().map(move |node| (node, Some(copy))),
        );
        let before = (0..outer.start)
            .map(plain)
            .chain((0..self.exponent).rev().flat_map(copy(outer.start..inner.start)));
        let after = (0..self.exponent)
            .flat_map(copy(inner.end..outer.end))
            .chain((outer.end..self.tree.len()).map(plain));
        let (mut term, origins): (_, Vec<_>) =
            (Term::default(), before.chain(inner.clone().map(plain)).chain(after).collect());
        origins
            .iter()
            .for_each(|&(node, _)| _ = term.add(self.tree.label(node), self.tree.children(node).len()));
        (term, origins)
    }
}

impl Show for Pump<'_> {
    /// Whether the context has been pumped.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &["find one state at a node and at a descendant", "repeat the context between the two"]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let Some((top, bottom)) = self.pair else {
            return (
                1,
                format!(
                    "No state repeats along a branch of this run. A tree of more than {} would force one to.",
                    counted(self.automaton.len(), "level")
                ),
            );
        };
        let (context, state) = (
            prose::clipped(&self.tree.written(top, Some(bottom), 120), 30),
            &self.automaton.names[self.states[top]],
        );
        match &self.pumped {
            Some((pumped, _)) if is_done => (
                2,
                format!(
                    "With {context} taken {}, the run still fits, so {} is accepted too.",
                    counted(self.exponent, "time"),
                    pumped.show(pumped.root())
                ),
            ),
            _ => (
                1,
                format!(
                    "The state {state} occurs twice on one branch. So the context {context} leads from \
                     {state} back to {state}."
                ),
            ),
        }
    }

    fn draw(&self, _: bool, scene: &mut Scene) {
        let (automaton, tree) = (self.automaton, self.tree);
        let is_inside = |node: usize| {
            self.pair.is_some_and(|(top, bottom)| {
                tree.subtree(top).contains(&node) && !tree.subtree(bottom).contains(&node)
            })
        };
        let is_end = |node: usize| self.pair.is_some_and(|(top, bottom)| [top, bottom].contains(&node));
        let meaning = |node: usize| {
            format!(
                "The run gives this {} the state {}.",
                tree.label(node),
                automaton.names[self.states[node]]
            )
        };
        let paint = |node: usize| {
            (
                Role::New.when(tree.parent(node).is_some_and(is_inside)),
                view::state_mark(automaton, self.states[node], Role::New.when(is_end(node))),
            )
        };
        view::term(
            scene,
            "Tree",
            tree,
            self.pair.map(|pair| pair.0).filter(|_| tree.len() > 100),
            paint,
            meaning,
        );
        match &self.pumped {
            Some((pumped, origins)) => {
                let paint = |node: usize| {
                    let copy = pumped.parent(node).and_then(|parent| origins[parent].1);
                    (
                        copy.map_or(Role::Plain, |copy| if copy % 2 == 0 { Role::New } else { Role::Used }),
                        view::state_mark(automaton, self.states[origins[node].0], Role::Plain),
                    )
                };
                view::term(scene, "Pumped", pumped, None, paint, |node| meaning(origins[node].0));
            }
            None => _ = view::rules(scene, "Rules", automaton, None, |_| Role::Plain),
        }
        scene.counter("exponent", self.exponent);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_context_with_nodes_on_both_sides_of_its_hole() {
        let source =
            "kind: tree-automaton\nfinal: q\ntransitions: [a -> l, b -> r, c -> q, 'f(l, q, r) -> q']";
        let pumped = |exponent| {
            json_from("pump", &[source], &[("tree", "f(a, c, b)"), ("exponent", exponent)])["pumped"].clone()
        };
        assert_eq!([pumped("0"), pumped("3")], ["c", "f(a, f(a, f(a, c, b), b), b)"]);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn a_pumped_tree_is_accepted(input in tree_automata(), exponent in 0..4usize) {
            for tree in small_trees().iter().filter(|tree| tree_runs(&input, tree) > 0) {
                let found = json_of("pump", Object::Trees(input.clone()), &[("tree", tree), ("exponent", &exponent.to_string())]);
                prop_assert!(found["pumped"].as_str().is_none_or(|pumped| tree_runs(&input, pumped) > 0));
                prop_assert!(!(found["pumped"].is_null() && tree.starts_with("g(g(g(")));
            }
        }
    }
}
