//! Emptiness: the leader alone, with nothing beside it.

use super::seek;
use super::witness::sets;
use crate::algorithms::trees::growth::{
    Application, Companion, Facet, Growth, Item, Lines, draw_rules, leading_rules,
};
use crate::algorithms::trees::wording::{say_set, say_tinted, say_tree};
use crate::algorithms::trees::{RULES, input};
use crate::engine::{Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, Term, TreeAutomaton};
use crate::views::{self, RulePicture};

pub const EMPTY: Entry = Entry {
    name: "tree-empty",
    title: "Emptiness on trees",
    summary: "Does a tree automaton accept no tree? If it does accept one, find a smallest",
    keywords: "problème du vide automate d'arbres",
    serves: &["empty"],
    examples: &["kth-leaf-3", "two-trees"],
    run,
    ..super::ON_ONE
};

pseudo_code!(mod line {
    LEAF: "the leaves reach some states",
    INNER: "so does each rule over those",
    VERDICT: "empty if none is final",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = input(job, 0);
    Ok(seek(automaton, &Alone { automaton }, tell_verdict, trace)?.outcome())
}

/// A smallest accepted tree, and each node's state in an accepting run. It shows no step.
pub fn smallest_run(automaton: &TreeAutomaton, trace: &mut Trace) -> Result<Option<(Term, Vec<State>)>> {
    trace.quietly(|trace| Ok(Growth::search(automaton, &Alone { automaton }, trace)?.run_on_witness()))
}

fn tell_verdict(witness: Option<Value>) -> Sentence {
    match witness {
        Some(tree) => say!("{tree} is a smallest accepted tree, so the language is not empty.", tree),
        None => say!("No tree reaches a final state: the language is empty."),
    }
}

/// An item's part is empty.
struct Alone<'a> {
    automaton: &'a TreeAutomaton,
}

impl Companion for Alone<'_> {
    fn next(&self, _: Application) -> Vec<Vec<State>> {
        vec![Vec::new()]
    }

    fn is_goal(&self, item: Item) -> bool {
        self.automaton.finals[item.state]
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::VERDICT }
    }

    fn captions(&self) -> Vec<String> {
        vec!["run".into()]
    }

    fn facets(&self, item: Item) -> Vec<Facet> {
        vec![Facet { state: views::tree::state(self.automaton, item.state), is_final: self.is_goal(item) }]
    }

    fn tell_item(&self, tree: Value, item: Item) -> Sentence {
        let state = say_tinted(self.automaton, item.state);
        if self.is_goal(item) {
            say!("The tree {tree} reaches {state}, which is final.", tree, state)
        } else {
            say!("The tree {tree} reaches {state}.", tree, state)
        }
    }

    fn ask_of_tree(&self, scene: &mut Scene, tree: &Term, _: Item) {
        let reached = sets(self.automaton, tree).swap_remove(tree.root());
        scene
            .ask(
                say!("Which set of states can the tree {tree} reach?", tree = say_tree(tree)),
                say_set(self.automaton, reached),
            )
            .hint(say!("Work from the leaves up, with every rule that fits."));
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        let rules = RulePicture::of(self.automaton).groups(Some);
        draw_rules(scene, RULES, &rules, &leading_rules(self.automaton, application));
    }
}
