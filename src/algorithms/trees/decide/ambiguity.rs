//! Unambiguity: two runs of one automaton go up the same tree.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::seek;
use crate::algorithms::trees::growth::{Application, Companion, Facet, Item, Lines, draw_rules};
use crate::algorithms::trees::wording::{say_tinted, say_tree};
use crate::algorithms::trees::{RULES, input};
use crate::engine::{Role, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Result, State, Term, TreeAutomaton};
use crate::views::{self, RulePicture};

pub const UNAMBIGUOUS: Entry = Entry {
    name: "tree-unambiguous",
    title: "Unambiguity on trees",
    summary: "Has every tree at most one accepting run?",
    keywords: "inambigu ambiguïté automate d'arbres UbTA",
    serves: &["unambiguous"],
    examples: &["some-a-leaf", "kth-leaf-2"],
    run,
    ..super::ON_ONE
};

pseudo_code!(mod line {
    LEAF: "a leaf starts two runs",
    INNER: "go up both; note if they differ",
    VERDICT: "ambiguous if so, and both accept",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = input(job, 0);
    Ok(seek(&without_twin_labels(automaton), &TwoRuns::of(automaton), tell_verdict, trace)?.outcome())
}

/// A label whose rules are those of an earlier one gives no new pair of runs, so it need not be tried.
fn without_twin_labels(automaton: &TreeAutomaton) -> TreeAutomaton {
    let mut seen = FxHashSet::default();
    let of_each_rank = automaton.rules.chunk_by(|x, y| x.rank() == y.rank());
    let kept = of_each_rank
        .filter(|rules| seen.insert(Vec::from_iter(rules.iter().map(|rule| (&rule.children, rule.to)))));
    automaton.with(automaton.names.clone(), automaton.finals.ones(), kept.flatten().cloned().collect())
}

fn tell_verdict(witness: Option<Value>) -> Sentence {
    match witness {
        Some(tree) => {
            say!("{tree} is a smallest tree with two accepting runs, so the automaton is ambiguous.", tree)
        }
        None => say!("No tree has two accepting runs: the automaton is unambiguous."),
    }
}

/// It saturates.
fn run_count(automaton: &TreeAutomaton, tree: &Term) -> usize {
    // For each node, how many runs end in each state.
    let mut counts: Vec<BTreeMap<State, usize>> = Vec::new();
    for node in 0..tree.len() {
        let children = tree.children(node);
        let label = automaton.alphabet.find(tree.label(node));
        let mut here = BTreeMap::new();
        for rule in label.map_or(0..0, |label| automaton.matching((label, children.len()), &[])) {
            let rule = &automaton.rules[rule];
            let below = children
                .iter()
                .zip(&rule.children)
                .map(|(&child, q)| counts[child].get(q).copied().unwrap_or(0));
            let count: &mut usize = here.entry(rule.to).or_default();
            *count = count.saturating_add(below.fold(1, usize::saturating_mul));
        }
        counts.push(here);
    }
    counts[tree.root()].values().copied().fold(0, usize::saturating_add)
}

struct TwoRuns<'a> {
    automaton: &'a TreeAutomaton,
    /// For each label, its rules by their children. Nearly all the time goes into finding them.
    rules: Vec<FxHashMap<&'a [State], &'a [TreeRule]>>,
}

impl<'a> TwoRuns<'a> {
    fn of(automaton: &'a TreeAutomaton) -> Self {
        let mut rules = vec![FxHashMap::default(); automaton.alphabet.len()];
        for alike in automaton.rules.chunk_by(|x, y| x.label == y.label && x.children == y.children) {
            rules[alike[0].label].insert(&alike[0].children[..], alike);
        }
        Self { automaton, rules }
    }
}

/// An item's part.
struct SecondRun {
    state: State,
    /// Whether it has differed from the leader's run anywhere.
    has_differed: bool,
}

impl SecondRun {
    fn of(item: Item) -> Self {
        Self { state: item.part[0], has_differed: item.part[1] != 0 }
    }

    fn packed(self) -> Vec<State> {
        vec![self.state, self.has_differed.into()]
    }
}

impl Companion for TwoRuns<'_> {
    fn next(&self, Application { rule, children }: Application) -> Vec<Vec<State>> {
        let below = children.iter().copied().map(SecondRun::of);
        let differed_below = below.clone().any(|second| second.has_differed);
        let states: Vec<State> = below.map(|second| second.state).collect();
        let Some(others) = self.rules[rule.label].get(&states[..]) else { return Vec::new() };
        others
            .iter()
            .map(|other| other.to)
            .map(|state| SecondRun { state, has_differed: differed_below || state != rule.to }.packed())
            .collect()
    }

    fn is_goal(&self, item: Item) -> bool {
        let second = SecondRun::of(item);
        second.has_differed && self.automaton.finals[item.state] && self.automaton.finals[second.state]
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::VERDICT }
    }

    fn captions(&self) -> Vec<String> {
        vec!["run 1".into(), "run 2".into()]
    }

    fn facets(&self, item: Item) -> Vec<Facet> {
        let states = [item.state, SecondRun::of(item).state];
        let role = Role::Used.when(states[0] != states[1]);
        let facet = |q: State| Facet {
            state: views::tree::state(self.automaton, q).role(role),
            is_final: self.automaton.finals[q],
        };
        states.map(facet).into()
    }

    fn tell_item(&self, tree: Value, item: Item) -> Sentence {
        let second = SecondRun::of(item);
        let p = say_tinted(self.automaton, item.state);
        if !second.has_differed {
            say!("On the tree {tree}, the two runs can be the same, and end in {p}.", tree, p)
        } else if item.state == second.state {
            say!("On the tree {tree}, two runs differ below the root, yet both end in {p}.", tree, p)
        } else {
            let q = say_tinted(self.automaton, second.state);
            say!("On the tree {tree}, the first run can end in {p} and the second in {q}.", tree, p, q)
        }
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        let mut lit = Vec::new();
        if let Some(Application { rule, children }) = application {
            let second: Vec<State> = children.iter().map(|&child| SecondRun::of(child).state).collect();
            lit.extend(self.automaton.matching(rule.rank(), &rule.children));
            lit.extend(self.automaton.matching(rule.rank(), &second));
        }
        draw_rules(scene, RULES, &RulePicture::of(self.automaton).groups(Some), &lit);
    }

    fn ask_of_tree(&self, scene: &mut Scene, tree: &Term, _: Item) {
        let question =
            say!("How many runs are there on the tree {tree}, accepting or not?", tree = say_tree(tree));
        scene.ask(question, run_count(self.automaton, tree)).hint(say!(
            "Two runs differ if some node has different states in them. Count from the leaves up."
        ));
    }

    fn margin(&self, item: Item) -> &'static str {
        if SecondRun::of(item).has_differed { "≠" } else { "" }
    }

    fn legend(&self) -> String {
        "≠ the runs differ".into()
    }
}
